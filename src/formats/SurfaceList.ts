import {NoticeLog, type Notice} from '../algorithms/notices.js';
import type {TinParts} from '../algorithms/tin/parts.js';
import {Tin} from '../algorithms/tin/Tin.js';
import {FormatError, quote} from './FormatError.js';
import type {Surface} from './surface.js';
import type {Survey} from './survey.js';
import {READ_WARNINGS} from './warnings.js';

/** Further surfaces that cannot be built are only counted, since every good one carries the list. */
const MAX_LISTED_FAILURES = 5;

/** Collects the surfaces of a file. One that cannot be built is only a warning, as long as another can be. */
export class SurfaceList {
  private readonly surfaces: Surface[] = [];
  private readonly failures: {name: string; error: FormatError}[] = [];

  add({name, crs, wkt, unit, heightUnit}: Survey, parts: TinParts): void {
    const known = {...(crs && {crs}), ...(wkt && {wkt}), ...(unit && {unit}), ...(heightUnit && {heightUnit})};
    this.surfaces.push({name, tin: new Tin(parts), ...known, warnings: []});
  }

  /** Throws the error again, unless the file is at fault. */
  fail({name}: Survey, error: unknown): void {
    if (!(error instanceof FormatError)) throw error;
    this.failures.push({name, error});
  }

  finish(): Surface[] {
    if (!this.surfaces.length) throw this.failures[0].error;
    const leftOut = this.noticesOfFailures();
    for (const surface of this.surfaces) {
      surface.notices = [...surface.tin.notices, ...leftOut];
      surface.warnings = surface.notices.map(({message}) => message);
    }
    return this.surfaces;
  }

  private noticesOfFailures(): Notice[] {
    const {failures} = this;
    const log = new NoticeLog(READ_WARNINGS);
    for (const {name, error} of failures.slice(0, MAX_LISTED_FAILURES)) {
      log.add('surface-left-out', {values: {name: quote(name), cause: error.message}});
    }
    const lines = new Map<unknown, number | undefined>(failures.map(({error}) => [error.message, error.line]));
    const more = failures.length - MAX_LISTED_FAILURES;
    if (more > 0) log.add('more-surfaces-left-out', {count: more});
    // The cause names its own line, so the log is given no place to add.
    return log.notices.map((notice) => ({...notice, line: lines.get(notice.values.cause)}));
  }
}
