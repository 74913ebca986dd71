// The records of a DXF file: pairs of a group code and a value, of which code 0 starts an entity.
import { describeValue } from '../../../base/errors.js';
import type { Vector } from '../../../base/vectors.js';
import { parseDecimal } from '../../support/scanner.js';
import type { Source } from '../../support/source.js';

/** An entity, or a mark such as `SECTION`. */
export class Entity {
  readonly codes: number[] = [];
  readonly values: string[] = [];
  /** The `VERTEX` entities that follow a `POLYLINE`. */
  readonly vertices: Entity[] = [];

  constructor(
    private readonly source: Source,
    readonly type: string,
    private readonly line: number,
  ) {}

  text(code: number): string | undefined {
    return this.values[this.codes.indexOf(code)];
  }

  /** The value of the first pair with a code. Without a default, the pair must be there. */
  number(code: number, absent?: number): number {
    const at = this.codes.indexOf(code);
    return at >= 0 ? this.numberAt(at) : (absent ?? this.refuse(`no group ${code}`));
  }

  /** The value of the pair at a place. */
  numberAt(at: number): number {
    const text = this.values[at] ?? this.refuse('too few groups');
    const value = parseDecimal(text);
    return Number.isFinite(value) ? value : this.refuse(`${describeValue(text)} for a number`);
  }

  /** The point whose x has a code. Those of y and z are 10 and 20 more. */
  point(code: number, absent?: Vector): Vector {
    const [x, y, z = 0] = absent ?? [];
    return [this.number(code, x), this.number(code + 10, y), this.number(code + 20, z)];
  }

  refuse(what: string): never {
    this.source.fail(`is malformed: the ${this.type} at line ${this.line} has ${what}`);
  }
}

/** The entities of all the sections in turn, up to `EOF`. */
export function* entitiesOf(source: Source): Generator<Entity> {
  const lines = source.text().split(/\r*\n|\r/);
  let entity: Entity | undefined;
  for (let i = 0; i + 1 < lines.length; i += 2) {
    while (i + 2 < lines.length && lines[i].trim() === '') i++;
    const [code, value] = [Number(lines[i]), lines[i + 1].trim()];
    if (!Number.isInteger(code)) {
      const fault = `line ${i + 1} has ${describeValue(lines[i])}, where a group code should be`;
      source.fail(`is malformed: ${fault}`);
    }
    if (code !== 0) {
      entity?.codes.push(code);
      entity?.values.push(value);
      continue;
    }
    if (entity) yield entity;
    entity = new Entity(source, value.toUpperCase(), i + 2);
    if (entity.type === 'EOF') return;
  }
  source.cutOff('it does not end with "EOF"');
}
