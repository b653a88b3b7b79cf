import {convertLength} from '@turf/helpers';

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

export const SYMBOLS: Record<Unit, string> = {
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

export function metresIn(unit: Unit): number {
  return Number(convertLength(MILLIMETRES[unit], 'millimeters', 'meters').toPrecision(15));
}

/** The unit that is so many metres long, if it has a name. */
export function unitOfLength(metres: number): Unit | undefined {
  return UNITS.find((unit) => Math.abs(metresIn(unit) / metres - 1) < 2e-7);
}

/** The unit that a name or symbol stands for. */
export function parseUnit(name: unknown): Unit | undefined {
  const key = String(name)
    .toLowerCase()
    .replace(/[^a-z]/g, '')
    .replace(/met(re|er)s?$/, 'meter')
    .replace('feet', 'foot')
    .replace(/^(ftus|sft|footus|usfoot)$/, 'usft');
  return UNITS.find((unit) => key === unit.toLowerCase() || key === SYMBOLS[unit].toLowerCase().replace(' ', ''));
}
