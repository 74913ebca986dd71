// What every format of maps holds, and the way from a map to it.
import { CorefineError } from '../../base/errors.js';
import type { GMap } from '../gmap.js';
import { typeOf } from '../map/orbit-type.js';
import type { Value } from '../map/values.js';
import type { EmbeddingInfo } from '../rules.js';

/** Hears of each thing that is lost on the way to or from a file. */
export type Warn = (sentence: string) => void;

/** An embedding, with a value and some of the darts of each orbit that has one. */
export interface EmbeddingData extends EmbeddingInfo {
  entries: { darts: number[]; value: Value }[];
}

/** A map as plain data. Its darts are numbered from 0 without gaps. */
export interface MapData {
  dimension: number;
  /** For each dart, where its links lead. */
  links: number[][];
  embeddings: EmbeddingData[];
  /** See `Store.facing`. */
  facing?: number[];
}

/** A map's darts, numbered as `compact` would, and its values with their whole orbits. */
export function dataOf(original: GMap): MapData {
  const map = original.clone();
  map.compact();
  const { store, dimension } = map;
  const { stride } = store;
  const links = map
    .darts()
    .map((dart) => [...store.links.subarray(dart * stride, (dart + 1) * stride)]);
  const embeddings = map.rules.embeddings.map((info) => {
    const entries = store.orbits(typeOf(info.orbit)).map((dart) => ({
      darts: map.orbit(dart, info.orbit),
      value: map.get<Value>(info.name, dart),
    }));
    return { ...info, entries };
  });
  return { dimension, links, embeddings, facing: [...store.facing] };
}

/** The refusal of a file. */
export function badFile(sentence: string): CorefineError {
  return new CorefineError('BAD_FILE', sentence);
}
