/** One firing of a rule. */
export interface Step {
  /** The rule's name. */
  rule: string;
  /** The darts that matched. */
  darts: number[];
}

/** How far a phase of long work has come. */
export interface Progress {
  phase: string;
  done: number;
  total: number;
}

/** Options of every refinement and boolean, in both dimensions. */
export interface CommonOptions {
  /** The order in which the naive control tries its rules. */
  seed?: number;
  /** What expressions and errors call the operands, in place of `a`, `b`, … */
  names?: readonly string[];
  /** Called before each rule is applied. */
  onStep?: (step: Step) => void;
  /** Called now and then in long work. */
  onProgress?: (progress: Progress) => void;
}
