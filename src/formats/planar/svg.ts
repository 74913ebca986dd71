// A picture of a layer: a group for each feature, with its properties as the tooltip.

import { encodeLines, escapeXml, jsonOf } from '../support/output.js';
import { boundsOfFeatures, type PlainGeometry, pathsOf, shapesOf } from './geometry.js';
import type { Feature, Layer, Position } from './model.js';

const SIZE = 800;
const MARGIN = 10;
/** Steps of this many degrees keep any few successive hues far apart. */
const GOLDEN_ANGLE = 137.508;

/** The layer scaled to fit 800 pixels, y upward. Renderers keep too few digits to be given more. */
export function writeSvg({ name, features }: Layer): Uint8Array {
  const box = boundsOfFeatures(features);
  const [left, bottom, right, top] = box[0] <= box[2] ? box : [0, 0, 1, 1];
  const extent = Math.max(right - left, top - bottom) || 1;
  const pixels = (length: number) => Number(((length / extent) * SIZE).toFixed(3));
  const place = ([x, y]: Position) => `${pixels(x - left)} ${pixels(top - y)}`;
  const [width, height] = [right - left, top - bottom].map(
    (l) => Math.ceil(pixels(l)) + 2 * MARGIN,
  );
  const frame = `width="${width}" height="${height}" viewBox="${-MARGIN} ${-MARGIN} ${width} ${height}"`;
  const stroke = features.length > 500 ? 0.25 : 1;
  return encodeLines([
    `<svg xmlns="http://www.w3.org/2000/svg" version="1.1" ${frame}>`,
    ...(name ? [`<title>${escapeXml(name)}</title>`] : []),
    `<g stroke="#334" stroke-width="${stroke}" stroke-linejoin="round" stroke-linecap="round" fill-rule="evenodd">`,
    ...features.map((feature, i) => {
      const shapes = shapesOf(feature.geometry).map((shape) => shapeElement(shape, place));
      return `<g fill="${colourOf(i)}">${tooltip(feature)}${shapes.join('')}</g>`;
    }),
    '</g>',
    '</svg>',
  ]);
}

function shapeElement(shape: PlainGeometry, place: (position: Position) => string): string {
  const paths = pathsOf(shape).filter((path) => path.length > 0);
  const isLine = shape.type.endsWith('LineString');
  const data = paths.map((path) => `M${path.map(place).join(' ')}${isLine ? '' : 'Z'}`).join('');
  const style = isLine ? ' fill="none"' : shape.type.endsWith('Point') ? ' stroke-width="5"' : '';
  return data && `<path${style} d="${data}"/>`;
}

function tooltip({ properties }: Feature): string {
  const lines = Object.entries(properties ?? {}).map(
    ([key, value]) => `${key}: ${typeof value === 'string' ? value : jsonOf(value)}`,
  );
  return lines.length > 0 ? `<title>${escapeXml(lines.join('\n'))}</title>` : '';
}

/** A pastel colour in hexadecimal, which every SVG reader knows. */
function colourOf(index: number): string {
  const channel = (offset: number) => {
    const angle = ((210 + index * GOLDEN_ANGLE - offset) * Math.PI) / 180;
    return Math.round(196 + 44 * Math.cos(angle)).toString(16);
  };
  return `#${channel(0)}${channel(120)}${channel(240)}`;
}
