import { type Crs, crsOfMember, isGeographic } from '../crs/index.js';
import type { GeoJsonObject, Layer } from '../planar/index.js';
import { emptyBox, encloseBox } from './box.js';
import { featuresOf } from './features.js';
import type { Point } from './segments.js';
import { areaOperand, readShapes, type Shapes } from './shapes.js';

/** A layer that a job was given, and what reading its features has shown. */
export class InputLayer {
  readonly features: readonly unknown[];
  /** The `crs` member as it was written, and the system that it declares. */
  readonly crsMember: unknown;
  readonly crs: Crs | undefined;
  /** The box of the features read so far. */
  readonly box = emptyBox();
  hasHeights = false;
  /** How many of the features read hold lines or points. */
  thinCount = 0;
  private longEdge: { feature: number; ends: [Point, Point] } | undefined;

  constructor(
    layer: Layer,
    /** What sentences that start with it call it. */
    readonly name: string,
    /** Its place among the layers of the job. */
    readonly index: number,
  ) {
    this.features = featuresOf(layer, name);
    this.crsMember = (layer as GeoJsonObject | null | undefined)?.crs;
    this.crs = crsOfMember(this.crsMember);
  }

  /** The start of a sentence about a feature. */
  describe(feature: number): string {
    return `${this.name}, in feature ${feature},`;
  }

  /** Checks a feature, and takes note of it. A job does so once for each. */
  read(feature: number): Shapes {
    const shapes = this.shapesOf(feature);
    encloseBox(this.box, shapes.box);
    this.hasHeights ||= shapes.hasHeights;
    if (shapes.hasLinesOrPoints) this.thinCount++;
    if (shapes.longEdge) this.longEdge ??= { feature, ends: shapes.longEdge };
    return shapes;
  }

  /** Reads every feature, and keeps what `pick` takes from it. */
  readAll<T>(pick: (shapes: Shapes) => T): T[] {
    return Array.from(this.features, (_, feature) => pick(this.read(feature)));
  }

  /** Reads every feature, and gives the polygons of each as an operand. */
  readOperands(): unknown[] {
    return Array.from(this.features, (feature, index) => areaOperand(feature, this.read(index)));
  }

  /** The shapes of a feature that has been read before. */
  shapesOf(feature: number): Shapes {
    return readShapes(this.features[feature], () => this.describe(feature));
  }

  /** Whether it declares degrees, or declares nothing that is known and lies within their range. */
  isInDegrees(): boolean {
    const [west, south, east, north] = this.box;
    const isInRange = west <= east && west >= -181 && east <= 361 && south >= -91 && north <= 91;
    return (this.crs && isGeographic(this.crs)) ?? isInRange;
  }

  /** The warning for an edge that may be meant to go round the back of the world. */
  antimeridianWarning(): string | undefined {
    if (!this.longEdge || !this.isInDegrees()) return undefined;
    const { feature, ends } = this.longEdge;
    return (
      `${this.describe(feature)} has an edge from longitude ${ends[0][0]} to ${ends[1][0]}, which ` +
      'may cross the antimeridian. It was taken to run straight across the map. If it does cross, ' +
      'cut it there first, for example with ogr2ogr -wrapdateline.'
    );
  }
}

/** The antimeridian warning of a layer that no job reads, if it needs one. */
export function antimeridianWarning(layer: Layer, name: string): string | undefined {
  const input = new InputLayer(layer, name, 0);
  input.readAll(() => undefined);
  return input.antimeridianWarning();
}
