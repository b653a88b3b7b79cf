import {FormatError} from './FormatError.js';

/** How many bytes a signature can span. The longest is tar's. */
export const SIGNATURE_LENGTH = 300;

const UNZIP = 'Unpack it first';
const AS_POINTS = 'Export its points as CSV or XYZ';

/** In a signature, `[^ -~]` stands for an unprintable byte. */
const UNSUPPORTED: [signature: RegExp, name: string, advice: string][] = [
  [/^LASF/, 'a LAS or LAZ point cloud', AS_POINTS],
  [/^ASTM-E57/, 'an E57 point cloud', AS_POINTS],
  [/^ply\s/, 'a PLY mesh', 'Export it as OBJ'],
  [/^AC[12][\d.]{3}\0/, 'a DWG drawing', 'Save it as a text DXF'],
  [/^AutoCAD Binary DXF/, 'a binary DXF', 'Save it as a text DXF'],
  [/^(II[*+]\0|MM\0[*+])/, 'a TIFF or GeoTIFF image', AS_POINTS],
  [/^(\xef\xbb\xbf)?\s*(ncols|nrows)\s+\d/i, 'an ESRI ASCII grid', AS_POINTS],
  [/^GRID1\.2/, 'an ESRI binary grid', AS_POINTS],
  [/^(DSAA\s|DSBB|DSRB)/, 'a Surfer grid', AS_POINTS],
  [/^\0\0'\n/, 'an ESRI shapefile or grid', 'Export it as GeoJSON'],
  [/^SQLite format 3/, 'a GeoPackage or SQLite database', 'Export it as GeoJSON'],
  [/^PK[^ -~]{2}/, 'a ZIP archive (as XLSX and KMZ files are too)', `${UNZIP}, or save it as CSV`],
  [/^[^ -~]\x8b[^ -~]/, 'a gzip archive', UNZIP],
  [/^(7z\xbc\xaf|Rar![^ -~]|BZh\d1AY|\xfd7zXZ|[^]{257}ustar)/, 'a 7z, RAR, bzip2, xz or tar archive', UNZIP],
  [/^\xd0\xcf.\xe0/, 'an Excel, Word or DGN file', AS_POINTS],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'an image', 'It holds no heights'],
  [/^\$G[A-Z](GGA|RMC|GLL|GNS|GSA|GSV|VTG),/, 'an NMEA log', AS_POINTS],
  [/^%PDF/, 'a PDF document', 'It holds no heights'],
];

/**
 * Throws an error with advice if a file is in a well-known format that is not read.
 * @param head The start of the file, one character to a byte.
 */
export function refuseUnsupported(head: string): void {
  for (const [signature, name, advice] of UNSUPPORTED) {
    if (!signature.test(head)) continue;
    throw new FormatError(`This is ${name}, which is not read here. ${advice}`, undefined, {
      code: 'unsupported-format',
      values: {format: name},
    });
  }
}
