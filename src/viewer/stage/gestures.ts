// The pointer, the wheel and the keys on a stage.
import { between, type Pixel } from './pixels.js';
import type { Stage } from './stage.js';

/** A press that moves less than this many pixels is a click. */
const CLICK_REACH = 4;
const KEY_STEP = 24;
const ZOOM_STEP = 1.25;

/** The direction of each arrow key on the canvas. */
export const ARROWS: Readonly<Record<string, Pixel>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Makes a stage answer to the user. */
export function withGestures<S extends Stage>(stage: S): S {
  const { canvas } = stage;
  followPointers(stage);
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (stage.handlers.key?.(event) || moveCamera(stage, event)) event.preventDefault();
  };
  const onWheel = (event: WheelEvent) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
    stage.zoom(Math.exp(-pixels / 500), [event.offsetX, event.offsetY]);
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
  return stage;
}

function moveCamera(stage: Stage, { key }: KeyboardEvent): boolean {
  if (key in ARROWS) stage.drag([-KEY_STEP * ARROWS[key][0], -KEY_STEP * ARROWS[key][1]]);
  else if (key === '+' || key === '=') stage.zoom(ZOOM_STEP);
  else if (key === '-') stage.zoom(1 / ZOOM_STEP);
  else if (key === 'f') stage.fit();
  else return false;
  return true;
}

function followPointers(stage: Stage): void {
  const { canvas } = stage;
  const pointers = new Map<number, Pixel>();
  let press = { at: [0, 0] as Pixel, isClick: false, isPan: false };
  let move: ((to: Pixel) => void) | undefined;

  canvas.onpointerdown = ({ pointerId, offsetX, offsetY, button, shiftKey }) => {
    const at: Pixel = [offsetX, offsetY];
    canvas.setPointerCapture(pointerId);
    pointers.set(pointerId, at);
    const isPlain = button === 0 && pointers.size === 1;
    press = { at, isClick: isPlain, isPan: !isPlain || shiftKey };
    move = press.isPan ? undefined : stage.handlers.grab?.(at);
  };
  canvas.onpointermove = ({ pointerId, offsetX, offsetY }) => {
    const [last, at] = [pointers.get(pointerId), [offsetX, offsetY] as Pixel];
    if (!last) {
      canvas.style.cursor = stage.handlers.grab?.(at) ? 'move' : '';
      return;
    }
    press.isClick &&= Math.hypot(...between(press.at, at)) < CLICK_REACH;
    if (press.isClick) return;
    pointers.set(pointerId, at);
    const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
    if (other) pinch(stage, other, last, at);
    else if (move) move(at);
    else if (press.isPan) stage.pan(between(last, at));
    else stage.drag(between(last, at));
  };
  canvas.onpointerup = ({ pointerId }) => {
    if (pointers.delete(pointerId) && press.isClick) stage.handlers.click?.(press.at);
  };
  canvas.onpointercancel = ({ pointerId }) => pointers.delete(pointerId);
}

function pinch(stage: Stage, still: Pixel, from: Pixel, to: Pixel): void {
  const [before, after] = [from, to].map((at) => Math.hypot(...between(still, at)));
  if (before > 0 && after > 0) stage.zoom(after / before, still);
}
