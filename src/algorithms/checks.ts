/** Throws unless `value` is a finite number. */
export function checkFinite(name: string, value: unknown): asserts value is number {
  if (Number.isFinite(value)) return;
  throw new RangeError(
    `${name} must be a finite number, not ${typeof value === 'string' ? `'${value}'` : String(value)}`,
  );
}

/** Throws unless `value` is a finite number above zero. */
export function checkPositive(name: string, value: unknown): asserts value is number {
  checkFinite(name, value);
  if (value <= 0) throw new RangeError(`${name} must be positive, not ${value}`);
}

/** Throws unless `value` is a finite number, zero or more. */
export function checkNotNegative(name: string, value: unknown): asserts value is number {
  checkFinite(name, value);
  if (value < 0) throw new RangeError(`${name} must not be negative, but is ${value}`);
}

/** Throws unless `value` is one of `choices`. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (!choices.includes(value)) {
    throw new RangeError(`${name} must be one of ${choices.join(', ')}, not ${String(value)}`);
  }
}

/** Throws unless each of some options is true, false or unset. */
export function checkSwitches<Options>(options: Options, names: (keyof Options & string)[]): void {
  for (const name of names) {
    if (options[name] !== undefined) checkChoice(name, options[name], [true, false]);
  }
}

/**
 * Throws unless `position` has x and y, and every ordinate is finite.
 * @param owner Name of the line or feature, which opens the message.
 */
export function checkPosition(owner: string, position: readonly number[], index: number): void {
  if (!Array.isArray(position) || position.length < 2 || !position.every(Number.isFinite)) {
    throw new RangeError(`${owner} has a missing or non-finite coordinate at vertex ${index}: [${String(position)}]`);
  }
}
