// 3MF: the core specification, and the paths of its production extension. Lengths are millimetres.
import { zipSync } from 'fflate';
import { describeValue } from '../../../base/errors.js';
import { encodeLines, escapeXml } from '../../support/output.js';
import { parseDecimal } from '../../support/scanner.js';
import { decodePath, type Source } from '../../support/source.js';
import { type Attributes, visitXml } from '../../support/xml.js';
import type { Archive } from '../../support/zip.js';
import { Faces, Vertices } from '../builder.js';
import type { Part } from '../model.js';
import { facesOf, IDENTITY, type Transform } from '../parts.js';
import { flatten, type Placement, type SceneObject } from '../scene.js';

const ROOT = '3D/3dmodel.model';
const MILLIMETRES = new Map(
  Object.entries({
    micron: 0.001,
    millimeter: 1,
    centimeter: 10,
    inch: 25.4,
    foot: 304.8,
    meter: 1000,
  }),
);
/** The extensions that make shapes out of something other than triangles. */
const OTHER_SHAPES = ['beamlattice', 'booleanshape', 'displacementmesh', 'levelset'];

/** A part for each mesh that the build places. */
export function read3mf(archive: Archive): Part[] {
  const models = new Map<string, Model>();
  const modelAt = (path: string): Model => {
    const key = path.replace(/^\//, '').toLowerCase();
    const model = models.get(key) ?? new Model(openPart(archive, path), modelAt);
    models.set(key, model);
    return model;
  };
  return flatten(archive.source, modelAt(rootPath(archive)).build);
}

function openPart(archive: Archive, path: string): Source {
  const part = archive.open(path) ?? archive.open(decodePath(path));
  return part ?? archive.source.fail(`is malformed: it has no part ${describeValue(path)}`);
}

function rootPath(archive: Archive): string {
  let path = ROOT;
  const relations = archive.open('_rels/.rels');
  if (!relations) return path;
  visitXml(relations, (_, { Type, Target }) => {
    if (Type?.endsWith('/3dmodel') && Target) path = Target;
  });
  return path;
}

/** One model part of the archive. */
class Model {
  readonly build: Placement[] = [];
  private readonly objects = new Map<string | undefined, SceneObject>();
  private readonly meshes: [SceneObject, Vertices, Faces][] = [];
  private object: SceneObject = { children: [] };
  private vertices = new Vertices();
  private faces = new Faces();
  private scale = 1;

  constructor(
    private readonly source: Source,
    private readonly modelAt: (path: string) => Model,
  ) {
    visitXml(source, (name, attributes, parent) => this.visit(name, attributes, parent));
    for (const [object, vertices, faces] of this.meshes) object.mesh = vertices.whole('', faces);
  }

  private visit(name: string, at: Attributes, parent: string | undefined): void {
    if (name === 'vertex' && parent === 'vertices') {
      this.vertices.add(this.length(at.x), this.length(at.y), this.length(at.z));
    } else if (name === 'triangle' && parent === 'triangles') {
      this.faces.addTriangle(this.vertex(at.v1), this.vertex(at.v2), this.vertex(at.v3));
    } else if (parent === undefined) {
      if (name !== 'model') this.refuse('the root element', name);
      this.scale =
        MILLIMETRES.get(at.unit?.toLowerCase() ?? 'millimeter') ?? this.refuse('the unit', at.unit);
    } else if (name === 'object' && parent === 'resources') {
      if (this.objects.has(at.id)) this.refuse('a second object with the id', at.id);
      this.object = { name: at.name, children: [] };
      this.objects.set(at.id, this.object);
    } else if (name === 'mesh' && parent === 'object') {
      [this.vertices, this.faces] = [new Vertices(), new Faces()];
      this.meshes.push([this.object, this.vertices, this.faces]);
    } else if (name === 'component') this.object.children.push(this.placement(at));
    else if (name === 'item' && parent === 'build') this.build.push(this.placement(at));
    else if (OTHER_SHAPES.includes(name)) {
      this.source.unsupported(`has a <${name}>`, 'Export it as triangles');
    }
  }

  private placement(at: Attributes): Placement {
    const path = Object.entries(at).find(([key]) => key.endsWith(':path'))?.[1];
    const object = () =>
      (path ? this.modelAt(path) : this).objects.get(at.objectid) ??
      this.refuse('no object with the id', at.objectid);
    return { transform: this.transform(at.transform), object };
  }

  private transform(text: string | undefined): Transform {
    if (!text) return IDENTITY;
    const numbers = text.trim().split(/\s+/).map(parseDecimal);
    if (numbers.length !== 12 || !numbers.every(Number.isFinite))
      this.refuse('the transform', text);
    return numbers.map((value, i) => (i < 9 ? value : value * this.scale));
  }

  private length(text = ''): number {
    const value = parseDecimal(text.trim());
    return Number.isFinite(value) ? value * this.scale : this.refuse('the coordinate', text);
  }

  private vertex(text = ''): number {
    const { count } = this.vertices;
    const index = parseDecimal(text.trim());
    if (Number.isInteger(index) && index >= 0 && index < count) return index;
    this.refuse(`${count} vertices in a mesh, and a triangle with vertex`, text);
  }

  private refuse(what: string, value: string | undefined): never {
    this.source.fail(`is malformed: it has ${what} ${describeValue(value ?? '')}`);
  }
}

const XML = '<?xml version="1.0" encoding="UTF-8"?>';
const CONTENT_TYPES = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>`;
const RELATIONS = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/${ROOT}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>`;

/** A named object for each part, in millimetres. The date is fixed: equal input, equal bytes. */
export function write3mf(parts: readonly Part[]): Uint8Array {
  const files = {
    '[Content_Types].xml': encodeLines([XML, CONTENT_TYPES]),
    '_rels/.rels': encodeLines([XML, RELATIONS]),
    [ROOT]: encodeLines(modelLines(parts.filter(({ indices }) => indices.length > 0))),
  };
  return zipSync(files, { level: 3, mtime: new Date(2000, 0) });
}

function* modelLines(parts: readonly Part[]): Generator<string> {
  yield XML;
  yield '<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">';
  yield '<metadata name="Application">corefine</metadata>\n<resources>';
  for (const [i, part] of parts.entries()) {
    const xyz = part.positions;
    yield `<object id="${i + 1}" type="model" name="${escapeXml(part.name)}"><mesh><vertices>`;
    for (let at = 0; at < xyz.length; at += 3) {
      yield `<vertex x="${xyz[at]}" y="${xyz[at + 1]}" z="${xyz[at + 2]}"/>`;
    }
    yield '</vertices><triangles>';
    for (const [a, b, c] of facesOf(part)) yield `<triangle v1="${a}" v2="${b}" v3="${c}"/>`;
    yield '</triangles></mesh></object>';
  }
  yield '</resources>\n<build>';
  yield* parts.map((_, i) => `<item objectid="${i + 1}"/>`);
  yield '</build>\n</model>';
}
