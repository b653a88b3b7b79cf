import type {Survey} from '../survey.js';
import {DXF_UNITS, isCadDefault, UNITS, type Unit} from '../units.js';
import type {Entity} from './dxfEntities.js';

/** The values of `$INSUNITS` that have no `Unit`: their names, and their lengths in a unit that there is. */
const OTHER_UNITS: Record<number, [name: string, length: number, unit: Unit] | undefined> = {
  8: ['microinches', 1e-6, 'inch'],
  9: ['mils', 1e-3, 'inch'],
  10: ['yards', 3, 'foot'],
  11: ['ångströms', 1e-10, 'meter'],
  12: ['nanometres', 1e-9, 'meter'],
  13: ['microns', 1e-6, 'meter'],
  14: ['decimetres', 0.1, 'meter'],
  15: ['decametres', 10, 'meter'],
  16: ['hectometres', 100, 'meter'],
  17: ['gigametres', 1e9, 'meter'],
  18: ['astronomical units', 149_597_870_700, 'meter'],
  19: ['light years', 9_460_730_472_580_800, 'meter'],
  20: ['parsecs', 3.085677581491367e16, 'meter'],
  22: ['US survey inches', 1 / 12, 'USSurveyFoot'],
  23: ['US survey yards', 3, 'USSurveyFoot'],
  24: ['US survey miles', 5280, 'USSurveyFoot'],
};

/** Gives a survey the unit of its drawing's header. Coordinates in a rare unit are converted to a usual one. */
export function applyUnit(survey: Survey, header: Entity | undefined): void {
  const variable = header?.values.indexOf('$INSUNITS') ?? -1;
  const value = header && variable >= 0 ? header.numberAt(variable + 1) : 0;
  const other = OTHER_UNITS[value];
  if (other) {
    const [name, length, unit] = other;
    survey.transform((x, y, z) => [x * length, y * length, z * length]);
    survey.unit = unit;
    survey.warn('converted-unit', undefined, {from: name, unit});
    return;
  }
  survey.unit = UNITS.find((unit) => DXF_UNITS[unit] === value);
  survey.hasDefaultUnit = isCadDefault(survey.unit);
  if (value && !survey.unit) survey.warn('unknown-unit', undefined, {unit: `$INSUNITS ${value}`});
}
