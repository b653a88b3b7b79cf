/** Gathers repeated troubles into one warning each, with a count and the first place concerned. */
export class Tally {
  private readonly entries = new Map<string, {count: number; place: string}>();

  /** @param message With `#` for the count, and `(s)` for an ending that only plurals take. */
  add(message: string, place: () => string): void {
    const entry = this.entries.get(message);
    if (entry) entry.count++;
    else this.entries.set(message, {count: 1, place: place()});
  }

  get warnings(): string[] {
    return Array.from(this.entries, ([message, {count, place}]) => {
      const text = message.replace('#', String(count)).replaceAll('(s)', count === 1 ? '' : 's');
      return `${text} (${count === 1 ? '' : 'first at '}${place}).`;
    });
  }
}
