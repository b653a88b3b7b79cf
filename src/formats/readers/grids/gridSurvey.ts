import {cellArea, type Grid} from '../../../algorithms/grid/grid.js';
import {MAX_MAGNITUDE} from '../../../algorithms/tin/parts.js';
import {formatError} from '../../FormatError.js';
import {MAX_CELLS} from '../../limits.js';
import {isNoData} from '../../numbers.js';
import {isUsableXy, Survey} from '../../survey.js';

/** A value such as -9999 stands for a void only if no real height comes this near to it, as a trench's floor would. */
const SENTINEL_GAP = 500;

/** Throws unless a header's numbers of columns and rows could be those of a grid. */
export function checkGridSize(columns: number, rows: number): void {
  if (!(Number.isInteger(columns) && Number.isInteger(rows) && columns > 0 && rows > 0)) {
    throw formatError('malformed', `The header gives the grid ${columns} columns and ${rows} rows`);
  }
  if (columns * rows > MAX_CELLS) {
    throw formatError(
      'too-large',
      `The header gives the grid ${columns} by ${rows} cells, and the limit is ${MAX_CELLS} in all`,
    );
  }
}

/** The survey of a grid, whose declared voids are NaN already. Absurd heights become voids too. */
export function gridSurvey(grid: Grid): Survey {
  const {columns, rows, heights, origin, columnStep, rowStep} = grid;
  const reach = [0, 1].map(
    (axis) => Math.abs(origin[axis]) + Math.abs(columns * columnStep[axis]) + Math.abs(rows * rowStep[axis]),
  );
  // Cells that are tiny beside their coordinates would be rounded onto each other.
  const longestSide = Math.max(Math.hypot(...columnStep), Math.hypot(...rowStep));
  const isResolved = Math.abs(cellArea(grid)) / longestSide > 1e-12 * Math.max(...reach, 1e-9);
  if (!isUsableXy(reach[0], reach[1]) || !isResolved) {
    throw formatError(
      'malformed',
      `The header puts the grid at ${origin.join(', ')}, with cells of ${columnStep[0]} by ${rowStep[1]}`,
    );
  }
  const survey = new Survey('Grid', 'none');
  survey.grid = grid;

  let [lowest, nextLowest] = [Infinity, Infinity];
  for (let cell = 0; cell < heights.length; cell++) {
    const height = heights[cell];
    if (Math.abs(height) >= MAX_MAGNITUDE) heights[cell] = NaN;
    else if (height < lowest) [lowest, nextLowest] = [height, lowest];
    else if (height < nextLowest && height > lowest) nextLowest = height;
  }
  if (isNoData(lowest) && nextLowest - lowest > SENTINEL_GAP) {
    survey.warn('undeclared-voids', undefined, {value: lowest}, makeVoid(heights, lowest));
  }
  return survey;
}

/** Makes the cells of one value voids, and returns how many there were. */
export function makeVoid(heights: Grid['heights'], value: number): number {
  let count = 0;
  for (let cell = 0; cell < heights.length; cell++) {
    if (heights[cell] !== value) continue;
    heights[cell] = NaN;
    count++;
  }
  return count;
}
