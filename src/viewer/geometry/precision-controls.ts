// The fill rule, the grid and the tolerance, and what the tolerance changed.
import { FILL_RULES, type FillRule } from '../../labels/fill-rule.js';
import { field, menu, section, textInput } from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import { snapHint } from '../ui/snapping.js';
import type { Status } from '../ui/status.js';
import type { Outcome, Settings } from '../worker/jobs.js';
import type { Project } from './project.js';

/** The options of the engine. `update` is called when one changes. */
export class PrecisionControls {
  readonly element: HTMLElement;
  private readonly report = h('div', { 'aria-live': 'polite' });

  constructor(status: Status, project: Project, update: () => void) {
    const { dimension, settings } = project;
    const set = (read: () => Partial<Settings>) =>
      status.attempt(() => {
        project.settings = { ...project.settings, ...read() };
        update();
      });
    const rules: (FillRule | ['', string])[] =
      dimension === 2 ? [['', 'shells less holes'], ...FILL_RULES] : [...FILL_RULES];
    const fillRule = menu<FillRule | ''>(
      rules,
      (rule) => set(() => ({ fillRule: rule || undefined })),
      settings.fillRule ?? (dimension === 2 ? '' : 'nonzero'),
    );
    const grid = textInput(
      settings.grid ?? '',
      (text) => set(() => ({ grid: gridIn(text) })),
      'none',
    );
    const tolerance = textInput(
      String(settings.tolerance),
      (text) => set(() => ({ tolerance: toleranceIn(text) })),
      'auto',
    );
    fillRule.title = 'Which winding numbers are inside an operand';
    grid.title = 'Rounds the result to multiples of this, such as 0.001';
    tolerance.title = 'What is this near counts as meeting: a distance, auto, or 0 for exact';
    this.element = section(
      'Precision',
      field('Fill rule', fillRule),
      dimension === 2 && field('Grid', grid),
      field('Tolerance', tolerance),
      this.report,
    );
  }

  /** Says what the tolerance changed in a result, and gives the engine's warnings. */
  show({ snapped, warnings = [] }: Partial<Outcome> = {}): void {
    refill(
      this.report,
      snapped && snapHint(snapped),
      warnings.map((sentence) => h('p.problem.doubt', {}, sentence)),
    );
  }
}

/** It stays text, since the grid is decimal and a double is not. */
function gridIn(text: string): string | undefined {
  if (!text || (Number.isFinite(Number(text)) && Number(text) > 0)) return text || undefined;
  throw new Error(`Grid needs a number above zero, such as 0.001, not "${text}".`);
}

function toleranceIn(text: string): Settings['tolerance'] {
  if (!text || text === 'auto') return 'auto';
  if (Number.isFinite(Number(text)) && Number(text) >= 0) return Number(text);
  throw new Error(`Tolerance needs a distance, auto, or 0 for exact, not "${text}".`);
}
