import {formatError, quote} from '../../FormatError.js';
import {viewOf, type InputFile} from '../../open/InputFile.js';
import type {Survey} from '../../survey.js';
import {gridSurvey} from './gridSurvey.js';

const CORNER = /(?<![a-z])([NS])(\d\d)_?([EW])(\d{3})(?!\d)/i;
/** The columns and rows of a tile: at 3, 1 and half an arc-second, and at 1 by 2 for high latitudes. */
const SHAPES = [
  [1201, 1201],
  [3601, 3601],
  [7201, 7201],
  [1801, 3601],
];
const VOID = -32768;

/** Reads an SRTM tile: big-endian whole metres from north to south, over the degree whose south-west corner names the file. */
export async function read(file: InputFile): Promise<Survey> {
  const [, hemisphere, latitude, side, longitude] = CORNER.exec(file.baseName) ?? [];
  if (!(Number(latitude) <= 90 && Number(longitude) <= 180)) {
    throw formatError(
      'malformed',
      `An SRTM tile is placed by its name, such as N57E011.hgt, but this is ${quote(file.baseName)}`,
    );
  }
  const [columns, rows] = SHAPES.find(([across, down]) => 2 * across * down === file.size) ?? [];
  if (!columns) {
    throw formatError(
      'cut-short',
      `The SRTM tile is cut short, or is none: ${file.size} bytes are not 1201 or 3601 cells square`,
    );
  }
  const view = viewOf(await file.whole());
  const heights = new Float32Array(columns * rows);
  for (let cell = 0; cell < heights.length; cell++) {
    const height = view.getInt16(2 * cell);
    heights[cell] = height === VOID ? NaN : height;
  }
  const west = Number(longitude) * (/w/i.test(side) ? -1 : 1);
  const south = Number(latitude) * (/s/i.test(hemisphere) ? -1 : 1);
  const steps = {columnStep: [1 / (columns - 1), 0], rowStep: [0, -1 / (rows - 1)]};
  const survey = gridSurvey({columns, rows, heights, origin: [west, south + 1], ...steps});
  survey.crs = 'EPSG:4326';
  survey.heightUnit = 'meter';
  return survey;
}
