import type { OrbitType } from '../../gmap/map/orbit-type.js';
import type { Scheme } from '../../gmap/scheme/scheme.js';
import { sourceType } from '../../gmap/scheme/verdicts.js';

/** What a rule's bulletin board says of one node, for one orbit type wanted after the rule. */
export interface Transit {
  node: number;
  /** The type of the orbit that it comes from. */
  source: OrbitType;
  creates: boolean;
  /** Whether the node's darts are in one part of an orbit that may have been split. */
  splits: boolean;
}

/** What naming reads from a rule's bulletin board, for one orbit type. */
export interface Reading {
  /** By the name of a right node. */
  transits: Map<string, Transit>;
  /** Whether an orbit may be split, or lose darts: whether one dart can fail to stand for it. */
  scatters: boolean;
}

const readings = new WeakMap<Scheme, Map<OrbitType, Reading>>();

/** Reads the board once for each rule and type. */
export function readingOf(scheme: Scheme, type: OrbitType): Reading {
  let known = readings.get(scheme);
  if (!known) {
    known = new Map();
    readings.set(scheme, known);
  }
  let reading = known.get(type);
  if (!reading) {
    reading = read(scheme, type);
    known.set(type, reading);
  }
  return reading;
}

function read(scheme: Scheme, type: OrbitType): Reading {
  const { shape, matched, deleted } = scheme;
  const analysis = scheme.analysis(type);
  const splitting = analysis.passages.filter(({ own }) => own.split !== 'none');
  const transits = [...shape.right.keys()].map((node): [string, Transit] => [
    shape.names[node],
    {
      node,
      source: sourceType(shape, analysis, node),
      creates: node >= matched,
      splits: splitting.some(({ nodes }) => nodes.includes(node)),
    },
  ]);
  return { transits: new Map(transits), scatters: splitting.length > 0 || deleted.length > 0 };
}
