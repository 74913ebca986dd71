import { CorefineError, describeValue } from '../../base/errors.js';
import type { GMap } from '../gmap.js';
import { componentType } from '../map/orbit-type.js';
import type { Store } from '../map/store.js';
import { pointsOf } from './assemble.js';
import { Corners } from './corners.js';
import { Facing } from './facing.js';
import { weldedTriangles } from './from-mesh.js';
import { coneVolume, normalOf } from './vectors.js';

/** Options of `toMesh`. */
export interface ToMeshOptions {
  /** In dimension 3: whether to add the faces between two volumes. */
  inner?: boolean;
  /** Takes only the faces of this dart's `<0,1,2>` orbit: one volume, or one surface. */
  around?: number;
  /** Splits the faces into triangles. */
  triangles?: boolean;
}

/** The faces of a map, as an operand of `corefine/3d`. */
export interface MapMesh {
  positions: Float64Array;
  indices: Uint32Array;
  faceSizes: Uint32Array;
  /** For each face, a dart of the face of the map that it shows. */
  darts: Uint32Array;
  /** The faces of the map that are left out, because they are open or have under three corners. */
  omitted: number;
}

interface Face {
  dart: number;
  /** Slots of `point`. */
  ring: number[];
}

const FACE = 0b011;
const SHELL = 0b111;

/**
 * The faces of a surface, or the boundary of volumes. Closed shapes face outward; what came from a
 * mesh faces the way it did.
 */
export function toMesh(map: GMap, options: ToMeshOptions = {}): MapMesh {
  const { store } = map;
  const { around, inner } = options;
  const xyz = pointsOf(store).values;
  if (around !== undefined && !map.has(around)) {
    throw new CorefineError(
      'UNKNOWN_DART',
      `There is no dart ${describeValue(around)} in the map.`,
    );
  }
  const whole = around === undefined ? componentType(store.dimension) : SHELL;
  const isShown = (dart: number) => whole === SHELL || store.alpha(3, dart) === dart;
  const side = new Int8Array(store.limit);
  const faces: Face[] = [];
  for (const start of around === undefined ? store.darts() : [around]) {
    if (side[start] !== 0) continue;
    const darts = colourSides(store, start, whole, side);
    for (const face of orientedFaces(store, darts.filter(isShown), side, whole)) faces.push(face);
    if (!inner) continue;
    const hidden = store.onePerOrbit(
      darts.filter((dart) => !isShown(dart)),
      FACE | 0b1000,
    );
    for (const dart of hidden) faces.push(faceAt(store, dart));
  }
  const mesh = flatten(xyz, faces);
  return options.triangles ? triangulated(mesh) : mesh;
}

/** The volume inside a map's faces, or undefined if they are not closed. */
export function volumeOf(
  map: GMap,
  options: Pick<ToMeshOptions, 'around'> = {},
): number | undefined {
  const { points, triangles } = weldedTriangles(toMesh(map, { around: options.around }));
  const corners = new Corners(triangles);
  const direction = (side: number) => Math.sign(corners.end(side) - corners.vertex[side]);
  for (const sides of corners.edges()) {
    if (sides.reduce((sum, side) => sum + direction(side), 0) !== 0) return undefined;
  }
  return coneVolume(points.xyz, 0, triangles);
}

/** Gives the darts of an orbit alternate signs, as far as it is orientable, and lists them. */
function colourSides(store: Store, start: number, type: number, side: Int8Array): number[] {
  const darts = [start];
  side[start] = 1;
  for (const dart of darts) {
    for (let i = 0; type >> i !== 0; i++) {
      const other = store.alpha(i, dart);
      if (side[other] !== 0) continue;
      side[other] = -side[dart];
      darts.push(other);
    }
  }
  return darts;
}

/** A face from one of its darts. Its ring is empty if a link is missing. */
function faceAt(store: Store, start: number): Face {
  const { slotOf } = pointsOf(store);
  const ring: number[] = [];
  let dart = start;
  do {
    ring.push(slotOf[dart]);
    const end = store.alpha(0, dart);
    if (end === dart || store.alpha(1, end) === end) return { dart: start, ring: [] };
    dart = store.alpha(1, end);
  } while (dart !== start);
  return { dart: start, ring };
}

function orientedFaces(store: Store, darts: number[], side: Int8Array, whole: number): Face[] {
  const starts = store.onePerOrbit(darts, FACE);
  const facesOn = (sign: number) =>
    starts.map((dart) => faceAt(store, side[dart] === sign ? dart : store.alpha(0, dart)));
  const faces = facesOn(1);
  const rings = faces.map(({ ring }) => ring).filter((ring) => ring.length >= 3);
  if (rings.length === 0) return faces;
  const known = darts.filter((dart) => dart < store.facing.length);
  const isOpen = darts.some(
    (dart) => (whole === SHELL ? store.alpha(2, dart) : across(store, dart)) === dart,
  );
  if (isOpen && known.length > 0) {
    return facesOn(store.facing[known[0]] & Facing.forward ? side[known[0]] : -side[known[0]]);
  }
  const xyz = pointsOf(store).values;
  const isCavity = known.length > 0 && known.every((dart) => store.facing[dart] & Facing.inward);
  const [x, y, z] = normalOf(xyz, rings[0]);
  const bulge = coneVolume(xyz, rings[0][0], rings) || z || y || x;
  return bulge < 0 === isCavity ? faces : facesOn(-1);
}

/** For a dart on the boundary, the one across its edge on the boundary; itself at a border. */
export function across(store: Store, dart: number): number {
  let other = store.alpha(2, dart);
  if (store.dimension === 2) return other;
  while (store.alpha(3, other) !== other) other = store.alpha(2, store.alpha(3, other));
  return other;
}

function flatten(xyz: Float64Array, faces: Face[]): MapMesh {
  const kept = faces.filter(({ ring }) => ring.length >= 3);
  const numbers = new Int32Array(Math.ceil(xyz.length / 3)).fill(-1);
  const positions: number[] = [];
  const numberOf = (slot: number) => {
    if (numbers[slot] < 0) {
      numbers[slot] = positions.push(xyz[3 * slot], xyz[3 * slot + 1], xyz[3 * slot + 2]) / 3 - 1;
    }
    return numbers[slot];
  };
  const indices: number[] = [];
  for (const { ring } of kept) for (const slot of ring) indices.push(numberOf(slot));
  return {
    indices: new Uint32Array(indices),
    positions: new Float64Array(positions),
    faceSizes: Uint32Array.from(kept, ({ ring }) => ring.length),
    darts: Uint32Array.from(kept, ({ dart }) => dart),
    omitted: faces.length - kept.length,
  };
}

function triangulated(mesh: MapMesh): MapMesh {
  const { points, triangles, faces } = weldedTriangles(mesh);
  return {
    positions: points.xyz.slice(0, 3 * points.count),
    indices: Uint32Array.from(triangles.flat()),
    faceSizes: new Uint32Array(triangles.length).fill(3),
    darts: Uint32Array.from(faces, (face) => mesh.darts[face]),
    omitted: mesh.omitted,
  };
}
