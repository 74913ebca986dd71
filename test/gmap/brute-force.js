// Events found by comparing two whole maps, straight from their definition.

/** The least dart of each dart's orbit. */
export function orbitNames(map, links) {
  const names = new Map();
  for (const least of map.orbits(links))
    for (const dart of map.orbit(least, links)) names.set(dart, least);
  return names;
}

/** Events as `{ kind, before, after }`, with orbits named by their least darts. */
export function compareMaps(before, after, links) {
  const [olds, news] = [orbitNames(before, links), orbitNames(after, links)];
  const sets = (names) => new Map([...names.values()].map((name) => [name, new Set()]));
  const [forward, backward] = [sets(olds), sets(news)];
  const changed = new Set();
  for (const [dart, old] of olds) {
    const relinked = (i) => before.alpha(i, dart) !== after.alpha(i, dart);
    if (!news.has(dart) || links.some(relinked)) changed.add(old);
    if (!news.has(dart)) continue;
    forward.get(old).add(news.get(dart));
    backward.get(news.get(dart)).add(old);
  }
  const events = [];
  for (const [old, [...parts]] of forward) {
    const alone = parts.length === 1 && backward.get(parts[0]).size === 1 && changed.has(old);
    const kind = parts.length === 0 ? 'deleted' : parts.length > 1 ? 'split' : alone && 'modified';
    if (kind) events.push({ kind, before: [old], after: parts });
  }
  for (const [fresh, [...parts]] of backward) {
    if (parts.length === 1) continue;
    events.push({ kind: parts.length === 0 ? 'created' : 'merged', before: parts, after: [fresh] });
  }
  return { events, olds, news, changed };
}
