// The controls that several views of geometry share.
import { OUTPUT_EXTENSIONS } from '../../formats/write.js';
import { operandName } from '../../labels/expression.js';
import type { Stage } from '../stage/stage.js';
import { nthColor } from '../ui/colors.js';
import { button, field, menu, row, slider, swatch } from '../ui/controls.js';
import { download, h } from '../ui/dom.js';
import type { Shell } from '../view.js';
import type { BooleanJob, CellsJob } from '../worker/jobs.js';
import type { Project } from './project.js';

/** An operand's letter, on its colour. */
export function badgeOf(operand: number): HTMLElement {
  return swatch(nthColor(operand), operandName(operand));
}

/** A menu of formats, and a button that saves the result of a job in the chosen one. */
export function downloadControls(
  { engine, status }: Shell,
  { dimension }: Project,
  stem: string,
  jobOf: () => BooleanJob | CellsJob,
): HTMLElement {
  const extensions = OUTPUT_EXTENSIONS[dimension].map((extension) => `.${extension}`);
  const format = menu(extensions, undefined, stem === 'result' ? '.stl' : '.obj');
  format.setAttribute('aria-label', 'Format');
  const save = async () => {
    const name = stem + format.value;
    const { bytes, warnings } = await engine.call('save', jobOf(), name);
    download(name, bytes);
    status.warn(warnings);
  };
  return row(
    format,
    button('Download', () => status.attempt(save)),
  );
}

/** A slider that stretches z from 1 to 100 times. It sets the stage's scale at once. */
export function exaggerationControl(project: Project, stage: Stage): HTMLElement {
  const shown = h('output');
  const apply = (power: number) => {
    project.exaggeration = Number((10 ** power).toPrecision(2));
    stage.zScale = project.exaggeration * (project.held.isZDown ? -1 : 1);
    shown.value = `×${project.exaggeration}`;
    stage.refit();
  };
  const value = Math.log10(project.exaggeration);
  apply(value);
  return field('Stretch z', slider({ min: 0, max: 2, step: 0.05, value }, apply), shown);
}

/** What the pointer does to the camera. */
export function cameraHelp({ dimension }: Project): string {
  return dimension === 2 ? 'Drag to pan, scroll to zoom.' : 'Drag to turn, with Shift to pan.';
}
