// AutoCAD's DXF, as text: the faces of model space, with a part for each layer.
import { describeValue } from '../../../base/errors.js';
import { cross, unit, type Vector } from '../../../base/vectors.js';
import type { Source } from '../../support/source.js';
import { Faces, Vertices } from '../builder.js';
import type { Part } from '../model.js';
import { compose, IDENTITY, joinByName, type Transform, turnAboutZ } from '../parts.js';
import { flatten, inPlace, type ObjectUse, type SceneObject } from '../scene.js';
import { type Entity, entitiesOf } from './entities.js';
import { facesIn } from './faces.js';

/** The entities that keep their shape as ACIS data. */
const ACIS = /^(3DSOLID|BODY|REGION|\w*SURFACE)$/;
const IN_PAPER_SPACE = 67;

/** The parts of a file. What is on layer 0 takes the layer of its block's use, or the file's name. */
export function readDxf(source: Source): Part[] {
  const blocks = new Map<string, Block>();
  const modelSpace = new Block(source, blocks, [0, 0, 0]);
  let block: Block | undefined;
  for (const entity of entitiesOf(source)) {
    const name = () => entity.text(2)?.toUpperCase() ?? '';
    if (entity.type === 'SECTION') block = name() === 'ENTITIES' ? modelSpace : undefined;
    else if (entity.type === 'BLOCK') {
      block = new Block(source, blocks, entity.point(10, [0, 0, 0]));
      blocks.set(name(), block);
    } else if (entity.type === 'ENDBLK' || entity.type === 'ENDSEC') block = undefined;
    else block?.add(entity);
  }
  const parts = flatten(source, [{ transform: IDENTITY, object: () => modelSpace.object() }]);
  if (parts.length > 0) return joinByName(parts);
  source.fail(
    'has no 3DFACE, polyface or mesh. Export its surfaces or solids as meshes',
    'NO_GEOMETRY',
  );
}

/** Entities that are placed together. */
class Block {
  private readonly layers = new Map<string, [Vertices, Faces]>();
  private readonly children: ObjectUse[] = [];
  private readonly leftOut = new Set<string>();
  private polyline?: Entity;
  private made?: SceneObject;

  constructor(
    private readonly source: Source,
    private readonly blocks: ReadonlyMap<string, Block>,
    private readonly base: Vector,
  ) {}

  add(entity: Entity): void {
    if (entity.type === 'VERTEX') {
      this.polyline?.vertices.push(entity);
      return;
    }
    this.endPolyline();
    if (entity.number(IN_PAPER_SPACE, 0) === 1) return;
    if (entity.type === 'POLYLINE') this.polyline = entity;
    else if (entity.type === 'INSERT') this.insert(entity);
    else this.addFaces(entity);
  }

  object(): SceneObject {
    this.endPolyline();
    for (const what of this.leftOut) this.source.warn(what);
    if (this.made) return this.made;
    const meshes = Array.from(this.layers, ([name, [vertices, faces]]) =>
      inPlace({ name, mesh: vertices.whole(name, faces), children: [] }),
    );
    this.made = { children: [...meshes, ...this.children] };
    return this.made;
  }

  private endPolyline(): void {
    if (this.polyline) this.addFaces(this.polyline);
    this.polyline = undefined;
  }

  private addFaces(entity: Entity): void {
    const { type } = entity;
    if (ACIS.test(type)) this.leftOut.add(`has a ${type}, which was left out. Export it as a mesh`);
    if (type === 'MESH' && entity.number(91, 0) > 0)
      this.leftOut.add('has a MESH whose smoothing was not applied');
    for (const corners of facesIn(entity) ?? []) {
      const distinct = corners.filter((p, i) =>
        p.some((value, k) => value !== corners.at(i - 1)?.[k]),
      );
      if (distinct.length < 3) continue;
      const [vertices, faces] = this.layer(layerOf(entity));
      for (const corner of distinct) faces.addCorner(vertices.add(...corner));
      faces.close();
    }
  }

  private layer(name: string): [Vertices, Faces] {
    const layer = this.layers.get(name) ?? [new Vertices(), new Faces()];
    this.layers.set(name, layer);
    return layer;
  }

  /** A use of a block, perhaps in rows and columns. */
  private insert(entity: Entity): void {
    const [columns, rows] = [70, 71].map((code) => Math.max(entity.number(code, 1), 1));
    this.source.limit('instances', this.children.length + columns * rows);
    const name = entity.text(2) ?? '';
    const block = () =>
      this.blocks.get(name.toUpperCase()) ??
      entity.refuse(`the unknown block ${describeValue(name)}`);
    for (let i = 0; i < columns * rows; i++) {
      const offset = [
        (i % columns) * entity.number(44, 0),
        Math.floor(i / columns) * entity.number(45, 0),
      ];
      const object = (): SceneObject => ({
        name: layerOf(entity),
        children: [
          { transform: scaling(entity, block().base, offset), object: () => block().object() },
        ],
      });
      this.children.push({ transform: placing(entity), object });
    }
  }
}

/** Empty for layer 0. Old versions write other letters than ASCII as `\U+00E9`. */
function layerOf(entity: Entity): string {
  const name = entity.text(8) ?? '0';
  const letter = (_: string, digits: string) => String.fromCharCode(Number.parseInt(digits, 16));
  return name === '0' ? '' : name.replace(/\\U\+([\da-f]{4})/gi, letter);
}

/** Scales a block about its base point, and moves that to an offset. */
function scaling(insert: Entity, base: Vector, [u, v]: number[]): Transform {
  const [x, y, z] = [41, 42, 43].map((code) => insert.number(code, 1));
  return [x, 0, 0, 0, y, 0, 0, 0, z, u - x * base[0], v - y * base[1], -z * base[2]];
}

/** Turns and moves it in the plane of the insert, whose axes the arbitrary axis algorithm gives. */
function placing(insert: Entity): Transform {
  const z = unit(insert.point(210, [0, 0, 1]));
  const isNearPole = Math.abs(z[0]) < 1 / 64 && Math.abs(z[1]) < 1 / 64;
  const x = unit(cross(isNearPole ? [0, 1, 0] : [0, 0, 1], z));
  const inPlane = turnAboutZ(insert.number(50, 0), insert.point(10, [0, 0, 0]));
  return compose([...x, ...cross(z, x), ...z, 0, 0, 0], inPlane);
}
