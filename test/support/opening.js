import {openSurfaces} from '../../src/formats/index.ts';
import {range} from './random.js';
import {validate} from './validate.js';

/** Files by name, as a list for `openSurfaces`. With names, only those. */
export const listOf = (files, ...names) =>
  (names.length ? names : Object.keys(files)).map((name) => ({name, data: files[name]}));

export const pointsOf = ({points}) => range(points.length / 3, (i) => [...points.subarray(3 * i, 3 * i + 3)]);

/** The first surface of some files, checked, with its points and the codes of its warnings. */
export async function open(input, options) {
  const [surface] = await openSurfaces(input, options);
  const {tin, notices} = surface;
  validate(tin);
  const notice = (code) => notices.find((each) => each.code === code);
  return {...surface, points: pointsOf(tin), codes: notices.map(({code}) => code), notice};
}

/** The error that opening some files gives. */
export const refusal = (input, options) =>
  openSurfaces(input, options).then(
    () => undefined,
    (error) => error,
  );

/** The most by which a surface misses some points in height. It is NaN if one is off the surface. */
export const maxError = (tin, points) =>
  points.reduce((max, [x, y, z]) => Math.max(max, Math.abs(tin.elevationAt(x, y) - z)), 0);

/** An ESRI ASCII grid. `height` is given the x and y of a cell's centre, and NaN makes a void. */
export function esriGrid(height, {columns = 12, rows = 9, left = 500_000, bottom = 6_700_000, size = 2} = {}) {
  const lines = range(rows, (row) =>
    range(columns, (column) => height(left + size * (column + 0.5), bottom + size * (rows - row - 0.5)))
      .map((z) => (Number.isNaN(z) ? -99 : z))
      .join(' '),
  );
  const header = `ncols ${columns}\nnrows ${rows}\nxllcorner ${left}\nyllcorner ${bottom}\ncellsize ${size}\nNODATA_value -99`;
  return `${header}\n${lines.join('\n')}\n`;
}

/** Hills in quarters of a unit, which every type of float holds exactly. */
export const hills = (x, y) => Math.round(4 * (60 + 25 * Math.sin(x / 9) * Math.cos(y / 13))) / 4;

export const UTM_35_WKT =
  'PROJCS["ETRS_1989_UTM_Zone_35N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",27.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

/** A square of points at a spacing of 1, each with a class if one is given. */
export const lattice = (side, height, [left, bottom] = [500_000, 6_700_000], ...rest) =>
  range(side * side, (i) => [left + (i % side), bottom + Math.floor(i / side)]).map(([x, y]) => [
    x,
    y,
    height(x, y),
    ...rest,
  ]);

/** A PLY file. Each vertex also has a colour, and each face a flag after its corners. */
export function plyFile(vertices, faces, format = 'ascii') {
  const header = `ply\nformat ${format} 1.0\ncomment made up\nelement vertex ${vertices.length}\nproperty double x\nproperty uchar red\nproperty double y\nproperty float z\nelement face ${faces.length}\nproperty list uchar int vertex_indices\nproperty short flag\nend_header\n`;
  const rows = [
    ...vertices.map(([x, y, z]) => [
      ['Float64', x],
      ['Uint8', 13],
      ['Float64', y],
      ['Float32', z],
    ]),
    ...faces.map((face) => [['Uint8', face.length], ...face.map((corner) => ['Int32', corner]), ['Int16', 7]]),
  ];
  if (format === 'ascii')
    return Buffer.from(header + rows.map((row) => `${row.map(([, value]) => value).join(' ')}\n`).join(''));
  const body = rows.flat().map(([type, value]) => {
    const view = new DataView(new ArrayBuffer(Number(/\d+/.exec(type)) / 8));
    view[`set${type}`](0, value, format.includes('little'));
    return Buffer.from(view.buffer);
  });
  return Buffer.concat([Buffer.from(header), ...body]);
}
