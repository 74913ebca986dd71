// The flag `--tolerance`, and the report of what it changed.
import type { SnapReport, Tolerance } from '../base/tolerance.js';
import type { Call } from './call.js';
import type { Report } from './command.js';
import { type Flags, UsageError } from './usage.js';
import { count } from './words.js';

/** The option of every command that snaps. */
export const TOLERANCE_FLAG: Flags = {
  tolerance: {
    value: 'DISTANCE',
    help: "what is this close meets; auto (the default) is the input's roundoff, 0 is exact",
  },
};

/** The library's option of the same name. */
export function toleranceOf(call: Call): Tolerance {
  const text = call.text('tolerance') ?? 'auto';
  try {
    return text === 'auto' ? text : (call.number('tolerance', 0) as number);
  } catch {
    throw new UsageError(`--tolerance needs a distance of 0 or more, or auto, not "${text}".`);
  }
}

/** For a verb that writes volumes. A tolerance snaps each by itself, and neighbours then share no triangles. */
export function exactUnlessAsked(call: Call): { tolerance?: Tolerance } {
  return call.has('tolerance') ? {} : { tolerance: 0 };
}

/** A report with `snapped` in its summary, and a line about it if anything moved. */
export function withSnapping<R extends Report>(report: R, snapped: SnapReport | undefined): R {
  if (!snapped) return report;
  const { vertices, edges, faces = 0, maxDistance, tolerance } = snapped;
  const [most, within] = [maxDistance, tolerance].map((value) => Number(value.toPrecision(3)));
  const moved = [count(vertices, 'vertex', 'vertices'), count(edges, 'edge')];
  const cells = faces > 0 ? `${moved.join(', ')} and ${count(faces, 'face')}` : moved.join(' and ');
  const line = `Snapped ${cells}, by at most ${most} (tolerance ${within})`;
  const lines = vertices + edges + faces > 0 ? [...report.lines, line] : report.lines;
  return { ...report, summary: { ...report.summary, snapped }, lines };
}
