// Colours as red, green, blue and opacity, from 0 to 1.
import type { Color } from '../model.js';

/** What a face with no colour gets in a file where each must have one. */
export const GREY: Color = [0.8, 0.8, 0.8, 1];

/** The colour that tints nothing. */
export const WHITE: Color = [1, 1, 1, 1];

/** From sRGB to linear light. */
export function toLinear([r, g, b, a]: Color): Color {
  const decode = (v: number) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
  return [decode(r), decode(g), decode(b), a];
}

/** From linear light to sRGB. */
export function toSrgb([r, g, b, a]: Color): Color {
  const encode = (v: number) => (v <= 0.0031308 ? v * 12.92 : 1.055 * v ** (1 / 2.4) - 0.055);
  return [encode(r), encode(g), encode(b), a];
}

/** The nearest number from 0 to 1. */
export function clamped(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}

/** Each channel from 0 to 255. */
export function toBytes(color: Color): number[] {
  return color.map((value) => Math.round(255 * clamped(value)));
}

/** `#RRGGBB`, with the opacity after it if there is any to see through. */
export function toHex(color: Color): string {
  const digits = toBytes(color).map((byte) => byte.toString(16).padStart(2, '0'));
  return `#${digits
    .slice(0, digits[3] === 'ff' ? 3 : 4)
    .join('')
    .toUpperCase()}`;
}

/** The colour of `#RRGGBB` or `#RRGGBBAA`. */
export function fromHex(text = ''): Color | undefined {
  if (!/^#([\da-f]{2}){3,4}$/i.test(text)) return undefined;
  return [1, 3, 5, 7].map(
    (at) => Number.parseInt(text.slice(at, at + 2) || 'ff', 16) / 255,
  ) as Color;
}

/** The colour at a corner or a vertex, unless it has none. */
export function colorAt(colors: ArrayLike<number> | undefined, index: number): Color | undefined {
  const at = 4 * index;
  if (!colors || !(colors[at] >= 0)) return undefined;
  return [colors[at], colors[at + 1], colors[at + 2], colors[at + 3]];
}
