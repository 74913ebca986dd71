import type { SnapReport } from '../../base/tolerance.js';
import type { Vector } from '../../base/vectors.js';
import type { GMap, Match, OrbitType } from '../../gmap/kernel.js';
import type { Mark, Name } from '../history.js';
import type { Body } from './body.js';

/** What became of a step. */
export interface Outcome {
  /** For each hook, a dart of each orbit that its name matched. */
  matches: number[][];
  applications: number;
  /** Why it was not applied: at all, or to one choice of a match for each hook. */
  problems: { reason: string; choice?: number }[];
  /** What may be wrong with its result, though its names are not in doubt. */
  warnings?: string[];
  snapped?: SnapReport;
}

/** Looks up the names of the faces that a mark refers to. */
export interface Finder {
  /** What each id of a name matches. */
  matches(name: Name): Found[];
  /** Why those may be the wrong ones. */
  doubts(name: Name): readonly string[];
  /** The keys of the booleans that have been put in since the mark's name was recorded. */
  newSteps: number[];
}

/** The part of a merged face that a name's own face became. */
export interface Footprint {
  /** The body as the last boolean left it. The triangles lie on that. */
  frame: GMap;
  triangles: readonly (readonly Vector[])[];
}

/** Some darts of a body. */
export interface Found {
  body: Body | undefined;
  darts: number[];
  footprint?: Footprint;
  /** Why they may be the wrong ones. */
  doubt?: string;
}

/** Finds, by its label, an orbit that a feature made from some darts. A solid makes it from none. */
export type LabelFinder = (label: string, type: OrbitType, from: Found) => Found;

/** What an orbit has become in the result of a boolean. */
export interface Passage {
  darts: number[];
  /** Only for a face that has become one with another. */
  footprint: Footprint | undefined;
  /** Whether a vertex has become several at one point. */
  isDoubled?: boolean;
}

/** Where a mark is in the result of a boolean. */
export interface Location extends Passage {
  /** Into how many faces of the result the faces of the mark have gone. */
  pieces: number;
  /** Whether faces could not tell it from another cell, so that its point chose. */
  isByPlace: boolean;
  doubts: readonly string[];
}

/** How entities pass through a boolean. */
export interface Correspondence {
  operands: Body[];
  result: Body;
  /** `heirs` are what has become of the cell that the id had before the mark. */
  locate(mark: Mark, type: OrbitType, finder: Finder, heirs: number[]): Location;
  /** What some orbits of an operand have become. */
  carry(from: Found, type: OrbitType): Passage;
  /** Why the cells that a cell has become may not all be its own. */
  doubtAbout(passage: Passage): string | undefined;
}

/**
 * Says where each step of a replay lands. A `Matcher` that is not hopeful always can. The others give
 * the same answers for less, and give up as soon as they cannot be sure of that.
 */
export interface Resolver {
  /** The matches of each hook, or undefined to give up. */
  beginStep(position: number, body: Body | undefined): number[][] | undefined;
  beforeRewrite?(position: number, body: Body, match: Match): void;
  afterRewrite?(position: number): void;
  passFeature?(position: number, find: LabelFinder): void;
  passBoolean?(position: number, correspondence: Correspondence): void;
  /** False to give up. */
  endStep(position: number, outcome: Outcome): boolean;
}
