/** Lines and text. */
export const INK = '#2b3440';

/** The background of a stage. */
export const GROUND = '#f7f8fa';

/** What is chosen. */
export const ACCENT = '#2563c9';

/** What needs attention: a match, a dangling face, a near miss. */
export const ALERT = '#d6453d';

/** What needed attention, and has had it: a gap that is sealed. */
export const MENDED = '#1f8a4c';

/** What is inside nothing, or lies behind. */
export const NEUTRAL = '#d5d9de';

const PALETTE = [
  '#78a7d3',
  '#efb272',
  '#86c0a2',
  '#df8d88',
  '#ac9bd3',
  '#e6cf78',
  '#78c3cb',
  '#d39bbd',
  '#abbf78',
  '#c3a58b',
  '#93a2bd',
];

/** How far each round of the palette goes toward the ink; or, if negative, toward white. */
const SHADES = [0, 0.28, -0.5, 0.14, -0.25];

/** The colours of x, y and z that modellers use. */
export const AXIS_COLORS = ['#d6453d', '#2f9e5f', '#2f6fd6'];

/** Paler than the operands' colours, and of other hues, since surfaces are seen against them. */
const UNITS = ['#f4e9b8', '#dcc3a5', '#c5d6bd', '#d9c8da', '#bfd3dc', '#ecc9bd', '#cfcbb0'];

/** From low to high. */
const RAMP = ['#6f9ccb', '#86c4b8', '#ecdfae', '#efb272'];

/** The colours of α0 to α3 that papers on generalized maps use. */
const LINKS = [INK, '#d6453d', '#2f6fd6', '#2f9e5f'];

/** One of a series of colours that are easily told apart. The palette comes round again in other shades. */
export function nthColor(index: number): string {
  const shade = SHADES[Math.floor(index / PALETTE.length) % SHADES.length];
  return mix(PALETTE[index % PALETTE.length], shade < 0 ? '#ffffff' : INK, Math.abs(shade));
}

/** The colour of a stratigraphic unit, counted from the top. Each further seven are darker. */
export function unitColor(index: number): string {
  const round = Math.floor(index / UNITS.length) % 4;
  return mix(UNITS[index % UNITS.length], INK, 0.14 * round);
}

/** The colour of the links of a dimension. */
export function linkColor(dimension: number): string {
  return LINKS[dimension] ?? nthColor(dimension);
}

/** The colour for a share from 0 to 1. */
export function rampColor(share: number): string {
  const place = (share || 0) * (RAMP.length - 1);
  const low = Math.min(Math.floor(place), RAMP.length - 2);
  return mix(RAMP[low], RAMP[low + 1], place - low);
}

/** A colour some of the way to another. Both are `#rrggbb`. */
export function mix(from: string, to: string, share: number): string {
  const channel = (color: string, at: number) => Number.parseInt(color.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => channel(from, at) * (1 - share) + channel(to, at) * share);
  return `#${mixed.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`;
}
