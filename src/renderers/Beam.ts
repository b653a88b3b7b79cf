import {lengthOf} from '../algorithms/geometry/plane.js';
import {strokeLines} from './canvas.js';
import type {Drawing} from './Device.js';
import {Grid} from './Grid.js';

/** Pixels between the dots of shading. */
const DOT_PITCH = 3;
/** A dot takes as long to write as a line of this many pixels. */
const PIXELS_PER_DOT = 2;
/** Half the length of the dash that stands for a stroke of no length. */
const POINT_RADIUS = 0.6;
// The share of the dots that are lit on white ground. Under lines, fewer dots leave them legible.
const DENSITY = 0.95;
const DENSITY_UNDER_LINES = 0.3;
/** Keeps middle tones dark, since lit dots are bright. */
const GAMMA = 3;

/** A storage tube's beam, which writes lines and dots until its time runs out. */
export class Beam {
  /** The x and y of the last point written. It is empty at first. */
  position: number[] = [];

  /** @param pixelsLeft The length of line that there is time to write. */
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private pixelsLeft: number,
  ) {}

  /** Whether there has been time for everything so far. */
  get hasTime(): boolean {
    return this.pixelsLeft >= 0;
  }

  writeLines(lines: number[][]): void {
    const written: number[][] = [];
    for (const line of lines) {
      if (!this.hasTime) break;
      written.push(widenPoint(this.travel(line)));
    }
    strokeLines(this.context, written);
    this.position = written.at(-1)?.slice(-2) ?? this.position;
  }

  /** Writes a drawing's shading as dithered dots. */
  writeTones(drawing: Drawing): void {
    if (!drawing.toneAt) return;
    const grid = new Grid(drawing, DOT_PITCH);
    const density = drawing.strokes.length ? DENSITY_UNDER_LINES : DENSITY;
    for (let row = 0; row < grid.rows; row++) {
      for (let column = 0; column < grid.columns; column++) {
        if (!this.hasTime) return;
        const tone = grid.toneOf(drawing, column, row) ?? 0;
        if (!grid.isDithered(column, row, density * tone ** GAMMA)) continue;
        const x = grid.left + (column + 0.5) * DOT_PITCH;
        const y = grid.top + (row + 0.5) * DOT_PITCH;
        this.context.fillRect(Math.round(x), Math.round(y), 1, 1);
        this.position = [x, y];
        this.pixelsLeft -= PIXELS_PER_DOT;
      }
    }
  }

  /** Spends time on a line, and returns its vertices as far as the beam gets. */
  private travel(line: number[]): number[] {
    if (this.pixelsLeft === Infinity) return line;
    for (let vertex = 1; 2 * vertex < line.length; vertex++) {
      this.pixelsLeft -= lengthOf(line, vertex - 1, vertex);
      if (!this.hasTime) return line.slice(0, 2 * vertex);
    }
    return line;
  }
}

/** A stroke of no length stores a dot on the tube, but would draw nothing on a canvas. */
function widenPoint(line: number[]): number[] {
  const isPoint = line.length === 4 && line[0] === line[2] && line[1] === line[3];
  return isPoint ? [line[0] - POINT_RADIUS, line[1], line[0] + POINT_RADIUS, line[1]] : line;
}
