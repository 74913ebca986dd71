// Input that breaks engines: small integer grids, turned by tiny angles and moved far away.
import fc from 'fast-check';
import { mapPoints } from './shapes.js';

const uniform = (max) => fc.noBias(fc.integer({ min: 0, max }));

const polygons = (size) => {
  const ring = fc.array(fc.tuple(uniform(size), uniform(size)), { minLength: 3, maxLength: 6 });
  return fc.array(fc.array(ring, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 2 });
};

const turn = fc.constantFrom(0, 0, 1e-16, -3e-16, 1e-15, -1e-14, 1e-12, 1e-9, -1e-6);

const frame = fc.record({
  angle: fc.constantFrom(0, 0, 0.3, Math.PI / 4, Math.PI / 2),
  scale: fc.constantFrom(1, 1, 1, 0.1, 1 / 3, 1e-7, 1e-300, 1e70, 2 ** -1072),
  shift: fc.constantFrom(0, 0, -2, 1e3, -6.4e6, 1e12, 2 ** 50),
});

function place(operand, angle, { scale, shift }) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return mapPoints(operand, ([x, y]) => [
    (cos * x - sin * y + shift) * scale,
    (sin * x + cos * y + shift) * scale,
  ]);
}

/** Operands with whole coordinates. */
export const gridOperands = fc
  .constantFrom(2, 4, 7, 20)
  .chain((size) => fc.array(polygons(size), { minLength: 2, maxLength: 3 }));

/** Grid operands, some of them copies of the first, each turned a little and all moved together. */
export const operands = fc
  .tuple(gridOperands, fc.array(fc.tuple(turn, uniform(3)), { minLength: 3, maxLength: 3 }), frame)
  .map(([list, changes, placing]) =>
    list.map((operand, i) =>
      place(changes[i][1] === 0 ? list[0] : operand, placing.angle + changes[i][0], placing),
    ),
  );

export const operation = fc.constantFrom('union', 'intersection', 'difference', 'xor');

export const fillRule = fc.constantFrom(
  undefined,
  undefined,
  'evenodd',
  'nonzero',
  'positive',
  'negative',
);
