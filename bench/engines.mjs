// corefine and its peers behind one call: run(op, operands, options), plain arrays in and out.
// Conversion to and from a peer's own types counts as its time, because its users pay it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { loadGeos } from './geos.mjs';

// Two more `op`s are loops as users write them, in which an engine may keep its own types between steps.
// 'chain' takes each tool from the result before; 'drag' takes each from the same part, and reads every result.
const corefine = (entry, fixed) => async () => {
  const api = await import(`../dist/esm/${entry}.js`);
  return (op, operands, given) => {
    const options = { ...given, ...fixed };
    if (op !== 'chain' && op !== 'drag') return api[op](...operands, options);
    const [first, ...tools] = operands;
    if (op === 'chain')
      return tools.reduce((part, tool) => api.difference(part, tool, options), first);
    const part = api.prepare(first);
    return tools.reduce((_, tool) => api.difference(part, tool, options), undefined);
  };
};

const variadic = (name) => async () => {
  const module = await import(name);
  const api = module.union ? module : module.default;
  return (op, operands) => api[op](...operands);
};

/** The power of two that brings the largest coordinate to `bits` bits: Clipper2 takes integers. */
function integerScale(operands, bits) {
  let largest = Number.MIN_VALUE;
  for (const polygons of operands)
    for (const rings of polygons)
      for (const ring of rings)
        for (const p of ring) largest = Math.max(largest, Math.abs(p[0]), Math.abs(p[1]));
  return 2 ** (bits - Math.ceil(Math.log2(largest)));
}

/** For a peer that takes two sets of polygons. A union or a difference needs one pass; the others fold. */
const inPasses = (clip) => (op, operands, options) => {
  const fillRule = options?.fillRule ?? 'nonzero';
  const pass = (a, b) => clip(op, a, b, fillRule);
  const [first, ...rest] = operands;
  if (rest.length === 0) return clip('union', first, [], fillRule);
  return op === 'union' || op === 'difference'
    ? pass(first, rest.flat())
    : rest.reduce(pass, first);
};

/** Clipper2 takes bare rings, on one scale for the whole call. */
const clipper = (bits, clip) => (op, operands, options) => {
  const scale = integerScale(operands, bits);
  const run = inPasses((op, a, b, fillRule) => clip(op, a.flat(), b.flat(), fillRule, scale));
  return run(op, operands, options);
};

const CLIP_TYPE = {
  union: 'Union',
  intersection: 'Intersection',
  difference: 'Difference',
  xor: 'Xor',
};
const FILL_RULE = {
  evenodd: 'EvenOdd',
  nonzero: 'NonZero',
  positive: 'Positive',
  negative: 'Negative',
};

function treeToPolygons(tree, childrenOf, ringOf, polygons = []) {
  for (const shell of childrenOf(tree)) {
    const holes = childrenOf(shell);
    polygons.push(
      [shell, ...holes].map(ringOf).map((ring) => {
        ring.push(ring[0]);
        return ring;
      }),
    );
    for (const hole of holes) treeToPolygons(hole, childrenOf, ringOf, polygons);
  }
  return polygons;
}

export const planar = {
  corefine: corefine('2d'),
  'corefine-auto': corefine('2d', { tolerance: 'auto' }),
  'corefine-naive': corefine('2d', { strategy: 'naive' }),
  'polygon-clipping': variadic('polygon-clipping'),
  'polyclip-ts': variadic('polyclip-ts'),
  'geos-wasm': async () => (await loadGeos()).run,
  async ioverlay() {
    const { initSync, Overlay, OverlayRule, FillRule } = await import('ishape_wasm');
    const binary = createRequire(import.meta.url).resolve('ishape_wasm/ishape_wasm_bg.wasm');
    initSync({ module: readFileSync(binary) });
    return inPasses((op, subject, clip, fillRule) => {
      const polygons = Overlay.new_with_subj_and_clip(subject, clip).overlay(
        OverlayRule[op === 'intersection' ? 'Intersect' : CLIP_TYPE[op]],
        FillRule[FILL_RULE[fillRule]],
      );
      for (const rings of polygons) for (const ring of rings) ring.push(ring[0]);
      return polygons;
    });
  },
  async 'clipper2-ts'() {
    const api = await import('clipper2-ts');
    return clipper(36, (op, subject, clip, fillRule, scale) => {
      const paths = (rings) =>
        rings.map((ring) =>
          ring.map((p) => ({ x: Math.round(p[0] * scale), y: Math.round(p[1] * scale) })),
        );
      const tree = new api.PolyTree64();
      api.Clipper.booleanOpWithPolyTree(
        api.ClipType[CLIP_TYPE[op]],
        paths(subject),
        paths(clip),
        tree,
        api.FillRule[FILL_RULE[fillRule]],
      );
      return treeToPolygons(
        tree,
        (node) => node.children,
        (node) => node.polygon.map((p) => [p.x / scale, p.y / scale]),
      );
    });
  },
  async 'clipper2-wasm'() {
    const api = await (await import('clipper2-wasm')).default();
    return clipper(48, (op, subject, clip, fillRule, scale) => {
      const owned = [];
      const own = (object) => owned[owned.push(object) - 1];
      const paths = (rings) => {
        const all = own(new api.Paths64());
        const path = own(new api.Path64());
        for (const ring of rings) {
          const xyz = new BigInt64Array(3 * ring.length);
          for (let i = 0; i < ring.length; i++) {
            xyz[3 * i] = BigInt(Math.round(ring[i][0] * scale));
            xyz[3 * i + 1] = BigInt(Math.round(ring[i][1] * scale));
          }
          path.assign(xyz);
          all.push_back(path);
        }
        return all;
      };
      const tree = own(new api.PolyPath64());
      api.BooleanOpOut64(
        api.ClipType[CLIP_TYPE[op]],
        api.FillRule[FILL_RULE[fillRule]],
        paths(subject),
        paths(clip),
        tree,
      );
      const childrenOf = (node) => Array.from({ length: node.count() }, (_, i) => node.child(i));
      const polygons = treeToPolygons(tree, childrenOf, (node) => {
        const xyz = own(node.polygon()).view();
        const ring = [];
        for (let i = 0; i < xyz.length; i += 3)
          ring.push([Number(xyz[i]) / scale, Number(xyz[i + 1]) / scale]);
        return ring;
      });
      for (const object of owned) object.delete();
      return polygons;
    });
  },
};

