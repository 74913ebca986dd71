// One model part of a 3MF package: the core specification, and the production extension's paths.
import { describeValue } from '../../../base/errors.js';
import { parseDecimal } from '../../support/scanner.js';
import type { Source } from '../../support/source.js';
import { type Attributes, visitXml } from '../../support/xml.js';
import { Faces, Vertices } from '../builder.js';
import { IDENTITY, type Transform } from '../parts.js';
import type { ObjectUse, SceneObject } from '../scene.js';
import { Properties, TriangleProperties } from './properties.js';
import { type SlicerSettings, warnOfRole } from './slicers.js';

/** The usual path of the root model. */
export const ROOT = '3D/3dmodel.model';

const SCHEMAS = 'http://schemas.microsoft.com/3dmanufacturing';

/** The specifications that are read. Triangle sets only name faces. */
export const NAMESPACES = {
  core: `${SCHEMAS}/core/2015/02`,
  material: `${SCHEMAS}/material/2015/02`,
  production: `${SCHEMAS}/production/2015/06`,
  triangleSets: `${SCHEMAS}/trianglesets/2021/07`,
};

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

/** Cura marks an object that only steers printing with one of these settings. */
const CURA_ROLES = new Map([
  ['anti_overhang_mesh', 'support blocker'],
  ['support_mesh', 'support'],
  ['cutting_mesh', 'modifier'],
  ['infill_mesh', 'modifier'],
]);

/** The whole file, and its models by their paths. */
export interface Package {
  source: Source;
  modelAt(path: string): Model;
}

/** An `object` element. */
interface Resource {
  attributes: Attributes;
  vertices: Vertices;
  faces: Faces;
  properties: TriangleProperties;
  components: Attributes[];
  /** What it is, if it is no part of the product. */
  role?: string;
  object?: SceneObject;
}

/** The objects of a model, and its build. */
export class Model {
  readonly build: ObjectUse[] = [];
  /** Those of a slicer, which apply to the root model. */
  settings?: SlicerSettings;
  private readonly resources = new Map<string | undefined, Resource>();
  private readonly properties: Properties;
  private resource: Resource;
  private metadata = '';
  private scale = 1;

  constructor(
    private readonly source: Source,
    private readonly container: Package,
  ) {
    this.properties = new Properties(container.source.name);
    this.resource = this.newResource({});
    visitXml(
      source,
      (name, attributes, parent) => this.visit(name, attributes, parent),
      (text, element) => element === 'metadata' && this.readSetting(text),
    );
  }

  get hasObjects(): boolean {
    return this.resources.size > 0;
  }

  private visit(name: string, at: Attributes, parent: string | undefined): void {
    if (name === 'vertex' && parent === 'vertices') {
      this.resource.vertices.add(this.length(at.x), this.length(at.y), this.length(at.z));
    } else if (name === 'triangle' && parent === 'triangles') this.readTriangle(at);
    else if (parent === undefined) this.readRoot(name, at);
    else if (name === 'object' && parent === 'resources') {
      if (this.resources.has(at.id)) this.refuse('a second object with the id', at.id);
      this.resource = this.newResource(at);
      this.resources.set(at.id, this.resource);
    } else if (name === 'component') this.resource.components.push(at);
    else if (name === 'item' && parent === 'build') this.build.push(this.placement(at));
    else if (name === 'metadata') this.metadata = parent === 'model' ? '' : (at.name ?? '');
    else if (OTHER_SHAPES.includes(name))
      this.source.unsupported(`has a <${name}>`, 'Export it as triangles');
    else this.properties.visit(name, at, parent);
  }

  private readRoot(name: string, at: Attributes): void {
    if (name !== 'model') this.refuse('the root element', name);
    this.scale =
      MILLIMETRES.get(at.unit?.toLowerCase() ?? 'millimeter') ?? this.refuse('the unit', at.unit);
    for (const prefix of at.requiredextensions?.match(/\S+/g) ?? []) {
      const namespace = at[`xmlns:${prefix}`] ?? prefix;
      if (Object.values(NAMESPACES).includes(namespace)) continue;
      const extension = describeValue(namespace.replace(`${SCHEMAS}/`, ''));
      this.container.source.unsupported(
        `requires the extension ${extension}`,
        'Export it as plain triangles',
      );
    }
  }

  private newResource(attributes: Attributes): Resource {
    const properties = new TriangleProperties(this.properties, attributes);
    const role = /support$/.test(attributes.type ?? '') ? 'support' : undefined;
    return {
      attributes,
      vertices: new Vertices(),
      faces: new Faces(),
      properties,
      components: [],
      role,
    };
  }

  private readTriangle(at: Attributes): void {
    const { faces, properties } = this.resource;
    properties.add(faces.count, at);
    faces.addTriangle(this.vertex(at.v1), this.vertex(at.v2), this.vertex(at.v3));
    if (at.paint_color || at['slic3rpe:mmu_segmentation']) {
      this.properties.lost.add(`what a slicer painted on ${this.container.source.name}`);
    }
  }

  private readSetting(value: string): void {
    if (!/^\s*true\s*$/i.test(value)) return;
    this.resource.role ??= CURA_ROLES.get(this.metadata.replace(/^cura:/, ''));
  }

  private placement(at: Attributes): ObjectUse {
    const path = Object.entries(at).find(([key]) => key.endsWith(':path'))?.[1];
    const object = () => (path ? this.container.modelAt(path) : this).object(at.objectid);
    return { transform: this.transform(at.transform), object };
  }

  /** An object is stored before the settings are applied, since they may reach it again. */
  private object(id: string | undefined): SceneObject {
    const resource = this.resources.get(id) ?? this.refuse('no object with the id', id);
    if (resource.object) return resource.object;
    resource.object = this.sceneObject(resource);
    const componentIds = resource.components.map(({ objectid }) => objectid);
    resource.object = this.settings?.apply(id, resource.object, componentIds) ?? resource.object;
    return resource.object;
  }

  private sceneObject({
    attributes: { name },
    vertices,
    faces,
    properties,
    components,
    role,
  }: Resource): SceneObject {
    const children = components.map((component) => this.placement(component));
    warnOfRole(this.container.source, role, name);
    if (role || vertices.count === 0) return { name, children };
    return {
      name,
      children,
      mesh: { ...vertices.whole('', faces), ...properties.appearance(faces.count) },
    };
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
    const { count } = this.resource.vertices;
    const index = parseDecimal(text.trim());
    if (Number.isInteger(index) && index >= 0 && index < count) return index;
    this.refuse(`${count} vertices in a mesh, and a triangle with vertex`, text);
  }

  private refuse(what: string, value: string | undefined): never {
    this.source.fail(`is malformed: it has ${what} ${describeValue(value ?? '')}`);
  }
}
