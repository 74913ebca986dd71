// An overlay from one refinement of all the features.

import { NONE, type Workspace } from '../../planar/index.js';
import type { Job } from '../job.js';
import { COLLAPSED, FACELESS, Partition } from '../partition.js';
import { compareTuples, type How, keeps, type Row, rowOfTuple, type Tuple } from './rows.js';

/** The parts of an overlay. The workspace must stay as it is until the last row is made. */
export class OverlayFaces {
  readonly partition: Partition;
  /** The layer of each operand, and the first operand of each layer. */
  private readonly layerOf: number[];
  private readonly starts: number[];

  constructor(job: Job, workspace: Workspace, how: How, sliverWidth?: number) {
    const { layers, losses } = job;
    const layerOf = layers.flatMap(({ features, index }) => Array.from(features, () => index));
    const isWanted = (inside: number[]): boolean => {
      let covering = 1;
      for (let i = 1; i < inside.length; i++)
        if (layerOf[inside[i]] !== layerOf[inside[i - 1]]) covering++;
      return keeps(how, covering, layerOf[inside[0]] === 0, layers.length);
    };
    const operands = layers.flatMap((layer) => layer.readOperands());
    this.layerOf = layerOf;
    this.starts = layers.map(({ index }) => layerOf.indexOf(index));
    this.partition = new Partition(job, workspace, {
      operands,
      reading: {},
      isWanted,
      sliverWidth,
    });
    this.partition.fates.forEach((fate, operand) => {
      const layer = layerOf[operand];
      if (fate === FACELESS) losses.addFaceless(layers[layer], operand - this.starts[layer]);
      if (fate === COLLAPSED) losses.addRounded(layers[layer], operand - this.starts[layer]);
    });
  }

  /** The layers of which several features cover one part. */
  stackedLayers(): Set<number> {
    const { partition, layerOf } = this;
    const layers = new Set<number>();
    for (const part of partition.parts) {
      const inside = partition.operandsOf(part);
      for (let i = 1; i < inside.length; i++)
        if (layerOf[inside[i]] === layerOf[inside[i - 1]]) layers.add(layerOf[inside[i]]);
    }
    return layers;
  }

  /** A row for each set of features that cover some place together. */
  *rowsOfSets(): Generator<Row> {
    for (const part of this.partition.parts)
      yield { sources: this.sourcesOf(part), polygons: this.partition.write([part]) };
  }

  /** A row for each tuple of features that cover some place together. */
  *rowsOfTuples(): Generator<Row> {
    const groups = new Map<string, { tuple: Tuple; parts: number[] }>();
    for (const part of this.partition.parts) {
      for (const tuple of tuplesOf(this.sourcesOf(part))) {
        const key = tuple.join();
        if (!groups.get(key)?.parts.push(part)) groups.set(key, { tuple, parts: [part] });
      }
    }
    const sorted = [...groups.values()].sort((a, b) => compareTuples(a.tuple, b.tuple));
    for (const { tuple, parts } of sorted) yield rowOfTuple(tuple, this.partition.write(parts));
  }

  private sourcesOf(part: number): number[][] {
    const inside = this.partition.operandsOf(part);
    return this.starts.map((start, layer) =>
      inside.filter((operand) => this.layerOf[operand] === layer).map((operand) => operand - start),
    );
  }
}

function tuplesOf(sources: number[][]): Tuple[] {
  let tuples: Tuple[] = [[]];
  for (const features of sources) {
    const choices = features.length > 0 ? features : [NONE];
    tuples = tuples.flatMap((tuple) => choices.map((feature) => [...tuple, feature]));
  }
  return tuples;
}
