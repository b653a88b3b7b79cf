import {Tin} from '../algorithms/tin/Tin.js';
import {decodeText} from './decode.js';
import {FormatError, quote} from './FormatError.js';
import {readDxf} from './readers/dxf.js';
import {readGeoJson} from './readers/geojson.js';
import {readLandXml} from './readers/landxml.js';
import {read2dm} from './readers/mesh2dm.js';
import {readObj} from './readers/obj.js';
import {readPointList} from './readers/pointList.js';
import {looksLikeRecords, readRecords} from './readers/records.js';
import type {ReadOptions, Surface, Survey} from './survey.js';

type Input = Uint8Array | ArrayBuffer | string;

/** Reads every surface of a survey file, in file order. The format is told from the content. */
export function readSurfaces(input: Input, options: ReadOptions = {}): Surface[] {
  const surfaces: Surface[] = [];
  const failures: [string, FormatError][] = [];
  for (const survey of readSurveys(input, options)) {
    const {name, crs, unit, heightUnit} = survey;
    try {
      const tin = new Tin(survey.build(options));
      surfaces.push({
        name,
        tin,
        ...(crs && {crs}),
        ...(unit && {unit}),
        ...(heightUnit && {heightUnit}),
        warnings: [...tin.warnings],
      });
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      failures.push([name, error]);
    }
  }
  if (!surfaces.length) throw failures[0][1];
  for (const {warnings} of surfaces) {
    for (const [name, {message}] of failures) warnings.push(`Left out the surface ${quote(name)}. ${message}.`);
  }
  return surfaces;
}

/** At least one survey, or an error. */
export function readSurveys(input: Input, options: ReadOptions): Survey[] {
  const notes: string[] = [];
  const surveys = parse(decodeText(input, options.encoding, notes), options);
  for (const survey of surveys) survey.notes.unshift(...notes);
  return surveys;
}

function parse(text: string, options: ReadOptions): Survey[] {
  const head = text.slice(0, 65536).trimStart();
  if (head.startsWith('<')) return readLandXml(text);
  if (/^(\{|\[\s*[[{])/.test(head)) return [readGeoJson(text, options)];
  if (/^(999 *\n.*\n *){0,99}0 *\n *SECTION\b/.test(head)) return [readDxf(text, options)];
  if (/^[ \t]*(MESH2D\b|(ND|E3T|E4Q)([ \t]+[-+.\deE]+){4})/m.test(head) && /^[ \t]*(MESH2D|E3T|E4Q)\b/m.test(text))
    return [read2dm(text)];
  if (/^[ \t]*v([ \t]+[-+.\deE]+){3}/m.test(head)) return [readObj(text)];
  if (!options.columns && looksLikeRecords(text)) return [readRecords(text)];
  return [readPointList(text, options.columns)];
}
