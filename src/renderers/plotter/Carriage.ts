const STEPS_PER_SECOND = 300;
const SECONDS_PER_PEN_LIFT = 0.1;

/** A plotter's pen carriage, which follows paths until its time runs out. Its position is in steps. */
export class Carriage {
  x = 0;
  y = 0;
  private stepsLeft: number;

  constructor(seconds: number) {
    this.stepsLeft = seconds * STEPS_PER_SECOND;
  }

  /** Whether there has been time for everything so far. */
  get hasTime(): boolean {
    return this.stepsLeft >= 0;
  }

  /** Spends time on some paths, and returns as much of them as gets drawn. */
  follow(paths: number[][]): number[][] {
    if (this.stepsLeft === Infinity) return paths;
    const drawn: number[][] = [];
    for (const path of paths) {
      this.stepsLeft -= this.stepsTo(path[0], path[1]) + SECONDS_PER_PEN_LIFT * STEPS_PER_SECOND;
      if (!this.hasTime) break;
      drawn.push(this.draw(path));
    }
    return drawn;
  }

  /** Lowers the pen at a path's start, and returns the path's vertices as far as the pen gets. */
  private draw(path: number[]): number[] {
    this.x = path[0];
    this.y = path[1];
    for (let at = 2; at < path.length; at += 2) {
      this.stepsLeft -= this.stepsTo(path[at], path[at + 1]);
      if (!this.hasTime) return path.slice(0, at);
      this.x = path[at];
      this.y = path[at + 1];
    }
    return path;
  }

  /** A diagonal step takes no longer than a straight one. */
  private stepsTo(x: number, y: number): number {
    return Math.max(Math.abs(x - this.x), Math.abs(y - this.y));
  }
}
