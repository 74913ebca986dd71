// The four local operations. Each only plans an edit, which the editor then checks and makes.
import type { Vector } from '../../../base/vectors.js';
import { faceOf } from '../../../spatial/index.js';
import { type Complex, NONE } from './complex.js';
import { neighboursOf } from './features.js';

/** Some triangles, and those to put in their place. */
export class Edit {
  readonly removed: number[] = [];
  /** Three vertices for each new triangle. */
  readonly corners: number[] = [];
  /** For each new triangle, the one whose patch it takes. */
  readonly parents: number[] = [];
  /** Whether the new triangles cover just what the old did, up to roundoff. */
  keepsShape = false;
  /** Whether feature lines or corners may fuse, and a thin part of a patch between them vanish. */
  fuses = false;

  /** The draft vertex stands at `point`. It then becomes `vertex`, or else a new one. */
  constructor(
    readonly point?: Vector,
    readonly vertex = NONE,
  ) {}

  /** Adds a copy of triangle t that has the vertex `to` in place of `from`. */
  copy({ corners }: Complex, t: number, from: number, to: number): void {
    for (let at = 3 * t; at < 3 * t + 3; at++)
      this.corners.push(corners[at] === from ? to : corners[at]);
    this.parents.push(t);
  }
}

/** Whether triangle t of a list of corners has the vertex v. */
export function hasVertex(corners: ArrayLike<number>, t: number, v: number): boolean {
  return corners[3 * t] === v || corners[3 * t + 1] === v || corners[3 * t + 2] === v;
}

/** Splits every triangle on an edge at a new vertex. */
export function split(mesh: Complex, a: number, b: number, point: Vector): Edit {
  const edit = new Edit(point);
  for (const corner of mesh.cornersOn(a, b)) divide(mesh, edit, corner, mesh.draft);
  return edit;
}

/** Moves a vertex. */
export function move(mesh: Complex, v: number, point: Vector): Edit {
  const edit = new Edit(point, v);
  for (const t of mesh.trianglesAt(v)) {
    edit.removed.push(t);
    edit.copy(mesh, t, v, mesh.draft);
  }
  return edit;
}

/** Collapses v into its neighbour w, which moves to `point` if one is given. See `isCollapseOk`. */
export function collapse(mesh: Complex, v: number, w: number, point?: Vector): Edit {
  const edit = new Edit(point, w);
  for (const t of mesh.trianglesAt(v)) {
    edit.removed.push(t);
    if (!hasVertex(mesh.corners, t, w)) edit.copy(mesh, t, v, point ? mesh.draft : w);
  }
  for (const t of point ? mesh.trianglesAt(w) : []) {
    if (hasVertex(mesh.corners, t, v)) continue;
    edit.removed.push(t);
    edit.copy(mesh, t, w, mesh.draft);
  }
  return edit;
}

/**
 * The link condition (Dey et al.): the ends of the edge have nothing in common but the triangles on it.
 * The collapse then keeps the homotopy type, so it neither closes a block nor pinches one in two.
 */
export function isCollapseOk(mesh: Complex, v: number, w: number): boolean {
  const apexes = mesh.cornersOn(v, w).map((corner) => mesh.apex(corner));
  const isShared = (x: number): boolean => x !== w && !apexes.includes(x) && mesh.hasEdge(x, w);
  const spans = (end: number, x: number, y: number): boolean =>
    mesh.cornersOn(x, y).some((corner) => mesh.apex(corner) === end);
  return (
    apexes.length > 0 &&
    !neighboursOf(mesh, v).some(isShared) &&
    !apexes.some((x) => apexes.some((y) => x < y && spans(v, x, y) && spans(w, x, y)))
  );
}

/**
 * Removes the triangle of a corner, and divides all others on the edge that leaves the corner at its
 * apex. Between two triangles that is the edge flip. On a feature line it removes a cap, and the line
 * then runs through the apex. See `isFlipOk`.
 */
export function flip(mesh: Complex, corner: number): Edit {
  const edit = new Edit();
  edit.removed.push(faceOf(corner));
  for (const other of mesh.cornersOn(mesh.corners[corner], mesh.head(corner)))
    if (other !== corner) divide(mesh, edit, other, mesh.apex(corner));
  return edit;
}

/** Whether none of the edges that a flip makes is there already. */
export function isFlipOk(mesh: Complex, corner: number): boolean {
  return mesh
    .cornersOn(mesh.corners[corner], mesh.head(corner))
    .every((other) => other === corner || !mesh.hasEdge(mesh.apex(other), mesh.apex(corner)));
}

/** Adds triangles to an edit that it leaves as they are, so that the guards look at them. */
export function keep(mesh: Complex, triangles: number[], edit = new Edit()): Edit {
  for (const t of triangles) {
    if (edit.removed.includes(t)) continue;
    edit.removed.push(t);
    edit.copy(mesh, t, NONE, NONE);
  }
  return edit;
}

/** Marks an edit as one that fuses features at v. The triangles there take over what vanishes. */
export function fusing(mesh: Complex, edit: Edit, v: number): Edit {
  edit.fuses = true;
  return keep(mesh, mesh.trianglesAt(v), edit);
}

/** Makes an edit, unchecked, and returns the new triangles. */
export function commit(
  mesh: Complex,
  { removed, corners, parents, point, vertex }: Edit,
): number[] {
  const patches = parents.map((t) => mesh.patch[t]);
  const placed = point && vertex === NONE ? mesh.addVertex(point) : vertex;
  if (point) mesh.place(placed, point);
  const at = (i: number): number => (corners[i] === mesh.draft ? placed : corners[i]);
  for (let i = removed.length - 1; i >= 0; i--) mesh.removeTriangle(removed[i]);
  return patches.map((patch, i) =>
    mesh.addTriangle(at(3 * i), at(3 * i + 1), at(3 * i + 2), patch),
  );
}

function divide(mesh: Complex, edit: Edit, corner: number, v: number): void {
  const t = faceOf(corner);
  edit.removed.push(t);
  edit.copy(mesh, t, mesh.corners[corner], v);
  edit.copy(mesh, t, mesh.head(corner), v);
}
