import { type Axes, mapAbout } from '../pose.js';
import {
  type Bounds,
  type Drawable,
  isEmpty,
  middleOf,
  radiusOf,
  type SolidShape,
} from '../shapes.js';
import { h, refill, svg } from '../ui/dom.js';
import type { Pixel } from './pixels.js';

/** A shape, and how to draw it. Colours are `#rrggbb`, and sizes are in pixels. */
export interface Item {
  shape: Drawable;
  shift?: readonly number[];
  /** A linear map about the middle of the shape's bounds, which comes before the shift. */
  axes?: Axes;
  fill?: string;
  opacity?: number;
  line?: string;
  lineWidth?: number;
  dotSize?: number;
  /** Whether it shows through whatever is in front of it. */
  isOnTop?: boolean;
  /** Whether only the faces that look away are drawn, so that one sees into a solid. */
  isOpen?: boolean;
  /** What `pick` calls it. */
  id?: number;
}

/** What a view does about the pointer and the keys. Whatever it leaves moves the camera. */
export interface Handlers {
  click?(at: Pixel): void;
  /** If a drag from here moves something, what to tell where it has got to. */
  grab?(at: Pixel): ((to: Pixel) => void) | undefined;
  /** What is drawn over the canvas, in its pixels. */
  marks?(): SVGElement[];
  /** Says whether it took the key. */
  key?(event: KeyboardEvent): boolean;
}

/** The share of the canvas that a fitted picture takes. */
const FILLING = 0.82;
const FEW_VERTICES = 20_000;
const FLIGHT_MS = 500;

/** A canvas with a parallel camera. All of its arithmetic is in doubles. */
export abstract class Stage {
  readonly canvas = h('canvas', { tabindex: 0, role: 'application', 'aria-label': 'Picture' });
  /** It lies over the canvas, and lets the pointer through. */
  readonly marks = svg('svg', { class: 'marks' });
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
  /** The animation frame of the flight that is under way. */
  private flight = 0;

  constructor() {
    new ResizeObserver(() => this.refit()).observe(this.canvas);
  }

  /** The length of a pixel, in the data's x and y. */
  get pixelLength(): number {
    return this.unit;
  }

  /** The power of ten, just under a pixel, that dragged distances are multiples of. */
  get grain(): number {
    return 10 ** Math.floor(Math.log10(this.unit / Math.abs(this.zScale)));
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
    cancelAnimationFrame(this.flight);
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

  /** Glides to a point, until a ball about it just fits the canvas. */
  flyTo([x, y, z = 0]: readonly number[], radius: number): void {
    const [from, to] = [this.centre, [x, y, z * this.zScale]];
    const [first, last] = [this.unit, (2 * radius) / Math.min(...this.size)];
    const duration = matchMedia('(prefers-reduced-motion)').matches ? 0 : FLIGHT_MS;
    const end = performance.now() + duration;
    const step = () => {
      const left = Math.max(0, (end - performance.now()) / FLIGHT_MS) ** 2;
      this.unit = last * (first / last) ** left;
      // On the way in, the point's distance shrinks in pixels, so that it never leaves the canvas.
      const share = left * Math.min(1, this.unit / first);
      this.centre = to.map((value, k) => value + share * (from[k] - value));
      this.repaint();
      if (left > 0) this.flight = requestAnimationFrame(step);
    };
    cancelAnimationFrame(this.flight);
    this.isFitted = false;
    step();
  }

  pan(by: Pixel): void {
    cancelAnimationFrame(this.flight);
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

  /** The move of the pointer that a vector of the data stands for. */
  pixelsOf([x, y, z]: readonly number[]): Pixel {
    const along = ([u, v, w]: number[]) => (u * x + v * y + w * z * this.zScale) / this.unit;
    return [along(this.right), -along(this.up)];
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

  /** Draws again at the next frame. */
  repaint(): void {
    if (this.isPaintDue) return;
    this.isPaintDue = true;
    requestAnimationFrame(() => {
      this.isPaintDue = false;
      this.paint();
      refill(this.marks, this.handlers.marks?.());
    });
  }

  /** Points that reach as far as the picture does: its vertices, if those are few. */
  private extremes(): number[][] {
    const solids = this.items.map(({ shape }) => (shape as SolidShape).positions ?? []);
    const count = solids.reduce((sum, { length }) => sum + length / 3, 0);
    if (count === 0 || count > FEW_VERTICES) return this.corners();
    return this.items.flatMap((item) => {
      const { bounds, positions = [], dots = [] } = item.shape as SolidShape;
      const [local, middle, radius] = [[...positions, ...dots], middleOf(bounds), radiusOf(bounds)];
      const points = Array.from({ length: local.length / 3 }, (_, i) =>
        middle.map((value, k) => value + radius * local[3 * i + k]),
      );
      return this.placed(item, points);
    });
  }

  /** The corners of every item's bounds, with z stretched. */
  protected corners(): number[][] {
    const cornersOf = (bounds: Bounds) =>
      Array.from({ length: 8 }, (_, i) => [0, 1, 2].map((k) => bounds[k + 3 * ((i >> k) & 1)]));
    return this.items.flatMap((item) =>
      isEmpty(item.shape.bounds) ? [] : this.placed(item, cornersOf(item.shape.bounds)),
    );
  }

  /** Points of an item's shape where the item puts them, with z stretched. */
  private placed({ shape, axes, shift = [0, 0, 0] }: Item, points: number[][]): number[][] {
    const place = mapAbout(middleOf(shape.bounds), axes, shift);
    return points.map(([x, y, z]) => place(x, y, z)).map(([x, y, z]) => [x, y, z * this.zScale]);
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
