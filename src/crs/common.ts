// The most used systems. Esri's definitions carry no code; these get theirs without the registry.
import { type Definition, plainName, sameOrigin, sameUnit } from './definition.js';

/** A system in metres or degrees: its datum, and its false origin and central meridian if projected. */
export interface CommonSystem {
  code: number;
  datum: string;
  origin?: [easting: number, northing: number, meridian: number];
}

const NAMED: readonly [titles: string, system: CommonSystem][] = [
  ['wgs84', { code: 4326, datum: 'wgs84' }],
  ['nad83', { code: 4269, datum: 'nad83' }],
  ['nad27', { code: 4267, datum: 'nad27' }],
  ['etrs89', { code: 4258, datum: 'etrs89' }],
  ['gda94', { code: 4283, datum: 'gda94' }],
  [
    'wgs84webmercatorauxiliarysphere wgs84pseudomercator',
    { code: 3857, datum: 'wgs84', origin: [0, 0, 0] },
  ],
  [
    'britishnationalgrid osgb36britishnationalgrid',
    { code: 27700, datum: 'osgb36', origin: [4e5, -1e5, -2] },
  ],
  ['rgf93lambert93', { code: 2154, datum: 'rgf93', origin: [7e5, 66e5, 3] }],
  ['etrs89laea etrs89laeaeurope', { code: 3035, datum: 'etrs89', origin: [4321e3, 321e4, 10] }],
  [
    'nad83conusalbers nad83contiguoususaalbers',
    { code: 5070, datum: 'nad83', origin: [0, 0, -96] },
  ],
  ['rdnew', { code: 28992, datum: 'amersfoort', origin: [155e3, 463e3, 5.38763888888889] }],
];

/** The code of zone 0, and the last zone that follows from it. */
const UTM_SERIES = new Map<string, number[]>(
  Object.entries({
    wgs84n: [32600, 60],
    wgs84s: [32700, 60],
    nad83n: [26900, 23],
    nad27n: [26700, 22],
    etrs89n: [25800, 38],
  }),
);

/** The common system that has this title, if any has. */
export function commonSystemTitled(title: string): CommonSystem | undefined {
  const name = plainName(title);
  const [, datum, zone, side] = /^(.*)utmzone(\d\d?)([ns])$/.exec(name) ?? [];
  const [base, lastZone] = UTM_SERIES.get(datum + side) ?? [0, 0];
  if (Number(zone) > lastZone || !zone)
    return NAMED.find(([titles]) => titles.split(' ').includes(name))?.[1];
  const origin: CommonSystem['origin'] = [5e5, side === 's' ? 1e7 : 0, 6 * Number(zone) - 183];
  return { code: base + Number(zone), datum, origin };
}

/** Whether a definition says something that the system of its title does not: it was edited. */
export function contradicts(definition: Definition, { datum, origin }: CommonSystem): boolean {
  const { datums, method } = definition;
  if (datums.some(Boolean) && !datums.includes(datum)) return true;
  if (!origin) return method !== 'longlat' || definition.primeMeridian !== 0;
  const falseOrigin = [origin[0], origin[1], (origin[2] * Math.PI) / 180];
  return !sameUnit(definition, { unit: 1 }) || !sameOrigin(definition, { falseOrigin });
}
