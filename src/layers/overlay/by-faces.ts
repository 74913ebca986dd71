// An overlay from one refinement of all the features.

import { NONE } from '../../planar/index.js';
import type { Job } from '../job.js';
import { COLLAPSED, FACELESS, joinParts, type Part, partition } from '../partition.js';
import { compareTuples, type How, keeps, type Row, rowOfTuple, type Tuple } from './rows.js';

/** A row for each set of features that cover some place together, or for each tuple of them. */
export function overlayByFaces(job: Job, how: How, pairs: boolean, sliverWidth = 0): Row[] {
  const { layers } = job;
  const layerOf = layers.flatMap(({ features, index }) => Array.from(features, () => index));
  const indexOf = layers.flatMap(({ features }) => Array.from(features, (_, index) => index));
  const isWanted = (inside: number[]): boolean => {
    let covering = 1;
    for (let i = 1; i < inside.length; i++)
      if (layerOf[inside[i]] !== layerOf[inside[i - 1]]) covering++;
    return keeps(how, covering, layerOf[inside[0]] === 0, layers.length);
  };
  const operands = layers.flatMap((layer) => layer.readOperands());
  const { parts, fates } = partition(job, { operands, reading: {}, isWanted, sliverWidth });
  for (const [operand, fate] of fates.entries()) {
    if (fate === FACELESS) job.losses.addFaceless(layers[layerOf[operand]], indexOf[operand]);
    if (fate === COLLAPSED) job.losses.addRounded(layers[layerOf[operand]], indexOf[operand]);
  }
  const sourcesOf = ({ inside }: Part): number[][] => {
    const sources = layers.map((): number[] => []);
    for (const operand of inside) sources[layerOf[operand]].push(indexOf[operand]);
    // The copies have no spare room, which would outweigh their contents.
    return sources.map((list) => list.slice());
  };
  if (pairs) return joinByTuple(parts, sourcesOf);
  return parts.map((part) => ({ sources: sourcesOf(part), polygons: part.polygons }));
}

function joinByTuple(parts: Part[], sourcesOf: (part: Part) => number[][]): Row[] {
  const groups = new Map<string, { tuple: Tuple; members: Part[] }>();
  for (const part of parts) {
    for (const tuple of tuplesOf(sourcesOf(part))) {
      const key = tuple.join();
      if (!groups.get(key)?.members.push(part)) groups.set(key, { tuple, members: [part] });
    }
  }
  return [...groups.values()]
    .sort((a, b) => compareTuples(a.tuple, b.tuple))
    .map(({ tuple, members }) => rowOfTuple(tuple, joinParts(members)));
}

function tuplesOf(sources: number[][]): Tuple[] {
  let tuples: Tuple[] = [[]];
  for (const features of sources) {
    const choices = features.length > 0 ? features : [NONE];
    tuples = tuples.flatMap((tuple) => choices.map((feature) => [...tuple, feature]));
  }
  return tuples;
}
