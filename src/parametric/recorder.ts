import { CorefineError, describeValue } from '../base/errors.js';
import type { Rules } from '../gmap/kernel.js';
import { cellType, checkedType, type OrbitType, typeOf } from '../gmap/kernel.js';
import { checkStep } from './check.js';
import { bodyIn } from './evaluation.js';
import { asObject } from './file/fields.js';
import { readStep } from './file/read.js';
import type { Formulas } from './formulas.js';
import { MAIN_BODY, type RuleStep, type Step, verbOf } from './history.js';
import type { Body } from './naming/body.js';
import type { Replayer } from './replay.js';
import type { Run } from './run.js';

/** The bodies after a whole history: where cells are picked, and where a new step is tried. */
export class Recorder {
  readonly run: Run;
  /** The changes that the bodies have had, so that a caller's own are noticed. */
  private changes: number;

  constructor(replayer: Replayer, formulas: Formulas) {
    this.run = replayer.replay(formulas, true).run;
    this.changes = this.countChanges();
  }

  get isIntact(): boolean {
    return this.changes === this.countChanges();
  }

  /** Records a step with its picks, and applies it. A refusal throws, and changes nothing. */
  record(input: unknown, key: number): Step {
    const { run } = this;
    const darts: number[][] = [];
    const step = readStep(input, key, (pick, hook) => {
      const { rule, body = MAIN_BODY } = input as Partial<RuleStep>;
      const { dart, orbit } =
        typeof pick === 'object'
          ? asObject(pick, 'A pick', ['dart', 'orbit'])
          : { dart: pick, orbit: undefined };
      const type = orbit ? checkedType(orbit, run.rules.dimension) : usualType(run.rules, rule);
      const owner = this.bodyWith(body, dart as number);
      darts[hook] = owner.lastingDarts(dart as number, type).slice(0, 1);
      return owner.nameOf(darts[hook][0], type, run.applied);
    });
    checkStep(step, run.rules, run.formulas);
    const { applications, problems } = run.perform(step, darts);
    if (applications === 0)
      throw new CorefineError(
        'RULE_REFUSED',
        `${verbOf(step)} does not apply: ${problems[0].reason}.`,
      );
    this.changes = this.countChanges();
    return step;
  }

  /** The body that has a dart. */
  bodyWith(name: string, dart: number): Body {
    const body = bodyIn(this.run, name);
    if (body.map.has(dart)) return body;
    throw new CorefineError(
      'UNKNOWN_DART',
      `There is no dart ${describeValue(dart)} in the body ${describeValue(name)}.`,
    );
  }

  private countChanges(): number {
    return [...this.run.bodies.values()].reduce((sum, { map }) => sum + map.store.changes, 0);
  }
}

/**
 * A lone hook stands for its orbit. Between several the end and the side matter, so each is a dart.
 * What is no rule takes edges.
 */
function usualType(rules: Rules, rule: string | undefined): OrbitType {
  if (rule === undefined) return cellType(rules.dimension, 1);
  const { shape, labels } = rules.scheme(rule);
  return shape.hooks.length === 1 ? typeOf(labels) : 0;
}
