import { checkList } from '../../base/arguments.js';
import { CorefineError, describeValue } from '../../base/errors.js';
import { MAX_COORDINATE } from '../../base/limits.js';
import { checkOptions } from '../../base/options.js';
import type { SnapReport } from '../../base/tolerance.js';
import { compileExpression, type Selection } from '../../labels/expression.js';
import type { Windings } from '../../labels/windings.js';
import { setLineage } from '../load/lineage.js';
import { PLANAR_OPTIONS } from '../load/options.js';
import { readingOf } from '../load/reader.js';
import { OUTSIDE } from '../map/face-structure.js';
import { NONE } from '../map/planar-map.js';
import { MapView } from '../map/view.js';
import { Workspace } from '../refine.js';
import { gridOf, type Output, roundShapes } from '../round/rounding.js';
import { checkEmbedding, type Violation } from '../search/check.js';
import { type Classifier, Labeller } from '../select/labeller.js';
import { Locator } from '../select/locator.js';
import type { MultiPolygon, Operand, Options, Polygon, Region } from '../types.js';
import { union } from './booleans.js';
import { areaOfValid } from './measure.js';
import { withWorkspace } from './pool.js';
import { warnOfSwallowed, withReport } from './report.js';

/** A bounded face of a subdivision. */
export interface Face {
  /** Its index in `faces()`. */
  id: number;
  /** Its valid polygon: the largest of `pieces`, or `[]` if the face is too thin for doubles. */
  polygon: Polygon;
  /** All that rounding leaves of the face. It is one polygon, unless a narrow neck has closed. */
  pieces: MultiPolygon;
  area: number;
  /** The indices of the operands that it is inside of, in rising order. */
  inside: number[];
  /** The ids of the bounded faces that share an edge with it, in rising order. */
  adjacent: number[];
  /** @deprecated Use `adjacent`, which has the same shape in 3D. */
  neighbours: number[];
}

/** The numbers of cells. The unbounded face is not counted. */
export interface Counts {
  readonly vertices: number;
  readonly edges: number;
  readonly faces: number;
}

/** The plane, divided by the edges of all the operands. */
export class Subdivision {
  readonly counts: Counts;
  /** Under a tolerance, what it changed in the operands. */
  readonly snapped: SnapReport | undefined;
  /** The darts, their links and their points. */
  readonly map: MapView;
  readonly #workspace = new Workspace();
  readonly #operandCount: number;
  readonly #names: readonly string[] | undefined;
  readonly #grid: Options['grid'];
  /** The id of the face of each region; `NONE` for the unbounded face. */
  readonly #faceIds: Int32Array;
  #faces: Face[] | undefined;
  #locator: Locator | undefined;

  constructor(operands: readonly Operand[], options: Options = {}) {
    checkList(operands, 'refine');
    checkOptions(options, PLANAR_OPTIONS);
    this.#operandCount = operands.length;
    this.#names = options.names?.slice();
    this.#grid = options.grid;
    // A bad grid is refused now, and not at the first selection.
    gridOf(options);
    const { map, structure } = this.#workspace;
    this.#workspace.load(operands, operands.length, readingOf(options));
    this.snapped = this.#workspace.refine(options);
    warnOfSwallowed(this.snapped, options);
    this.#faceIds = new Int32Array(structure.regionCount).fill(NONE);
    let faces = 0;
    for (let region = OUTSIDE + 1; region < structure.regionCount; region++) {
      const first = structure.faceOf(region);
      this.#faceIds[region] = first === region ? faces++ : this.#faceIds[first];
    }
    let edges = 0;
    for (let edge = 0; edge < map.edgeCount; edge++) if (map.has(2 * edge)) edges++;
    this.counts = { vertices: structure.eventCount, edges, faces };
    this.map = new MapView(map);
  }

  /** The bounded faces, in the order of their least vertices. Neighbours share their vertices. */
  faces(): Face[] {
    this.#faces ??= this.#describeFaces();
    return this.#faces.slice();
  }

