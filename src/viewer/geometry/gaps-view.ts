import { saverControls } from '../files.js';
import { middleOf, radiusOf } from '../shapes.js';
import { between, type Pixel } from '../stage/pixels.js';
import type { Plane } from '../stage/plane.js';
import type { Item } from '../stage/stage.js';
import { ACCENT, ALERT, INK, mix, NEUTRAL } from '../ui/colors.js';
import {
  choices,
  counted,
  entry,
  field,
  hint,
  menu,
  rough,
  section,
  shortList,
  swatch,
  textInput,
  typedDistance,
} from '../ui/controls.js';
import { type Child, h, refill } from '../ui/dom.js';
import type { Shell, View } from '../view.js';
import type { Coverage, CoverageJob, Defect } from '../worker/coverage.js';
import { showAnswer, summaryOf } from './common.js';
import { PrecisionControls } from './precision-controls.js';
import type { Project } from './project.js';

const KINDS = {
  gap: { noun: 'gap', color: ACCENT },
  overlap: { noun: 'overlap', color: ALERT },
  invalid: { noun: 'invalid feature', color: '#b26b00' },
};
const STATES = ['as given', 'cleaned'] as const;

/** The radius, in pixels, of the ring round a defect that is too small to be seen. */
const RING = 7;
/** A flight goes no nearer than this share of the layer's radius: a canvas has single precision. */
const LEAST_VIEW = 1e-5;

/** The gaps and the overlaps between the features of one layer, before and after cleaning. */
export class GapsView implements View {
  readonly panel: HTMLElement;
  readonly help = 'Click a gap or an overlap to go to it. Drag to pan, scroll to zoom.';
  private readonly update: () => Promise<void>;
  private readonly precision: PrecisionControls;
  private readonly summary = h('div');
  private readonly states = h('div');
  private readonly findings = h('div', { 'aria-live': 'polite' });
  private layer = 0;
  private gapWidth = 0;
  private state: (typeof STATES)[number] = 'as given';
  private result: Coverage | undefined;
  private visited: Defect | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly project: Project,
    readonly stage: Plane,
  ) {
    this.update = shell.status.latest(() => this.compute());
    this.precision = new PrecisionControls(shell.status, project, this.update);
    const names = project.operands.map(({ name }, i): [string, string] => [String(i), name]);
    const layers = menu(names, (layer) => {
      this.layer = Number(layer);
      this.update();
      stage.fit();
    });
    this.panel = h(
      'div',
      {},
      section('Layer', field('Layer', layers), this.summary),
      this.cleaningControls(),
      section('Findings', this.findings),
      this.precision.element,
    );
  }

  start(): void {
    this.stage.handlers = { click: (at) => this.click(at) };
    this.stage.overlay = (pen) => this.drawRings(pen);
    this.redraw();
    this.stage.refit();
    this.choose(this.state);
  }

  stop(): void {
    this.stage.overlay = undefined;
  }

  private cleaningControls(): HTMLElement {
    const { engine, status } = this.shell;
    const enter = (text: string) => {
      this.gapWidth = typedDistance(text, 'Gap width') ?? 0;
      this.choose('cleaned');
    };
    const width = textInput('', (text) => status.attempt(() => enter(text)), '0');
    return section(
      'Clean',
      this.states,
      field('Gap width', width),
      hint('Cleaning cuts the overlaps, and fills the gaps that are narrower than this.'),
      saverControls(status, {
        label: 'Download',
        dimension: 2,
        usual: '.geojson',
        stem: () => 'cleaned',
        write: (name) => engine.call('saveCleaned', this.job(true), name),
      }),
    );
  }

  private choose(state: (typeof STATES)[number]): void {
    this.state = state;
    refill(
      this.states,
      choices('State', STATES, state, (next) => this.choose(next)),
    );
    this.update();
  }

  private job(isCleaned: boolean): CoverageJob {
    return {
      ...this.project.job,
      layer: this.layer,
      gapWidth: isCleaned ? this.gapWidth : undefined,
    };
  }

  private compute(): Promise<void> {
    const answer = this.shell.engine.call('inspectCoverage', this.job(this.state === 'cleaned'));
    return showAnswer(answer, (result) => this.show(result));
  }

  private show(result: Coverage | undefined): void {
    this.result = result;
    this.visited = undefined;
    this.precision.show(result);
    refill(this.summary, summaryOf(result));
    this.render();
    this.stage.refit();
  }

  private click(at: Pixel): void {
    const defects = this.result?.defects ?? [];
    const isNear = (defect: Defect) =>
      this.hasRing(defect) && Math.hypot(...between(this.stage.pixelOf(defect.at), at)) < 2 * RING;
    const defect = defects.find(isNear) ?? defects[this.stage.pick(at) ?? -1];
    if (defect) this.visit(defect);
  }

  /** Flies to a defect; or if the view is there already, back to the whole. */
  private visit(defect: Defect): void {
    this.visited = defect === this.visited ? undefined : defect;
    this.render();
    const { bounds } = defect.shape;
    const least = radiusOf(this.project.bounds) * LEAST_VIEW;
    const middle = defect.kind === 'invalid' ? defect.at : middleOf(bounds);
    if (this.visited) this.stage.flyTo(middle, Math.max(1.5 * radiusOf(bounds), least));
    else this.stage.fit();
  }

  private render(): void {
    const lists = Object.entries(KINDS).map(([kind, { noun, color }]): Child => {
      const defects = this.result?.defects.filter((defect) => defect.kind === kind) ?? [];
      const rowOf = (defect: Defect) =>
        entry(
          defect === this.visited,
          () => this.visit(defect),
          h('span.name', {}, describe(defect)),
        );
      return [
        h('h3.row', {}, swatch(color), counted(defects.length, noun)),
        defects.length > 0 && shortList(defects, rowOf),
      ];
    });
    refill(this.findings, this.result && lists);
    this.redraw();
  }

  private redraw(): void {
    const { result, project, layer } = this;
    const features = result ? { shape: result.shape } : project.itemOf(layer);
    const defects = (result?.defects ?? []).map((defect, id): Item => {
      const { color } = KINDS[defect.kind];
      const fill = defect.kind === 'invalid' ? undefined : color;
      const lineWidth = defect === this.visited ? 3 : 1.5;
      return {
        id: fill ? id : undefined,
        shape: defect.shape,
        fill,
        opacity: 0.45,
        line: color,
        lineWidth,
      };
    });
    this.stage.show([
      { ...features, fill: NEUTRAL, opacity: 0.6, line: mix(NEUTRAL, INK, 0.45) },
      ...defects,
    ]);
  }

  private hasRing({ kind, shape }: Defect): boolean {
    return kind === 'invalid' || radiusOf(shape.bounds) < RING * this.stage.pixelLength;
  }

  private drawRings(pen: CanvasRenderingContext2D): void {
    pen.lineWidth = 1.5;
    for (const defect of this.result?.defects.filter((one) => this.hasRing(one)) ?? []) {
      pen.strokeStyle = KINDS[defect.kind].color;
      pen.beginPath();
      pen.arc(...this.stage.pixelOf(defect.at), RING, 0, 2 * Math.PI);
      pen.stroke();
    }
  }
}

function describe({ kind, features, size = 0, reason }: Defect): string {
  if (kind === 'gap') return `${rough(size)} wide`;
  if (kind === 'invalid') return `Feature ${features[0]}: ${reason}`;
  return `Features ${features.join(', ')}: an area of ${rough(size)}`;
}
