// The handles that move, turn and scale something. They are drawn over the canvas, at one size.
import { plus, unit, type Vector } from '../../base/vectors.js';
import { anglesAfter, type Pose, turned, UNIT_AXES } from '../pose.js';
import { AXIS_COLORS, INK } from '../ui/colors.js';
import { svg } from '../ui/dom.js';
import { ahead, between, distanceToSegment, type Pixel, shareAlong } from './pixels.js';
import type { Stage } from './stage.js';

/** What handles can do. */
export const TOOLS = ['move', 'turn', 'scale'] as const;

/** One of `TOOLS`. */
export type Tool = (typeof TOOLS)[number];

/** What the handles are on. */
export interface Subject {
  dimension: 2 | 3;
  /** The middle of its bounds, before it was moved. */
  pivot: number[];
  pose: Pose;
}

/** A line or a knob to drag. */
export interface Handle {
  name: string;
  color: string;
  path: Pixel[];
  /** What stands at the end of the path. */
  knob?: 'dot' | 'arrow' | 'square';
  /** What a drag between two places changes. */
  dragged(from: Pixel, to: Pixel): Partial<Pose>;
}

/** The length of an arm, and the radius of a ring, in pixels. */
const ARM = 84;
/** An arm starts this share of its length from the middle, which is another handle's. */
const ARM_START = 0.25;
/** An arm or a ring that is foreshortened to less than this share is left out: it would jump. */
const LEAST_SEEN = 0.12;
/** A press this many pixels from a handle takes it. A finger needs about that. */
const REACH = 12;
const RING_SEGMENTS = 48;
const LEAST_SCALING = 0.02;

const wedge = (a: Pixel, b: Pixel) => a[0] * b[1] - a[1] * b[0];

/** The handles of a tool, as the camera now sees them. */
export function handlesOf(stage: Stage, tool: Tool, subject: Subject): Handle[] {
  const middle = stage.pixelOf(subject.pivot.map((x, k) => x + subject.pose.offset[k]));
  return { move: moveHandles, turn: turnHandles, scale: scaleHandles }[tool](
    stage,
    middle,
    subject,
  );
}

/** The handle that a press takes, if any. */
export function handleAt(handles: Handle[], at: Pixel): Handle | undefined {
  const gaps = handles.map(({ path }) =>
    Math.min(...path.map((end, i) => distanceToSegment(at, path[Math.max(i - 1, 0)], end))),
  );
  const least = Math.min(...gaps);
  return least <= REACH ? handles[gaps.indexOf(least)] : undefined;
}

/** A handle as an element of the stage's overlay. */
export function drawHandle({ name, color, path, knob }: Handle): SVGElement {
  const end = path[path.length - 1];
  const [dx, dy] = between(path[0], end);
  const outlines = {
    dot: 'M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0',
    arrow: 'M-7-7L9 0-7 7z',
    square: 'M-6-6h12v12h-12z',
  };
  const transform = `translate(${end}) rotate(${(Math.atan2(dy, dx) * 180) / Math.PI})`;
  const points = path.join(' ');
  return svg(
    'g',
    { class: 'handle', role: 'img', 'aria-label': name, color },
    svg('polyline', { class: 'halo', points }),
    svg('polyline', { points }),
    knob && svg('path', { d: outlines[knob], transform }),
  );
}

function moveHandles(stage: Stage, middle: Pixel, { dimension, pose }: Subject): Handle[] {
  const movedBy = (distance: number[]) => ({
    offset: shifted(pose.offset, distance, stage.grain),
  });
  const free: Handle = {
    name: 'Move freely',
    color: INK,
    path: [middle],
    knob: 'dot',
    dragged: (from, to) => movedBy(stage.distanceOf(between(from, to))),
  };
  const arrows = armsOf(stage, middle, UNIT_AXES.slice(0, dimension)).map(
    ({ k, path, color }): Handle => ({
      name: `Move along ${'xyz'[k]}`,
      color,
      path,
      knob: 'arrow',
      dragged: (from, to) =>
        movedBy([0, 0, 0].with(k, shareAlong(stage.pixelsOf(UNIT_AXES[k]), between(from, to)))),
    }),
  );
  return [free, ...arrows];
}

