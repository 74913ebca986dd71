import type { Pixel } from '../stage/pixels.js';
import type { Space } from '../stage/space.js';
import { linkColor } from '../ui/colors.js';
import { choices, counted, field, hint, slider, swatch } from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import type { ModelState } from '../worker/model.js';
import { cellsText } from './event-log.js';
import { DartDrawing, type MapDrawing, type Picked, SolidDrawing } from './map-drawing.js';
import type { Session } from './session.js';

const LOOKS = ['solid', 'darts'] as const;

type Look = (typeof LOOKS)[number];

/** The picture of a model, the choice of its look, and the count of its cells. */
export class DisplayPanel {
  readonly element: HTMLElement;
  private readonly census = h('div');
  private readonly controls = h('div');
  private chosenLook: Look | undefined;
  private spread = 0.6;
  private drawing: MapDrawing = new SolidDrawing([]);

  constructor(
    private readonly stage: Space,
    private readonly session: Session,
  ) {
    this.element = h('div', {}, this.census, this.controls);
  }

  /** Until the user chooses, a part made of features is a solid, and rules need darts. */
  private get look(): Look {
    const hasFeatures = this.session.state.steps.some((step) => 'feature' in step);
    return this.chosenLook ?? (hasFeatures ? 'solid' : 'darts');
  }

  /** Lets the look follow the model again. */
  forgetLook(): void {
    this.chosenLook = undefined;
  }

  /** Draws a state, which may be only a preview. */
  draw(state: ModelState): void {
    const isSolid = this.look === 'solid';
    this.stage.isHazy = !isSolid;
    this.drawing = isSolid
      ? new SolidDrawing(state.bodies)
      : new DartDrawing(state.bodies, this.spread);
    refill(this.census, hint(censusOf(state)));
    this.showPicks();
  }

  showPicks(): void {
    this.stage.show(this.drawing.items(this.session.body, this.session.picks));
  }

  /** The dart that a click means. */
  dartAt(at: Pixel): Picked | undefined {
    return this.drawing.pick(this.stage, at, this.session.body, this.session.picks);
  }

  render(): void {
    const { session } = this;
    const looks = choices('Look', LOOKS, this.look, (look) => {
      this.chosenLook = look;
      this.render();
    });
    const spread = slider({ min: 0, max: 2, step: 0.05, value: this.spread }, (value) => {
      this.spread = value;
      this.draw(session.state);
    });
    const links = dimensionsOf(session.state).map((i) =>
      h('span', {}, swatch(linkColor(i)), `α${i}`),
    );
    refill(
      this.controls,
      looks,
      this.look === 'darts' && [field('Spread', spread), h('p.legend', {}, links)],
    );
    this.draw(session.state);
  }
}

function dimensionsOf({ dimension }: ModelState): number[] {
  return Array.from({ length: dimension + 1 }, (_, i) => i);
}

function censusOf(state: ModelState): string {
  const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);
  const cells = dimensionsOf(state).map((i) =>
    cellsText(sum(state.bodies.map(({ cellCounts }) => cellCounts[i])), i),
  );
  const darts = sum(state.bodies.map(({ darts }) => darts.length));
  return `${counted(darts, 'dart')}: ${cells.join(', ')}`;
}
