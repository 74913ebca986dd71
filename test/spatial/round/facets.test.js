import { expect, test } from 'vitest';
import { blocks, inspect } from '../../../src/3d.js';

/** Three planes that would share a line, but for the roundoff of their corners. */
const fan = [0.1, -0.3, 0.7].map((slope) => ({
  positions: [
    [-1, -1],
    [11, -1],
    [11, 11],
    [-1, 11],
  ].flatMap(([y, z]) => [5.1 + slope * (z - 4.7), y, z]),
  faceSizes: [4],
}));
const blind = { positions: [0.3, 2.1, 2.1, 0.3, 3.1, 2.1, 0.3, 2.1, 3.1] };
const box = [0, 0, 0, 10, 10, 10];

/** The volume that the facets enclose with a block behind them, less that with it in front. */
function enclosed({ positions, indices, front, back }, id) {
  const volumeWhere = (side) =>
    side.reduce((sum, block, t) => {
      const triangle = { positions, indices: indices.slice(3 * t, 3 * t + 3) };
      return block === id ? sum + inspect(triangle).volume : sum;
    }, 0);
  return volumeWhere(back) - volumeWhere(front);
}

test.each(['float64', 'float32'])(
  'facets rounded to %s are clean, and still bound their blocks',
  (rounding) => {
    const model = blocks([...fan, blind], { box, rounding });
    const plain = inspect(model.facets({ rounding: 'nearest' }));
    expect(plain.selfIntersections + plain.degenerateTriangles).toBeGreaterThan(0);

    const facets = model.facets();
    expect(facets.settled).toBe(true);
    expect(inspect(facets)).toMatchObject({ selfIntersections: 0, degenerateTriangles: 0 });
    expect(facets.positions.every((x) => x === Math.fround(x))).toBe(rounding === 'float32');
    for (const { id, volume } of model.volumes())
      expect(enclosed(facets, id)).toBeCloseTo(volume, 3);
    expect(facets.sourceOperand.filter((_, t) => facets.front[t] === facets.back[t])).toEqual(
      Uint32Array.of(3),
    );
  },
);
