/** Throws unless a priority is a property's name, a function or not given. */
export function checkPriority(priority: unknown): void {
  if (!['undefined', 'string', 'function'].includes(typeof priority)) {
    throw new TypeError(`priority must be the name of a property or a function, not ${String(priority)}`);
  }
}

/**
 * A feature's priority as a number. One that has none comes last.
 * @param owner Gives the feature's name for an error.
 */
export function readPriority(value: unknown, owner: () => string): number {
  if (value === undefined || value === null || value === '' || Number.isNaN(value)) return -Infinity;
  const number = Number(value);
  if (Number.isNaN(number)) throw new RangeError(`${owner()} has a priority that is not a number: ${String(value)}`);
  return number;
}
