import { RuleError } from '../language/error.js';
import type { NodeSyntax, RuleSyntax } from '../language/syntax.js';
import { EXPLICIT, linksAt, type RuleShape, type Side, sameLink } from './shape.js';

/** Checks `adjacent-arcs`, then `cycles`: a rule that passes both turns G-maps into G-maps. */
export function checkTopology(rule: RuleSyntax, shape: RuleShape): void {
  const { names, dimension } = shape;
  const check = (criterion: 'adjacent-arcs' | 'cycles', node: number, fault?: string) => {
    if (!fault) return;
    const name = names[node];
    const { at } = (rule.right.nodes.get(name) ?? rule.left.nodes.get(name)) as NodeSyntax;
    throw new RuleError(criterion, at, fault, name);
  };
  for (const node of names.keys()) {
    for (let i = 0; i <= dimension; i++) check('adjacent-arcs', node, arcFault(shape, node, i));
  }
  for (const node of shape.right.keys()) {
    for (let i = 0; i <= dimension; i++) {
      for (let j = i + 2; j <= dimension; j++) check('cycles', node, cycleFault(shape, node, i, j));
    }
  }
}

/** Each dart must end with exactly one i-link, and no link may lead to a deleted dart. */
function arcFault({ names, left, right }: RuleShape, node: number, i: number): string | undefined {
  const name = names[node];
  const before = left.get(node)?.[i];
  const after = right.get(node)?.[i];
  if (!left.has(node)) {
    if (!after)
      return `${name} is created without a ${i}-link. Write ${name}!${i} to leave it free.`;
  } else if (!right.has(node)) {
    if (!before) return `${name} is deleted, but its ${i}-link is not matched and would dangle.`;
  } else if (before && !after) {
    return `${name} loses its ${i}-link. Write ${name}!${i} in rewrite to leave it free.`;
  } else if (after && !before) {
    return `${name} gains a ${i}-link, but match does not take the one that it has.`;
  }
  return undefined;
}

function cycleFault(shape: RuleShape, node: number, i: number, j: number): string | undefined {
  const { names, left, right } = shape;
  const walk = `${i}, ${j}, ${i}, ${j} from ${names[node]}`;
  if (!left.has(node) || isClosed(shape, left, node, i, j)) {
    if (isClosed(shape, right, node, i, j)) return undefined;
    return `In rewrite, links ${walk} do not always return to the same dart.`;
  }
  const changed = [i, j].find((k) => !sameLink(linksAt(left, node)[k], linksAt(right, node)[k]));
  if (changed === undefined) return undefined;
  return `The ${changed}-link changes, so match must hold the whole cycle of links ${walk}.`;
}

/** Whether the walk i, j, i, j returns to its node and, in every map, to its row. */
function isClosed(shape: RuleShape, side: Side, start: number, i: number, j: number): boolean {
  const positions: number[] = [];
  let node = start;
  for (const k of [i, j, i, j]) {
    const link = linksAt(side, node)[k];
    if (!link) return false;
    if (link.position !== EXPLICIT) positions.push(link.position);
    node = link.node;
  }
  if (node !== start) return false;
  if (positions.length === 4) return commute(shape.left, positions[0], positions[1]);
  return positions.length === 0 || (positions.length === 2 && positions[0] === positions[1]);
}

/** Two pairings of the rows commute if some matched column has them as links 2 or more apart. */
function commute(left: Side, k: number, l: number): boolean {
  return [...left.values()].some((links) => {
    const [i, j] = [k, l].map((position) => links.findIndex((link) => link?.position === position));
    return i >= 0 && j >= 0 && Math.abs(i - j) >= 2;
  });
}
