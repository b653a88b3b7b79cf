import type {Position} from 'geojson';
import {ArcReader} from './ArcReader.js';
import type {BitReader} from './BitReader.js';
import * as layout from './layout.js';

/** An arc that later paths may reuse, as a range of the path that it was decoded into. */
interface StoredArc {
  path: Position[];
  first: number;
  last: number;
  reuses: number;
}

/** Reads what `PathWriter` wrote: the positions of one point, line or ring at a time. */
export class PathReader {
  private readonly arcReader: ArcReader;
  private readonly storedArcs: StoredArc[] = [];
  /** The running total of each ordinate after x and y, in steps. */
  private readonly lastMeasures = new Array<number>(layout.MAX_ORDINATES).fill(0);

  constructor(
    private readonly input: BitReader,
    grid: number,
    private readonly stepsPerUnit: layout.StepsPerUnit,
  ) {
    this.arcReader = new ArcReader(input, grid);
  }

  /** Reads a path. Unless it is empty, it is padded to `minPositions` by repeating its last position. */
  read(minPositions: number): Position[] {
    const {input} = this;
    const header = input.number(layout.PATH);
    const isClosed = (header & layout.PATH_CLOSED) > 0;
    const path: Position[] = [];
    for (let left = Math.floor(header / layout.PATH_ARC); left > 0; left--) {
      // Mark 0 is a new arc, and 1 a new arc that runs backwards. Greater marks reuse an arc.
      const mark = header & layout.PATH_UNMARKED ? 0 : input.number(layout.ARC);
      if (mark === 0) this.readArc(path, isClosed && left === 1);
      else if (mark === 1) appendArc(path, this.readArc([], false), true);
      else appendArc(path, this.reuseArc(Math.floor(mark / 2)), mark % 2 === 1);
    }
    while (path.length && path.length < minPositions) path.push(path[path.length - 1].slice());
    if (header & layout.PATH_MEASURED) this.readMeasures(path);
    return path;
  }

  private readArc(path: Position[], closes: boolean): StoredArc {
    const first = Math.max(0, path.length - 1);
    this.arcReader.read(path, closes);
    const arc = {path, first, last: path.length - 1, reuses: 0};
    this.storedArcs.push(arc);
    return arc;
  }

  private reuseArc(back: number): StoredArc {
    const arc = this.storedArcs[this.storedArcs.length - back];
    if (!arc || arc.reuses >= layout.MAX_REUSES) this.input.fail('an arc is missing or used too often');
    arc.reuses++;
    return arc;
  }

  /** Adds Z and any further ordinates to each position. */
  private readMeasures(path: Position[]): void {
    const {input, lastMeasures} = this;
    const ordinates = input.number(layout.COUNT) + 3;
    if (ordinates > layout.MAX_ORDINATES) input.fail('a position has too many ordinates');
    for (let axis = 2; axis < ordinates; axis++) {
      const stepsPerUnit = this.stepsPerUnit[axis === 2 ? 0 : 1];
      const isLevel = input.bits(1);
      for (let i = 0; i < path.length; i++) {
        if (!isLevel || i === 0) lastMeasures[axis] += layout.unzigzag(input.number(layout.MEASURE));
        path[i].push(lastMeasures[axis] / stepsPerUnit);
      }
    }
  }
}

/** Copies an arc's x and y to the end of a path, without the position that the two share. */
function appendArc(path: Position[], {path: source, first, last}: StoredArc, backwards: boolean): void {
  for (let i = path.length ? 1 : 0; i <= last - first; i++) {
    const position = source[backwards ? last - i : first + i];
    path.push([position[0], position[1]]);
  }
}
