// Writes src/formats/epsgCodes.ts from the EPSG dataset, as the epsg-index package holds it.
import {writeFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import {root, run} from './programs.js';

const systems = Object.values(createRequire(import.meta.url)('epsg-index/all.json'));
const PROJ_UNITS = {m: 'meter', ft: 'foot', 'us-ft': 'USSurveyFoot'};

function planUnit({proj4}) {
  return /\+proj=longlat/.test(proj4) ? 'degree' : PROJ_UNITS[/\+units=(\S+)/.exec(proj4)?.[1]];
}

/** A compound system whose heights are in its plan's unit needs no entry. */
function heightUnit(system) {
  const unit = PROJ_UNITS[/\+vunits=(\S+)/.exec(system.proj4)?.[1]];
  return unit === planUnit(system) ? undefined : unit;
}

/** Codes as runs, such as '2000-2007 2009'. */
function runsOf(chosen) {
  const runs = [];
  for (const code of chosen.map(({code}) => Number(code)).sort((a, b) => a - b)) {
    if (runs.at(-1)?.[1] === code - 1) runs.at(-1)[1] = code;
    else runs.push([code, code]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(' ');
}

function table(units, unitOf) {
  const rows = units.map((unit) => [unit, runsOf(systems.filter((system) => unitOf(system) === unit))]);
  return JSON.stringify(Object.fromEntries(rows));
}

const units = Object.values(PROJ_UNITS);
const file = path.join(root, 'src/formats/epsgCodes.ts');
writeFileSync(
  file,
  `// Written by scripts/epsg.js, from the EPSG Geodetic Parameter Dataset of IOGP. Each text lists codes and runs of codes.

/** The coordinate systems whose x and y are in each unit. */
export const PLAN_UNIT_CODES = ${table(['degree', ...units], planUnit)};

/** The vertical systems in each unit, and the compound systems whose heights are not in the unit of their plan. */
export const HEIGHT_UNIT_CODES = ${table(units, heightUnit)};

/** The systems that measure depth. */
export const DEPTH_CODES = '${runsOf(systems.filter(({wkt}) => /AXIS\["[^"]*",DOWN\]/.test(wkt)))}';
`,
);
run('npm', ['exec', '--', 'prettier', '--write', file]);
