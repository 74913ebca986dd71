/** A conditional rule on one dart. */
export interface DartRule<M> {
  readonly name: string;
  when(map: M, x: number): boolean;
  apply(map: M, x: number): void;
}

/** A conditional rule on two distinct darts. */
export interface PairRule<M> {
  readonly name: string;
  when(map: M, x: number, z: number): boolean;
  apply(map: M, x: number, z: number): void;
}

/** A rewrite system: what to change. A control says where to look. */
export interface RuleSet<M> {
  readonly dartRules: readonly DartRule<M>[];
  readonly pairRules: readonly PairRule<M>[];
  /** The darts of the map that a rule may match. */
  darts(map: M): number[];
  /** Whether a dart listed earlier is still in the map. */
  has(map: M, dart: number): boolean;
}
