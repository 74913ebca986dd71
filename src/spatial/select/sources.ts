import type { SourcedMesh } from './mesh.js';

/** A mesh whose sources are the triangles of an earlier one, with the sources of those instead. */
export function composeSources<T extends SourcedMesh>(mesh: T, earlier: SourcedMesh): T {
  const { sourceFace, sourceReversed } = mesh;
  return {
    ...earlier,
    ...mesh,
    sourceOperand: sourceFace.map((t) => earlier.sourceOperand[t]),
    sourceFace: sourceFace.map((t) => earlier.sourceFace[t]),
    sourceReversed: sourceReversed.map((own, t) => own ^ earlier.sourceReversed[sourceFace[t]]),
  };
}
