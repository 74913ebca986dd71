// The regions of a GOCAD Model3d: which one lies on each side of each triangle.
import { describeValue } from '../../base/errors.js';
import { coneVolume } from '../../mesh/index.js';
import type { Scanner } from '../support/scanner.js';
import type { Source } from '../support/source.js';
import type { Part } from './model.js';
import { faceCount } from './parts.js';

/** A TSurf, with the first triangle of each of its TFACEs. */
export interface Surface {
  part: Part;
  patchStarts: number[];
}

/** The triangles of a TFACE. `turn` is -1 if they run against its key triangle. */
interface Patch {
  part: Part;
  start: number;
  end: number;
  turn: number;
}

/** What a Model3d lists before its surfaces. */
export class ModelTopology {
  private readonly patches: { id: number; surface: string; key: number[] }[] = [];
  /** A region's TFACEs are signed by the side of them that it is on. */
  private readonly regions: { name: string; sides: number[] }[] = [];

  /** Reads the rest of a `TFACE` or a `REGION`, and says whether it was one. */
  read(keyword: string, scanner: Scanner): boolean {
    if (keyword !== 'tface' && keyword !== 'region') return false;
    const id = scanner.count('an id');
    const next = () =>
      scanner.more() ? scanner.number('a number') : scanner.unexpected('a number');
    if (keyword === 'tface') {
      scanner.word();
      this.patches.push({
        id,
        surface: unquoted(scanner.restOfLine()),
        key: Array.from({ length: 9 }, next),
      });
      return true;
    }
    const region = { name: unquoted(scanner.restOfLine()), sides: [] as number[] };
    for (let side = next(); side !== 0; side = next()) region.sides.push(side);
    if (!/^universe$/i.test(region.name)) this.regions.push(region);
    return true;
  }

  /** Gives each surface its `regions`. A region's signed volume shows which sign means inside. */
  label(source: Source, surfaces: Surface[]): void {
    if (this.regions.length === 0) return;
    const patches = this.locate(surfaces);
    const lost = this.regions.find(({ sides }) =>
      sides.some((side) => !patches.has(Math.abs(side))),
    );
    if (lost) {
      source.warn(
        `lacks a TFACE of the region ${describeValue(lost.name)}, so its regions were left out`,
      );
      return;
    }
    const names = this.regions.map(({ name }) => name);
    for (const { part } of surfaces) {
      const outside = () => new Int32Array(faceCount(part)).fill(-1);
      part.regions = { names, front: outside(), back: outside() };
    }
    for (const [region, { sides }] of this.regions.entries()) {
      const shell = sides.map((side) => {
        const patch = patches.get(Math.abs(side)) as Patch;
        return { ...patch, turn: patch.turn * Math.sign(side) };
      });
      const outward = Math.sign(volumeOf(shell));
      for (const { part, start, end, turn } of shell) {
        part.regions?.[turn === outward ? 'back' : 'front'].fill(region, start, end);
      }
    }
  }

  /** The TFACEs of a surface come in the order in which the model lists them. */
  private locate(surfaces: Surface[]): Map<number, Patch> {
    const found = new Map<number, Patch>();
    for (const { part, patchStarts } of surfaces) {
      const own = this.patches.filter(({ surface }) => surface === unquoted(part.name));
      for (const [i, { id, key }] of own.slice(0, patchStarts.length).entries()) {
        const [start, end] = [patchStarts[i], patchStarts[i + 1] ?? faceCount(part)];
        found.set(id, { part, start, end, turn: turnOf(part, start, end, key) });
      }
    }
    return found;
  }
}

function unquoted(name: string): string {
  return name.replace(/^"(.*)"$/, '$1');
}

/** Finds the triangle nearest to the key, in each order of its corners: digits may differ. */
function turnOf({ positions, indices }: Part, start: number, end: number, key: number[]): number {
  let [least, turn] = [Infinity, 1];
  for (let face = start; face < end; face++) {
    for (let order = 0; order < 6; order++) {
      const way = order < 3 ? 1 : -1;
      let distance = 0;
      for (let i = 0; i < 9; i++) {
        const vertex = indices[3 * face + ((3 + order + way * Math.floor(i / 3)) % 3)];
        distance += Math.abs(positions[3 * vertex + (i % 3)] - key[i]);
      }
      if (distance < least) [least, turn] = [distance, way];
    }
  }
  return turn;
}

function volumeOf(shell: Patch[]): number {
  const apex = [...(shell[0]?.part.positions.subarray(0, 3) ?? [])];
  let volume = 0;
  for (const { part, start, end, turn } of shell) {
    for (let face = start; face < end; face++) {
      volume += turn * coneVolume(part.positions, part.indices, 3 * face, apex);
    }
  }
  return volume;
}
