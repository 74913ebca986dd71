// The two sides of a rule, drawn as graphs.
import type { RuleGraph, RuleInfo, RuleNode } from '../../gmap/index.js';
import { linkColor } from '../ui/colors.js';
import { counted, hint } from '../ui/controls.js';
import { h, svg } from '../ui/dom.js';
import { layOutGraph, type Place } from './graph-layout.js';

const LINK_LENGTH = 68;
const RADIUS = 12;
/** To the sides, and above and below. */
const MARGINS = [34, 40];
const LOOP_HEIGHT = 30;

/** What a rule matches, and what it rewrites that into. */
export function drawRule({ left, right }: RuleInfo): HTMLElement {
  const side = (caption: string, graph: RuleGraph) =>
    h(
      'figure',
      {},
      h('figcaption', {}, caption),
      graph.nodes.length > 0 ? drawSide(caption, graph) : hint('nothing'),
    );
  return h('div.sides', {}, side('match', left), side('rewrite', right));
}

function drawSide(caption: string, { nodes, links }: RuleGraph): SVGElement {
  const indexOf = (name: string) => nodes.findIndex((node) => node.name === name);
  const pairs = links.map(
    ({ from, to }) => [indexOf(from), indexOf(to)].sort((a, b) => a - b) as [number, number],
  );
  const places = layOutGraph(nodes.length, pairs).map(
    ([x, y]): Place => [LINK_LENGTH * x, LINK_LENGTH * y],
  );
  const drawn = pairs.map(([a, b], k) => {
    // Links between the same nodes fan out.
    const twins = [...pairs.keys()].filter((other) => String(pairs[other]) === String([a, b]));
    const fan = twins.indexOf(k) - (twins.length - 1) / 2;
    const { dimension } = links[k];
    return a === b
      ? drawLoop(places[a], fan, dimension)
      : drawLink(places[a], places[b], fan, dimension);
  });
  const [[left, width], [top, height]] = [0, 1].map((k) => {
    const values = places.map((place) => place[k]);
    return [
      Math.min(...values) - MARGINS[k],
      Math.max(...values) - Math.min(...values) + 2 * MARGINS[k],
    ];
  });
  const label = `${caption}: ${counted(nodes.length, 'node')}, ${counted(links.length, 'link')}`;
  return svg(
    'svg',
    { viewBox: `${left} ${top} ${width} ${height}`, width, role: 'img', 'aria-label': label },
    drawn,
    nodes.map((node, i) => drawNode(node, places[i])),
  );
}

function drawLink([x, y]: Place, [u, v]: Place, fan: number, dimension: number): SVGElement {
  const bow = (share: number): Place => [
    (x + u) / 2 + share * fan * (v - y),
    (y + v) / 2 - share * fan * (u - x),
  ];
  return labelled(`M${x},${y} Q${bow(0.6)} ${u},${v}`, bow(0.3), dimension);
}

function drawLoop([x, y]: Place, fan: number, dimension: number): SVGElement {
  const toward = (turn: number, reach: number): Place => [
    x + reach * Math.sin(0.85 * fan + turn),
    y - reach * Math.cos(0.85 * fan + turn),
  ];
  const path = `M${x},${y} C${toward(-0.55, 1.5 * LOOP_HEIGHT)} ${toward(0.55, 1.5 * LOOP_HEIGHT)} ${x},${y}`;
  return labelled(path, toward(0, LOOP_HEIGHT), dimension);
}

function labelled(d: string, [x, y]: Place, dimension: number): SVGElement {
  const color = linkColor(dimension);
  return svg(
    'g',
    { class: 'arc' },
    svg('path', { d, stroke: color }),
    svg('text', { x, y, fill: color }, String(dimension)),
  );
}

function drawNode({ name, hook, labels, fate, sets }: RuleNode, [x, y]: Place): SVGElement {
  const about = [hook ? 'hook' : '', fate, ...sets.map((embedding) => `sets ${embedding}`)];
  return svg(
    'g',
    { class: `node ${fate}`, transform: `translate(${x} ${y})` },
    svg('title', {}, `${name}: ${about.filter(Boolean).join(', ')}`),
    hook && svg('circle', { r: RADIUS + 3 }),
    svg('circle', { r: RADIUS }),
    svg('text', {}, name),
    labels.length > 0 &&
      svg('text', { class: 'orbit', y: RADIUS + 13 }, `⟨${labels.map((link) => link ?? '_')}⟩`),
  );
}
