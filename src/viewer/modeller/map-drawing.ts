import { boundsOfParts } from '../../formats/index.js';
import { dotAt, localized, type SolidShape, segmentBetween } from '../shapes.js';
import { ahead, between, distanceToSegment, type Pixel } from '../stage/pixels.js';
import type { PointerHit, Space } from '../stage/space.js';
import type { Item } from '../stage/stage.js';
import { INK, linkColor, mix } from '../ui/colors.js';
import type { BodyDrawing, Spreading } from '../worker/darts.js';

/** A click this many pixels from a dart or an edge picks it. */
const PICK_REACH = 12;
const SIDES: Pixel[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
/** Above this many darts, dots and lines are drawn finer. */
const CROWD = 2000;
const GAMMA = 2.2;
const FACE_TINT = '#e6f0ff';
const SOLID_TINT = '#b4d3f7';
const IDLE_TINT = '#dfe3e8';
/** On a solid, a picked dart is drawn this share of the way along its edge. */
const ALONG_EDGE = 0.3;
const PICK_COLORS = ['#f2a20c', '#9b51e0', '#12a5b8'];

/** The colour of the dart that is picked for a hook. */
export function pickColor(rank: number): string {
  return PICK_COLORS[rank % PICK_COLORS.length];
}

/** A dart of a body. */
export interface Picked {
  body: string;
  dart: number;
}

/** A way to draw the bodies of a model, and to find their darts in the picture. */
export interface MapDrawing {
  /** The items to show, with the active body and its picked darts marked. */
  items(body: string, picks: number[]): Item[];
  /** The dart that a click means, given the active body and its picked darts. */
  pick(stage: Space, at: Pixel, body: string, picks: number[]): Picked | undefined;
}

/** Faces, darts, and links in the colours of their dimensions, spread apart. */
export class DartDrawing implements MapDrawing {
  private readonly plain: Item[];
  private readonly places: number[][];

  constructor(
    private readonly bodies: BodyDrawing[],
    spread: number,
  ) {
    this.places = bodies.map(({ places }) => spreadOut(places, spread));
    this.plain = bodies.flatMap((body, id) => {
      const faces = facesOf(body, spread);
      const { bounds } = faces;
      const dots = localized(this.places[id], bounds);
      const size = body.darts.length > CROWD ? 0.55 : 1;
      const links = body.links.map((link, i) => ({
        shape: { bounds, edges: segmentsOf(link, dots) },
        line: linkColor(i),
        lineWidth: 1.7 * size,
      }));
      return [
        { id, shape: faces, fill: FACE_TINT },
        ...links,
        { shape: { bounds, dots }, line: INK, dotSize: 6.5 * size },
      ];
    });
  }

  items(body: string, picks: number[]): Item[] {
    const id = this.bodies.findIndex(({ name }) => name === body);
    const marks = indicesOf(this.bodies[id], picks).map((index, rank) =>
      pickedDot(pointIn(this.places[id], index), rank),
    );
    return [...this.plain, ...marks];
  }

  /** The dart in sight near a place; or else the nearest dart of the face that is there. */
  pick(stage: Space, at: Pixel): Picked | undefined {
    const all = this.bodies.flatMap(({ name, darts, faceOf }, id) =>
      darts.map((dart, index) => {
        const place = pointIn(this.places[id], index);
        const gap = Math.hypot(...between(stage.pixelOf(place), at));
        return { body: name, dart, id, face: faceOf[index], place, gap };
      }),
    );
    all.sort((a, b) => a.gap - b.gap);
    const near = all.find(({ gap, place }) => gap < PICK_REACH && stage.isExposed(place));
    const hit = near ? undefined : stage.hit(at);
    if (!hit) return near;
    return all.find(
      ({ id, face }) => id === hit.item.id && face === this.bodies[id].triangleFaces[hit.triangle],
    );
  }
}

/** The bodies in their true shape, with their edges. Those that are not active are veils. */
export class SolidDrawing implements MapDrawing {
  private readonly shapes: SolidShape[];

  constructor(private readonly bodies: BodyDrawing[]) {
    this.shapes = bodies.map((body) => {
      const faces = facesOf(body, 0);
      const vertices = localized(body.places.points, faces.bounds);
      const ends = body.links[0].map((other, dart) => (isOnBridge(body, dart) ? dart : other));
      return { ...faces, edges: segmentsOf(ends, vertices) };
    });
  }

  items(body: string, picks: number[]): Item[] {
    const active = this.bodies.find(({ name }) => name === body);
    const solids = this.shapes.map((shape, id): Item => {
      const isActive = this.bodies[id] === active;
      const line = mix(SOLID_TINT, INK, isActive ? 0.85 : 0.4);
      return {
        id,
        shape,
        fill: isActive ? SOLID_TINT : IDLE_TINT,
        opacity: isActive ? 1 : 0.4,
        line,
      };
    });
    const marks = indicesOf(active, picks).flatMap((index, rank) => {
      const [from, to] = edgeAt(active as BodyDrawing, index);
      const edge = { shape: segmentBetween(from, to), line: pickColor(rank), lineWidth: 4 };
      return [{ ...edge, isOnTop: true }, pickedDot(partWay(from, to, ALONG_EDGE), rank)];
    });
    return [...solids, ...marks];
  }

  /**
   * A dart of the nearest edge: of the face at a place, or of one of the active body beside it or
   * behind a veil, since a click on an outline misses its face as often as not.
   * An edge that is picked already gives the same dart again.
   */
  pick(stage: Space, at: Pixel, active: string, picks: number[]): Picked | undefined {
    const isActive = ({ id }: Item) => this.bodies[id as number].name === active;
    const beside = SIDES.flatMap((side) =>
      this.dartsOf(stage.hit(ahead(at, side, PICK_REACH), isActive), stage, at),
    );
    const [nearest] = [
      ...this.dartsOf(stage.hit(at), stage, at),
      ...beside.filter(({ gap }) => gap < PICK_REACH),
    ].sort((a, b) => a.gap - b.gap);
    if (!nearest) return undefined;
    const { body, index } = nearest;
    const isPicked = (other: number) => body.name === active && picks.includes(body.darts[other]);
    return { body: body.name, dart: body.darts[dartsOfEdge(body, index).find(isPicked) ?? index] };
  }

  /** The darts of the face that was hit, each with the distance from a place to its half of an edge. */
  private dartsOf(hit: PointerHit | undefined, stage: Space, at: Pixel) {
    if (!hit) return [];
    const body = this.bodies[hit.item.id as number];
    const face = body.triangleFaces[hit.triangle];
    return [...body.darts.keys()]
      .filter((index) => body.faceOf[index] === face && !isOnBridge(body, index))
      .map((index) => {
        const [from, to] = edgeAt(body, index);
        const middle = stage.pixelOf(partWay(from, to, 0.5));
        return { body, index, gap: distanceToSegment(at, stage.pixelOf(from), middle) };
      });
  }
}

function facesOf({ corners, places, colors }: BodyDrawing, spread: number): SolidShape {
  const positions = spreadOut(corners, spread);
  const bounds = boundsOfParts([{ positions }, { positions: spreadOut(places, spread) }]);
  return {
    bounds,
    positions: localized(positions, bounds),
    colors: Float32Array.from(colors, paled),
  };
}

/** A bridge joins a hole to the outline of its face, which is on both its sides. It is no edge of the shape. */
function isOnBridge({ links, faceOf }: BodyDrawing, index: number): boolean {
  const across = links[2]?.[index] ?? index;
  return across !== index && faceOf[across] === faceOf[index];
}

/** The darts of an edge within one volume. */
function dartsOfEdge({ links }: BodyDrawing, index: number): number[] {
  return [index, links[0][index]].flatMap((end) => [end, links[2][end]]);
}

/** The vertex of a dart, and the other end of its edge. */
function edgeAt({ places, links }: BodyDrawing, index: number): number[][] {
  return [index, links[0][index]].map((end) => pointIn(places.points, end));
}

function indicesOf(body: BodyDrawing | undefined, darts: number[]): number[] {
  return darts.map((dart) => body?.darts.indexOf(dart) ?? -1).filter((index) => index >= 0);
}

function pickedDot(point: number[], rank: number): Item {
  return { shape: dotAt(point), line: pickColor(rank), dotSize: 15, isOnTop: true };
}

function pointIn(xyz: number[], index: number): number[] {
  return xyz.slice(3 * index, 3 * index + 3);
}

function partWay(from: number[], to: number[], share: number): number[] {
  return from.map((value, k) => value + share * (to[k] - value));
}

function spreadOut({ points, moves }: Spreading, spread: number): number[] {
  return points.map((value, i) => value + spread * moves[i]);
}

/** A channel of a face's colour, made light enough for links to show on it, as linear light. */
function paled(value: number): number {
  const brightness = Math.max(0, Math.min(value, 1)) ** 0.25;
  return (0.55 + 0.45 * brightness) ** GAMMA;
}

function segmentsOf(link: Int32Array, dots: Float32Array): Float32Array {
  const ends: number[] = [];
  for (const [dart, other] of link.entries()) {
    if (dart < other)
      ends.push(
        ...dots.subarray(3 * dart, 3 * dart + 3),
        ...dots.subarray(3 * other, 3 * other + 3),
      );
  }
  return Float32Array.from(ends);
}
