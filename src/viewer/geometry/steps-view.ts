import type { Frame, Position, Trace } from '../../2d.js';
import type { Plane } from '../stage/plane.js';
import { ACCENT, ALERT, INK, nthColor } from '../ui/colors.js';
import {
  button,
  checkbox,
  facts,
  field,
  hint,
  iconButton,
  menu,
  row,
  section,
  short,
  slider,
  swatch,
} from '../ui/controls.js';
import { type Child, h, refill } from '../ui/dom.js';
import type { Shell, View } from '../view.js';
import { AHEAD, drawFrame } from './frame-drawing.js';
import type { Project } from './project.js';

const PLAY_MS = 650;
const MOST_LISTED = 8;

/** The paper's label of each rule, and what is about to happen. */
const RULES: Readonly<Record<string, [label: string, sentence: string]>> = {
  deleteNullEdge: ['R1', 'The edge of x has no length, so it is deleted.'],
  mergeEqualEdges: [
    'R2',
    'The edges of x and z are equal. One stays, with the winding steps of both.',
  ],
  cutEdgeAtVertex: ['R3', 'The vertex of z lies on the edge of x, which is cut there.'],
  cutCrossingEdges: ['R4', 'The edges of x and z cross. Both are cut at the crossing.'],
  mergeEqualVertices: ['R5', 'The vertices of x and z are at one place, so they become one.'],
  detachUnsortedDart: ['R6', 'The darts round this vertex are out of order, so x leaves it.'],
  advance: ['', 'No rule applies at this vertex any more, so the sweep moves on.'],
  done: ['', 'No rule applies anywhere: the map is well embedded.'],
};

const LEGEND = [
  [ALERT, 'matched'],
  [ACCENT, 'in Y'],
  [INK, 'swept'],
  [AHEAD, 'ahead'],
];

/** A 2D refinement, rule by rule. */
export class StepsView implements View {
  readonly panel: HTMLElement;
  readonly help = 'The left and right arrows step, and Space plays. Drag to pan, scroll to zoom.';
  private readonly update: () => Promise<void>;
  private readonly scrubber = slider({ min: 0, max: 0, step: 1, value: 0 }, (at) => this.go(at));
  private readonly counter = h('output');
  private readonly play = button('Play', () => this.setPlaying(!this.timer), 'primary');
  private readonly details = h('div');
  private trace: Trace = { frames: [], complete: true };
  private frames: Frame[] = [];
  private at = 0;
  private seed: number | undefined;
  private showsStops = true;
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(
    shell: Shell,
    private readonly project: Project,
    readonly stage: Plane,
  ) {
    this.update = shell.status.latest(async () => {
      this.trace = await shell.engine.call('steps', project.job, this.seed);
      this.rewind();
    });
    const orders = [1, 2, 3].map((seed): [string, string] => [`${seed}`, `naive, seed ${seed}`]);
    const control = menu([['', 'sweep'], ...orders], (seed) => {
      this.seed = seed ? Number(seed) : undefined;
      this.update();
    });
    const stops = checkbox('Also stop where no rule applies', true, (isOn) => {
      this.showsStops = isOn;
      this.rewind();
    });
    const transport = row(
      iconButton('first', 'First step', () => this.go(0)),
      iconButton('previous', 'Previous step', () => this.go(this.at - 1)),
      this.play,
      iconButton('next', 'Next step', () => this.go(this.at + 1)),
      iconButton('last', 'Last step', () => this.go(Infinity)),
    );
    const legend = h(
      'p.legend',
      {},
      LEGEND.map(([color, text]) => h('span', {}, swatch(color), text)),
    );
    this.panel = h(
      'div',
      {},
      section(
        'Refinement',
        transport,
        field('Step', this.scrubber, this.counter),
        field('Control', control),
        stops,
        legend,
      ),
      this.details,
    );
  }

  start(): void {
    const { stage } = this;
    stage.handlers = { key: (event) => this.key(event) };
    stage.overlay = (pen) => this.frames[this.at] && drawFrame(pen, stage, this.frames[this.at]);
    this.redraw();
    stage.refit();
    this.update();
  }

  stop(): void {
    this.setPlaying(false);
    this.stage.overlay = undefined;
  }

  private key({ key }: KeyboardEvent): boolean {
    const steps: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      Home: -Infinity,
      End: Infinity,
    };
    if (key === ' ') this.setPlaying(!this.timer);
    else if (key in steps) this.go(this.at + steps[key]);
    else return false;
    return true;
  }

  private setPlaying(isPlaying: boolean): void {
    clearInterval(this.timer);
    if (isPlaying && this.at === this.frames.length - 1) this.go(0);
    this.timer = isPlaying ? setInterval(() => this.go(this.at + 1), PLAY_MS) : undefined;
    this.play.textContent = isPlaying ? 'Pause' : 'Play';
  }

  private rewind(): void {
    this.frames = this.trace.frames.filter(({ rule }) => this.showsStops || rule !== 'advance');
    this.scrubber.max = String(this.frames.length - 1);
    this.go(0);
  }

  private go(at: number): void {
    const last = this.frames.length - 1;
    if (last < 0) return;
    this.at = Math.max(0, Math.min(at, last));
    if (this.at === last) this.setPlaying(false);
    this.scrubber.valueAsNumber = this.at;
    this.counter.value = `${this.at + 1} / ${last + 1}`;
    const gap =
      !this.trace.complete &&
      h(
        'p.problem',
        {},
        'The map is too large to record whole: steps are missing before the last.',
      );
    refill(this.details, describeFrame(this.frames[this.at], gap));
    this.redraw();
  }

  private redraw(): void {
    const { project, stage } = this;
    const look = (i: number) => ({ ...project.itemOf(i), fill: nthColor(i), opacity: 0.14 });
    stage.show(project.operands.map((_, i) => look(i)));
  }
}

function describeFrame({ rule, darts, edges, position, x, y }: Frame, remark: Child): Child {
  const [label, sentence] = RULES[rule] ?? ['', ''];
  const place = (point: Position) => `(${point.map(short).join(', ')})`;
  const byId = new Map(edges.map((edge) => [edge.id, edge]));
  const span = (id: number) => {
    const edge = byId.get(id);
    return edge ? `${place(edge.from)} – ${place(edge.to)}` : '';
  };
  const matched = darts.map((dart, k): [string, string] => [
    'xz'[k],
    `dart ${dart}, of e${dart >> 1}`,
  ]);
  const rest = ({ length }: unknown[]) =>
    length === 0
      ? hint('Empty')
      : length > MOST_LISTED && hint(`And ${short(length - MOST_LISTED)} more.`);
  return [
    section(
      'Rule',
      h('p.headline', { 'aria-live': 'polite' }, label && h('span.tag', {}, label), rule),
      h('p', {}, sentence),
      facts([...matched, ['Edges', short(edges.length)]]),
      remark,
    ),
    position !== null && [
      section(
        'Y: edges on the line, top first',
        facts(
          y
            .toReversed()
            .slice(0, MOST_LISTED)
            .map((id) => [`e${id}`, span(id)]),
        ),
        rest(y),
      ),
      section(
        'X: vertices ahead, next first',
        h(
          'p.links',
          {},
          x.slice(0, MOST_LISTED).map((point) => h('span', {}, place(point))),
        ),
        rest(x),
      ),
    ],
  ];
}
