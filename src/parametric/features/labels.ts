// The persistent names of a new solid. A face has a label, such as `top` or `side.5of32`: its surface,
// and which facet of that it is. A dart has three, as in `top/front/left`: those of its face, of the
// face across its edge, and of the next face at its vertex.
import type { GMap } from '../../gmap/kernel.js';
import { linksOf, type OrbitType } from '../../gmap/kernel.js';
import type { Id, Name, Runs } from '../history.js';
import type { InitialNames } from '../naming/body.js';
import { best, FACE, isEdge, isFaceOrMore, isShellOrMore } from '../naming/cells.js';
import { FaceGraph } from '../naming/face-graph.js';

/** The surfaces that one has become, and why they may not stand for it. */
export type Successors = (surface: string) => { surfaces: string[]; doubt?: string };

/** The darts at a label, and why they may be the wrong ones. */
interface Labelled {
  darts: number[];
  doubt?: string;
}

interface LabelledFaces {
  faces: number[];
  doubt?: string;
}

/** The label of a facet: which of so many equal parts a share from 0 to 1 lies in. */
export function facet(share: number, count: number): string {
  return `.${Math.min(Math.floor(share * count) + 1, count)}of${count}`;
}

/** Names the darts and faces of a solid by their labels, and finds them again. */
export class Labels implements InitialNames {
  private readonly graph: FaceGraph;
  private readonly step: number;
  private readonly after: Runs;
  private readonly successors: Successors;
  /** By face. Where several would have the same, each has a suffix such as `~p1-p2` or `~1of2`. */
  private readonly labels: string[];
  private readonly facesBySurface = new Map<string, number[]>();
  /** Many ids start at one label. These have what it was found to be: by orbit type, and as faces. */
  private readonly found = new Map<string, Labelled[]>();
  private readonly foundFaces = new Map<string, LabelledFaces>();

  constructor(
    map: GMap,
    labelOf: (darts: number[], face: number) => string,
    step: { key: number; after: Runs },
    successors: Successors = (surface) => ({ surfaces: [surface] }),
  ) {
    const graph = new FaceGraph(map.store);
    this.graph = graph;
    this.step = step.key;
    this.after = step.after;
    this.successors = successors;
    this.labels = tellApart(
      Array.from({ length: graph.count }, (_, face) => labelOf(graph.dartsOf(face), face)),
      graph,
    );
    for (const [face, label] of this.labels.entries()) {
      const [surface] = label.split(/[.~]/);
      const faces = this.facesBySurface.get(surface);
      if (faces) faces.push(face);
      else this.facesBySurface.set(surface, [face]);
    }
  }

  idOf(dart: number): Id {
    const { graph, labels } = this;
    const face = graph.faceOf(dart);
    const darts = graph.dartsOf(face);
    const spelled = darts.map((each) =>
      [face, graph.across(each), graph.corner(each)].map((other) => labels[other]).join('/'),
    );
    const place = darts.indexOf(dart);
    const alike = darts.filter((_, k) => spelled[k] === spelled[place]);
    const which = alike.length > 1 ? `/${alike.indexOf(dart) + 1}of${alike.length}` : '';
    return this.idAt(spelled[place] + which);
  }

  faceNames(dart: number): Name[] {
    const id = this.idAt(this.labels[this.graph.faceOf(dart)]);
    return [{ orbit: linksOf(FACE), ids: [id], after: this.after }];
  }

  /** The darts at a label. A face needs only the first part of it, and an edge the first two. */
  find(label: string, type: OrbitType): Labelled {
    const known = this.found.get(label) ?? [];
    this.found.set(label, known);
    known[type] ??= this.search(label, type);
    return known[type];
  }

