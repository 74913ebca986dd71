// Writes the results of the verbs on meshes, and sums them up in the unit of the operands.
import { type SnapReport, totalSnapping } from '../../base/tolerance.js';
import { inFrame, type PartInput, soleMaterial, transferAppearance } from '../../formats/index.js';
import type { Mesh, Solid } from '../../spatial/index.js';
import type { Report } from '../command.js';
import { areaOf, total, volumeOf } from '../measures.js';
import { EMPTY, warnUnsettled } from '../results.js';
import { withSnapping } from '../snapping.js';
import { writeParts } from '../volumes.js';
import { count, figure, firstFew } from '../words.js';
import type { MeshJob } from './job.js';
import { repairText } from './repairs.js';
import { axesOf, stored } from './storing.js';

/** The verbs that cut the first operand. What they cut it with leaves it its own material, if that has none. */
const CUTS = ['difference', 'intersection', 'trim', 'split'];

/** One solid. */
export function solidReport(job: MeshJob, solid: Solid): Report {
  const { part, parted, ...summary } = written(job, solid, 'The result');
  if (part) job.output?.write(part);
  const line = `${count(summary.triangles, 'triangle')}, volume ${measure(job, summary.volume, '³')}`;
  const lines = [summary.triangles > 0 ? line : EMPTY, ...partedLines(parted)];
  return withNotes(job, { summary: { ...summary, parted }, lines }, solid.snapped);
}

/** Several solids: a named part for each, or a file for each if the output's name has `{id}` in it. */
export function piecesReport(job: MeshJob, solids: Solid[]): Report {
  const all = solids.map((solid, id) => ({ id, ...written(job, solid, `Piece ${id}`) }));
  const parts = all.flatMap(({ part, id }) => (part ? { ...part, id, name: `piece_${id}` } : []));
  if (job.output) writeParts(job.call, job.output, parts, 'piece');
  const pieces = all.map(({ part, ...summary }) => summary);
  const [volume, parted] = [total(all, (one) => one.volume), total(all, (one) => one.parted)];
  const rows = firstFew(pieces, (piece) => [
    `piece ${piece.id}`,
    count(piece.triangles, 'triangle'),
    `volume ${measure(job, piece.volume, '³')}`,
  ]);
  const line = `${count(pieces.length, 'piece')}, volume ${measure(job, volume, '³')}`;
  const lines = [pieces.length > 0 ? line : EMPTY, ...rows, ...partedLines(parted)];
  return withNotes(
    job,
    { summary: { volume, pieces }, lines },
    totalSnapping(solids.map(({ snapped }) => snapped)),
  );
}

/** An open surface. */
export function surfaceReport(job: MeshJob, surface: Mesh): Report {
  const { positions, indices } = surface;
  const appearance = transferAppearance(surface, job.operands.slice(0, 1));
  job.output?.write({ positions, indices, appearance, axes: axesOf(job.operands) });
  const summary = { area: areaOf(surface), triangles: indices.length / 3 };
  const line = `${count(summary.triangles, 'triangle')}, area ${measure(job, summary.area, '²')}`;
  return withNotes(job, { summary, lines: [indices.length > 0 ? line : EMPTY] });
}

/** A report with the unit, and with what was repaired and snapped. */
export function withNotes(job: MeshJob, { summary, lines }: Report, snapped?: SnapReport): Report {
  const repairs = job.repairs.map(({ file, report }) => ({ file, ...report }));
  const mended = repairs
    .filter(repairText)
    .map((one) => `Repaired ${one.file}: ${repairText(one)}`);
  const notes = { unit: unitOf(job), ...(repairs.length > 0 && { repairs }) };
  return withSnapping({ summary: { ...summary, ...notes }, lines: [...lines, ...mended] }, snapped);
}

function written(job: MeshJob, result: Solid, subject: string) {
  const { call, output, operands } = job;
  const axes = axesOf(operands);
  const file = output ? stored(call, output, operands, result) : { solid: result, axes, parted: 0 };
  const { positions, indices, settled } = file.solid;
  if (settled === false) warnUnsettled(call, subject);
  const asRead = axes?.frame ? inFrame({ ...file.solid, axes: file.axes }, axes.frame) : file.solid;
  const inside = CUTS.includes(call.name) ? soleMaterial(operands[0]) : undefined;
  const part: PartInput | undefined = output && {
    positions,
    indices,
    axes: file.axes,
    appearance: transferAppearance(asRead, operands, inside),
  };
  const sizes = { volume: volumeOf(asRead), triangles: indices.length / 3, area: areaOf(asRead) };
  return { part, ...sizes, settled, parted: file.parted };
}

function partedLines(parted: number): string[] {
  return parted > 0
    ? [`Parted ${count(parted, 'edge')} where the solid touched itself, for slicers`]
    : [];
}

function unitOf({ operands }: MeshJob): string | undefined {
  return axesOf(operands)?.frame?.unit;
}

function measure(job: MeshJob, value: number, power: string): string {
  return unitOf(job) ? `${figure(value)} ${unitOf(job)}${power}` : figure(value);
}
