// Arithmetic on the canvas.

/** A place on the canvas, in CSS pixels from its top left; or a move between two. */
export type Pixel = [x: number, y: number];

/** The move from one place to another. */
export function between(from: Pixel, to: Pixel): Pixel {
  return [to[0] - from[0], to[1] - from[1]];
}

/** A place after some times a move. */
export function ahead(from: Pixel, move: Pixel, times = 1): Pixel {
  return [from[0] + times * move[0], from[1] + times * move[1]];
}

/** How many times a move goes along an arm. */
export function shareAlong(arm: Pixel, move: Pixel): number {
  return (arm[0] * move[0] + arm[1] * move[1]) / (arm[0] ** 2 + arm[1] ** 2);
}

/** The distance from a place to a segment, whose ends may be the same. */
export function distanceToSegment(at: Pixel, from: Pixel, to: Pixel): number {
  const segment = between(from, to);
  const share = Math.max(0, Math.min(shareAlong(segment, between(from, at)) || 0, 1));
  return Math.hypot(...between(ahead(from, segment, share), at));
}
