import {gzipSync} from 'node:zlib';
import {zipSync} from 'fflate';
import {expect, test} from 'vitest';
import {FormatError, openSurfaces} from '../../src/formats/index.ts';
import {corpusFile, hasCorpus} from '../support/files.js';
import {hasGdal, runGdal} from '../support/gdal.js';
import {lasFile} from '../support/lasFiles.js';
import {esriGrid, hills, lattice, listOf, plyFile, UTM_35_WKT} from '../support/opening.js';
import {randomFrom, range} from '../support/random.js';
import {validate} from '../support/validate.js';
import {workbook} from '../support/workbooks.js';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 300);
const POINTS = lattice(4, hills);
const FACES = [
  [0, 1, 5, 4],
  [1, 2, 6],
];
const GRID = esriGrid(hills, {columns: 6, rows: 5});
const LINES = JSON.stringify({
  type: 'Feature',
  properties: {height: 4.5},
  geometry: {type: 'MultiLineString', coordinates: [POINTS.slice(0, 6), POINTS.slice(8, 11)]},
});

/** The file that a GDAL command writes last, and then any sidecars. */
const byGdal =
  (command, ...sidecars) =>
  () => {
    const made = runGdal({'in.asc': GRID, 'in.json': LINES}, command);
    return listOf(made, ...sidecars, command.match(/\ba\.\w+/)[0]);
  };
const tiff = (options) => byGdal(`gdal_translate -a_srs EPSG:3067 -a_scale 2 ${options} in.asc a.tif`);
const one = (data) => () => [{name: 'a', data: Buffer.from(data)}];

/** Each gives a list of files, of which the first is to be damaged. */
const SAMPLES = {
  'LAS 1.2': one(lasFile(POINTS, {keys: {1024: 1, 2048: 4269, 3072: 32767, 3075: 1, 3080: 27}})),
  'LAS 1.4': one(lasFile(POINTS, {minor: 4, format: 6, wkt: UTM_35_WKT})),
  'an ESRI grid': one(GRID),
  'a .prj': () => listOf({'a.prj': Buffer.from(UTM_35_WKT), 'a.asc': GRID}),
  'a text PLY': one(plyFile(POINTS, FACES)),
  'a binary PLY': one(plyFile(POINTS, FACES, 'binary_big_endian')),
  'a zip': one(zipSync({'a.asc': Buffer.from(GRID), 'a.prj': Buffer.from(UTM_35_WKT)})),
  'a gzip': one(gzipSync(GRID)),
  'a workbook': one(workbook({A: [['x', 'y', 'z'], ...POINTS]})),
  ...(hasGdal && {
    'a plain TIFF': tiff(''),
    'a TIFF with LZW': tiff('-co COMPRESS=LZW -co PREDICTOR=3 -co BIGTIFF=YES'),
    'a tiled TIFF': tiff(
      '-ot Int16 -co COMPRESS=DEFLATE -co PREDICTOR=2 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16',
    ),
    'a TIFF with PackBits and a mask': tiff('-co COMPRESS=PACKBITS -mask 1 --config GDAL_TIFF_INTERNAL_MASK YES'),
    'a TIFF with ZSTD': tiff('-co COMPRESS=ZSTD'),
    'a TIFF with LERC': tiff('-co COMPRESS=LERC'),
    'a Surfer text grid': byGdal('gdal_translate -of GSAG in.asc a.grd'),
    'a Surfer 6 grid': byGdal('gdal_translate -of GSBG in.asc a.grd'),
    'a Surfer 7 grid': byGdal('gdal_translate -of GS7BG in.asc a.grd'),
    'a .shp': byGdal('ogr2ogr a.shp in.json'),
    'a .dbf': byGdal('ogr2ogr -dim XY a.shp in.json', 'a.dbf'),
  }),
  ...(hasCorpus && {'a COPC file': one(corpusFile('las/autzen_thin.copc.laz'))}),
};

function damage(original, random) {
  const pick = (count) => Math.floor(count * random());
  let bytes = Buffer.from(original);
  for (let edits = 1 + pick(3); edits > 0; edits--) {
    // Headers are where a byte matters most.
    const at = pick(Math.min(bytes.length, random() < 0.5 ? 300 : Infinity));
    const kind = pick(10);
    if (kind < 4) bytes[at] = pick(256);
    else if (kind < 8) bytes.fill([0, 0xff, 0x7f, 0x39][pick(4)], at, Math.min(bytes.length, at + 1 + pick(8)));
    else if (kind < 9) bytes = bytes.subarray(0, at);
    else bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(pick(bytes.length))]);
  }
  return bytes;
}

test.each(Object.entries(SAMPLES))('any damage to %s gives a surface or our own error', async (_, make) => {
  const [first, ...others] = make();
  expect(await openSurfaces([first, ...others])).toHaveLength(1);
  for (const seed of range(first.data.length > 10_000 ? ROUNDS / 5 : ROUNDS)) {
    const surfaces = await openSurfaces([{...first, data: damage(first.data, randomFrom(seed))}, ...others]).catch(
      (error) => {
        expect(error, `seed ${seed}: ${error.stack}`).toBeInstanceOf(FormatError);
        return [];
      },
    );
    for (const {tin} of surfaces) validate(tin, {overlaps: true});
  }
});
