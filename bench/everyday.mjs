// Workloads of what people really do: parts that are not star-shaped, chains and drags. Each `expected`
// is the volume that Manifold gives.
import { solids } from './engines.mjs';
import { random } from './measure.mjs';
import { box, cylinder, rotation, sphere, torus, transform } from './shapes.mjs';
import { call, times } from './workloads.mjs';

const turned = (mesh, aboutZ, aboutX) => transform(mesh, rotation(aboutZ, aboutX));

/** A ring of about `sides`² triangles, warped and pitted like a scan. */
function scan(sides) {
  const { positions: p, indices } = torus(0.7, 0.25, sides);
  const positions = p.map((value, i) => {
    const [u, v] = [1, 2].map((k) => p[i - (i % 3) + ((i + k) % 3)]);
    return value + 0.12 * Math.sin(4 * u + 3 * v) + 0.006 * Math.sin(41 * u) * Math.sin(37 * v);
  });
  return { positions, indices };
}

/** A housing and a flange, with long thin triangles in their flat faces. The peer makes them. */
async function machineParts() {
  const run = await solids.manifold();
  const pockets = times(24, (i) => [0.3 * (i % 6) - 0.88, 0.3 * Math.floor(i / 6) - 0.58]);
  const housing = run('difference', [
    box([-1, -0.7, -0.3], [1, 0.7, 0.3]),
    ...pockets.map(([x, y]) => box([x, y, -0.1], [x + 0.25, y + 0.25, 1])),
    ...pockets.map(([x, y]) => cylinder([x + 0.125, y + 0.125, -1], 0.07, 2, 64)),
  ]);
  const bolt = (i) => turned(cylinder([0.75, 0, -1], 0.06, 2, 48), (Math.PI * i) / 8, 0);
  const flange = run('difference', [
    run('union', [cylinder([0, 0, -0.1], 0.95, 0.2, 256), cylinder([0, 0, -0.6], 0.45, 1.2, 128)]),
    cylinder([0, 0, -1], 0.3, 2, 128),
    ...times(16, bolt),
  ]);
  return { housing, flange };
}

async function machining(options) {
  const { housing, flange } = await machineParts();
  return [
    call('difference', [housing, turned(flange, 0.5, 0.9)]),
    call('intersection', [housing, turned(housing, 0.3, 0.4)]),
    call('union', [flange, turned(flange, 1.1, 0.2)]),
  ].map((one) => [...one, options]);
}

export const everyday = {
  scans: {
    about: 'difference of two pitted rings of 90,000 triangles',
    expected: 0.7218279,
    build: () => [call('difference', [scan(300), turned(scan(300), 0.3, 0.9)])],
  },
  'machine-parts': {
    about: 'three booleans of machined parts',
    expected: 2.296528,
    build: () => machining(),
  },
  printable: {
    about: 'the same, rounded safely to single precision',
    expected: 2.296528,
    build: () => machining({ rounding: 'float32' }),
  },
  drilling: {
    about: 'a ring of 20,000 triangles less 100 tilted drills, one after another',
    expected: 0.8161221,
    build(next = random(7)) {
      const drill = () =>
        turned(cylinder([0.5 + 0.4 * next(), 0, -2], 0.03, 4, 24), 7 * next(), 0.3 * next());
      return [call('chain', [scan(140), ...times(100, drill)])];
    },
  },
  lathe: {
    about: 'a bar less 40 close positions of a blade, one after another',
    expected: 6017.209,
    build() {
      const blade = (i) => turned(box([8, -15, 8], [13, 15, 13]), 0.05 * i, 0);
      return [call('chain', [cylinder([0, 0, 0], 10, 20, 64), ...times(40, blade)])];
    },
  },
  dragging: {
    about: 'a ball dragged through a ring of 90,000 triangles, for 30 frames',
    expected: 0.893183,
    build() {
      const ball = (i) => sphere([0.7 * Math.cos(i / 20), 0.7 * Math.sin(i / 20), 0.2], 0.2, 32);
      return [call('drag', [scan(300), ...times(30, ball)])];
    },
  },
};
