import {checkChoice} from '../algorithms/checks.js';

/** A unit of length, by its name in LandXML. */
export type Unit = 'millimeter' | 'centimeter' | 'meter' | 'kilometer' | 'inch' | 'foot' | 'USSurveyFoot' | 'mile';

// Turf's own foot is rounded, by enough to move a state-plane coordinate, so these start from the definitions.
const MILLIMETRES: Record<Unit, number> = {
  millimeter: 1,
  centimeter: 10,
  meter: 1000,
  kilometer: 1e6,
  inch: 25.4,
  foot: 304.8,
  USSurveyFoot: 1_200_000 / 3937,
  mile: 1_609_344,
};

export const UNITS = /* @__PURE__ */ Object.keys(MILLIMETRES) as Unit[];

/** Abbreviations for labels. */
export const UNIT_SYMBOLS: Record<Unit, string> = {
  millimeter: 'mm',
  centimeter: 'cm',
  meter: 'm',
  kilometer: 'km',
  inch: 'in',
  foot: 'ft',
  USSurveyFoot: 'US ft',
  mile: 'mi',
};

/** The values of DXF's `$INSUNITS`. */
export const DXF_UNITS: Record<Unit, number> = {
  inch: 1,
  foot: 2,
  mile: 3,
  millimeter: 4,
  centimeter: 5,
  meter: 6,
  kilometer: 7,
  USSurveyFoot: 21,
};

/** Relative error allowed in a unit's length. The two kinds of foot differ by ten times this. */
const LENGTH_TOLERANCE = 2e-7;
const SAME_FOOT = 1e-5;

/** The length of a unit in metres. */
export function metresPerUnit(unit: Unit): number {
  // Rounding removes the binary error of the conversion.
  return Number((MILLIMETRES[unit] / 1000).toPrecision(15));
}

/**
 * The factor from one unit to another, given their lengths. It is 1 between the two kinds of foot: programs write "foot"
 * for either, and converting would move a state-plane coordinate by metres.
 */
export function scaleBetween(fromMetres: number, toMetres: number): number {
  const ratio = fromMetres / toMetres;
  return Math.abs(ratio - 1) < SAME_FOOT ? 1 : ratio;
}

/** The unit with a given length in metres, if there is one. */
export function unitOfLength(metres: number): Unit | undefined {
  return UNITS.find((unit) => Math.abs(metresPerUnit(unit) / metres - 1) < LENGTH_TOLERANCE);
}

/** The unit that a name or symbol stands for. */
export function parseUnit(name: unknown): Unit | undefined {
  // Reduce spellings such as "Metres", "feet" and "ftUS" to a name or symbol in lower-case letters.
  const key = String(name)
    .toLowerCase()
    .replace(/[^a-z]/g, '')
    .replace(/met(re|er)s?$/, 'meter')
    .replace('feet', 'foot')
    .replace(/^(mile|inch)e?s$/, '$1')
    .replace(/^(ftus|sft|footus|usfoot)$/, 'usft');
  return UNITS.find((unit) => key === unit.toLowerCase() || key === UNIT_SYMBOLS[unit].toLowerCase().replace(' ', ''));
}

/** Throws unless each unit that is given is known. */
export function checkUnits({unit, heightUnit}: {unit?: Unit; heightUnit?: Unit}): void {
  if (unit) checkChoice('unit', unit, UNITS);
  if (heightUnit) checkChoice('heightUnit', heightUnit, UNITS);
}

/** Whether a unit is one that AutoCAD's two templates start with, and so may never have been chosen. */
export function isCadDefault(unit: Unit | undefined): boolean {
  return unit === 'inch' || unit === 'millimeter';
}
