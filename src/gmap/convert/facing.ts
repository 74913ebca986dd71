/**
 * A G-map has no orientation, and a mesh has one. These bits of `Store.facing` remember it, so that
 * a surface comes back turned the same way, and a cavity comes back a cavity.
 */
export const Facing = {
  /** The dart is at the start of its edge, going counter-clockwise round its face. */
  forward: 1,
  backward: 2,
  /** The dart's shell has its solid on the outside. */
  inward: 4,
} as const;
