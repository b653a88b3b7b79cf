import {describe, expect, test} from 'vitest';
import {randomFrom, range} from '../support/random.js';
import {csv, rangeOf, read, refusal, site} from '../support/reading.js';

const POINTS = site();
const rangesOf = (keys, points = POINTS) => {
  const [x, y, z] = keys
    .split(' ')
    .map((key) => rangeOf(points.map((point) => (key === '-depth' ? -point.depth : point[key]))));
  return {x, y, z};
};
const list = (header, rowOf) => csv(header, POINTS.map(rowOf));

describe('with no header', () => {
  test.each([
    ['numbers that start again', (p) => [p.i % 7, p.x, p.y, p.z], 'x y z'],
    ['numbers in steps of ten', (p) => [10 * p.i, p.x, p.y, p.z, 7], 'x y z'],
    ['numbers as large as coordinates', (p) => [200000 + p.i, p.e, p.n, p.z], 'e n z'],
    [
      'numbers of station and point',
      (p) => [(10 + Math.floor(p.i / 10) + (p.i % 10) / 1e3).toFixed(3), p.x, p.y, p.z],
      'x y z',
    ],
    ['a code first', (p) => [[7, 12, 7, 101][p.i % 4], p.x, p.y, p.z], 'x y z'],
    ['a job and a point number', (p) => [4, p.i, p.e, p.n, p.z], 'e n z'],
    ['seconds of the GPS week', (p) => [(345600 + p.i / 5).toFixed(1), p.e, p.n, p.z], 'e n z'],
    ['a time, and then degrees', (p) => [1.7e9 + p.i, p.lon, p.lat, p.z], 'lon lat z'],
    ['the height first', (p) => [p.z, p.e, p.n], 'e n z'],
    ['zeros before the height', (p) => [p.e, p.n, 0, p.z], 'e n z'],
    ['a pole before the height', (p) => [p.i, p.e, p.n, p.i < 20 ? 1.8 : 2.15, p.z], 'e n z'],
    ['colours after the height', (p) => [p.x, p.y, p.z, 200 + p.i, 3 * p.i, 90], 'x y z'],
    [
      'precisions after the height',
      (p) => [p.i, p.x, p.y, p.z, (p.x / 7e3).toFixed(4), (p.y / 7e3).toFixed(4), 0.0213],
      'x y z',
    ],
    ['northing first, which nothing rules out', (p) => [p.n, p.e, p.z], 'n e z'],
  ])('%s', (_, rowOf, keys) => {
    const surface = read(list('', rowOf));
    expect(surface).toMatchObject(rangesOf(keys));
    expect(surface.codes).toContain('no-header');
  });

  test('the x of a track in even steps is no point number', () => {
    const rows = POINTS.map((p) => [`P${p.i}`, 9000 + 2 * p.i, 850000 + p.y, p.z, (37 * p.i) % 255]);
    expect(read(csv('', rows)).x).toEqual([9002, 9080]);
  });

  test("a grid's axis counts up, but is no point number", () => {
    const rows = range(100, (i) => [i % 10, Math.floor(i / 10), 20 + (i % 7) / 10, (37 * i) % 255]);
    expect(read(csv('', rows))).toMatchObject({x: [0, 9], y: [0, 9], z: [20, 20.6]});
  });

  test('latitude goes second if the other column cannot be one', () => {
    const surface = read(list('', (p) => [p.lat, p.lon - 130, p.z]));
    expect(surface).toMatchObject({y: rangesOf('lon lat z').y, codes: ['swapped-degrees', 'degrees-without-crs']});
  });
});

