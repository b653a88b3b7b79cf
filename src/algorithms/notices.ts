/** A warning or an error, in parts from which a program can word it for itself. */
export interface Notice {
  /** What kind it is, such as `'no-header'`. Unlike the message, it stays the same from release to release. */
  code: string;
  /** The text, in English and for programmers. */
  message: string;
  /** How many points, rows or other things it concerns. It is 1 for the file as a whole. */
  count: number;
  /** The line of the file where the first of them is, counted from 1. */
  line?: number;
  /** The index of the first GeoJSON feature concerned, where there is no line to give. */
  feature?: number;
  /** The name of the file concerned, where several were opened together. */
  file?: string;
  /** The names and numbers that the message quotes. */
  values: Record<string, string | number>;
}

/** What kind of failure an error is. */
export type ErrorCode =
  | 'empty-file'
  | 'unknown-format'
  | 'unsupported-format'
  | 'unknown-encoding'
  | 'photograph'
  | 'missing-file'
  | 'files-disagree'
  | 'blocked-decoder'
  | 'cut-short'
  | 'malformed'
  | 'too-large'
  | 'no-columns'
  | 'no-height-column'
  | 'no-height-property'
  | 'no-ground'
  | 'nothing-in-classes'
  | 'no-such-band'
  | 'nothing-on-layers'
  | 'only-text-heights'
  | 'upright-mesh'
  | 'too-few-points'
  | 'collinear-points'
  | 'nothing-inside'
  | 'too-many-crossings'
  | 'no-such-surface'
  | 'download-failed'
  | 'unregistered-crs'
  | 'outside-crs'
  | 'swapped-axes'
  | 'cannot-write'
  | 'no-overlap'
  | 'cannot-compare'
  | 'impossible-edit'
  | 'bad-option'
  | 'failed';

/** Where something is in the input. */
export interface Place extends Pick<Notice, 'line' | 'feature' | 'file'> {
  /** What a message calls it, such as 'line 12' or 'hole 2'. It is empty if the input has no places to name. */
  name: string;
}

/** What a notice says beyond its kind. */
export interface NoticeDetails {
  /** A function is called only for the first of a kind, which spares the work for the rest. */
  place?: Place | (() => Place);
  values?: Notice['values'];
  count?: number;
}

export function atLine(line: number): Place {
  return {name: `line ${line}`, line};
}

/** Fills in a text's `{names}`, and each `(s)`, an ending that only plurals take. */
export function fillTemplate(template: string, count: number, values: Notice['values']): string {
  return template
    .replaceAll('(s)', count === 1 ? '' : 's')
    .replace(/\{(\w+)\}/g, (placeholder, name: string) => String({count, ...values}[name] ?? placeholder));
}

/** Collects warnings. Repeats of one become a single notice, with their count and the place of the first. */
export class NoticeLog<Code extends string> {
  private readonly entries = new Map<string, {code: Code; count: number; place?: Place; values: Notice['values']}>();

  /** @param templates The text of each code, for `fillTemplate`. */
  constructor(private readonly templates: Record<Code, string>) {}

  add(code: Code, {place, values, count = 1}: NoticeDetails = {}): void {
    const key = values ? [code, ...Object.values(values)].join('\n') : code;
    const entry = this.entries.get(key);
    if (entry) entry.count += count;
    else
      this.entries.set(key, {code, count, place: typeof place === 'function' ? place() : place, values: {...values}});
  }

  get notices(): Notice[] {
    return Array.from(this.entries.values(), ({code, count, place, values}) => {
      const text = fillTemplate(this.templates[code], count, values);
      const where = place?.name ? ` (${count === 1 ? '' : 'first at '}${place.name})` : '';
      const {line, feature, file} = place ?? {};
      const message = `${file ? `${file}: ` : ''}${text}${where}.`;
      return {code, message, count, line, feature, ...(file && {file}), values};
    });
  }
}

/** Gives an error of any class the parts of a notice. */
export function withCode<Kind extends Error>(error: Kind, code: ErrorCode, values: Notice['values'] = {}): Kind {
  return Object.assign(error, {code, count: 1, values});
}

/** The parts of any error. One with no code of ours gets a general one. */
export function noticeOf(error: Error): Notice & {code: ErrorCode} {
  const {message, code, count = 1, line, feature, file, values} = error as Error & Partial<Notice>;
  // The platform's errors can have a `code` too, but never `values`.
  if (values) return {code: code as ErrorCode, message, count, line, feature, ...(file && {file}), values};
  const isBadOption = error instanceof RangeError || error instanceof TypeError;
  return {code: isBadOption ? 'bad-option' : 'failed', message, count, values: {}};
}
