import type {ReadOptions} from '../readOptions.js';
import type {Survey} from '../survey.js';
import {looksLikeDxf, readDxf} from './dxf.js';
import {looksLikeGeoJson, readGeoJson} from './geojson.js';
import {looksLikeXml, readLandXml} from './landxml.js';
import {looksLike2dm, read2dm} from './mesh2dm.js';
import {looksLikeObj, readObj} from './obj.js';
import {readPointList} from './pointList.js';
import {looksLikeRecords, readRecords} from './records.js';

/** A text file whose format is to be detected. */
export interface TextFile {
  text: string;
  /** The start of the text, from its first visible character. */
  head: string;
}

/** A format that is read from text. */
export interface TextFormat {
  matches(file: TextFile, options: ReadOptions): boolean;
  read(text: string, options: ReadOptions): Survey | Survey[];
}

/** The first format that matches reads the file. A point list is the last resort. */
export const TEXT_FORMATS: TextFormat[] = [
  {matches: looksLikeXml, read: readLandXml},
  {matches: looksLikeGeoJson, read: readGeoJson},
  {matches: looksLikeDxf, read: readDxf},
  {matches: looksLike2dm, read: read2dm},
  {matches: looksLikeObj, read: readObj},
  {matches: ({text}, {columns}) => !columns && looksLikeRecords(text), read: readRecords},
  {matches: () => true, read: (text, {columns}) => readPointList(text, columns)},
];
