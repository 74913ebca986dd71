// The parts of a border that have a gap to close, even if closing it parts no blocks.
import { Chains, type Link } from '../chains.js';
import type { Sample, Sampler } from './samples.js';

/** Part of a border edge. An end that is not the edge's own has a negative number, and is shared with nothing. */
export interface Span extends Link {
  ends: [Sample, Sample];
  length: number;
}

/** The end of a gap is found to this power of a half of the space between two samples. */
const BISECTIONS = 6;
/** A border that leaves a surface more steeply than this is a tip line, not the side of a gap. */
const STEEPEST = 1 / 6;

/** The parts of an edge that pass a test. An edge no longer than the sealing distance passes whole or not at all. */
export function spansOf(
  sampler: Sampler,
  samples: Sample[],
  passes: (sample: Sample) => boolean,
): Span[] {
  const { edge, distance } = sampler;
  const spanOf = (first: Sample, last: Sample): Span => ({
    from: first.share === 0 ? edge.from : -1 - edge.dart - first.share / 2,
    to: last.share === 1 ? edge.to : -1 - edge.dart - last.share / 2,
    ends: [first, last],
    length: (last.share - first.share) * edge.length,
  });
  const passing = samples.map(passes);
  if (edge.length <= distance) return passing[1] ? [spanOf(samples[0], samples[2])] : [];

  const endOf = (inner: Sample, outer = inner): Sample => {
    let [inside, outside] = [inner, outer];
    for (let i = 0; i < BISECTIONS && inside !== outside; i++) {
      const middle = sampler.at((inside.share + outside.share) / 2);
      if (passes(middle)) inside = middle;
      else outside = middle;
    }
    // A ray from a vertex may miss, by roundoff, a surface that ends flush with this one.
    return outside.share % 1 === 0 ? { ...inside, share: outside.share } : inside;
  };
  return samples.flatMap((sample, first) => {
    if (!passing[first] || passing[first - 1]) return [];
    let last = first;
    while (passing[last + 1]) last++;
    const span = spanOf(endOf(sample, samples[first - 1]), endOf(samples[last], samples[last + 1]));
    return span.length > 0 ? [span] : [];
  });
}

/** The spans by which a run ends in a tip line: it is near a surface only because it climbs away from it. */
export function tipLinesOf(spans: Span[]): Set<Span> {
  const chains = new Chains(spans);
  const tips = new Set<Span>();
  for (const end of chains.vertices().filter((vertex) => chains.at(vertex).length === 1)) {
    for (const [span, near] of chains.walk(chains.at(end)[0], end)) {
      const [first, last] = span.ends.map(signedWidth);
      const drop = near === span.from ? first - last : last - first;
      if (drop <= STEEPEST * span.length) break;
      tips.add(span);
    }
  }
  return tips;
}

/** Negative where the border has passed through. */
function signedWidth({ ahead, behind, gap, nearest }: Sample): number {
  if (behind && !ahead) return -(nearest?.distance ?? 0);
  return (gap ?? nearest)?.distance ?? Number.POSITIVE_INFINITY;
}