  private search(label: string, type: OrbitType): Labelled {
    const { graph } = this;
    const parts = label.split('/');
    const [own, across, corner] = [0, 1, 2].map((k) => this.facesAt(parts[k] ?? ''));
    const isAcross = (dart: number) => across.faces.includes(graph.across(dart));
    const isAtCorner = (dart: number) => corner.faces.includes(graph.corner(dart));
    const score = (dart: number) => 2 * Number(isAcross(dart)) + Number(isAtCorner(dart));
    let needsCorner = !isFaceOrMore(type) && !isEdge(type);
    const fitting = (face: number) => {
      const darts = graph.dartsOf(face);
      if (isFaceOrMore(type)) return chosenAmong(best(darts, score), parts[3]).slice(0, 1);
      if (!isEdge(type)) return chosenAmong(darts.filter(isAcross).filter(isAtCorner), parts[3]);
      // Where the face across has become several, so has the edge.
      return across.faces.flatMap((other) => {
        const between = darts.filter((dart) => graph.across(dart) === other);
        needsCorner ||= between.length > 2;
        return chosenAmong(best(between, score), parts[3]);
      });
    };
    const darts = own.faces.flatMap(fitting);
    if (isShellOrMore(type)) return { darts }; // Any facet will do.
    const used = isFaceOrMore(type) ? [own] : needsCorner ? [own, across, corner] : [own, across];
    return { darts, doubt: used.find(({ doubt }) => doubt)?.doubt };
  }

  private facesAt(label: string): LabelledFaces {
    const faces = this.foundFaces.get(label) ?? this.searchFaces(label);
    this.foundFaces.set(label, faces);
    return faces;
  }

  /** A surface alone stands for all its facets. A facet of another count stands for the nearest. */
  private searchFaces(label: string): LabelledFaces {
    const [plain, repeat] = label.split('~');
    const [surface, ...facets] = plain.split('.');
    const successors = this.successors(surface);
    let { doubt } = successors;
    const isSameFacet = (wanted: string, other: string | undefined) => {
      if (other === undefined || other === wanted) return true;
      const [[k, count], [, otherCount]] = [wanted, other].map((text) =>
        text.split('of').map(Number),
      );
      if (count === otherCount || nearestFacet(k, count, otherCount) !== `.${other}`) return false;
      doubt = `${surface} has ${otherCount} facets and no longer ${count}, so the nearest was taken`;
      return true;
    };
    const faces = successors.surfaces
      .flatMap((each) => this.facesBySurface.get(each) ?? [])
      .filter((face) => {
        const [other, otherRepeat] = this.labels[face].split('~');
        const others = other.split('.');
        const isSameRepeat =
          repeat === undefined || repeat === otherRepeat || this.borders(face, repeat);
        const fits =
          isSameRepeat && facets.every((wanted, k) => isSameFacet(wanted, others[k + 1]));
        if (fits && facets.length > 0 && others.length - 1 !== facets.length)
          doubt = `${surface} is another kind of surface now`;
        return fits;
      });
    if (/^\d/.test(repeat ?? '')) doubt ??= `only their order tells the parts of ${surface} apart`;
    return { faces, doubt };
  }

  private borders(face: number, label: string): boolean {
    return this.graph.neighbours(face).some((other) => this.labels[other].split('~')[0] === label);
  }

  private idAt(label: string): Id {
    return [{ step: this.step, node: label, made: true }];
  }
}

/** The facet at the middle of another. The first and the last stay so, since they may bound a part of a turn. */
function nearestFacet(k: number, count: number, newCount: number): string {
  return facet(k === 1 ? 0 : k === count ? 1 : (k - 0.5) / count, newCount);
}

/** The dart that a suffix such as `2of3` means, if there are still that many. Otherwise all. */
function chosenAmong(darts: number[], which = ''): number[] {
  const [k, count] = which.split('of').map(Number);
  return count === darts.length ? darts.slice(k - 1, k) : darts;
}

/** Where several faces have one label, each gets that of a neighbour which no other has; or else a number. */
function tellApart(labels: string[], graph: FaceGraph): string[] {
  const facesByLabel = new Map<string, number[]>();
  for (const [face, label] of labels.entries()) {
    if (!facesByLabel.get(label)?.push(face)) facesByLabel.set(label, [face]);
  }
  const around = (face: number) => graph.neighbours(face).map((other) => labels[other]);
  return labels.map((label, face) => {
    const alike = facesByLabel.get(label) as number[];
    if (alike.length === 1) return label;
    const shared = alike.filter((other) => other !== face).flatMap(around);
    const [telling] = around(face)
      .filter((other) => !shared.includes(other))
      .sort();
    return `${label}~${telling ?? `${alike.indexOf(face) + 1}of${alike.length}`}`;
  });
}
