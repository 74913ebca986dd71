import { grown } from '../../base/arrays.js';
import type { Windings } from '../../labels/windings.js';
import { alpha0, edgeOf, isLeftDart, NONE, type PlanarMap } from '../map/planar-map.js';
import { OUTSIDE, type Survey } from '../map/survey.js';

/**
 * Says which shape a bounded face belongs to, or `NONE`. The walker stands in the face, which is
 * given as its first region.
 */
export type Classifier = (windings: Windings, face: number) => number;

/** Walks the tree of regions, applying each step on the way in and undoing it on the way out. */
export class Labeller {
  private readonly map: PlanarMap;
  private readonly survey: Survey;
  private readonly windings: Windings;
  private labels = new Int32Array(0);
  private firstChild = new Int32Array(0);
  private nextSibling = new Int32Array(0);

  constructor(map: PlanarMap, survey: Survey, windings: Windings) {
    this.map = map;
    this.survey = survey;
    this.windings = windings;
  }

  /** The shape of each region. The array is the labeller's own, and the next call overwrites it. */
  label(classify: Classifier): Int32Array {
    const { survey } = this;
    this.growTree();
    const { labels, firstChild, nextSibling } = this;
    labels[OUTSIDE] = NONE;
    for (let region = firstChild[OUTSIDE]; region !== NONE; ) {
      this.cross(region, 1);
      if (survey.faceOf(region) === region) labels[region] = classify(this.windings, region);
      let next = firstChild[region];
      for (; next === NONE && region !== OUTSIDE; region = this.parentOf(region)) {
        this.cross(region, -1);
        next = nextSibling[region];
      }
      region = next;
    }
    for (let region = 1; region < survey.regionCount; region++) {
      labels[region] = labels[survey.faceOf(region)];
    }
    return labels;
  }

  private growTree(): void {
    const { regionCount } = this.survey;
    this.labels = grown(this.labels, regionCount);
    this.firstChild = grown(this.firstChild, regionCount);
    this.nextSibling = grown(this.nextSibling, regionCount);
    const { firstChild, nextSibling } = this;
    for (let region = 0; region < regionCount; region++) firstChild[region] = NONE;
    for (let region = regionCount - 1; region > OUTSIDE; region--) {
      const parent = this.parentOf(region);
      nextSibling[region] = firstChild[parent];
      firstChild[parent] = region;
    }
  }

  private parentOf(region: number): number {
    return this.survey.regionOf(alpha0(this.survey.entryOf(region)));
  }

  /** Takes the walker into a region from its parent, or, if `direction` is -1, back out. */
  private cross(region: number, direction: number): void {
    const entry = this.survey.entryOf(region);
    const step = this.map.step(edgeOf(entry));
    this.map.steps.apply(step, isLeftDart(entry) ? direction : -direction, this.windings);
  }
}
