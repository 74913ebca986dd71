import type { Vector } from '../../base/vectors.js';
import { clearanceOf, keepsClear } from './guards/clearance.js';
import { DeviationGuard } from './guards/deviation.js';
import { DihedralGuard } from './guards/dihedrals.js';
import { IntersectionGuard } from './guards/intersections.js';
import { IslandGuard } from './guards/islands.js';
import { VolumeGuard } from './guards/volumes.js';
import { WallGuard } from './guards/walls.js';
import type { Complex } from './mesh/complex.js';
import { commit, type Edit } from './mesh/edits.js';
import { leastSine } from './mesh/geometry.js';
import type { Patch } from './mesh/patches.js';
import { Reference } from './reference.js';

/** Makes the edits that all guards admit, and no others. The passes decide which are worth making. */
export class Editor {
  /** How many edits were made. */
  edits = 0;
  readonly reference: Reference;
  readonly volumes: VolumeGuard;
  readonly intersections: IntersectionGuard;
  readonly walls: WallGuard;
  private readonly islands: IslandGuard;
  private readonly dihedrals: DihedralGuard;
  private readonly deviation: DeviationGuard;

  constructor(
    readonly mesh: Complex,
    patches: Patch[],
    readonly tolerance: number,
  ) {
    this.reference = new Reference(mesh);
    this.volumes = new VolumeGuard(mesh, patches);
    this.intersections = new IntersectionGuard(mesh);
    this.islands = new IslandGuard(mesh, patches);
    this.walls = new WallGuard(mesh, patches);
    this.dihedrals = new DihedralGuard(mesh, patches);
    this.deviation = new DeviationGuard(mesh, this.reference, tolerance);
  }

  /** Makes an edit if it is admitted, and says whether it was. The cheap guards go first. */
  attempt(edit: Edit): boolean {
    this.placeDraft(edit);
    const isAdmitted =
      edit.parents.length > 0 &&
      this.walls.admits(edit) &&
      this.volumes.admits(edit) &&
      this.dihedrals.admits(edit) &&
      this.deviation.admits(edit) &&
      this.fitsSurroundings(edit);
    if (!isAdmitted) return false;
    const added = commit(this.mesh, edit);
    this.edits++;
    this.volumes.record();
    this.deviation.record(edit, added);
    this.intersections.record(edit, added);
    return true;
  }

  /** The `leastSine` of a triangle. */
  shapeOf(t: number): number {
    const { xyz, corners } = this.mesh;
    return leastSine(xyz, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]);
  }

  /** The triangles of a worse shape than a limit that have a vertex which changed, worst first. */
  thinTriangles(limit: number, since: number): number[] {
    const { mesh } = this;
    const thin: number[] = [];
    for (let t = 0; t < mesh.triangleEnd; t++)
      if (mesh.has(t) && mesh.lastChange(t) >= since && this.shapeOf(t) < limit) thin.push(t);
    return thin.sort((s, t) => this.shapeOf(s) - this.shapeOf(t));
  }

  /** The `leastSine` of each new triangle of an edit. */
  shapesAfter(edit: Edit): number[] {
    const { corners, parents } = edit;
    this.placeDraft(edit);
    return parents.map((_, i) =>
      leastSine(this.mesh.xyz, corners[3 * i], corners[3 * i + 1], corners[3 * i + 2]),
    );
  }

  /** Whether an edit leaves no triangle worse than both `enough` and the worst that it removes. */
  keepsShapes(edit: Edit, enough: number): boolean {
    let worst = 1;
    for (const shape of this.shapesAfter(edit)) worst = Math.min(worst, shape);
    return worst >= enough || edit.removed.some((t) => this.shapeOf(t) < worst);
  }

  /** A point put back on the patch or the line of the edge from a to b, if that is near. */
  project(point: Vector, a: number, b: number): Vector | undefined {
    return this.reference.pieceOn(a, b)?.project(point, 4 * this.tolerance);
  }

  private fitsSurroundings(edit: Edit): boolean {
    const clearance = clearanceOf(this.mesh, edit);
    const near = this.intersections.near(edit, clearance);
    return (
      keepsClear(this.mesh, edit, clearance, near) &&
      this.intersections.admits(edit, near) &&
      this.islands.admits(edit, near)
    );
  }

  private placeDraft({ point }: Edit): void {
    if (point) this.mesh.place(this.mesh.draft, point);
  }
}
