import { compileAs, embeddingNumber, type Scope } from '../expression/compile.js';
import type { Term } from '../expression/term.js';
import { RuleError } from '../language/error.js';
import type { NodeSyntax, RuleSyntax, SetSyntax } from '../language/syntax.js';
import type { Embedding } from '../map/attribute.js';
import { spellType } from '../map/orbit-type.js';
import type { NodeClass, RuleShape } from './shape.js';
import type { Analysis } from './verdicts.js';

/** A `set`, with the right class that it fills. */
export interface Assignment {
  target: NodeClass;
  value: Term;
  /** `set a.point`, for refusals. */
  label: string;
}

/** Where each right class gets its value of one embedding from. */
export interface EmbeddingPlan {
  /** In the order of the text, which settles who wins when two reach one orbit. */
  sets: Assignment[];
  /** New orbits that take the default. */
  defaults: NodeClass[];
  /** Old orbits that may be split: each part needs a copy of the value. */
  copies: NodeClass[];
  /** Created nodes that join an old orbit, each with a preserved node of its class. */
  heirs: { node: number; from: number }[];
  /** The classes that get new values: those of the sets, the defaults and the copies, in that order. */
  filled: NodeClass[];
  /** Whether one of those is incomplete, so that its orbits reach beyond the match. */
  reachesOut: boolean;
}

/** Checks the `embedding` criterion for the sets of a rule, and plans each embedding. */
export function planEmbeddings(
  rule: RuleSyntax,
  shape: RuleShape,
  scope: Scope,
  analyses: Analysis[],
): EmbeddingPlan[] {
  const plans = analyses.map(
    (): EmbeddingPlan => ({
      sets: [],
      defaults: [],
      copies: [],
      heirs: [],
      filled: [],
      reachesOut: false,
    }),
  );
  for (const set of rule.sets) {
    const e = embeddingNumber(set.embedding, scope.embeddings);
    const target = targetOf(set, shape, analyses[e], plans[e]);
    const value = compileAs(scope.embeddings[e].type, set.value, scope);
    plans[e].sets.push({ target, value, label: `set ${set.node.text}.${set.embedding.text}` });
  }
  for (const [e, plan] of plans.entries()) {
    for (const target of new Set(analyses[e].classes.values())) {
      if (plan.sets.some((set) => set.target === target)) continue;
      const lack = planUnset(plan, target, shape, analyses[e], scope.embeddings[e]);
      if (!lack) continue;
      const { at, name } = rule.right.nodes.get(shape.names[target.nodes[0]]) as NodeSyntax;
      const reason = `${lack} Add: set ${name}.${scope.embeddings[e].name} = …`;
      throw new RuleError('embedding', at, reason, name);
    }
    plan.filled = [...plan.sets.map(({ target }) => target), ...plan.defaults, ...plan.copies];
    plan.reachesOut = plan.filled.some(({ lacks }) => lacks !== 0);
  }
  return plans;
}

function targetOf(
  { node }: SetSyntax,
  shape: RuleShape,
  analysis: Analysis,
  plan: EmbeddingPlan,
): NodeClass {
  const target = analysis.classes.get(shape.names.indexOf(node.text));
  const fail = (reason: string) => new RuleError('embedding', node, reason, node.text);
  if (!target) throw fail(`There is no node ${node.text} once the rule has been applied.`);
  const rival = plan.sets.find((set) => set.target === target);
  if (rival) throw fail(`"${rival.label}" already fills this ${spellType(analysis.type)} orbit.`);
  return target;
}

/** Plans a class that no `set` names, or says why it needs one. */
function planUnset(
  plan: EmbeddingPlan,
  target: NodeClass,
  { left }: RuleShape,
  analysis: Analysis,
  { name, orbit, initial }: Embedding,
): string | undefined {
  const passages = analysis.passages.filter(({ after }) => after === target);
  if (passages.length === 0) {
    if (!initial)
      return `This new ${spellType(orbit)} orbit has no ${name}, and there is no default.`;
    plan.defaults.push(target);
  } else if (passages.some(({ own }) => own.merged !== 'none')) {
    return `The rule can merge ${spellType(orbit)} orbits here, each with its own ${name}.`;
  } else if (passages.some(({ spread }) => spread.split !== 'none')) {
    plan.copies.push(target);
  } else {
    const created = target.nodes.filter((node) => !left.has(node));
    plan.heirs.push(...created.map((node) => ({ node, from: passages[0].nodes[0] })));
  }
  return undefined;
}
