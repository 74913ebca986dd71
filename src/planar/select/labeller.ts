import { grown } from '../../base/arrays.js';
import type { Windings } from '../../labels/windings.js';
import { type FaceStructure, OUTSIDE } from '../map/face-structure.js';
import { alpha0, edgeOf, isLeftDart, NONE, type PlanarMap } from '../map/planar-map.js';

/**
 * Says which shape a bounded face belongs to, or `NONE`. The walker stands in the face, which is
 * given as its first region.
 */
export type Classifier = (windings: Windings, face: number) => number;

// The record of a region in the tree.
const PARENT = 0;
const FIRST_CHILD = 1;
const NEXT_SIBLING = 2;
const DELTA = 3;
/** 1 if the delta is taken forwards on the way in, -1 if backwards. */
const DIRECTION = 4;
const FACE = 5;
const NODE_SIZE = 6;

/** Walks the tree of regions, applying each delta on the way in and undoing it on the way out. */
export class Labeller {
  private readonly map: PlanarMap;
  private readonly structure: FaceStructure;
  private readonly windings: Windings;
  private labels = new Int32Array(0);
  /** The walk jumps about, so all that it needs of a region is gathered in one place first. */
  private nodes = new Int32Array(0);

  constructor(map: PlanarMap, structure: FaceStructure, windings: Windings) {
    this.map = map;
    this.structure = structure;
    this.windings = windings;
  }

  /** The shape of each region. The array is the labeller's own, and the next call overwrites it. */
  label(classify: Classifier): Int32Array {
    const { regionCount } = this.structure;
    this.labels = grown(this.labels, regionCount);
    this.nodes = grown(this.nodes, NODE_SIZE * regionCount);
    this.labels[OUTSIDE] = NONE;
    this.growTree(regionCount);
    this.walkTree(classify);
    this.shareLabels(regionCount);
    return this.labels;
  }

  private growTree(regionCount: number): void {
    const { map, structure, nodes } = this;
    for (let region = 0; region < regionCount; region++)
      nodes[NODE_SIZE * region + FIRST_CHILD] = NONE;
    for (let region = regionCount - 1; region > OUTSIDE; region--) {
      const entry = structure.entryOf(region);
      const parent = structure.regionOf(alpha0(entry));
      const at = NODE_SIZE * region;
      nodes[at + PARENT] = parent;
      nodes[at + DELTA] = map.delta(edgeOf(entry));
      nodes[at + DIRECTION] = isLeftDart(entry) ? 1 : -1;
      nodes[at + FACE] = structure.faceOf(region);
      nodes[at + NEXT_SIBLING] = nodes[NODE_SIZE * parent + FIRST_CHILD];
      nodes[NODE_SIZE * parent + FIRST_CHILD] = region;
    }
  }

  private walkTree(classify: Classifier): void {
    const { nodes, labels, windings } = this;
    const { deltas } = this.map;
    for (let region = nodes[NODE_SIZE * OUTSIDE + FIRST_CHILD]; region !== NONE; ) {
      let at = NODE_SIZE * region;
      deltas.apply(nodes[at + DELTA], nodes[at + DIRECTION], windings);
      if (nodes[at + FACE] === region) labels[region] = classify(windings, region);
      region = nodes[at + FIRST_CHILD];
      for (; region === NONE && at !== NODE_SIZE * OUTSIDE; at = NODE_SIZE * nodes[at + PARENT]) {
        deltas.apply(nodes[at + DELTA], -nodes[at + DIRECTION], windings);
        region = nodes[at + NEXT_SIBLING];
      }
    }
  }

  private shareLabels(regionCount: number): void {
    const { nodes, labels } = this;
    for (let region = OUTSIDE + 1; region < regionCount; region++) {
      labels[region] = labels[nodes[NODE_SIZE * region + FACE]];
    }
  }
}
