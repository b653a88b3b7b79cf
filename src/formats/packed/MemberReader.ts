import type {Feature} from 'geojson';
import type {BitReader} from './BitReader.js';
import {SHAPE, VALUE, type Shape} from './layout.js';

/** Reads what `MemberWriter` wrote. */
export class MemberReader {
  /** Index of the first value that no feature has used yet. */
  private nextValue = 0;

  constructor(
    private readonly input: BitReader,
    private readonly shapes: Shape[],
    private readonly values: unknown[],
  ) {}

  /** Reads all of a feature but its geometry. */
  read(): Feature {
    const {input} = this;
    const shape = this.shapes[input.number(SHAPE)] ?? input.fail('a feature has no known shape');
    const memberNames = shape[0];
    const propertyNames = shape[1];
    const feature = this.readInto({type: 'Feature'}, memberNames) as unknown as Feature;
    feature.properties = propertyNames && this.readInto({}, propertyNames);
    return feature;
  }

  private readInto(object: Record<string, unknown>, names: string[]): Record<string, unknown> {
    for (const name of names) {
      const back = this.input.number(VALUE);
      const value = this.values[this.nextValue - back];
      if (back === 0) this.nextValue++;
      if (value === undefined || typeof name !== 'string') this.input.fail('a value or its name is missing');
      if (name === '__proto__') {
        // Assigning to this name would change the object's prototype.
        Object.defineProperty(object, name, {value, enumerable: true, writable: true, configurable: true});
      } else {
        object[name] = value;
      }
    }
    return object;
  }
}