/** An offset after a move that is rounded to a grain. */
export function shifted(offset: readonly number[], distance: number[], grain: number): number[] {
  return offset.map((value, k) =>
    distance[k] === 0
      ? value
      : Number((value + Math.round(distance[k] / grain) * grain).toPrecision(14)),
  );
}

function turnHandles(stage: Stage, middle: Pixel, { dimension, pose }: Subject): Handle[] {
  return (dimension === 2 ? [2] : [0, 1, 2]).flatMap((k): Handle | [] => {
    const [u, v] = [1, 2].map((next) => armOf(stage, UNIT_AXES[(k + next) % 3]));
    if (Math.abs(wedge(u, v)) < LEAST_SEEN * ARM ** 2) return [];
    const angleAt = (at: Pixel) => {
      const spoke = between(middle, at);
      return Math.atan2(wedge(u, spoke) / wedge(u, v), wedge(spoke, v) / wedge(u, v));
    };
    const path = Array.from({ length: RING_SEGMENTS + 1 }, (_, i) => {
      const angle = (2 * Math.PI * i) / RING_SEGMENTS;
      return ahead(ahead(middle, u, Math.cos(angle)), v, Math.sin(angle));
    });
    const dragged = (from: Pixel, to: Pixel) => {
      const degrees = Math.round(((angleAt(to) - angleAt(from)) * 180) / Math.PI);
      return { angles: anglesAfter(pose.angles, k, degrees) };
    };
    return { name: `Turn about ${'xyz'[k]}`, color: AXIS_COLORS[k], path, dragged };
  });
}

/** Scaling comes before turning, so its arms lie along the subject's own axes. */
function scaleHandles(stage: Stage, middle: Pixel, { dimension, pose }: Subject): Handle[] {
  const scaler = (arm: Pixel, axes: number[]) => (from: Pixel, to: Pixel) => {
    const ratio = Math.max(1 + shareAlong(arm, between(from, to)), LEAST_SCALING);
    const scaled = (factor: number) => Number((factor * ratio).toPrecision(3));
    return { factors: pose.factors.map((old, k) => (axes.includes(k) ? scaled(old) : old)) };
  };
  const even: Handle = {
    name: 'Scale evenly',
    color: INK,
    path: [middle],
    knob: 'square',
    dragged: scaler([ARM, -ARM], [0, 1, 2].slice(0, dimension)),
  };
  const own = turned(UNIT_AXES, pose.angles).slice(0, dimension);
  const arms = armsOf(stage, middle, own).map(
    ({ k, arm, path, color }): Handle => ({
      name: `Scale along ${'xyz'[k]}`,
      color,
      path,
      knob: 'square',
      dragged: scaler(arm, [k]),
    }),
  );
  return [even, ...arms];
}

function armsOf(stage: Stage, middle: Pixel, directions: Vector[]) {
  return directions.flatMap((direction, k) => {
    const arm = armOf(stage, direction);
    if (Math.hypot(...arm) < 2 * LEAST_SEEN * ARM) return [];
    return {
      k,
      arm,
      color: AXIS_COLORS[k],
      path: [ahead(middle, arm, ARM_START), ahead(middle, arm)],
    };
  });
}

/** An arm in a direction of the data. It is foreshortened, but not stretched with z. */
function armOf(stage: Stage, [x, y, z]: Vector): Pixel {
  const seen = plus([0, 0, 0], unit([x, y, z * stage.zScale]), ARM * stage.pixelLength);
  return stage.pixelsOf(seen.with(2, seen[2] / stage.zScale));
}
