import type { Match } from '../../gmap/apply/match.js';
import type { OrbitType } from '../../gmap/map/orbit-type.js';
import type { Mark, Name } from '../history.js';
import type { Body } from './body.js';

/** What became of a step. */
export interface Outcome {
  /** For each hook, a dart of each orbit that its name matched. */
  matches: number[][];
  applications: number;
  /** Why it was not applied: at all, or to one choice of a match for each hook. */
  problems: { reason: string; choice?: number }[];
}

/** The darts of an operand, or of the result, that the name of a face matches. */
export type Finder = (name: Name, body: Body) => number[];

/** Where a mark is in the result of a boolean. */
export interface Location {
  darts: number[];
  /** Into how many faces of the result the faces of the mark have gone. */
  pieces: number;
  /** Whether faces could not tell it from another cell, so that its point chose. */
  isByPlace: boolean;
}

/** How entities pass through a boolean. */
export interface Correspondence {
  operands: Body[];
  result: Body;
  locate(mark: Mark, type: OrbitType, find: Finder): Location;
  /** The darts of the result that an orbit of an operand has become. */
  carry(body: Body, dart: number, type: OrbitType): number[];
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
  passBoolean?(position: number, correspondence: Correspondence): void;
  /** False to give up. */
  endStep(position: number, outcome: Outcome): boolean;
}