describe('with a header', () => {
  test.each([
    ['Pt_ID,UTM33_Easting_m,UTM33_Northing_m,SurfaceElevation', (p) => [p.i, p.e, p.n, p.z], 'e n z'],
    ['gpslat,gpslon,gpsaltitude', (p) => [p.lat, p.lon, p.z], 'lon lat z'],
    ['Y_L93,X_L93,Z_IGN69', (p) => [p.n, p.e, p.z], 'e n z'],
    ['Nr,Rechtswert,Hochwert,Zielhöhe,Geländehöhe', (p) => [p.i, p.e, p.n, 1.5, p.z], 'e n z'],
    ['Easting RMS,Northing RMS,Elevation RMS,E,N,H', (p) => [p.x / 1e3, p.y / 1e3, p.z / 1e3, p.e, p.n, p.z], 'e n z'],
    ['accel_x,accel_y,accel_z,GPS Lat,GPS Lon,GPS Alt', (p) => [p.x, p.y, p.depth, p.lat, p.lon, p.z], 'lon lat z'],
    ['Easting,Northing,Antenna height,Ellipsoidal height', (p) => [p.e, p.n, 2.134, p.z], 'e n z'],
    ['E,N,Water Surface Elevation,Depth', (p) => [p.e, p.n, 95 + p.x / 1e3, p.depth], 'e n -depth'],
    ['Lat,Lon,Depth,Transducer depth', (p) => [p.lat, p.lon, p.depth, 0.3], 'lon lat -depth'],
  ])('words inside longer names: %s', (header, rowOf, keys) => {
    const surface = read(list(header, rowOf));
    expect(surface).toMatchObject(rangesOf(keys));
    expect(surface.codes.filter((code) => code !== 'depths-negated')).toEqual([]);
  });

  test.each([
    ['E,N,Height,Level', (p) => [p.e, p.n, p.i < 30 ? 1.8 : 2, p.z], 'e n z', 'several-heights'],
    ['E,N,Z,Elev', (p) => [p.e, p.n, 100, p.z], 'e n z', 'several-heights'],
    ['E,N,Elevation,Depth', (p) => [p.e, p.n, p.z, p.depth], 'e n z', 'several-heights'],
    ['E,N,Elevation,Depth', (p) => [p.e, p.n, 0, p.depth], 'e n -depth', 'depths-negated'],
    ['E,N,Ht,Wert', (p) => [p.e, p.n, 1.8, p.z], 'e n z', 'several-heights'],
    ['E,N,ID,Wert', (p) => [p.e, p.n, p.i, p.z], 'e n z', 'unnamed-height'],
    ['Easting,Northing,Lon,Lat,Z', (p) => [0, 0, p.lon, p.lat, p.z], 'lon lat z', 'several-coordinates'],
    [
      'Easting,Northing,Lon,Lat,Z',
      (p) => [p.i < 5 ? [p.e, p.n] : ',', p.lon, p.lat, p.z],
      'lon lat z',
      'several-coordinates',
    ],
    [
      'X,Y,Z,Lat,Lon,Height',
      (p) => [4.2e6 + p.x, 7.9e5 + p.y, 4.6e6 + p.y, p.lat, p.lon, p.z],
      'lon lat z',
      'several-coordinates',
    ],
    ['X,Y,Easting,Northing,Z', (p) => [p.x, p.y, p.e, p.n, p.z], 'e n z', 'several-coordinates'],
    ['点名,东坐标,北坐标,高程', (p) => [p.i, p.e, p.n, p.z], 'e n z', 'unknown-header'],
    ['field_1,field_2,field_3', (p) => [p.x, p.y, p.z], 'x y z', 'unknown-header'],
    ['E,N,Z', (p) => [p.i, p.e, p.n, p.z], 'e n z', 'header-width'],
  ])('the values decide, with a warning: %s', (header, rowOf, keys, code) => {
    const surface = read(list(header, rowOf));
    expect(surface).toMatchObject(rangesOf(keys));
    expect(surface.notice(code)).toMatchObject({line: 1});
    expect(surface.codes).not.toContain('no-header');
  });

  test('titles, a row of units and another delimiter do not hide the header', () => {
    for (const header of ['North field, east bank\nN,E,Z\nm,m,m', 'N E Z']) {
      expect(read(list(header, (p) => [p.n, p.e, p.z]))).toMatchObject(rangesOf('e n z'));
    }
  });

  test('extra cells at the end of the rows do not move the names', () => {
    for (const extra of [
      [101, 'kerb'],
      [101, 0.012],
      ['TREE', 'OAK'],
    ]) {
      expect(read(list('Point,Northing,Easting,Elevation,Code', (p) => [p.i, p.y, p.x, p.z, extra]))).toMatchObject(
        rangesOf('x y z'),
      );
    }
  });

  test('a date and a time under one name do', () => {
    const text = list(
      '% GPST latitude(deg) longitude(deg) height(m) Q ns',
      (p) => `2312 ${295800 + p.i}.000 ${p.lat} ${p.lon} ${p.z} 1 12`,
    );
    expect(read(text)).toMatchObject({...rangesOf('lon lat z'), crs: 'EPSG:4326'});
  });

  test.each([
    ['Latitude,Longitude,Z', ['44°30\'00.0"N,93°12\'00"W', '44°30\'36.0"N,93°12\'00"W', '44°30\'00.0"N,93°11\'24"W']],
    ['Latitude,Longitude,Z', ['44.5000N,93.2000W', 'N44.5100,W93.2000', '44 30.000 N,93 11.400 W']],
    ['Latitude (N),Longitude (W),Z', ['44.5,93.2', '44.51,93.2', '44.5,93.19']],
  ])('degrees may have minutes, and a letter for the hemisphere: %#', (header, places) => {
    const {tin} = read(
      csv(
        header,
        places.map((place, i) => `${place},${i + 1}.5`),
      ),
    );
    expect(tin.extent).toEqual([-93.2, 44.5, -93.19, 44.51].map((value) => expect.closeTo(value, 9)));
  });

  test('a hemisphere in the next column gives the sign', () => {
    const {x, y} = read(list('LATITUDE,N/S,LONGITUDE,E/W,HEIGHT', (p) => [p.lat, 'S', p.lon, 'W', p.z]));
    expect({x, y}).toEqual({x: rangeOf(POINTS.map((p) => -p.lon)), y: rangeOf(POINTS.map((p) => -p.lat))});
  });

  test('a log that starts with a long time of no fix is judged by the rest', () => {
    const rows = [
      ...range(400, (i) => [i, '', '', 0, 0, 0]),
      ...POINTS.map((p) => [400 + p.i, '', '', p.lat, p.lon, p.z]),
    ];
    const surface = read(csv('Time,X,Y,Lat,Lon,Alt', rows));
    expect(surface).toMatchObject(rangesOf('lon lat z'));
    expect(surface.notice('origin-left-out')).toMatchObject({count: 400, line: 2});
  });

  test('the order of named columns makes no difference', () => {
    const columns = [
      ['Point', 'i'],
      ['Grid East', 'e'],
      ['Grid North', 'n'],
      ['Ortho Ht', 'z'],
      ['Rod Ht', 'rod'],
      ['HRMS', 'y'],
      ['Latitude', 'lat'],
      ['Longitude', 'lon'],
    ];
    for (let seed = 0; seed < 50; seed++) {
      const random = randomFrom(seed);
      const order = columns
        .map((column) => [random(), column])
        .sort(([a], [b]) => a - b)
        .map(([, column]) => column);
      const points = site(4 + seed, seed);
      const text = csv(
        order.map(([name]) => name).join(),
        points.map((p) => order.map(([, key]) => p[key] ?? 2)),
      );
      expect(read(text), text).toMatchObject({...rangesOf('e n z', points), codes: []});
    }
  });
});

