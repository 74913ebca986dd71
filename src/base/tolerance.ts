import { type OptionKind, SIZE } from './options.js';

/** A distance within which cells count as meeting; `'auto'`, the roundoff of the input; or 0, exact. */
export type Tolerance = number | 'auto';

/** What a tolerance changed. */
export interface SnapReport {
  /** The distance that was used. */
  tolerance: number;
  /** How many vertices were moved onto another. */
  vertices: number;
  /** How many times an edge was bent through a vertex. */
  edges: number;
  /** In 3D: how many flat faces lost a lid or a crack. */
  faces?: number;
  /** The longest of those moves and bends, or the thickest of those lids and cracks. */
  maxDistance: number;
  /** The operands that were nowhere wider than the tolerance, and so vanished. */
  swallowed: number[];
}

/** The kind of the option `tolerance`. */
export const TOLERANCE: OptionKind = [
  (value) => value === 'auto' || SIZE[0](value),
  "a finite distance of zero or more, or 'auto'",
];

/** What `'auto'` is, as a share of the largest coordinate: 256 units of a double's roundoff, and 4 of a single's. */
export const ROUNDOFF = { double: 2 ** -44, single: 2 ** -21 } as const;

/** The distance that `'auto'` stands for. It is at most a thousandth of the smallest operand's size. */
export function autoTolerance(largest: number, smallestSize: number, single: boolean): number {
  return Math.min(largest * (single ? ROUNDOFF.single : ROUNDOFF.double), smallestSize / 1000);
}

/** The warning for an operand that a tolerance swallowed. */
export function swallowedWarning(name: string, tolerance: number): string {
  return `${name} is nowhere wider than the tolerance, ${tolerance}, and so vanished. Give a smaller tolerance to keep it.`;
}

/** The reports of several booleans as one, if any has a report. */
export function totalSnapping(some: readonly (SnapReport | undefined)[]): SnapReport | undefined {
  const reports = some.filter((report) => report !== undefined);
  return reports.length > 0 ? reports.reduce(sumOfReports) : undefined;
}

/** The tolerance and the swallowed operands are those of the later. */
function sumOfReports(earlier: SnapReport, later: SnapReport): SnapReport {
  return {
    ...later,
    vertices: earlier.vertices + later.vertices,
    edges: earlier.edges + later.edges,
    faces: (earlier.faces ?? 0) + (later.faces ?? 0),
    maxDistance: Math.max(earlier.maxDistance, later.maxDistance),
  };
}
