// Esri ASCII grids. Each value stands at the centre of its cell, and rows run from the north.
import { Scanner } from '../../support/scanner.js';
import type { Source } from '../../support/source.js';
import type { Part } from '../model.js';
import { checkLength, triangulateGrid } from './grid.js';
import { nextHeight, remainingHeights, unlessMarker } from './heights.js';

const HEADER_KEY = /^(ncols|nrows|[xy]ll(corner|center|centre)|cellsize|d[xy]|nodata(_value)?)\b/i;
const DEFAULT_MARKER = -9999;

/** The surface of a file. */
export function readEsriGrid(source: Source): Part {
  const scanner = new Scanner(source);
  const header = readHeader(scanner);
  const needed = (key: string) =>
    header.get(key) ?? source.fail(`is malformed: its header has no "${key}"`);
  const axis = (name: 'x' | 'y') => {
    const step = header.get(`d${name}`) ?? needed('cellsize');
    const first = header.get(`${name}llcenter`) ?? needed(`${name}llcorner`) + step / 2;
    return (index: number) => first + index * step;
  };
  const [columns, rows, x, y] = [needed('ncols'), needed('nrows'), axis('x'), axis('y')] as const;
  const marker = header.get('nodata') ?? DEFAULT_MARKER;
  const heights = remainingHeights(scanner);
  checkLength(source, columns, rows, heights.length);
  return triangulateGrid(source, {
    columns,
    rows,
    place: (column, row) => [x(column), y(rows - 1 - row)],
    height: (column, row) => unlessMarker(heights[row * columns + column], marker),
  });
}

function readHeader(scanner: Scanner): Map<string, number> {
  const header = new Map<string, number>();
  while (scanner.more() && HEADER_KEY.test(scanner.text.slice(scanner.at, scanner.at + 16))) {
    const key = scanner.keyword().replace('centre', 'center').replace('_value', '');
    header.set(key, nextHeight(scanner));
  }
  return header;
}
