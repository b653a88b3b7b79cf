import {norm} from '../geometry/plane.js';

interface Disc {
  x: number;
  y: number;
  radius: number;
}

/** Keeps labels apart. Each claims a disc, and the discs are filed by grid cell so that few need testing. */
export class LabelCollisionGrid {
  private readonly cells = new Map<string, Disc[]>();

  /** @param cellSize At least the sum of any two radii, since only adjacent cells are searched. */
  constructor(private readonly cellSize: number) {}

  /** Whether a disc overlaps none that has been claimed. */
  isFree(x: number, y: number, radius: number): boolean {
    const column = Math.floor(x / this.cellSize);
    const row = Math.floor(y / this.cellSize);
    for (let down = -1; down <= 1; down++) {
      for (let across = -1; across <= 1; across++) {
        const discs = this.cells.get(`${column + across} ${row + down}`);
        if (discs?.some((disc) => norm(disc.x - x, disc.y - y) < radius + disc.radius)) return false;
      }
    }
    return true;
  }

  claim(x: number, y: number, radius: number): void {
    const key = `${Math.floor(x / this.cellSize)} ${Math.floor(y / this.cellSize)}`;
    const discs = this.cells.get(key) ?? [];
    discs.push({x, y, radius});
    this.cells.set(key, discs);
  }
}
