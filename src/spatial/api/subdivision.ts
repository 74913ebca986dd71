import { CorefineError, describeValue } from '../../base/errors.js';
import { MAX_COORDINATE } from '../../base/limits.js';
import { checkOptions } from '../../base/options.js';
import { compileSelection, type Selection } from '../../labels/expression.js';
import type { Mesh, MeshInput } from '../../mesh/types.js';
import { load } from '../load/load.js';
import { checkMap, type Violation } from '../map/check.js';
import { MapView } from '../map/view.js';
import { type Refinement, refineMap } from '../refine.js';
import { roundFacets } from '../round/facets.js';
import { finish, type Solid } from '../round/finish.js';
import { type Cell, cellsOf, type Neighbour } from '../select/cells.js';
import { type Facets, facetsOf } from '../select/facets.js';
import { openMesh } from '../select/mesh.js';
import { hitsOf, isAhead, type Ray } from '../select/ray.js';
import { boundaryOf, type Surface, surfaceOfPatches } from '../select/surface.js';
import { BACK, FRONT, OUTSIDE } from '../select/volumes.js';
import { insideLists } from '../select/windings.js';
import { type MeshOptions, type Options, SPATIAL_OPTIONS } from '../types.js';
import { warmUp } from './warm-up.js';

/** A bounded volume of a subdivision. */
export interface Volume {
  /** Its index in `volumes()`. */
  id: number;
  volume: number;
  /** The operands that it is inside of, in ascending order. */
  inside: number[];
  /** The ids of the bounded volumes that share a face with it, in ascending order. */
  adjacent: number[];
  /** What lies between it and those: an entry for each volume and operand. */
  neighbours: Neighbour[];
  /** Its closed boundary. Unless options change it, neighbours have identical triangles. */
  mesh(options?: MeshOptions): Solid;
}

export type { Facets };

/** The numbers of cells. Faces are triangles, and the unbounded volume is not counted. */
export interface Counts {
  vertices: number;
  edges: number;
  faces: number;
  volumes: number;
}

/** Cuts all operands by each other. Closed operands have an inside; open surfaces only cut. */
export function refine(operands: readonly MeshInput[], options: Options = {}): Subdivision {
  checkOperandList(operands);
  warmUp();
  return new Subdivision(
    refineMap(load(operands, checkOptions(options, SPATIAL_OPTIONS)).map, options),
    options,
  );
}

/** Refuses operands that do not come as an array. */
export function checkOperandList(operands: unknown): void {
  if (Array.isArray(operands)) return;
  throw new CorefineError(
    'BAD_MESH',
    `The operands are ${describeValue(operands)}. Give an array of meshes.`,
  );
}

/** Space as some surfaces divide it. Made by `refine` and by `blocks`. */
export class Subdivision {
  /** The darts, their links and their points. */
  readonly map: MapView;
  readonly #refinement: Refinement;
  readonly #options: Options;
  #inside: number[][] | undefined;
  #counts: Counts | undefined;
  #volumes: Volume[] | undefined;
  #ray: Ray | undefined;

  /** `inside` gives each volume's operands, where the faces no longer tell. */
  constructor(refinement: Refinement, options: Options, inside?: number[][]) {
    this.map = new MapView(refinement.map);
    this.#refinement = refinement;
    this.#options = { ...options };
    this.#inside = inside;
  }

  get counts(): Counts {
    const { map, volumes } = this.#refinement;
    this.#counts ??= { ...map.countCells(), volumes: volumes.count - 1 };
    return this.#counts;
  }

  /** The bounded volumes. */
  volumes(): Volume[] {
    const { map, volumes } = this.#refinement;
    const describe = ({ volume, neighbours, sides }: Cell, id: number): Volume => ({
      id,
      volume,
      inside: [...this.#insideOf(id + 1)],
      adjacent: [...new Set(neighbours.map((neighbour) => neighbour.id))].sort((a, b) => a - b),
      neighbours,
      mesh: (options) => this.#finish(surfaceOfPatches(map, volumes, sides), options),
    });
    this.#volumes ??= cellsOf(map, volumes).map(describe);
    return [...this.#volumes];
  }

  /** The bounded volumes that pass a test, as one solid. */
  select(test: Selection, options?: MeshOptions): Solid {
    const { map, volumes } = this.#refinement;
    const passes = compileSelection(test, map.operands.length, this.#options.names);
    const selected = new Uint8Array(volumes.count);
    for (let v = OUTSIDE + 1; v < volumes.count; v++) selected[v] = +passes([...this.#insideOf(v)]);
    return this.#finish(boundaryOf(map, volumes, selected), options);
  }

  /** The faces that have one volume on both sides, such as the tip of a fault. */
  dangling(): Mesh {
    const { map, volumes } = this.#refinement;
    const faces = map
      .liveFaces()
      .filter((f) => volumes.beside(f, FRONT) === volumes.beside(f, BACK));
    return openMesh({ map, sides: faces.map((face) => 2 * face) });
  }

  /** Every face once, with the volumes on its sides. `rounding` acts on all of them together. */
  facets(options: Pick<MeshOptions, 'rounding'> = {}): Facets {
    const { map, volumes } = this.#refinement;
    const { rounding = this.#options.rounding } = checkOptions(options, SPATIAL_OPTIONS);
    const facets = facetsOf(map, volumes);
    return !rounding || rounding === 'nearest' ? facets : roundFacets(facets, rounding);
  }

  /**
   * The id of the volume that holds a point, or `undefined` in the unbounded one. A point on a face
   * goes to one of the volumes that it touches.
   */
  locate(point: ArrayLike<number>): number | undefined {
    const { map, index, volumes } = this.#refinement;
    const [x, y, z] = checkPoint(point);
    if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > MAX_COORDINATE) return undefined;
    const { points } = map;
    this.#ray ??= { axis: 2, points: [points.addSpare(), points.addSpare(), points.addSpare()] };
    const ray = this.#ray;
    points.write(ray.points[0], x, y, z);
    points.write(ray.points[1], x === 0 ? 1 : 0, y, z);
    points.write(ray.points[2], x, y === 0 ? 1 : 0, z);
    const hit = hitsOf(map, index, ray).find((candidate) => isAhead(map, ray, candidate));
    const volume = hit ? volumes.beside(hit.face, hit.entry) : OUTSIDE;
    return volume === OUTSIDE ? undefined : volume - 1;
  }

  /** The well-embedding conditions that do not hold: none, unless `assumeClean` was a false promise. */
  check(): Violation[] {
    return checkMap(this.#refinement.map);
  }

  #insideOf(volume: number): number[] {
    const { map, volumes } = this.#refinement;
    this.#inside ??= insideLists(map, volumes, this.#options.fillRule);
    return this.#inside[volume];
  }

  #finish(surface: Surface, options: MeshOptions = {}): Solid {
    return finish(surface, { ...this.#options, ...checkOptions(options, SPATIAL_OPTIONS) });
  }
}

function checkPoint(point: ArrayLike<number>): number[] {
  const coordinates = [point?.[0], point?.[1], point?.[2]];
  if (coordinates.every(Number.isFinite)) return coordinates;
  throw new CorefineError(
    'BAD_COORDINATE',
    `The point is (${coordinates.map(describeValue).join(', ')}). Give three finite numbers.`,
  );
}
