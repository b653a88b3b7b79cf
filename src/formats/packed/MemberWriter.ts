import type {Feature, Geometry} from 'geojson';
import {cannotWrite} from '../FormatError.js';
import type {BitWriter} from './BitWriter.js';
import {SHAPE, VALUE, type Shape} from './layout.js';

/** Deeper values are refused, which also ends the walk of one that contains itself. */
const MAX_JSON_DEPTH = 200;
const PLAIN_TYPES = ['String', 'Boolean', 'Null', 'Undefined'];
/** The members of a feature that are not stored by name. */
const STRUCTURAL_MEMBERS = ['type', 'geometry', 'properties'];

/**
 * Throws at a value that would not come back from JSON as it went in.
 * @param owner Name of the feature or collection, for messages.
 */
export function checkJson(value: unknown, owner: string, depth = 0): void {
  // Unlike typeof, this tells a plain object from a Date or a Map.
  const type = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if ((type === 'Object' || type === 'Array') && depth < MAX_JSON_DEPTH) {
    for (const member of Object.values(value as object)) checkJson(member, owner, depth + 1);
  } else if (!PLAIN_TYPES.includes(type) && !Number.isFinite(value)) {
    throw cannotWrite(`${owner} holds a value that JSON cannot: ${type === 'Number' ? String(value) : type}`);
  }
}

/** Stores each feature's id, properties and other members. Lists of names and plain values are stored once. */
export class MemberWriter {
  readonly shapes: Shape[] = [];
  readonly values: unknown[] = [];
  private readonly shapeIndices = new Map<string, number>();
  private readonly valueIndices = new Map<unknown, number>();

  constructor(private readonly out: BitWriter) {}

  write(feature: Feature<Geometry | null>, featureName: string): void {
    const members = definedEntries(feature).filter(([name]) => !STRUCTURAL_MEMBERS.includes(name));
    const properties = feature.properties ? definedEntries(feature.properties) : null;
    this.writeShape([members.map(([name]) => name), properties && properties.map(([name]) => name)]);
    for (const [, value] of [...members, ...(properties ?? [])]) {
      checkJson(value, featureName);
      this.writeValue(value);
    }
  }

  private writeShape(shape: Shape): void {
    const key = JSON.stringify(shape);
    let index = this.shapeIndices.get(key);
    if (index === undefined) {
      index = this.shapes.length;
      this.shapes.push(shape);
      this.shapeIndices.set(key, index);
    }
    this.out.number(SHAPE, index);
  }

  /** Writes how far back a value was stored, or 0 for a new one. */
  private writeValue(value: unknown): void {
    const index = this.valueIndices.get(value);
    if (index !== undefined) {
      this.out.number(VALUE, this.values.length - index);
      return;
    }
    this.out.number(VALUE, 0);
    // Objects are never shared, so that each decoded feature gets its own copy.
    if (typeof value !== 'object' || value === null) this.valueIndices.set(value, this.values.length);
    this.values.push(value);
  }
}

function definedEntries(object: object): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => value !== undefined);
}
