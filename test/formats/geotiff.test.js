import {describe, expect, test} from 'vitest';
import {hasGdal, runGdal} from '../support/gdal.js';
import {esriGrid, hills, listOf, open, refusal} from '../support/opening.js';

const SOURCE = esriGrid((x, y) => (Math.hypot(x - 500_040, y - 6_700_030) < 9 ? NaN : hills(x, y)), {
  columns: 83,
  rows: 67,
});
const VOIDS = SOURCE.match(/ -99/g).length - 1;

const translate = (options, ...more) =>
  runGdal({'in.asc': SOURCE}, `gdal_translate -a_srs EPSG:3067 ${options} in.asc a.tif`, ...more);
const byPlace = (points) => points.toSorted((a, b) => Math.round(1e6 * (a[1] - b[1])) || a[0] - b[0]);

/** The cells that GDAL finds in a.tif, scaled, and without those that its mask hides. */
function cellsByGdal(files, band = 1) {
  const made = runGdal(
    files,
    `gdal_translate -b ${band} -ot Float64 -unscale -of ENVI a.tif heights.bin`,
    `gdal_translate -b mask,${band} -ot Byte -of ENVI a.tif mask.bin`,
    'gdal_translate -of VRT a.tif a.vrt',
  );
  const [x, xAcross, xDown, y, yAcross, yDown] = /<GeoTransform>(.*)</.exec(made['a.vrt'])[1].split(',').map(Number);
  const columns = Number(/rasterXSize="(\d+)/.exec(made['a.vrt'])[1]);
  return [...new Float64Array(new Uint8Array(made['heights.bin']).buffer)].flatMap((z, cell) => {
    const [column, row] = [(cell % columns) + 0.5, Math.floor(cell / columns) + 0.5];
    const isVoid = !made['mask.bin'][cell] || Number.isNaN(z);
    return isVoid ? [] : [[x + column * xAcross + row * xDown, y + column * yAcross + row * yDown, z]];
  });
}

async function expectSameAsGdal(files, options = {}) {
  const own = Object.fromEntries(Object.entries(files).filter(([name]) => name.startsWith('a.')));
  const surface = await open(listOf(own), options);
  const [ours, theirs] = [surface.points, cellsByGdal(own, options.band)].map(byPlace);
  expect(ours.length).toBe(theirs.length);
  expect(
    Math.max(...ours.flatMap((point, i) => point.map((value, axis) => Math.abs(value - theirs[i][axis])))),
  ).toBeLessThan(1e-8);
  return surface;
}

const vrt = (geoTransform, bands) =>
  `<VRTDataset rasterXSize="83" rasterYSize="67"><SRS>EPSG:3067</SRS><GeoTransform>${geoTransform}</GeoTransform>${bands
    .map(
      (ratio, i) =>
        `<VRTRasterBand dataType="Float32" band="${i + 1}"><NoDataValue>nan</NoDataValue><ComplexSource><SourceFilename relativeToVRT="1">in.asc</SourceFilename><NODATA>-99</NODATA><ScaleRatio>${ratio}</ScaleRatio></ComplexSource></VRTRasterBand>`,
    )
    .join('')}</VRTDataset>`;
const fromVrt = (text, options = '') =>
  runGdal({'in.asc': SOURCE, 'in.vrt': text}, `gdal_translate ${options} in.vrt a.tif`);
const NORTH_UP = '500000, 2, 0, 6700134, 0, -2';
const TILED = '-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16';

describe.skipIf(!hasGdal)('GeoTIFF, against GDAL', () => {
  test.each(
    ['Int16', 'UInt16', 'Int32', 'UInt32', 'Float32', 'Float64'].flatMap((type, i) =>
      ['LITTLE', 'BIG'].flatMap((order, k) =>
        (type.startsWith('F') ? [1, 2, 3] : [1, 2]).map((predictor) => {
          const method = ['LZW', 'DEFLATE', 'ZSTD'][(i + k + predictor) % 3];
          return `-ot ${type} -co ENDIANNESS=${order} -co COMPRESS=${method} -co PREDICTOR=${predictor} ${(i + predictor) % 2 ? TILED : ''}`;
        }),
      ),
    ),
  )('%s', (options) => expectSameAsGdal(translate(options)));

  test.each([
    '-ot Byte -a_scale 0.5',
    '-ot Float64 -co COMPRESS=LZW -co BLOCKYSIZE=67',
    '-co COMPRESS=PACKBITS -co BLOCKYSIZE=5',
    '-co BIGTIFF=YES -co ENDIANNESS=BIG -co BLOCKYSIZE=1',
    '-co COMPRESS=LERC',
    `-co COMPRESS=LERC_DEFLATE -co MAX_Z_ERROR=0.1 ${TILED}`,
    '-ot Int16 -co COMPRESS=LERC_ZSTD',
    '-ot Int16 -a_scale 0.01 -a_offset 1200',
    '-a_srs EPSG:3067+3900 -a_scale 0.1 -a_offset -3',
    '-mo AREA_OR_POINT=Point',
    '-a_srs EPSG:4326 -a_ullr 24.1 60.2 24.2 60.1',
    '-of COG -co BLOCKSIZE=16',
    '-a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES',
    '-a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK NO',
    '-ot UInt16 -a_nodata none -b 1 -b mask -co ALPHA=YES',
    `-srcwin -40 0 123 67 -co SPARSE_OK=TRUE ${TILED}`,
    '-co PROFILE=BASELINE',
    '-co PROFILE=GeoTIFF -a_scale 2',
  ])('%s', (options) => expectSameAsGdal(translate(options)));

  test.each([
    ['turned', '500000, 1.6, 1.2, 6700134, 1.2, -1.6', ''],
    ['turned, with PixelIsPoint', '500000, 1.6, 1.2, 6700134, 1.2, -1.6', '-mo AREA_OR_POINT=Point'],
    ['with its rows from the south', '500000, 2, 0, 6700000, 0, 3', ''],
    ['with NaN voids under LERC', NORTH_UP, '-co COMPRESS=LERC'],
  ])('a grid %s', async (_, geoTransform, options) => {
    const {points} = await expectSameAsGdal(fromVrt(vrt(geoTransform, [1]), options));
    expect(points).toHaveLength(83 * 67 - VOIDS);
  });

  test.each(['PIXEL', 'BAND'])('each band, interleaved by %s', async (interleave) => {
    const files = fromVrt(
      vrt(NORTH_UP, [1, 2, 4]),
      `-co INTERLEAVE=${interleave} -co COMPRESS=LZW -co PREDICTOR=3 ${TILED}`,
    );
    expect((await expectSameAsGdal(files)).codes).toEqual(['several-bands']);
    expect((await expectSameAsGdal(files, {band: 3})).codes).toEqual([]);
    expect((await refusal(files['a.tif'], {band: 4})).code).toBe('no-such-band');
  });

  test('a no-data value that Float32 only comes near', async () => {
    const files = runGdal({'in.asc': SOURCE}, 'gdalwarp -ot Float32 -dstnodata -77.77 in.asc a.tif');
    expect((await expectSameAsGdal(files)).points).toHaveLength(83 * 67 - VOIDS);
  });

  test('a world file places a plain TIFF, which is refused without one', async () => {
    const files = translate('-co PROFILE=BASELINE -co TFW=YES -a_nodata none --config GDAL_PAM_ENABLED NO');
    await expectSameAsGdal(files);
    expect(await refusal(files['a.tif'])).toMatchObject({
      code: 'missing-file',
      message: expect.stringContaining('.tfw'),
    });
  });

  test('an undeclared -32768 is a void, with a warning', async () => {
    const files = runGdal(
      {'in.asc': SOURCE},
      'gdalwarp -ot Int16 -dstnodata -32768 in.asc b.tif',
      'gdal_translate -a_nodata none b.tif a.tif',
    );
    expect((await open(files['a.tif'])).notice('undeclared-voids').count).toBe(VOIDS);
  });

  test('past the limit of cells, an overview is read, and with none the file is refused', async () => {
    const create =
      'gdal_create -outsize 16000 16000 -ot Int16 -a_srs EPSG:3067 -a_ullr 0 16000 16000 0 -co SPARSE_OK=TRUE -co TILED=YES a.tif';
    expect((await refusal(runGdal({}, create)['a.tif'])).code).toBe('too-large');
    const {tin, codes} = await open(runGdal({}, create, 'gdaladdo -r none a.tif 100')['a.tif']);
    expect({extent: tin.extent, codes}).toEqual({extent: [50, 50, 15_950, 15_950], codes: ['overview-read']});
  });

  test.each([
    ['-ot Byte -b 1 -b 1 -b 1', 'photograph'],
    ['-ot Byte -b 1 -b 1 -b 1 -co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR', 'photograph'],
    ['-ot UInt16 -b 1 -b 1 -b 1 -co PHOTOMETRIC=RGB', 'photograph'],
    ['-co COMPRESS=LZMA', 'unsupported-format'],
    ['-ot UInt16 -co NBITS=12', 'unsupported-format'],
    ['-ot CInt16', 'unsupported-format'],
  ])('%s is refused as %s', async (options, code) => {
    expect(await refusal(translate(options)['a.tif'])).toMatchObject({name: 'FormatError', code});
  });

  test('a changed byte under Deflate never changes a height', async () => {
    const bytes = translate('-co COMPRESS=DEFLATE -co ZLEVEL=1')['a.tif'];
    const {points} = await open(bytes);
    for (let at = bytes.length - 900; at < bytes.length - 800; at += 7) {
      const damaged = Buffer.from(bytes);
      damaged[at] ^= 16;
      const outcome = await open(damaged).catch(({code}) => ({code}));
      expect(outcome, `byte ${at}`).toMatchObject(outcome.code ? {code: 'malformed'} : {points});
    }
  });
});
