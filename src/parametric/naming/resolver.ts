import type { SnapReport } from '../../base/tolerance.js';
import type { Match, OrbitType } from '../../gmap/kernel.js';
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
  /** The darts of an operand, or of the result, that a name matches. */
  darts(name: Name, body: Body): number[];
  /** Why those may be the wrong ones. */
  doubts(name: Name): readonly string[];
}

/** Some darts of a body. */
export interface Found {
  body: Body | undefined;
  darts: number[];
  /** Why they may be the wrong ones. */
  doubt?: string;
}

/** Finds, by its label, an orbit that a feature made from some darts. A solid makes it from none. */
export type LabelFinder = (label: string, type: OrbitType, from: Found) => Found;

/** Where a mark is in the result of a boolean. */
export interface Location {
  darts: number[];
  /** Into how many faces of the result the faces of the mark have gone. */
  pieces: number;
  /** Whether faces could not tell it from another cell, so that its point chose. */
  isByPlace: boolean;
  /** Whether its face has become one with a face that the mark does not know. */
  isMerged: boolean;
  doubts: readonly string[];
}

/** How entities pass through a boolean. */
export interface Correspondence {
  operands: Body[];
  result: Body;
  locate(mark: Mark, type: OrbitType, finder: Finder): Location;
  /** The darts of the result that an orbit of an operand has become. */
  carry(body: Body, dart: number, type: OrbitType): number[];
  /** Whether the face of a dart of the result came from several. */
  isMerged(dart: number): boolean;
}

/**
 * Says where each step of a replay lands. The `Matcher` always can. The two shortcuts give the
 * same answers for less, and give up as soon as they cannot be sure of that.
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
