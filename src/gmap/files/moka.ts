// Moka's text format: a heading, a line of mark masks, and a line for each dart of a 3-G-map. That
// has its four links, four bytes of marks, and 0, or else 1 and the point of its vertex.
import { CorefineError } from '../../base/errors.js';
import type { EmbeddingData, MapData, Warn } from './data.js';
import { Lines } from './lines.js';

const DART = 'a dart: 4 links, 4 marks, and then 0, or 1 and a point';

/** Reads a Moka file. Its marks are the editor's selections, and no part of the map. */
export function readMoka(text: string): MapData {
  const lines = new Lines(text);
  const [kind] = lines.match(/^Moka file \[(ascii|binary)\]$/, '"Moka file [ascii]"');
  if (kind === 'binary') {
    throw new CorefineError(
      'UNSUPPORTED_FORMAT',
      'This Moka file is binary. Save it from Moka as text.',
    );
  }
  lines.numbers('the 8 masks of the marks', 8);
  const links: number[][] = [];
  const entries: EmbeddingData['entries'] = [];
  while (lines.hasMore()) {
    const numbers = lines.numbers(DART, 9, 12);
    const hasPoint = numbers.length === 12;
    if (numbers[8] !== Number(hasPoint)) lines.unexpected(DART);
    if (hasPoint) entries.push({ darts: [links.length], value: numbers.slice(9) });
    links.push(numbers.slice(0, 4));
  }
  return {
    dimension: 3,
    links,
    embeddings: [{ name: 'point', orbit: [1, 2, 3], type: 'vec3', entries }],
  };
}

/** Writes a Moka file. A map of a lower dimension gets free links. */
export function writeMoka({ dimension, links, embeddings }: MapData, warn: Warn): string {
  const vertex = `${[1, 2, 3].slice(0, dimension)}`;
  const points = embeddings.find(
    ({ name, type, orbit }) => name === 'point' && type === 'vec3' && `${orbit}` === vertex,
  );
  if (dimension > 3 || !points) {
    throw new CorefineError(
      'NO_GEOMETRY',
      'A Moka file needs dimension 3 or less, and a vec3 named point on vertices. Write gmap or jba.',
    );
  }
  for (const { name, entries, default: initial } of embeddings) {
    if (name === 'point' || entries.every(({ value }) => `${value}` === `${initial}`)) continue;
    warn(`A Moka file holds points only, so embedding ${name} is left out.`);
  }
  const carried = new Map(points.entries.map(({ darts, value }) => [darts[0], value as number[]]));
  const rows = links.map((targets, dart) => {
    const point = carried.get(dart);
    const four = [...targets, dart, dart].slice(0, 4);
    return [...four, 0, 0, 0, 0, ...(point ? [1, ...point] : [0])].join('\t');
  });
  return ['Moka file [ascii]', '0 0 0 0 0 0 0 0', ...rows, ''].join('\n');
}
