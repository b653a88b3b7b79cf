import type {Progress} from '../../algorithms/progress.js';
import type {OpenOptions} from '../readOptions.js';
import type {Survey} from '../survey.js';
import type {InputFile} from './InputFile.js';

/** What a reader is given besides its file. */
export interface ReadContext {
  options: OpenOptions;
  progress: Progress;
  /** The file of the same name with another ending, such as 'dbf', if it came too. */
  sidecar(ending: string): InputFile | undefined;
}

/** A format whose reader is not loaded before a file needs it. */
export interface LazyFormat {
  name: string;
  /** @param head The start of the file, one character to a byte. */
  matches(head: string, fileName: string): boolean;
  /** An `import()` of the reader's module. */
  load(): Promise<{read(file: InputFile, context: ReadContext): Promise<Survey | Survey[]>}>;
}

const HEAD_LENGTH = 256;
const ESRI_HEADER = /^\W*(n(cols|rows)|[xy]llc(orner|enter)|cellsize)\s+[-+.\d]/i;

/** The start of a text in any Unicode encoding, as far as it is plain ASCII. */
const asAscii = (head: string): string => head.replaceAll('\0', '').replace(/^[\x80-\uffff]+/, '');

/** These are tried before the text formats. */
const LAZY_FORMATS: LazyFormat[] = [
  {
    name: 'LAS',
    matches: (head) => head.startsWith('LASF'),
    load: () => import(/* webpackChunkName: "las" */ '../readers/las/las.js'),
  },
  {
    name: 'GeoTIFF',
    matches: (head) => /^(II[*+]\0|MM\0[*+])/.test(head),
    load: () => import(/* webpackChunkName: "geotiff" */ '../readers/geotiff/geotiff.js'),
  },
  {
    name: 'ESRI ASCII grid',
    matches: (head) => ESRI_HEADER.test(asAscii(head)),
    load: () => import(/* webpackChunkName: "esri-grid" */ '../readers/grids/esriGrid.js'),
  },
  {
    name: 'Surfer grid',
    matches: (head) => /^(DSAA\s|DSBB|DSRB)/.test(asAscii(head)),
    load: () => import(/* webpackChunkName: "surfer-grid" */ '../readers/grids/surferGrid.js'),
  },
  {
    name: 'shapefile',
    matches: (head) => /^\0\0'\n[^\xff]/.test(head),
    load: () => import(/* webpackChunkName: "shapefile" */ '../readers/shapefile/shapefile.js'),
  },
  {
    name: 'PLY',
    matches: (head) => /^ply\s+(format|comment)\s/.test(asAscii(head)),
    load: () => import(/* webpackChunkName: "ply" */ '../readers/ply/ply.js'),
  },
  {
    // Every other zip archive has been unpacked by now.
    name: 'workbook',
    matches: (head) => head.startsWith('PK\x03\x04'),
    load: () => import(/* webpackChunkName: "workbook" */ '../readers/workbook.js'),
  },
  {
    name: 'SRTM',
    matches: (_, fileName) => /\.hgt$/i.test(fileName),
    load: () => import(/* webpackChunkName: "srtm" */ '../readers/grids/srtm.js'),
  },
];

/** The start of a file, one character to a byte. */
export async function headOf(file: InputFile): Promise<string> {
  return String.fromCharCode(...(await file.head(HEAD_LENGTH)));
}

export function findLazyFormat(head: string, fileName = ''): LazyFormat | undefined {
  return LAZY_FORMATS.find(({matches}) => matches(head.slice(0, HEAD_LENGTH), fileName));
}

export function archiveKindOf(head: string): 'zip' | 'gzip' | undefined {
  if (head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06')) return 'zip';
  return head.startsWith('\x1f\x8b\x08') ? 'gzip' : undefined;
}
