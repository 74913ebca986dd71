import {
  BackSide,
  BufferAttribute,
  BufferGeometry,
  CanvasTexture,
  DoubleSide,
  Matrix4,
  Mesh,
  MeshLambertMaterial,
  type Object3D,
  Points,
  PointsMaterial,
  Vector3,
} from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { UNIT_AXES } from '../pose.js';
import { middleOf, radiusOf, type SolidShape } from '../shapes.js';
import { h } from '../ui/dom.js';
import type { Item } from './stage.js';

let disc: CanvasTexture | undefined;

/** The three.js objects of one shape. */
export class Figure {
  readonly faces?: Mesh<BufferGeometry, MeshLambertMaterial>;
  readonly edges?: LineSegments2;
  readonly dots?: Points<BufferGeometry, PointsMaterial>;

  constructor(private readonly shape: SolidShape) {
    const { positions, indices, colors, edges, dots } = shape;
    if (positions?.length) {
      const geometry = geometryOf(positions);
      if (indices) geometry.setIndex(new BufferAttribute(indices, 1));
      if (colors) geometry.setAttribute('color', new BufferAttribute(colors, 3));
      const look = { flatShading: true, side: DoubleSide, vertexColors: Boolean(colors) };
      this.faces = new Mesh(geometry, new MeshLambertMaterial({ ...look, polygonOffset: true }));
    }
    if (edges?.length) {
      // A depth axis mirrors the scene, which turns each line's ribbon over.
      this.edges = new LineSegments2(
        new LineSegmentsGeometry().setPositions(edges),
        new LineMaterial({ fog: true, side: DoubleSide }),
      );
    }
    if (dots?.length) {
      disc ??= discTexture();
      const material = new PointsMaterial({ map: disc, alphaTest: 0.5, sizeAttenuation: false });
      this.dots = new Points(geometryOf(dots), material);
    }
  }

  /** Gives the objects the place and the look of an item. */
  dress({
    shift = [0, 0, 0],
    axes = UNIT_AXES,
    fill,
    opacity = 1,
    line,
    lineWidth = 1,
    dotSize = 6,
    isOnTop = false,
    isOpen = false,
  }: Item): void {
    const [x, y, z] = middleOf(this.shape.bounds).map((value, k) => value + shift[k]);
    const [u, v, w] = axes.map((axis) =>
      new Vector3(...axis).multiplyScalar(radiusOf(this.shape.bounds)),
    );
    const matrix = new Matrix4().makeBasis(u, v, w).setPosition(x, y, z);
    for (const object of this.objects()) {
      const color = object === this.faces ? fill : line;
      const transparent = isOnTop || (object === this.faces && opacity < 1);
      Object.assign(object, { matrix, matrixAutoUpdate: false, matrixWorldNeedsUpdate: true });
      object.visible = color !== undefined;
      object.renderOrder = isOnTop ? (object === this.faces ? 1 : 2) : 0;
      object.material.color.set(color ?? 0);
      if (object.material.transparent !== transparent || object.material.fog === isOnTop)
        object.material.needsUpdate = true;
      object.material.fog = !isOnTop;
      Object.assign(object.material, {
        transparent,
        depthWrite: !transparent,
        depthTest: !isOnTop,
      });
    }
    // A veil lies just behind the solid faces in its own plane, or the two would flicker.
    const depth = opacity < 1 ? 3 : 1;
    this.faces?.material.setValues({
      opacity,
      side: isOpen ? BackSide : DoubleSide,
      polygonOffsetFactor: depth,
      polygonOffsetUnits: 4 * depth,
    });
    this.edges?.material.setValues({ linewidth: lineWidth });
    this.dots?.material.setValues({ size: dotSize });
  }

  /** Takes the objects out of their scene, and frees the graphics card's copies. */
  dispose(): void {
    for (const object of this.objects()) {
      (object as Object3D).removeFromParent();
      object.geometry.dispose();
      object.material.dispose();
    }
  }

  private objects() {
    return [this.faces, this.edges, this.dots].filter((object) => object !== undefined);
  }
}

function geometryOf(positions: Float32Array): BufferGeometry {
  return new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
}

function discTexture(): CanvasTexture {
  const canvas = h('canvas', { width: 64, height: 64 });
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.fillStyle = '#ffffff';
  pen.arc(32, 32, 30, 0, 2 * Math.PI);
  pen.fill();
  return new CanvasTexture(canvas);
}
