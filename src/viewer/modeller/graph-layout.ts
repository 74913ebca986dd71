// Places the nodes of a small graph, so that distances on the page follow distances along links.

/** x and y, in lengths of a link. */
export type Place = [number, number];

/** The pairs of nodes to visit in all. A path straightens slowly, so a small graph gets many rounds. */
const EFFORT = 120_000;
/** How much farther apart two components are than the ends of the longest path. */
const COMPONENT_GAP = 0.4;

/** A place for each of `count` nodes, lying along x with node 0 to the left. Always the same. */
export function layOutGraph(count: number, links: [number, number][]): Place[] {
  const wanted = distances(count, links);
  const places = Array.from({ length: count }, (_, i): Place => {
    const angle = (2 * Math.PI * i) / count;
    return [count * Math.cos(angle), count * Math.sin(angle)];
  });
  // Stress majorization: each node goes to the weighted mean of where the others would have it.
  for (let round = 0; round < EFFORT / count ** 2 && count > 1; round++) {
    for (const [i, [x, y]] of places.entries()) {
      let [sumX, sumY, weights] = [0, 0, 0];
      for (const [j, [u, v]] of places.entries()) {
        if (i === j) continue;
        const [weight, stretch] = [
          wanted[i][j] ** -2,
          wanted[i][j] / (Math.hypot(x - u, y - v) || 1),
        ];
        sumX += weight * (u + stretch * (x - u));
        sumY += weight * (v + stretch * (y - v));
        weights += weight;
      }
      places[i] = [sumX / weights, sumY / weights];
    }
  }
  return alongLongAxis(places);
}

function distances(count: number, links: [number, number][]): number[][] {
  const table = Array.from({ length: count }, (_, i) =>
    Array.from({ length: count }, (_, j): number => (i === j ? 0 : Infinity)),
  );
  for (const [a, b] of links) if (a !== b) table[a][b] = table[b][a] = 1;
  for (const [k, through] of table.entries()) {
    for (const from of table) {
      for (const j of from.keys()) from[j] = Math.min(from[j], from[k] + through[j]);
    }
  }
  const apart = Math.max(1, ...table.flat().filter(Number.isFinite)) + COMPONENT_GAP;
  return table.map((from) => from.map((distance) => Math.min(distance, apart)));
}

function alongLongAxis(places: Place[]): Place[] {
  const mean = (of: (place: Place) => number, list = places) =>
    list.reduce((sum, place) => sum + of(place), 0) / list.length;
  const [midX, midY] = [mean(([x]) => x), mean(([, y]) => y)];
  const centred = places.map(([x, y]): Place => [x - midX, y - midY]);
  const angle =
    Math.atan2(
      mean(([x, y]) => 2 * x * y, centred),
      mean(([x, y]) => x * x - y * y, centred),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = centred.map(([x, y]): Place => [x * cos + y * sin, y * cos - x * sin]);
  return turned[0]?.[0] > 0 ? turned.map(([x, y]) => [-x, y]) : turned;
}
