import { describeCrs } from '../../crs/index.js';
import {
  boundsOfFeatures,
  boundsOfParts,
  describeFrame,
  joinParts,
  type Layer,
  type Part,
} from '../../formats/index.js';
import * as planar from '../../layers/index.js';
import * as spatial from '../../spatial/index.js';
import type { Call } from '../call.js';
import type { Command, Report } from '../command.js';
import {
  COMMON_ENGINE_FLAGS,
  planarOptions,
  refuseFlags,
  SPATIAL_FLAGS,
  spatialOptions,
} from '../engine-flags.js';
import { INPUT_FLAGS, readFiles } from '../inputs.js';
import { areaOf, total, volumeOf } from '../measures.js';
import { columns, count, figure, firstFew, place } from '../words.js';

const FILL_RULE = { 'fill-rule': COMMON_ENGINE_FLAGS['fill-rule'] };

/** `corefine info`. */
export const command: Command = {
  usage: ['info FILE'],
  about:
    'Says what a file holds, and what is wrong with it: invalid features, overlaps and gaps in a layer; ' +
    'open edges and self-intersections in a mesh.',
  flags: { ...INPUT_FLAGS, ...FILL_RULE, weld: SPATIAL_FLAGS.weld },
  run(call) {
    const [input] = readFiles(call, call.expect(1, 1));
    const { path, format, dimension } = input;
    const { summary, lines } =
      input.dimension === 2
        ? layersReport(call, path, input.layers)
        : partsReport(call, path, input.parts);
    return { summary: { format, dimension, ...summary }, lines: [`${path}: ${format}`, ...lines] };
  },
};

/** One layer's findings stand at the top level; several stand under `layers`, below their sums. */
function layersReport(call: Call, path: string, layers: Layer[]): Report {
  const options = planarOptions(call, [path]);
  const found = layers.map((layer) => ({
    name: layer.name,
    ...planar.inspect(layer, options),
    crs: layer.crs ? describeCrs(layer.crs) : null,
    bounds: finiteOrNull(boundsOfFeatures(layer.features)),
    fields: planar.fieldsOf(layer.features),
  }));
  const lines = found.flatMap((layer) => [
    `Layer "${layer.name}": ${count(layer.features, 'feature')}, area ${figure(layer.area)}`,
    ...facts({
      bounds: boundsText(layer.bounds),
      system: layer.crs,
      fields: layer.fields.join(', '),
    }),
    ...faultLines(layer),
    ...gapLines(layer),
  ]);
  const sums = { features: total(found, (l) => l.features), area: total(found, (l) => l.area) };
  return { summary: found.length === 1 ? found[0] : { ...sums, layers: found }, lines };
}

function faultLines({ invalid, overlaps }: planar.Inspection): string[] {
  if (invalid.length + overlaps.length === 0) return ['No invalid features, and no overlaps'];
  return [
    count(invalid.length, 'invalid feature'),
    ...firstFew(invalid, ({ feature, reason, at }) => [
      `feature ${feature}`,
      reason,
      `at ${place(at)}`,
    ]),
    count(overlaps.length, 'overlap'),
    ...firstFew(overlaps, ({ features, area, at }) => [
      `features ${features.join(', ')}`,
      `area ${figure(area)}`,
      `at ${place(at)}`,
    ]),
  ];
}

/** A gap may be a lake, so it is no fault. */
function gapLines({ gaps }: planar.Inspection): string[] {
  const rows = firstFew(gaps, ({ width, area, at }) => [
    `width ${figure(width)}`,
    `area ${figure(area)}`,
    `at ${place(at)}`,
  ]);
  return gaps.length > 0 ? [`${count(gaps.length, 'gap')} between features`, ...rows] : [];
}

function partsReport(call: Call, path: string, parts: Part[]): Report {
  refuseFlags(call, FILL_RULE, 'polygons, and the file holds meshes');
  const options = spatialOptions(call, [path]);
  const mesh = joinParts(parts);
  const whole = inspectPart(mesh, options);
  const each = parts.map((part, done) => {
    call.onProgress({ phase: 'inspecting parts', done, total: parts.length });
    return { name: part.name, ...(parts.length === 1 ? whole : inspectPart(part, options)) };
  });
  const bounds = finiteOrNull(boundsOfParts(parts));
  const rows = firstFew(each, (part) => [`"${part.name}"`, sizeText(part), soundnessText(part)]);
  return {
    summary: { ...whole, bounds, ...mesh.axes, parts: each },
    lines: [
      sizeText(whole),
      ...facts({
        state: soundnessText(whole),
        bounds: boundsText(bounds),
        shape: whole.closed ? `${count(whole.shells, 'shell')}, genus ${whole.genus}` : null,
        unit: mesh.axes?.frame && describeFrame(mesh.axes.frame),
        z: mesh.axes?.zPositive,
        materials: mesh.appearance?.materials.flatMap(({ name }) => name || []).join(', '),
      }),
      ...(parts.length > 1 ? [count(parts.length, 'part'), ...rows] : []),
    ],
  };
}

/** The engine may split a warped face otherwise than other programs do, whose sizes are wanted here. */
function inspectPart(part: Part, options: spatial.Options): spatial.Inspection {
  const found = spatial.inspect(part, options);
  if (!part.faceSizes) return found;
  return {
    ...found,
    area: areaOf(part),
    volume: volumeOf(part, found.closed ? undefined : [0, 0, 0]),
  };
}

function sizeText({ triangles, area, volume, closed }: spatial.Inspection): string {
  const size = `${count(triangles, 'triangle')}, area ${figure(area)}`;
  return closed ? `${size}, volume ${figure(volume)}` : size;
}

function soundnessText(found: spatial.Inspection): string {
  const { closed, openEdges, volume, selfIntersections, degenerateTriangles } = found;
  return [
    closed ? 'closed' : `not closed (${count(openEdges, 'open edge')})`,
    closed && volume < 0 && 'inside out',
    selfIntersections > 0 ? count(selfIntersections, 'self-intersection') : 'no self-intersection',
    degenerateTriangles > 0 && `${count(degenerateTriangles, 'triangle')} with no area`,
  ]
    .filter(Boolean)
    .join(', ');
}

function finiteOrNull(box: number[]): number[] | null {
  return box.every(Number.isFinite) ? box : null;
}

function boundsText(box: number[] | null): string | null {
  return box && `${place(box.slice(0, box.length / 2))} to ${place(box.slice(box.length / 2))}`;
}

/** A row for each fact that there is. */
function facts(values: Record<string, string | null | undefined>): string[] {
  return columns(
    Object.entries(values).flatMap(([label, value]) => (value ? [[label, value]] : [])),
  );
}
