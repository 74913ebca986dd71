import { CorefineError, describeValue } from '../../base/errors.js';

/** A set of links as a bit mask: `<0,2>` is 0b101. */
export type OrbitType = number;

/** The orbit type of one side of a face. */
export const FACE = 0b011;
/** The orbit type of a surface, or of one volume's boundary. */
export const SHELL = 0b111;

/** The type made of these links. */
export function typeOf(links: readonly number[]): OrbitType {
  return links.reduce((type, link) => type | (1 << link), 0);
}

/** The links of a type, in ascending order. */
export function linksOf(type: OrbitType): number[] {
  const links: number[] = [];
  for (let rest = type; rest !== 0; rest &= rest - 1) links.push(lowestLink(rest));
  return links;
}

/** The least link of a type that is not empty. */
export function lowestLink(type: OrbitType): number {
  return 31 - Math.clz32(type & -type);
}

/** The type of a connected component. */
export function componentType(dimension: number): OrbitType {
  return 2 ** (dimension + 1) - 1;
}

/** The type of an i-cell: every link but i. */
export function cellType(dimension: number, i: number): OrbitType {
  return componentType(dimension) & ~(1 << i);
}

/** A type as it is written, such as `<0,2>`. */
export function spellType(type: OrbitType): string {
  return `<${linksOf(type).join(',')}>`;
}

/** A caller's number for a link or for the dimension of a cell. */
export function checkedLink(link: unknown, dimension: number): number {
  if (Number.isInteger(link) && (link as number) >= 0 && (link as number) <= dimension) {
    return link as number;
  }
  const range = `Links and cells go from 0 to ${dimension} in this dimension`;
  throw new CorefineError('INVALID_ORBIT', `${range}, so ${describeValue(link)} is not one.`);
}

/** The type for a caller's list of links. */
export function checkedType(links: unknown, dimension: number): OrbitType {
  if (Array.isArray(links)) return typeOf(links.map((link) => checkedLink(link, dimension)));
  const wanted = 'An orbit type is an array of links, such as [0, 1]';
  throw new CorefineError('INVALID_ORBIT', `${wanted}, not ${describeValue(links)}.`);
}

/** The distinct types for a caller's list of lists of links. */
export function checkedTypes(orbits: unknown, dimension: number): OrbitType[] {
  const lists = Array.isArray(orbits) ? orbits : [orbits];
  return [...new Set(lists.map((links) => checkedType(links, dimension)))];
}
