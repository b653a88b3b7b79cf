import {FormatError} from './FormatError.js';

/** How many bytes a signature can span. The longest is tar's. */
export const SIGNATURE_LENGTH = 300;

const UNZIP = 'Unpack it first';
const OPEN = 'Use openSurfaces, with its bytes';
const AS_POINTS = 'Export its points as CSV or XYZ';

/** In a signature, `[^ -~]` stands for an unprintable byte. */
const UNSUPPORTED: [signature: RegExp, name: string, advice: string][] = [
  [/^LASF/, 'a LAS or LAZ point cloud', OPEN],
  [/^ASTM-E57/, 'an E57 point cloud', 'Export it as LAS or LAZ'],
  [/^ply\s/, 'a PLY mesh', OPEN],
  [/^AC[12][\d.]{3}\0/, 'a DWG drawing', 'Save it as a text DXF'],
  [/^AutoCAD Binary DXF/, 'a binary DXF', 'Save it as a text DXF'],
  [/^(II[*+]\0|MM\0[*+])/, 'a TIFF or GeoTIFF image', OPEN],
  [/^(\xef\xbb\xbf)?\s*(ncols|nrows)\s+\d/i, 'an ESRI ASCII grid', OPEN],
  [/^(GRID1\.2|\0\0'\n\xff\xff)/, 'an ESRI binary grid', 'Export it as GeoTIFF'],
  [/^(DSAA\s|DSBB|DSRB)/, 'a Surfer grid', OPEN],
  [/^\0\0'\n/, 'an ESRI shapefile or grid', OPEN],
  [/^SQLite format 3/, 'a GeoPackage or SQLite database', 'Export it as GeoJSON'],
  [/^PK[^ -~]{2}/, 'a ZIP archive (as XLSX and KMZ files are too)', OPEN],
  [/^[^ -~]\x8b[^ -~]/, 'a gzip archive', OPEN],
  [/^(7z\xbc\xaf|Rar![^ -~]|BZh\d1AY|\xfd7zXZ|[^]{257}ustar)/, 'a 7z, RAR, bzip2, xz or tar archive', UNZIP],
  [/^\xd0\xcf.\xe0/, 'an Excel, Word or DGN file', 'Save its points as XLSX, CSV or XYZ'],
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
