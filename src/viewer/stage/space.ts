import {
  AmbientLight,
  DirectionalLight,
  Fog,
  Group,
  OrthographicCamera,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import type { Drawable } from '../shapes.js';
import { GROUND } from '../ui/colors.js';
import { Figure } from './figure.js';
import type { Pixel } from './pixels.js';
import { greatest, type Item, Stage } from './stage.js';

const RADIANS_PER_PIXEL = 0.007;
const FIRST_ANGLES = { yaw: 0.55, pitch: 0.5 };

/** The direction and the strength of each lamp. They turn with the camera. */
const LIGHTS = [
  [-0.5, 0.75, 0.75, 1.65],
  [0.9, -0.1, 0.45, 0.3],
];

/** Lines and dots stand this many pixels in front of the faces that they lie on. */
const LIFTS = { faces: 0, edges: 1, dots: 7 };
const LAYERS = ['faces', 'edges', 'dots'] as const;

/** A triangle under the pointer. */
export interface PointerHit {
  item: Item;
  triangle: number;
  /** In pixels from the camera. */
  depth: number;
}

/** The stage for meshes. Its scene is measured in pixels, about the middle of the canvas. */
export class Space extends Stage {
  /** Whether the far side fades, so that what shows through gaps stays in the background. */
  isHazy = false;
  /** Whether y points up rather than z. It counts from the next `lookFrom`. */
  isYUp = false;
  private readonly renderer = this.makeRenderer();
  private readonly scene = new Scene();
  private readonly fog = new Fog(GROUND);
  private readonly camera = new OrthographicCamera();
  private readonly groups = { faces: new Group(), edges: new Group(), dots: new Group() };
  private readonly figures = new Map<Drawable, Figure>();
  private angles = FIRST_ANGLES;
  private toward = [0, 0, 1];

  constructor() {
    super();
    for (const [x, y, z, intensity] of LIGHTS) {
      const light = new DirectionalLight(0xffffff, intensity);
      light.position.set(x, y, z);
      this.camera.add(light, light.target);
    }
    this.scene.add(this.camera, new AmbientLight(0xffffff, 1.7), ...Object.values(this.groups));
    this.scene.fog = this.fog;
    this.lookFrom(FIRST_ANGLES);
  }

  /** Turns the camera: `yaw` about the vertical from the south, and `pitch` above the horizon. */
  lookFrom({ yaw, pitch } = FIRST_ANGLES): void {
    this.angles = { yaw, pitch: Math.max(-Math.PI / 2, Math.min(pitch, Math.PI / 2)) };
    const [sin, cos] = [Math.sin(yaw), Math.cos(yaw)];
    const [rise, run] = [Math.sin(this.angles.pitch), Math.cos(this.angles.pitch)];
    const upright = (x: number, y: number, z: number) => (this.isYUp ? [x, z, -y] : [x, y, z]);
    this.right = upright(cos, sin, 0);
    this.up = upright(-sin * rise, cos * rise, run);
    this.toward = upright(sin * run, -cos * run, rise);
    this.repaint();
  }

  drag([dx, dy]: Pixel): void {
    const { yaw, pitch } = this.angles;
    this.lookFrom({ yaw: yaw - dx * RADIANS_PER_PIXEL, pitch: pitch + dy * RADIANS_PER_PIXEL });
  }

  pick(at: Pixel, among = (_: Item) => true): number | undefined {
    return this.hit(at, among)?.item.id;
  }

  /** The foremost triangle at a place, among the items that have an `id`. */
  hit([x, y]: Pixel, among = (_: Item) => true): PointerHit | undefined {
    this.arrange();
    const ray = new Raycaster();
    const place = new Vector2((2 * x) / this.size[0] - 1, 1 - (2 * y) / this.size[1]);
    ray.setFromCamera(place, this.camera);
    const hits = this.items.flatMap((item) => {
      const faces = item.id !== undefined && among(item) && this.figures.get(item.shape)?.faces;
      const [first] = faces ? ray.intersectObject(faces) : [];
      return first ? { item, triangle: first.faceIndex as number, depth: first.distance } : [];
    });
    return hits.sort((a, b) => a.depth - b.depth)[0];
  }

  /** Whether a dot at a point would be drawn in front of the faces. */
  isExposed([x, y, z]: readonly number[]): boolean {
    const hit = this.hit(this.pixelOf([x, y, z]));
    const nearness = this.along(this.toward, [x, y, z * this.zScale]) / this.unit;
    return !hit || this.camera.position.length() - nearness - LIFTS.dots < hit.depth;
  }

  protected paint(): void {
    const unused = this.arrange();
    this.renderer?.setDrawingBufferSize(...this.size, devicePixelRatio);
    this.renderer?.render(this.scene, this.camera);
    // Only now, so that a shader which old and new figures share is not compiled again.
    for (const [shape, figure] of unused) {
      figure.dispose();
      this.figures.delete(shape);
    }
  }

  /** Brings the scene up to date, and gives the figures that have left it. */
  private arrange(): [Drawable, Figure][] {
    for (const item of this.items) this.figureOf(item.shape).dress(item);
    const toward = new Vector3(...this.toward);
    for (const layer of LAYERS) {
      const { scale, position } = this.groups[layer];
      scale.set(1, 1, this.zScale).divideScalar(this.unit);
      position
        .fromArray(this.centre)
        .divideScalar(-this.unit)
        .addScaledVector(toward, LIFTS[layer]);
    }
    const depths = this.corners().map((corner) => Math.abs(this.along(this.toward, corner)));
    const reach = greatest([0, ...depths]) / this.unit + 2 * LIFTS.dots;
    const haze = this.isHazy ? [0.8 * reach, 2.4 * reach] : [2 * reach, 3 * reach];
    Object.assign(this.fog, { near: haze[0], far: haze[1] });
    const [right, top] = this.size.map((length) => length / 2);
    const { camera } = this;
    Object.assign(camera, { left: -right, right, top, bottom: -top, near: 0, far: 2 * reach });
    camera.position.copy(toward).multiplyScalar(reach);
    camera.up.fromArray(this.up);
    camera.lookAt(0, 0, 0);
    camera.updateProjectionMatrix();
    this.scene.updateMatrixWorld();
    const shown = new Set(this.items.map(({ shape }) => shape));
    const unused = [...this.figures].filter(([shape]) => !shown.has(shape));
    for (const [shape, figure] of unused) figure.dress({ shape });
    return unused;
  }

  private figureOf(shape: Drawable): Figure {
    let figure = this.figures.get(shape);
    if (figure) return figure;
    figure = new Figure(shape);
    this.figures.set(shape, figure);
    for (const layer of LAYERS) if (figure[layer]) this.groups[layer].add(figure[layer]);
    return figure;
  }

  private makeRenderer(): WebGLRenderer | undefined {
    try {
      return new WebGLRenderer({ canvas: this.canvas, antialias: true, alpha: true });
    } catch {
      this.fault =
        'This browser has WebGL turned off, so meshes cannot be drawn. The figures and downloads still work.';
      return undefined;
    }
  }
}
