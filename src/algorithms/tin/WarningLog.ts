/** Collects warnings. Repeats of a message become one warning, with a count and the location of the first. */
export class WarningLog {
  private readonly entries = new Map<string, {count: number; location: string}>();

  /**
   * @param message The text, with `#` for the count and `(s)` for an ending that only plurals take.
   * @param locate Says where the problem is, such as 'line 12'. It is called only for a message's first occurrence.
   */
  add(message: string, locate: () => string): void {
    const entry = this.entries.get(message);
    if (entry) entry.count++;
    else this.entries.set(message, {count: 1, location: locate()});
  }

  get warnings(): string[] {
    return Array.from(this.entries, ([message, {count, location}]) => {
      const text = message.replace('#', String(count)).replaceAll('(s)', count === 1 ? '' : 's');
      return count === 1 ? `${text} (${location}).` : `${text} (first at ${location}).`;
    });
  }
}
