import {
  type Bounds,
  isEmpty,
  middleOf,
  radiusOf,
  type Shape,
  type SolidShape,
} from '../shapes.js';
import { h } from '../ui/dom.js';

/** A place on the canvas, in CSS pixels from its top left. */
export type Pixel = [x: number, y: number];

/** A shape, and how to draw it. Colours are `#rrggbb`, and sizes are in pixels. */
export interface Item {
  shape: Shape;
  shift?: readonly number[];
  fill?: string;
  opacity?: number;
  line?: string;
  lineWidth?: number;
  dotSize?: number;
  /** Whether it shows through whatever is in front of it. */
  isOnTop?: boolean;
  /** What `pick` calls it. */
  id?: number;
}

/** What a view does about the pointer and the keys. Whatever it leaves moves the camera. */
export interface Handlers {
  click?(at: Pixel): void;
  /** If a drag from here moves something, what to tell how far it has gone. */
  grab?(at: Pixel): ((distance: number[]) => void) | undefined;
  /** Says whether it took the key. */
  key?(event: KeyboardEvent): boolean;
}

/** The share of the canvas that a fitted picture takes. */
const FILLING = 0.82;
const FEW_VERTICES = 20_000;

/** A canvas with a parallel camera. All of its arithmetic is in doubles. */
export abstract class Stage {
  readonly canvas = h('canvas', { tabindex: 0, role: 'application', 'aria-label': 'Picture' });
  handlers: Handlers = {};
  /** Why nothing can be drawn, if that is so. */
  fault: string | undefined;
  /** How much z is stretched. It is negative if z is a depth. */
  zScale = 1;
  protected items: readonly Item[] = [];
  protected size: Pixel = [1, 1];
  /** The point in the middle of the canvas, with z stretched. */
  protected centre = [0, 0, 0];
  /** The length of a pixel. */
  protected unit = 1;
  /** The directions of the canvas: to the right, and up. */
  protected right = [1, 0, 0];
  protected up = [0, 1, 0];
  private isFitted = true;
  private isPaintDue = false;

  constructor() {
    new ResizeObserver(() => this.refit()).observe(this.canvas);
  }

  /** Draws these items in place of the last. */
  show(items: readonly Item[]): void {
    this.items = items;
    this.repaint();
  }

  /** The `id` of the foremost of some items that is drawn at a place. */
  abstract pick(at: Pixel, among?: (item: Item) => boolean): number | undefined;

  /** What a plain drag does to the camera. */
  abstract drag(by: Pixel): void;

  /** Brings everything into view. */
  fit(): void {
    this.isFitted = true;
    this.refit();
  }

  /** The same, unless the user has chosen what to look at. */
  refit(): void {
    if (this.canvas.clientWidth > 0)
      this.size = [this.canvas.clientWidth, this.canvas.clientHeight];
    const corners = this.isFitted ? this.extremes() : [];
    if (corners.length > 0) {
      this.centre = [0, 1, 2].map((k) => middle(corners.map((corner) => corner[k])));
      const spans = [this.right, this.up].map((axis, k) => {
        const reaches = corners.map((corner) => this.along(axis, corner));
        const offCentre = middle(reaches);
        this.centre = this.centre.map((value, i) => value + offCentre * axis[i]);
        return (2 * (greatest(reaches) - offCentre)) / this.size[k];
      });
      this.unit = Math.max(...spans) / FILLING || 1 / this.size[1];
    }
    this.repaint();
  }

  pan(by: Pixel): void {
    const step = this.across(by);
    this.centre = this.centre.map((value, k) => value - step[k]);
    this.isFitted = false;
    this.repaint();
  }

  /** Magnifies about a place, which stays where it is. */
  zoom(factor: number, [x, y]: Pixel = [this.size[0] / 2, this.size[1] / 2]): void {
    const [dx, dy] = [this.size[0] / 2 - x, this.size[1] / 2 - y];
    this.pan([dx, dy]);
    this.unit /= factor;
    this.pan([-dx, -dy]);
  }

  /** The distance, in the data's own coordinates, that a move of the pointer stands for. */
  distanceOf(by: Pixel): number[] {
    const [x, y, z] = this.across(by);
    return [x, y, z / this.zScale];
  }

  /** Where a point is drawn. */
  pixelOf([x, y, z = 0]: readonly number[]): Pixel {
    const point = [x, y, z * this.zScale];
    return [
      this.size[0] / 2 + this.along(this.right, point) / this.unit,
      this.size[1] / 2 - this.along(this.up, point) / this.unit,
    ];
  }

  protected abstract paint(): void;

  protected repaint(): void {
    if (this.isPaintDue) return;
    this.isPaintDue = true;
    requestAnimationFrame(() => {
      this.isPaintDue = false;
      this.paint();
    });
  }

  /** Points that reach as far as the picture does: its vertices, if those are few. */
  private extremes(): number[][] {
    const solids = this.items.map(({ shape }) => (shape as SolidShape).positions ?? []);
    const count = solids.reduce((sum, { length }) => sum + length / 3, 0);
    if (count === 0 || count > FEW_VERTICES) return this.corners();
    return this.items.flatMap(({ shape, shift = [0, 0, 0] }) => {
      const { bounds, positions = [], dots = [] } = shape as SolidShape;
      const [local, middle, radius] = [[...positions, ...dots], middleOf(bounds), radiusOf(bounds)];
      return Array.from({ length: local.length / 3 }, (_, i) =>
        [1, 1, this.zScale].map(
          (scale, k) => scale * (middle[k] + radius * local[3 * i + k] + shift[k]),
        ),
      );
    });
  }

  /** The corners of every item's bounds, with z stretched. */
  protected corners(): number[][] {
    const cornersOf = (bounds: Bounds, shift: readonly number[]) =>
      Array.from({ length: 8 }, (_, i) =>
        [1, 1, this.zScale].map((scale, k) => scale * (bounds[k + 3 * ((i >> k) & 1)] + shift[k])),
      );
    return this.items.flatMap(({ shape, shift = [0, 0, 0] }) =>
      isEmpty(shape.bounds) ? [] : cornersOf(shape.bounds, shift),
    );
  }

  /** How far a point is from the centre in a direction. */
  protected along(axis: number[], point: number[]): number {
    return axis.reduce((sum, share, k) => sum + share * (point[k] - this.centre[k]), 0);
  }

  private across([dx, dy]: Pixel): number[] {
    return this.right.map((share, k) => this.unit * (dx * share - dy * this.up[k]));
  }
}

/** The greatest of any number of values. */
export function greatest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b), -Infinity);
}

function middle(values: number[]): number {
  return (greatest(values) - greatest(values.map((value) => -value))) / 2;
}
