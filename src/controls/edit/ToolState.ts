import {pointAt, neighboursOf, type Target} from '../../algorithms/edit/snap.js';
import type {TinEditor} from '../../algorithms/edit/TinEditor.js';
import {withCode} from '../../algorithms/notices.js';
import type {Tin} from '../../algorithms/tin/Tin.js';

export const EDIT_TOOLS = [
  'height',
  'add',
  'move',
  'remove',
  'swap',
  'triangle',
  'breakline',
  'hole',
  'boundary',
] as const;

/** What a click on the map does. `'height'` selects a point, whose height can then be set, and `'triangle'` removes one. */
export type EditTool = 'height' | 'add' | 'move' | 'remove' | 'swap' | 'triangle' | 'breakline' | 'hole' | 'boundary';

/** What to draw of the work in hand. */
export interface Marks {
  points: number[][];
  lines: number[][][];
}

/** What each tool does with a click, and how far it has come. It works on the surface's plane, and knows no map. */
export class ToolState {
  /** The point whose height is being set, or that is being moved. */
  selected?: number[];
  /** The vertices of the line or ring that is being drawn. */
  path: number[][] = [];
  /** The height of new points. By default, the ground's. */
  height?: number;

  constructor(
    readonly tool: EditTool | undefined,
    private readonly getEditor: () => TinEditor,
  ) {}

  /** Whether the path has enough vertices to finish. */
  get canFinish(): boolean {
    return this.path.length >= (this.tool === 'breakline' ? 2 : 3);
  }

  /** @param isAt Whether the click counts as being on a position. */
  click(tin: Tin, target: Target, isAt: (position: number[]) => boolean): void {
    const {point, position, onLine = position} = target;
    switch (this.tool) {
      case 'height':
        this.selected = point;
        return;
      case 'add':
        return this.add(tin, onLine);
      case 'move':
        if (this.selected) this.move(onLine);
        else this.selected = point;
        return;
      case 'remove':
        return this.getEditor().removePoint(point ?? position, {evenOnBreakline: true});
      case 'swap':
        return this.getEditor().swapEdge(position);
      case 'triangle':
        return this.getEditor().removeTriangle(position);
      default:
        return this.extendPath((point ?? onLine).slice(0, 2), isAt);
    }
  }

  /** Makes the edit that the path stands for. One that is refused keeps its path, to be mended. */
  finish(): void {
    const editor = this.getEditor();
    if (this.tool === 'breakline') editor.addBreakline(this.path);
    if (this.tool === 'hole') editor.cutHole(this.path);
    if (this.tool === 'boundary') editor.cutBoundary(this.path);
    this.path = [];
  }

  cancel(): void {
    this.path = [];
    this.selected = undefined;
  }

  /** Is told that the surface has been edited. */
  follow(tin: Tin): void {
    this.selected &&= pointAt(tin, this.selected);
  }

  /** What a click would act on, and the work in hand. */
  marks(tin: Tin, target?: Target): Marks {
    const {tool, selected, path} = this;
    const marks: Marks = {points: selected ? [selected, ...path] : [...path], lines: [path]};
    if (!target || !tool) return marks;
    const {point, position, onLine = position, edge, triangle} = target;
    if (tool === 'swap' || tool === 'triangle') {
      if (edge && triangle) marks.lines.push(tool === 'swap' ? edge : [...triangle, triangle[0]]);
    } else if (tool === 'add' || (tool === 'move' && selected)) {
      marks.points.push(onLine);
      if (selected) marks.lines.push(...neighboursOf(tin, selected).map((end) => [end, onLine]));
    } else if (tool === 'height' || tool === 'move' || tool === 'remove') {
      if (point) marks.points.push(point);
    } else {
      marks.points.push(point ?? onLine);
      marks.lines = [[...path, point ?? onLine, ...(tool === 'breakline' ? [] : path.slice(0, 1))]];
    }
    return marks;
  }

  private add(tin: Tin, [x, y]: number[]): void {
    const z = this.height ?? tin.elevationAt(x, y);
    if (z === undefined) {
      const error = new RangeError('There is no ground here to take a height from: give the new point one');
      throw withCode(error, 'impossible-edit', {reason: 'needs-height', x, y});
    }
    this.getEditor().addPoint([x, y, z]);
  }

  private move(to: number[]): void {
    const from = this.selected as number[];
    this.selected = undefined;
    this.getEditor().movePoint(from, to);
  }

  /** A second click on the last vertex ends the path, as does one on the first of a ring. */
  private extendPath(vertex: number[], isAt: (position: number[]) => boolean): void {
    const {path} = this;
    const isAtEnd = path.length > 0 && (isAt(path[path.length - 1]) || String(vertex) === String(path.at(-1)));
    if (this.canFinish && (isAtEnd || (this.tool !== 'breakline' && isAt(path[0])))) this.finish();
    else if (!isAtEnd) path.push(vertex);
  }
}
