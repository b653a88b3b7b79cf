import {toneClass} from '../../algorithms/shade/shade.js';
import type {Drawing, Stroke} from '../Device.js';
import {walkCells, type Grid} from '../Grid.js';

/** SYMAP's ten tones, light to dark. The characters of a group are struck in one place. */
export const TONES = ['.', "'", '-', '=', '+', 'X', 'O', 'O-', 'OX', 'OXAV'];

/** Lines that would fill more than this share of the cells around them are too dense to tell apart. */
const CROWDED = 0.45;

/** The characters struck in each cell of a grid, row by row. */
export function composePage(drawing: Drawing, grid: Grid): string[] {
  const {columns, rows, cellWidth, cellHeight} = grid;
  const page = new Array<string>(columns * rows).fill('');
  for (let cell = 0; drawing.toneAt && cell < page.length; cell++) {
    let [sum, count] = [0, 0];
    for (let k = 0; k < 4; k++) {
      const tone = grid.toneOf(
        drawing,
        (cell % columns) + (k & 1 ? 0.25 : -0.25),
        Math.floor(cell / columns) + (k & 2 ? 0.25 : -0.25),
      );
      sum += tone ?? 0;
      count += +(tone !== undefined);
    }
    if (count > 1) page[cell] = TONES[toneClass(sum / count)];
  }
  const strike = (column: number, row: number, characters: string): void => {
    if (column >= 0 && column < columns && row >= 0 && row < rows) page[row * columns + column] = characters;
  };
  const type = ({points, heavy}: Stroke): void => {
    const path: number[] = [];
    walkCells(grid.cellsOf(points), (column, row) => path.push(column, row));
    for (let at = 0; path.length > 4 && at < path.length; at += 2) {
      const [from, to] = [Math.max(0, at - 2), Math.min(path.length - 2, at + 2)];
      const slope = ((path[to + 1] - path[from + 1]) * cellHeight) / ((path[to] - path[from]) * cellWidth);
      const character = Math.abs(slope) < 0.5 ? '-' : Math.abs(slope) < 2 ? (slope > 0 ? '\\' : '/') : '|';
      // Among the characters of tones, only one that is not a tone can be followed.
      strike(path[at], path[at + 1], drawing.toneAt ? '**I' : heavy ? character + character : character);
    }
  };
  const [heavy, fine] = [true, false].map((weight) => drawing.strokes.filter((stroke) => stroke.heavy === weight));
  if (!heavy.length || !(drawing.toneAt || isCrowded(fine, grid))) fine.forEach(type);
  heavy.forEach(type);
  for (const {text, x, y} of drawing.labels) {
    const characters = [' ', ...text, ' '];
    const [column, row] = grid.cellsOf([x - ((characters.length - 1) * cellWidth) / 2, y]);
    characters.forEach((character, i) => strike(column + i, row, (character + character).trim()));
  }
  return page;
}

function isCrowded(strokes: Stroke[], grid: Grid): boolean {
  const [cells, blocks] = [new Set<number>(), new Set<number>()];
  for (const {points} of strokes) {
    walkCells(grid.cellsOf(points), (column, row) => {
      cells.add(row * 65536 + column);
      blocks.add(((row + grid.firstRow) >> 2) * 65536 + ((column + grid.firstColumn) >> 2));
    });
  }
  return cells.size > CROWDED * 16 * blocks.size;
}
