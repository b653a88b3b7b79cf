import type {Feature} from 'geojson';
import {FormatError} from '../FormatError.js';
import {eachLine, lineAt} from '../text.js';

/** The top-level object of a file, before any of it is checked. */
export interface Root {
  type?: string;
  features?: Feature[];
  name?: unknown;
  unit?: unknown;
  heightUnit?: unknown;
  crs?: {properties?: {name?: unknown; code?: unknown}} | null;
}

/** A parsed file. */
export interface GeoJsonFile {
  /** The first object, which speaks for the rest. */
  root: Root;
  features: Feature[];
  /** The line of each feature, in a file that is a sequence of objects. */
  lines?: number[];
}

/** The start of every GeoJSON type's name. */
const GEOJSON_TYPE = /^(Feature|Geometry|Multi|Point|LineString|Polygon)/;
/** RFC 8142 puts this before each object of a sequence, which may then span lines. */
const RECORD_SEPARATOR = '\x1e';

/** Parses one GeoJSON object, or a sequence with an object on each line. */
export function parseGeoJson(text: string): GeoJsonFile {
  const records = recordsOf(text);
  if (!records) {
    const root = parseJson(text, 1);
    return {root, features: featuresOf(root, 1)};
  }
  let root: Root | undefined;
  const features: Feature[] = [];
  const lines: number[] = [];
  for (const {json, line} of records) {
    const object = parseJson(json, line);
    root ??= object;
    for (const feature of featuresOf(object, line)) {
      features.push(feature);
      lines.push(line);
    }
  }
  return {root: root ?? {}, features, lines};
}

/** The text and first line of each object, if the file is a sequence. */
function recordsOf(text: string): {json: string; line: number}[] | undefined {
  const isSeparated = text.trimStart().startsWith(RECORD_SEPARATOR);
  const firstLineEnd = text.indexOf('\n', text.search(/\S/));
  const isOneToALine =
    text
      .slice(0, firstLineEnd + 1)
      .trimEnd()
      .endsWith('}') && /^\s*\{/.test(text.slice(firstLineEnd));
  if (!isSeparated && !isOneToALine) return undefined;
  const records: {json: string; line: number}[] = [];
  eachLine(text, (start, end, line) => {
    const row = text.slice(start, end).trim();
    if (row.startsWith(RECORD_SEPARATOR)) records.push({json: row.slice(1), line});
    else if (isSeparated && records.length) records[records.length - 1].json += `\n${row}`;
    else if (row) records.push({json: row, line});
  });
  return records;
}

/** @param firstLine The line of the file on which the text starts. */
function parseJson(text: string, firstLine: number): Root {
  try {
    return JSON.parse(text) as Root;
  } catch (error) {
    const {message} = error as Error;
    const offset = offsetOfError(message, text);
    const isCutShort = offset !== undefined && offset >= text.trimEnd().length;
    const isOneLine = !text.trimEnd().includes('\n');
    const line = offset === undefined && !isOneLine ? undefined : firstLine - 1 + lineAt(text, offset ?? 0);
    const description = `The JSON is ${isCutShort ? 'cut short' : 'malformed'}: ${message.replace(/\s+/g, ' ')}`;
    throw new FormatError(description, line, {code: isCutShort ? 'cut-short' : 'malformed'});
  }
}

/** Where `JSON.parse` failed. Only its message tells, and not in every engine. */
function offsetOfError(message: string, text: string): number | undefined {
  const position = /position (\d+)/.exec(message);
  if (position) return Number(position[1]);
  return message.includes('end of') ? text.length : undefined;
}

/** The features of a collection, or a lone feature or geometry as a list of one. */
function featuresOf(root: Root, line: number): Feature[] {
  if (root?.type === 'Topology') {
    const details = {code: 'unsupported-format' as const, values: {format: 'TopoJSON'}};
    throw new FormatError('This is TopoJSON, which is not read here. Convert it to GeoJSON', line, details);
  }
  if (!GEOJSON_TYPE.test(String(root?.type)))
    throw new FormatError('This JSON is not GeoJSON', line, {code: 'unknown-format'});
  if (root.type === 'Feature') return [root as Feature];
  if (root.type !== 'FeatureCollection') return [{geometry: root} as Feature];
  if (!Array.isArray(root.features)) throw new FormatError('The FeatureCollection has no list of features', line);
  return root.features;
}
