import type {Feature, Geometry} from 'geojson';
import {FormatError} from '../FormatError.js';
import type {BitWriter} from './BitWriter.js';
import {SHAPE, VALUE, type Shape} from './layout.js';

/** Throws at a value that would not come back from JSON as it went in. */
export function checkJson(value: unknown, owner: string, depth = 0): void {
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if ((kind === 'Object' || kind === 'Array') && depth < 200) {
    for (const member of Object.values(value as object)) checkJson(member, owner, depth + 1);
  } else if (!['String', 'Boolean', 'Null', 'Undefined'].includes(kind) && !Number.isFinite(value)) {
    throw new FormatError(`${owner} holds a value that JSON cannot: ${kind === 'Number' ? String(value) : kind}`);
  }
}

/** Stores each feature's id, properties and other members. Lists of names and plain values are stored once. */
export class MemberWriter {
  readonly shapes: Shape[] = [];
  readonly values: unknown[] = [];
  private readonly shapeNumbers = new Map<string, number>();
  private readonly valueNumbers = new Map<unknown, number>();

  constructor(private readonly out: BitWriter) {}

  write(feature: Feature<Geometry | null>, owner: string): void {
    const defined = (object: object): [string, unknown][] =>
      Object.entries(object).filter(([, value]) => value !== undefined);
    const members = defined(feature).filter(([name]) => !['type', 'geometry', 'properties'].includes(name));
    const properties = feature.properties ? defined(feature.properties) : null;
    const shape: Shape = [members.map(([name]) => name), properties && properties.map(([name]) => name)];
    const key = JSON.stringify(shape);
    if (!this.shapeNumbers.has(key)) this.shapeNumbers.set(key, this.shapes.push(shape) - 1);
    this.out.number(SHAPE, this.shapeNumbers.get(key) as number);
    for (const [, value] of [...members, ...(properties ?? [])]) {
      checkJson(value, owner);
      const known = this.valueNumbers.get(value);
      this.out.number(VALUE, known === undefined ? 0 : this.values.length - known);
      if (known !== undefined) continue;
      // Each feature gets its own copy of an object.
      if (typeof value !== 'object' || !value) this.valueNumbers.set(value, this.values.length);
      this.values.push(value);
    }
  }
}
