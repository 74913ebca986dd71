import { boundsOfParts } from '../../formats/index.js';
import { dotAt, localized } from '../shapes.js';
import type { Space } from '../stage/space.js';
import type { Item, Pixel } from '../stage/stage.js';
import { INK, linkColor } from '../ui/colors.js';
import type { BodyDrawing, Spreading } from '../worker/darts.js';

/** A click this many pixels from a dart picks it. */
const PICK_REACH = 12;
/** Above this many darts, dots and lines are drawn finer. */
const CROWD = 2000;
const GAMMA = 2.2;
const FACE_TINT = '#e6f0ff';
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

/** The bodies of a model as items: faces, darts, and links in the colours of their dimensions. */
export class MapDrawing {
  readonly items: Item[];
  private readonly places: number[][];

  constructor(
    private readonly bodies: BodyDrawing[],
    spread: number,
    showsDarts: boolean,
  ) {
    this.places = bodies.map(({ places }) => spreadOut(places, spread));
    this.items = bodies.flatMap((body, id) => {
      const corners = spreadOut(body.corners, spread);
      const bounds = boundsOfParts([{ positions: corners }, { positions: this.places[id] }]);
      const colors = Float32Array.from(body.colors, paled);
      const faces = {
        id,
        shape: { bounds, positions: localized(corners, bounds), colors },
        fill: FACE_TINT,
      };
      const dots = localized(this.places[id], bounds);
      const size = body.darts.length > CROWD ? 0.55 : 1;
      const links = body.links.map((link, i) => ({
        shape: { bounds, edges: segmentsOf(link, dots) },
        line: linkColor(i),
        lineWidth: 1.7 * size,
      }));
      return showsDarts
        ? [faces, ...links, { shape: { bounds, dots }, line: INK, dotSize: 6.5 * size }]
        : faces;
    });
  }

  /** A large dot on each picked dart. */
  marks(body: string, darts: number[]): Item[] {
    const id = this.bodies.findIndex(({ name }) => name === body);
    return darts.flatMap((dart, rank) => {
      const index = this.bodies[id]?.darts.indexOf(dart) ?? -1;
      if (index < 0) return [];
      return {
        shape: dotAt(this.placeOf(id, index)),
        line: pickColor(rank),
        dotSize: 15,
        isOnTop: true,
      };
    });
  }

  /** The dart in sight near a place; or else the nearest dart of the face that is there. */
  pick(stage: Space, at: Pixel): Picked | undefined {
    const all = this.bodies.flatMap(({ name, darts, faceOf }, id) =>
      darts.map((dart, index) => {
        const place = this.placeOf(id, index);
        const [x, y] = stage.pixelOf(place);
        return {
          body: name,
          dart,
          id,
          face: faceOf[index],
          place,
          gap: Math.hypot(x - at[0], y - at[1]),
        };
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

  private placeOf(body: number, index: number): number[] {
    return this.places[body].slice(3 * index, 3 * index + 3);
  }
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
