import type { Position } from '../../formats/index.js';
import { mapAbout } from '../pose.js';
import { type FlatShape, middleOf } from '../shapes.js';
import type { Pixel } from './pixels.js';
import { type Item, Stage } from './stage.js';

/** The stage for polygons. */
export class Plane extends Stage {
  /** Draws over the items. */
  overlay: ((pen: CanvasRenderingContext2D) => void) | undefined;
  private readonly pen = this.canvas.getContext('2d') as CanvasRenderingContext2D;

  drag(by: Pixel): void {
    this.pan(by);
  }

  pick([x, y]: Pixel, among = (_: Item) => true): number | undefined {
    const { pen } = this;
    const [left, top] = [x * devicePixelRatio, y * devicePixelRatio];
    pen.lineWidth = 10;
    const isHit = (item: Item): boolean => {
      const { polygons, lines } = item.shape as FlatShape;
      return (
        polygons.some((rings) =>
          pen.isPointInPath(this.pathOf(rings, item), left, top, 'evenodd'),
        ) || pen.isPointInStroke(this.pathOf(lines, item), left, top)
      );
    };
    return this.items.findLast((item) => item.id !== undefined && among(item) && isHit(item))?.id;
  }

  protected paint(): void {
    const { canvas, pen } = this;
    [canvas.width, canvas.height] = this.size.map((length) =>
      Math.round(length * devicePixelRatio),
    );
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineJoin = pen.lineCap = 'round';
    for (const item of this.items) if (this.isInView(item)) this.draw(item);
    this.overlay?.(pen);
  }

  private draw(item: Item): void {
    const { pen } = this;
    const { polygons, lines } = item.shape as FlatShape;
    const { fill, line, opacity = 1, lineWidth = 1 } = item;
    if (!fill && !line) return;
    const paths = polygons.map((rings) => this.pathOf(rings, item, true));
    if (fill) {
      Object.assign(pen, { fillStyle: fill, globalAlpha: opacity });
      for (const path of paths) pen.fill(path, 'evenodd');
    }
    Object.assign(pen, { strokeStyle: line, lineWidth, globalAlpha: 1 });
    if (line) for (const path of [...paths, this.pathOf(lines, item)]) pen.stroke(path);
  }

  private isInView({ shape: { bounds }, axes, shift = [0, 0] }: Item): boolean {
    if (axes) return true;
    const [left, bottom] = this.pixelOf([bounds[0] + shift[0], bounds[1] + shift[1]]);
    const [right, top] = this.pixelOf([bounds[3] + shift[0], bounds[4] + shift[1]]);
    return right >= 0 && bottom >= 0 && left <= this.size[0] && top <= this.size[1];
  }

  /** A canvas has single precision, so it is given pixels, and none that it could not tell apart. */
  private pathOf(paths: Position[][], item: Item, isClosed = false): Path2D {
    const { shape, axes, shift = [0, 0] } = item;
    const turn = axes && mapAbout(middleOf(shape.bounds), axes, [0, 0, 0]);
    const path = new Path2D();
    const { unit, size } = this;
    const [middleX, middleY] = [this.centre[0] - shift[0], this.centre[1] - shift[1]];
    for (const positions of paths) {
      let [lastX, lastY] = [Infinity, Infinity];
      for (const given of positions) {
        const position = turn ? turn(given[0], given[1], 0) : given;
        const x = size[0] / 2 + (position[0] - middleX) / unit;
        const y = size[1] / 2 - (position[1] - middleY) / unit;
        if (Math.abs(x - lastX) + Math.abs(y - lastY) < 0.5) continue;
        if (lastX === Infinity) path.moveTo(x, y);
        else path.lineTo(x, y);
        lastX = x;
        lastY = y;
      }
      if (isClosed) path.closePath();
    }
    return path;
  }
}
