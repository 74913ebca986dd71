import type { Engine } from '../engine.js';
import type { Document, Opening } from '../scene.js';
import { type Bounds, enclosing, radiusOf } from '../shapes.js';
import type { BlockSettings, Job } from '../worker/jobs.js';
import type { Held, Operand } from '../worker/operands.js';

/** An operand, and how far it has been moved. */
export interface Placed extends Operand {
  offset: number[];
}

/** The geometry that is open, and the choices that outlive a change of tab. */
export class Project {
  operands: Placed[] = [];
  held: Held = { shapes: [], isZDown: false, warnings: [] };
  selection: string;
  blocks: BlockSettings;
  exaggeration = 1;

  constructor(
    private readonly engine: Engine,
    readonly dimension: 2 | 3,
    { selection = 'difference', box, extend }: Opening,
  ) {
    this.selection = selection;
    this.blocks = { box, extend };
  }

  get job(): Job {
    return { offsets: this.operands.map(({ offset }) => offset) };
  }

  /** Of the operands before they were moved. */
  get bounds(): Bounds {
    return enclosing(this.held.shapes.map(({ bounds }) => bounds));
  }

  /** The power of ten that dragged offsets are multiples of. */
  get grain(): number {
    return 10 ** Math.floor(Math.log10(radiusOf(this.bounds) / 100));
  }

  /** Takes other operands. If they are refused, the old ones stay. */
  async setOperands(operands: Placed[]): Promise<void> {
    this.held = await this.engine.hold(operands);
    this.operands = operands;
  }

  /** What the page calls an operand. The one after the last is the box. */
  nameOf(operand: number | undefined): string {
    return this.operands[operand ?? this.operands.length]?.name ?? 'the box';
  }
}

/** An operand for each layer, for each GOCAD surface, and for each other file of meshes. */
export function operandsOf(documents: Document[]): Placed[] {
  return documents.flatMap((document) => {
    if (document.kind !== 'geometry') return [];
    const { name, contents } = document;
    if (contents.dimension === 3) {
      const whole = { name, data: contents.parts, offset: [0, 0, 0] };
      return contents.format === 'GOCAD' ? partsOf(whole) : whole;
    }
    return contents.layers.map((data, i, { length }) => ({
      name: length > 1 ? `${data.name ?? `layer ${i}`} in ${name}` : name,
      data,
      offset: [0, 0, 0],
    }));
  });
}

/** An operand for each part of one. */
export function partsOf(operand: Placed): Placed[] {
  const { name, data, offset } = operand;
  if (!Array.isArray(data) || data.length < 2) return [operand];
  return data.map((part) => ({ name: `${part.name} in ${name}`, data: [part], offset }));
}
