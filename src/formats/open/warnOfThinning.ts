import type {Fit} from '../../algorithms/thin/fitStream.js';
import {isInDegrees} from '../crs.js';
import type {ReadOptions} from '../readOptions.js';
import type {Survey} from '../survey.js';
import {UNIT_SYMBOLS} from '../units.js';
import {planUnitOf} from './agreement.js';

const DIGITS = 2;

export function warnOfThinning(survey: Survey, total: number, kept: number, fit: Fit, options: ReadOptions): void {
  const planUnit = isInDegrees(survey) ? undefined : planUnitOf(survey);
  const unit = options.heightUnit ?? survey.heightUnit ?? options.unit ?? planUnit ?? 'meter';
  const [error, rms] = [fit.maxError, fit.rmsError].map(roundUp);
  survey.warn('thinned', undefined, {total, kept, error, rms, symbol: UNIT_SYMBOLS[unit]});
}

/** An error that is rounded down would no longer be a bound. Floating-point dust is none. */
function roundUp(value: number): number {
  if (value < 1e-9) return 0;
  const step = 10 ** (Math.floor(Math.log10(value)) - DIGITS + 1);
  return Number((Math.ceil(value / step) * step).toPrecision(DIGITS + 1));
}
