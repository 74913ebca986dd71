import type { Engine } from '../engine.js';
import { axesOf, type Pose, UNMOVED } from '../pose.js';
import type { Document, Opening } from '../scene.js';
import { type Bounds, enclosing } from '../shapes.js';
import type { Tool } from '../stage/handles.js';
import type { Item } from '../stage/stage.js';
import type { BlockSettings, Job, Settings } from '../worker/jobs.js';
import type { Held, NamedGeometry } from '../worker/operands.js';

/** An operand, and where it has been put. */
export interface Placed extends NamedGeometry {
  pose: Pose;
}

/** The geometry that is open, and the choices that outlive a change of tab. */
export class Project {
  operands: Placed[] = [];
  held: Held = { shapes: [], attitudes: [], isZDown: false, isYUp: false, warnings: [] };
  selection: string;
  blocks: BlockSettings;
  settings: Settings = { tolerance: 'auto' };
  exaggeration = 1;
  tool: Tool = 'move';
  /** For the data of an operand, whether the user has said that it is a horizon. */
  readonly isHorizon = new WeakMap<NamedGeometry['data'], boolean>();
  /** The lists of operands that undo and redo lead to, the nearest last. */
  private readonly history: Record<'undo' | 'redo', Placed[][]> = { undo: [], redo: [] };

  constructor(
    private readonly engine: Engine,
    readonly dimension: 2 | 3,
    { selection = 'difference', box, extend, seal }: Opening,
  ) {
    this.selection = selection;
    this.blocks = { box, extend, seal };
  }

  get job(): Job {
    return { poses: this.operands.map(({ pose }) => pose), settings: this.settings };
  }

  /** Of the operands before they were moved. */
  get bounds(): Bounds {
    return enclosing(this.held.shapes.map(({ bounds }) => bounds));
  }

  /** 1 if z is an elevation, and -1 if it is a depth: as the user says, or else the files. */
  get upward(): 1 | -1 {
    return (this.blocks.depth ?? this.held.isZDown) ? -1 : 1;
  }

  /** Whether the surfaces are a sealed model, whose regions are its units. */
  get hasRegions(): boolean {
    return this.operands.some(({ data }) => Array.isArray(data) && data[0]?.regions);
  }

  /** The horizons, from the top down. Unless the user has said, they are the level sheets. */
  get horizons(): number[] {
    const { operands, held } = this;
    if (this.hasRegions) return [];
    const heightOf = (i: number) =>
      (held.attitudes[i].meanZ + operands[i].pose.offset[2]) * this.upward;
    return [...operands.keys()]
      .filter((i) => this.isHorizon.get(operands[i].data) ?? held.attitudes[i].isLevel)
      .sort((a, b) => heightOf(b) - heightOf(a));
  }

  /** Takes other operands. If they are refused, the old ones stay. */
  async setOperands(operands: Placed[]): Promise<void> {
    this.held = await this.engine.hold(operands);
    if (this.operands.length > 0) this.beginStep();
    this.operands = operands;
  }

  /** Puts an operand elsewhere. */
  place(operand: number, pose: Pose, joinsLastStep: boolean): void {
    if (!joinsLastStep) this.beginStep();
    this.operands = this.operands.with(operand, { ...this.operands[operand], pose });
  }

  /** Whether there is something to undo, or to redo. */
  can(way: 'undo' | 'redo'): boolean {
    return this.history[way].length > 0;
  }

  /** Takes back the last change of the operands, or makes it again. */
  async travel(way: 'undo' | 'redo'): Promise<void> {
    const [now, next] = [this.operands, this.history[way].at(-1)];
    if (!next) return;
    const areHeld = next.length === now.length && next.every(({ data }, i) => data === now[i].data);
    if (!areHeld) this.held = await this.engine.hold(next);
    // The key was pressed again while the worker took the operands, and that press has done it.
    if (this.history[way].at(-1) !== next) return;
    this.history[way].pop();
    this.history[way === 'undo' ? 'redo' : 'undo'].push(now);
    this.operands = next;
  }

  /** An operand's shape, where it has been put. */
  itemOf(operand: number): Item {
    const { pose } = this.operands[operand];
    return { shape: this.held.shapes[operand], shift: pose.offset, axes: axesOf(pose) };
  }

  /** What the page calls an operand. The one after the last is the box. */
  nameOf(operand: number | undefined): string {
    return this.operands[operand ?? this.operands.length]?.name ?? 'the box';
  }

  private beginStep(): void {
    this.history.undo.push(this.operands);
    this.history.redo = [];
  }
}

/** An operand for each layer, for each GOCAD surface, and for each other file of meshes. */
export function operandsInDocuments(documents: Document[]): Placed[] {
  return documents.flatMap((document) => {
    if (document.kind !== 'geometry') return [];
    const { name, contents } = document;
    if (contents.dimension === 3) {
      const whole = { name, data: contents.parts, pose: UNMOVED };
      return contents.format === 'GOCAD' ? partsOf(whole, documents.length > 1) : whole;
    }
    return contents.layers.map((data, i, { length }) => ({
      name: length > 1 ? `${data.name ?? `layer ${i}`} in ${name}` : name,
      data,
      pose: UNMOVED,
    }));
  });
}

/** An operand for each part of one. One that is turned or scaled about its middle stays whole. */
export function partsOf(operand: Placed, namesFile = true): Placed[] {
  const { name, data, pose } = operand;
  if (!Array.isArray(data) || data.length < 2 || axesOf(pose)) return [operand];
  return data.map((part) => ({
    name: namesFile ? `${part.name} in ${name}` : part.name,
    data: [part],
    pose,
  }));
}
