// One frame of a refinement: the map, the sweep line, X, Y and the darts that matched.
import type { Frame, Position, TraceEdge } from '../../2d.js';
import type { Pixel } from '../stage/pixels.js';
import type { Stage } from '../stage/stage.js';
import { ACCENT, ALERT, GROUND, INK } from '../ui/colors.js';

type Pen = CanvasRenderingContext2D;

/** The colour of the edges that the sweep has yet to reach. */
export const AHEAD = '#a8b0ba';

const DART_LENGTH = 46;
const MOST_LABELS = 30;

/** Draws a frame over a stage. */
export function drawFrame(pen: Pen, stage: Stage, frame: Frame): void {
  const at = (position: Position) => stage.pixelOf(position);
  const { position } = frame;
  const edges = new Map(frame.edges.map((edge) => [edge.id, edge]));
  if (position) drawSweepLine(pen, at(position)[0]);
  const active = new Set(frame.y);
  const isAhead = ([x, y]: Position) =>
    position !== null && (x > position[0] || (x === position[0] && y >= position[1]));
  for (const { id, from, to } of frame.edges) {
    const color = active.has(id) ? ACCENT : isAhead(from) ? AHEAD : INK;
    stroke(pen, [at(from), at(to)], color, active.has(id) ? 2.5 : 1.5);
  }
  for (const end of frame.edges.flatMap(({ from, to }) => [from, to])) {
    if (!isAhead(end)) dot(pen, at(end), 3, INK, INK);
  }
  for (const vertex of frame.x) dot(pen, at(vertex), 4, '#ffffff', INK);
  if (position) dot(pen, at(position), 5.5, ACCENT, '#ffffff');
  if (position && frame.y.length <= MOST_LABELS) {
    for (const id of frame.y) labelEdge(pen, edges.get(id), at);
  }
  for (const [k, dart] of frame.darts.entries()) {
    const edge = edges.get(dart >> 1);
    if (!edge) continue;
    const ends = [at(edge.from), at(edge.to)];
    drawDart(pen, ends[dart & 1], ends[1 - (dart & 1)], k);
  }
}

function drawSweepLine(pen: Pen, x: number): void {
  const bottom = pen.canvas.clientHeight;
  pen.fillStyle = `${ACCENT}08`;
  pen.fillRect(0, 0, x, bottom);
  pen.setLineDash([5, 5]);
  stroke(
    pen,
    [
      [x, 0],
      [x, bottom],
    ],
    ACCENT,
    1,
  );
  pen.setLineDash([]);
}

function labelEdge(pen: Pen, edge: TraceEdge | undefined, at: (position: Position) => Pixel): void {
  if (!edge) return;
  const [from, to] = [at(edge.from), at(edge.to)];
  write(pen, `e${edge.id}`, [0.35 * from[0] + 0.65 * to[0], 0.35 * from[1] + 0.65 * to[1]], ACCENT);
}

/** The first dart of a match is x and the second z, as in the rules. Each has its own side. */
function drawDart(pen: Pen, [x, y]: Pixel, to: Pixel, rank: number): void {
  const whole = Math.hypot(to[0] - x, to[1] - y);
  const [dx, dy] = whole > 0 ? [(to[0] - x) / whole, (to[1] - y) / whole] : [1, 0];
  const length = Math.max(14, Math.min(DART_LENGTH, whole / 2));
  const side = rank === 0 ? 1 : -1;
  const point = (along: number, aside: number): Pixel => [
    x + along * dx + side * aside * dy,
    y + along * dy - side * aside * dx,
  ];
  stroke(pen, [[x, y], to], `${ALERT}38`, 9);
  stroke(pen, [point(0, 0), point(length, 0), point(length - 10, 7)], ALERT, 3);
  dot(pen, [x, y], 4.5, ALERT, '#ffffff');
  write(pen, 'xz'[rank], point(length / 2, 15), ALERT);
}

function stroke(pen: Pen, pixels: Pixel[], color: string, width: number): void {
  pen.beginPath();
  for (const pixel of pixels) pen.lineTo(...pixel);
  Object.assign(pen, { strokeStyle: color, lineWidth: width }).stroke();
}

function dot(pen: Pen, [x, y]: Pixel, radius: number, fill: string, rim: string): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(pen, { fillStyle: fill, strokeStyle: rim, lineWidth: 1.5 }).fill();
  pen.stroke();
}

function write(pen: Pen, text: string, [x, y]: Pixel, color: string): void {
  const font = `600 13px ${getComputedStyle(pen.canvas).fontFamily}`;
  Object.assign(pen, { font, textAlign: 'center', textBaseline: 'middle', lineWidth: 6 });
  Object.assign(pen, { fillStyle: color, strokeStyle: GROUND }).strokeText(text, x, y);
  pen.fillText(text, x, y);
}