describe('depths', () => {
  const soundings = (name = 'Depth', sign = 1) => list(`E,N,${name}`, (p) => [p.e, p.n, sign * p.depth]);
  const [asDepths, asHeights] = ['e n -depth', 'e n depth'].map((keys) => rangesOf(keys).z);

  test('become negative heights, unless the caller says otherwise or names the column', () => {
    expect(read(soundings())).toMatchObject({z: asDepths, codes: ['depths-negated']});
    expect(read(soundings(), {depth: false})).toMatchObject({z: asHeights, codes: []});
    expect(read(soundings(), {columns: 'ENZ'})).toMatchObject({z: asHeights, codes: []});
    expect(read(soundings('Z'), {depth: true})).toMatchObject({z: asDepths, codes: []});
  });

  test('that are negative already stay so', () => {
    expect(read(soundings('Wassertiefe', -1))).toMatchObject({z: asDepths, codes: ['depths-negative']});
  });

  test('keep their unit, and fathoms become feet', () => {
    expect(read(soundings('depth_ft'))).toMatchObject({z: asDepths, heightUnit: 'foot'});
    expect(read(soundings('Depth (fathoms)'))).toMatchObject({z: asDepths.map((z) => 6 * z), heightUnit: 'foot'});
  });
});

describe('where nothing fits', () => {
  const sights = POINTS.map((p) => [
    p.i,
    (4.4 * p.x).toFixed(4),
    (88 + p.y / 20).toFixed(4),
    (5 + 9 * (p.i % 11) + p.depth).toFixed(3),
    1.8,
  ]);

  test.each([
    [csv('Pt,Hz Angle,V Angle,Slope Dist,Target Ht', sights), 'no-columns', 'Pt,Hz Angle,V Angle,Slope Dist,Target Ht'],
    [csv('Bod,Směr,Zenit,Délka,Výška cíle', sights), 'no-columns', 'Bod,Směr,Zenit'],
    [csv('', sights), 'no-columns', sights[0].join()],
    [list('Time,Temp,Pressure,Humidity', (p) => [p.i, p.x, 1000 + p.y, p.z]), 'no-columns', 'Time,Temp'],
    [list('ID,Easting,Northing,Code', (p) => [p.i, p.e, p.n, 7]), 'no-height-column', 'ID,Easting'],
  ])('the list is refused, and its first row quoted: %#', (text, code, quoted) => {
    expect(refusal(text)).toMatchObject({name: 'FormatError', code, line: 1, message: expect.stringContaining(quoted)});
  });

  test('the columns option reads it all the same', () => {
    expect(read(csv('', sights), {columns: 'PENZ'}).points).toBe(POINTS.length);
  });
});
