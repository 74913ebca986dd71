// Finding darts by place, as a user does with a pointer.

const distance = (p, q) => Math.hypot(...p.map((x, axis) => x - q[axis]));
const least = (items, cost) => items.reduce((a, b) => (cost(b) < cost(a) ? b : a));

/** The mean of `point` over the darts of an i-cell. */
export function centre(map, i, dart) {
  const points = map.cell(i, dart).map((each) => map.get('point', each));
  return [0, 1, 2].map((axis) => points.reduce((sum, p) => sum + p[axis], 0) / points.length);
}

/** A dart of the i-cell whose centre is nearest a point. */
export const cellNear = (map, i, point) =>
  least(map.cells(i), (dart) => distance(centre(map, i, dart), point));

/** The dart whose vertex, edge and so on have their centres nearest some points. */
export const dartNear = (map, ...points) =>
  least(map.darts(), (dart) =>
    points.reduce((sum, p, i) => sum + distance(centre(map, i, dart), p), 0),
  );

/** The rounded centres of the cells of each dimension, and the colours: equal for equal maps. */
export function fingerprint(map) {
  const round = (values) => values.map((x) => Math.round(x * Math.PI * 1e5) + 0).join(' ');
  const spell = (i, dart) =>
    round([...centre(map, i, dart), ...(i === 2 ? map.get('color', dart) : [])]);
  return map.cellCounts().map((_, i) =>
    map
      .cells(i)
      .map((dart) => spell(i, dart))
      .sort(),
  );
}
