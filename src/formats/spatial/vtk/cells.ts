// From the cells of a VTK data set to faces.
import type { Source } from '../../support/source.js';
import { Faces, Vertices } from '../builder.js';
import type { Part } from '../model.js';

/** The types of cell that are written, or that polygonal data implies. */
export const CELL = { triangle: 5, strip: 6, polygon: 7 } as const;

/** Cells, whose points follow each other in `connectivity`. */
export interface Cells {
  connectivity: ArrayLike<number>;
  /** Where each cell ends. */
  ends: ArrayLike<number>;
  /** The type of each cell, or of all. */
  types: ArrayLike<number> | number;
  /** The name of a cell's part. Absent: the file's. */
  nameOf?: (cell: number) => string;
}

const POINTS_AND_LINES = [0, 1, 2, 3, 4, 21, 35];
const digits = (faces: string) => faces.split(' ').map((face) => Array.from(face, Number));
/** The outline of each type of flat cell, where it is not its points in order. */
const OUTLINES = new Map(
  Object.entries({ 8: '0132', 22: '031425', 23: '04152637', 28: '04152637', 34: '031425' }).map(
    ([type, outline]) => [Number(type), digits(outline)[0]],
  ),
);
/** The outward faces of a tetrahedron, a voxel, a hexahedron, a wedge and a pyramid. */
const SOLIDS = new Map([
  [10, digits('021 013 123 203')],
  [11, digits('0231 4576 0154 2673 0462 1375')],
  [12, digits('0321 4567 0154 1265 2376 3047')],
  [13, digits('012 354 0341 1452 2530')],
  [14, digits('0321 014 124 234 304')],
]);

/** The parts that flat cells make. If there are none, the boundary of the solid cells. */
export function partsOfCells(source: Source, points: ArrayLike<number>, lists: Cells[]): Part[] {
  const vertices = Vertices.of(points);
  const named = new Map<string, Faces>();
  const solids: [type: number, corners: number[]][] = [];
  for (const cells of lists) {
    for (let cell = 0; cell < cells.ends.length; cell++) {
      const type = typeof cells.types === 'number' ? cells.types : cells.types[cell];
      const corners = cornersOf(source, cells, cell, vertices.count);
      if (SOLIDS.has(type)) solids.push([type, corners]);
      else if (!POINTS_AND_LINES.includes(type)) {
        const name = cells.nameOf?.(cell) ?? source.stem;
        const faces = named.get(name) ?? new Faces();
        named.set(name, addFlatCell(source, faces, type, corners));
      }
    }
  }
  if (named.size === 0)
    return [
      vertices[solids.length > 0 ? 'cutOut' : 'whole'](source.stem, boundaryOf(source, solids)),
    ];
  if (solids.length > 0)
    source.warn('has both faces and solid cells, and only the faces were read');
  return Array.from(named, ([name, faces]) => vertices.cutOut(name, faces));
}

/** The quadrilaterals of a structured grid that is one point thick. */
export function cellsOfLattice(source: Source, sizes: number[], pointCount: number): Cells {
  const needed = sizes[0] * sizes[1] * sizes[2];
  if (needed !== pointCount) {
    source.fail(`is malformed: its grid needs ${needed} points, but has ${pointCount}`);
  }
  const [columns, rows, layers] = sizes.filter((size) => size > 1);
  if (layers) source.unsupported('is a solid structured grid', 'Extract its surface first');
  const connectivity: number[] = [];
  for (let at = 0; at < columns * (rows - 1); at++) {
    if (at % columns > 0) connectivity.push(at - 1, at, at + columns, at + columns - 1);
  }
  const ends = Array.from({ length: connectivity.length / 4 }, (_, cell) => 4 * cell + 4);
  return { connectivity, ends, types: CELL.polygon };
}

function cornersOf(
  source: Source,
  { connectivity, ends }: Cells,
  cell: number,
  count: number,
): number[] {
  const [start, end] = [cell > 0 ? ends[cell - 1] : 0, ends[cell]];
  if (!(start <= end && end <= connectivity.length)) {
    source.fail(`is malformed: cell ${cell} ends at ${end}, in a list of ${connectivity.length}`);
  }
  const corners: number[] = [];
  for (let at = start; at < end; at++) {
    const point = connectivity[at];
    if (!Number.isInteger(point) || point < 0 || point >= count) {
      source.fail(`is malformed: cell ${cell} uses point ${point}, of ${count}`);
    }
    corners.push(point);
  }
  return corners;
}

function addFlatCell(source: Source, faces: Faces, type: number, corners: number[]): Faces {
  const outline = OUTLINES.get(type);
  if (type === CELL.strip) faces.addStrip(corners);
  else if (outline) faces.addFace(pick(source, corners, outline));
  else if (type === CELL.triangle || type === CELL.polygon || type === 9) faces.addFace(corners);
  else source.unsupported(`has cells of type ${type}`, 'Extract its surface first');
  return faces;
}

/** The faces that only one cell has. */
function boundaryOf(source: Source, solids: [type: number, corners: number[]][]): Faces {
  const single = new Map<string, number[]>();
  for (const [type, corners] of solids) {
    for (const places of SOLIDS.get(type) ?? []) {
      const face = pick(source, corners, places);
      const key = face.toSorted().join();
      if (!single.delete(key)) single.set(key, face);
    }
  }
  if (solids.length > 0) source.warn('has only solid cells, so their boundary was read');
  const faces = new Faces();
  for (const face of single.values()) faces.addFace(face);
  return faces;
}

function pick(source: Source, corners: number[], places: number[]): number[] {
  return places.map(
    (k) => corners[k] ?? source.fail('is malformed: a cell has too few points for its type'),
  );
}