const xorBy = (union, difference) => (a, b) => union(difference(a, b), difference(b, a));

export const solids = {
  corefine: corefine('3d'),
  'corefine-auto': corefine('3d', { tolerance: 'auto' }),
  'corefine-clean': corefine('3d', { assumeClean: true }),
  'corefine-naive': corefine('3d', { strategy: 'naive' }),
  async manifold() {
    const api = await (await import('manifold-3d')).default();
    api.setup();
    const { Manifold, Mesh } = api;
    return (op, operands) => {
      const inputs = operands.map(
        ({ positions, indices }) =>
          new Manifold(
            new Mesh({
              numProp: 3,
              vertProperties: Float32Array.from(positions),
              triVerts: indices,
            }),
          ),
      );
      const [first, ...tools] = inputs;
      // Manifold is lazy, so a step is made to happen by asking for its size or its mesh.
      const step = (part, tool, force, before) => {
        const next = part.subtract(tool);
        next[force]();
        if (before !== first) before.delete();
        return next;
      };
      const loops = {
        xor: () => inputs.reduce(xorBy(Manifold.union, Manifold.difference)),
        chain: () => tools.reduce((part, tool) => step(part, tool, 'numTri', part), first),
        drag: () => tools.reduce((frame, tool) => step(first, tool, 'getMesh', frame), first),
      };
      const result = loops[op]?.() ?? Manifold[op](inputs);
      const mesh = result.getMesh();
      for (const solid of new Set([result, ...inputs])) solid.delete();
      return { positions: mesh.vertProperties, indices: mesh.triVerts };
    };
  },
  async 'three-bvh-csg'() {
    const { BufferAttribute, BufferGeometry } = await import('three');
    const api = await import('three-bvh-csg');
    console.warn = () => {};
    const codes = {
      union: api.ADDITION,
      intersection: api.INTERSECTION,
      difference: api.SUBTRACTION,
      xor: api.DIFFERENCE,
    };
    const evaluator = Object.assign(new api.Evaluator(), {
      attributes: ['position'],
      useGroups: false,
    });
    const brush = ({ positions, indices }) =>
      new api.Brush(
        new BufferGeometry()
          .setAttribute('position', new BufferAttribute(Float32Array.from(positions), 3))
          .setIndex(new BufferAttribute(indices.slice(), 1)),
      );
    return (op, operands) => {
      const { geometry } = operands
        .map(brush)
        .reduce((a, b) => evaluator.evaluate(a, b, codes[op]));
      const positions = geometry.attributes.position.array;
      const corners = Math.min(
        geometry.drawRange.count,
        geometry.index?.count ?? positions.length / 3,
      );
      return {
        positions,
        indices:
          geometry.index?.array.subarray(0, corners) ??
          Uint32Array.from({ length: corners }, (_, i) => i),
      };
    };
  },
  async jscad() {
    const { booleans, geometries } = (await import('@jscad/modeling')).default;
    const calls = {
      union: booleans.union,
      intersection: booleans.intersect,
      difference: booleans.subtract,
    };
    const solid = ({ positions, indices }) =>
      geometries.geom3.fromPoints(
        Array.from({ length: indices.length / 3 }, (_, t) =>
          [0, 1, 2].map((k) => [0, 1, 2].map((axis) => positions[3 * indices[3 * t + k] + axis])),
        ),
      );
    return (op, operands) => {
      const inputs = operands.map(solid);
      const result =
        op === 'xor' ? inputs.reduce(xorBy(booleans.union, booleans.subtract)) : calls[op](inputs);
      const positions = [];
      for (const { vertices } of geometries.geom3.toPolygons(result))
        for (let k = 2; k < vertices.length; k++)
          positions.push(...vertices[0], ...vertices[k - 1], ...vertices[k]);
      return {
        positions,
        indices: Uint32Array.from({ length: positions.length / 3 }, (_, i) => i),
      };
    };
  },
};

export const engines = { planar, solids };