  /**
   * The faces that pass a test, such as `'(a | b) - c'` or `(inside) => inside.length > 1`. A
   * `tolerance` here snaps this result alone, and leaves the subdivision as it is.
   */
  select(test: Selection, options: Pick<Options, 'grid' | 'tolerance'> = {}): Region {
    const { tolerance } = checkOptions(options, PLANAR_OPTIONS);
    const keeps = this.#compile(test);
    const grid = options.grid ?? this.#grid;
    const output = {
      shapeCount: 1,
      sharesNodes: false,
      grid: tolerance ? undefined : gridOf({ grid }),
    };
    const [polygons] = this.#write((windings) => (keeps(windings) ? 0 : NONE), output);
    if (this.#workspace.lineage) setLineage(polygons, this.#workspace.lineage);
    return tolerance ? union(polygons, { tolerance, grid }) : withReport(polygons, this.snapped);
  }

  /**
   * The id of the face that holds a point, or `undefined` in the unbounded face. A point on an edge
   * belongs to the face above the edge, or on the left of a vertical one.
   */
  locate(position: ArrayLike<number>): number | undefined {
    if (!(Number.isFinite(position?.[0]) && Number.isFinite(position[1]))) {
      const shown = Array.isArray(position) ? `[${position.slice(0, 3)}]` : describeValue(position);
      throw new CorefineError(
        'BAD_COORDINATE',
        `Cannot locate ${shown}. Give two finite numbers, as [x, y].`,
      );
    }
    if (Math.max(Math.abs(position[0]), Math.abs(position[1])) > MAX_COORDINATE) return undefined;
    const { map, structure } = this.#workspace;
    this.#locator ??= new Locator(map, structure);
    const region = this.#locator.regionAt(map.points.add(position[0], position[1]));
    map.points.count--;
    return this.#faceIds[region] === NONE ? undefined : this.#faceIds[region];
  }

  /** The conditions of well embedding that fail: none, unless the engine is at fault. */
  check(): Violation[] {
    return checkEmbedding(this.#workspace.map);
  }

  #compile(test: Selection): (windings: Windings) => boolean {
    if (typeof test === 'function') return (windings) => test(windings.inside());
    const holds = compileExpression(test, this.#operandCount, this.#names);
    return (windings) => holds((operand) => windings.isInside(operand));
  }

  /**
   * The classifier may throw, or call back into this subdivision, so it gets a walker of its own.
   */
  #write(classify: Classifier, output: Output): MultiPolygon[] {
    const { map, structure, windings, outline } = this.#workspace;
    outline.trace(new Labeller(map, structure, windings.copy()).label(classify));
    return withWorkspace((spare) => roundShapes(this.#workspace, spare, output));
  }

  #describeFaces(): Face[] {
    const insides = new Array<number[]>(this.counts.faces);
    const output = {
      shapeCount: this.counts.faces,
      sharesNodes: true,
      grid: gridOf({ grid: this.#grid }),
    };
    const shapes = this.#write((windings, face) => {
      insides[this.#faceIds[face]] = windings.inside();
      return this.#faceIds[face];
    }, output);
    const adjacent = this.#findAdjacent();
    return shapes.map((pieces, id) => ({
      id,
      polygon: largest(pieces),
      pieces,
      area: areaOfValid(pieces),
      inside: insides[id],
      adjacent: adjacent[id],
      neighbours: adjacent[id],
    }));
  }

  #findAdjacent(): number[][] {
    const { structure } = this.#workspace;
    const neighbours = Array.from({ length: this.counts.faces }, (): number[] => []);
    for (let chain = 0; chain < structure.chainCount; chain++) {
      const above = this.#faceIds[structure.regionAbove(structure.chainStart(chain))];
      const below = this.#faceIds[structure.regionBelow(structure.chainStart(chain))];
      if (above === below || above === NONE || below === NONE) continue;
      neighbours[above].push(below);
      neighbours[below].push(above);
    }
    return neighbours.map((ids) => [...new Set(ids)].sort((a, b) => a - b));
  }
}

function largest(pieces: MultiPolygon): Polygon {
  if (pieces.length < 2) return pieces[0] ?? [];
  const areas = pieces.map((piece) => areaOfValid([piece]));
  return pieces[areas.indexOf(areas.reduce((a, b) => Math.max(a, b)))];
}

/** Divides the plane by the edges of all the operands. Lines cut faces, and have no inside. */
export function refine(operands: readonly Operand[], options: Options = {}): Subdivision {
  return new Subdivision(operands, options);
}
