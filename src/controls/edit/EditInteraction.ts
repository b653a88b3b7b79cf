import type {Coordinate} from 'ol/coordinate.js';
import type {EventsKey} from 'ol/events.js';
import Interaction from 'ol/interaction/Interaction.js';
import type OlMap from 'ol/Map.js';
import type MapBrowserEvent from 'ol/MapBrowserEvent.js';
import {unByKey} from 'ol/Observable.js';
import {checkChoice, checkFinite, checkPositive} from '../../algorithms/checks.js';
import {targetAt, type Target} from '../../algorithms/edit/snap.js';
import {editorOf} from '../../layers/earthworks/editorOf.js';
import type {Listening, WithChanges} from '../../layers/events.js';
import {reportFailure, type FailureEvent} from '../../layers/FailureEvent.js';
import {checkSurface, type SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {featureProjection} from '../featureProjection.js';
import {showOver} from '../sketching.js';
import {historyKey, isTyping, middleOf, moveCrosshair} from './keys.js';
import {Sketch} from './Sketch.js';
import {EDIT_TOOLS, ToolState, type EditTool} from './ToolState.js';

/** Options of `EditInteraction`. */
export interface EditInteractionOptions {
  /** The surface to edit. */
  surface: SurfaceSource;
  /** What a click does. With none, the interaction takes only the keys for undo and redo. */
  tool?: EditTool;
  /** The height of added points. By default, the ground's. */
  height?: number;
  /** Pixels within which the pointer snaps to a point. Default 10, and twice that for a finger. */
  pixelTolerance?: number;
}

/** Pixels within which a click is on the first or the last vertex of a path, as a share of the tolerance. */
const CLOSING_SHARE = 0.6;
/** The milliseconds and pixels within which two clicks are one double click. */
const DOUBLE_CLICK = {time: 300, pixels: 4};

/**
 * Edits a surface on the map, by mouse, touch or keyboard. It snaps to points, breaklines and the border.
 * It fires `error` for an edit that is refused, `change:tool`, and `change` as the work in hand goes on.
 */
export class EditInteraction extends Interaction {
  /** @hidden */
  declare on: Listening<'error', FailureEvent, EventsKey> & WithChanges<Interaction['on'], 'tool', EventsKey>;
  /** @hidden */
  declare once: Listening<'error', FailureEvent, EventsKey> & WithChanges<Interaction['once'], 'tool', EventsKey>;
  /** @hidden */
  declare un: Listening<'error', FailureEvent, void> & WithChanges<Interaction['un'], 'tool', void>;
  /** @internal */
  state: ToolState;
  private readonly surface: SurfaceSource;
  private readonly pixelTolerance: number;
  private readonly sketch = new Sketch();
  private isTouch = false;
  /** The pixel of the keyboard's crosshair, once a key has moved it. */
  private crosshair?: number[];
  /** Whether the pointer went down on a point to move, and whether it has moved since. */
  private drag?: 'pressed' | 'moved';
  /** Its pixel and its time. */
  private lastClick: number[] = [];
  private leaveMap?: () => void;

  constructor({surface, tool, height, pixelTolerance = 10}: EditInteractionOptions) {
    super();
    checkPositive('pixelTolerance', pixelTolerance);
    this.surface = checkSurface(surface);
    this.pixelTolerance = pixelTolerance;
    this.state = new ToolState(undefined, () => editorOf(surface));
    this.on('change:tool', () => this.startAgain());
    this.on('change:active', () => this.startAgain());
    this.setTool(tool);
    this.setHeight(height);
  }

  /** What a click does. */
  getTool(): EditTool | undefined {
    return this.get('tool') as EditTool | undefined;
  }

  setTool(tool: EditTool | undefined): void {
    if (tool !== undefined) checkChoice('tool', tool, EDIT_TOOLS);
    this.set('tool', tool);
  }

  /** The height of added points, or `undefined` while they take the ground's. */
  getHeight(): number | undefined {
    return this.state.height;
  }

  setHeight(height: number | undefined): void {
    checkFinite('height', height ?? 0);
    this.state.height = height;
  }

  /** The point that the `'height'` or the `'move'` tool has selected, as x, y and z in the coordinates of the surface's `Tin`. */
  getSelected(): number[] | undefined {
    return this.state.selected?.slice();
  }

  /** Ends the breakline or ring that is being drawn, and makes its edit. */
  finishDrawing(): void {
    this.attempt(() => this.state.finish());
  }

  /** Drops what is being drawn or moved, and the selection. */
  abortDrawing(): void {
    this.attempt(() => this.state.cancel());
  }

  /** @hidden */
  override setMap(map: OlMap | null): void {
    this.leaveMap?.();
    this.leaveMap = undefined;
    super.setMap(map);
    this.startAgain();
    if (!map) return;
    const hide = showOver(map, this.sketch.features);
    let whole = this.surface.loaded?.whole;
    const key = this.surface.on('change', () => {
      const {loaded} = this.surface;
      if (loaded && loaded.whole === whole) this.state.follow(loaded.tin);
      else this.state.cancel();
      whole = loaded?.whole;
      this.redraw();
      this.changed();
    });
    this.leaveMap = () => {
      unByKey(key);
      hide();
    };
  }

  /** @internal */
  override handleEvent(event: MapBrowserEvent): boolean {
    const {type, map, originalEvent} = event;
    if (!this.surface.loaded) return true;
    const isTaken =
      type === 'keydown'
        ? this.takeKey(map, originalEvent as KeyboardEvent)
        : !!this.getTool() && this.takePointer(event);
    // A touch that is taken must not scroll the page, nor a key.
    if (isTaken && ['keydown', 'pointerdrag'].includes(type)) originalEvent.preventDefault();
    return !isTaken;
  }

  /** Shows the work in hand, and what is at a coordinate. @internal */
  redraw(coordinate?: Coordinate): void {
    const map = this.getMap();
    const {loaded} = this.surface;
    if (!map || !loaded || !this.getActive()) return this.sketch.clear();
    const crosshair = this.crosshair && this.getTool() && map.getCoordinateFromPixel(this.crosshair);
    const pointer = coordinate ?? crosshair;
    const marks = this.state.marks(loaded.tin, pointer && this.aim(pointer)?.target);
    this.sketch.show(marks, loaded.placement.toMap(featureProjection(map)), crosshair);
  }

  /** Undo takes back a vertex of the line being drawn, while there is one. @internal */
  travel(way: 'undo' | 'redo'): void {
    this.attempt(() => (way === 'undo' && this.state.path.pop()) || editorOf(this.surface)[way]());
  }

  private startAgain(): void {
    const {height} = this.state;
    this.state = new ToolState(this.getTool(), () => editorOf(this.surface));
    this.state.height = height;
    this.drag = undefined;
    this.lastClick = [];
    this.redraw();
    this.changed();
  }

  /** Whether a click is the second of a double click, which would undo or be refused what the first has done. */
  private isRepeat({pixel, originalEvent: {timeStamp}}: MapBrowserEvent): boolean {
    const [x, y, time] = this.lastClick;
    this.lastClick = [pixel[0], pixel[1], timeStamp];
    return (
      !this.state.path.length &&
      timeStamp - time < DOUBLE_CLICK.time &&
      Math.hypot(pixel[0] - x, pixel[1] - y) < DOUBLE_CLICK.pixels
    );
  }

  private takePointer(event: MapBrowserEvent): boolean {
    const {type, coordinate, originalEvent, dragging} = event;
    const {state} = this;
    const {pointerType, button} = originalEvent as PointerEvent;
    if (type.startsWith('pointer')) {
      this.isTouch = pointerType === 'touch';
      this.crosshair = undefined;
    }
    if (type === 'click' && !this.isRepeat(event)) this.click(coordinate);
    if (type === 'pointermove' && !dragging) this.redraw(coordinate);
    if (type === 'pointerdown' && state.tool === 'move' && !state.selected && button === 0) {
      state.selected = this.aim(coordinate)?.target.point;
      this.drag = state.selected && 'pressed';
    }
    const {drag} = this;
    if (drag && type === 'pointerdrag') {
      this.drag = 'moved';
      this.redraw(coordinate);
    }
    if (drag && type === 'pointerup') {
      this.drag = undefined;
      // With no drag, a click follows, and selects the point for a second click to place.
      if (drag === 'moved' && originalEvent.type !== 'pointercancel') this.click(coordinate);
      else state.cancel();
    }
    return type.endsWith('click') || (!!drag && type.startsWith('pointer'));
  }

  private takeKey(map: OlMap, event: KeyboardEvent): boolean {
    if (isTyping(event)) return false;
    const history = historyKey(event);
    if (history) this.travel(history);
    if (history || !this.getTool() || event.ctrlKey || event.metaKey || event.altKey) return !!history;
    // The map's own buttons keep their keys.
    if (event.composedPath()[0] instanceof HTMLButtonElement) return false;
    const pixel = this.crosshair ?? middleOf(map);
    const moved = moveCrosshair(map, pixel, event);
    const isClick = event.key === 'Enter' || event.key === ' ';
    if (moved || isClick) {
      this.crosshair = moved ?? pixel;
      this.isTouch = false;
    }
    if (moved) this.redraw();
    else if (isClick) this.click(map.getCoordinateFromPixel(pixel));
    else if (event.key === 'Escape') this.abortDrawing();
    else if (event.key === 'Backspace') this.attempt(() => this.state.path.pop());
    else return false;
    return true;
  }

  private click(coordinate: Coordinate): void {
    const aim = this.aim(coordinate);
    const tin = this.surface.getTin();
    if (!aim || !tin) return;
    const [x, y] = aim.target.position;
    const isAt = (position: number[]): boolean =>
      Math.hypot(position[0] - x, position[1] - y) <= CLOSING_SHARE * aim.reach;
    this.attempt(() => this.state.click(tin, aim.target, isAt));
  }

  /** What is at a coordinate of the map, and how far the pointer reaches on the surface's plane. */
  private aim([x, y]: Coordinate): {target: Target; reach: number} | undefined {
    const map = this.getMap();
    const {loaded} = this.surface;
    const pixel = map?.getPixelFromCoordinate([x, y]);
    if (!map || !loaded || !pixel) return undefined;
    const fromMap = loaded.placement.fromMap(featureProjection(map));
    const [besideX, besideY] = map.getCoordinateFromPixel([
      pixel[0] + this.pixelTolerance * (this.isTouch ? 2 : 1),
      pixel[1],
    ]);
    const [position, beside] = [fromMap(x, y), fromMap(besideX, besideY)];
    const reach = Math.hypot(beside[0] - position[0], beside[1] - position[1]);
    return Number.isFinite(reach) ? {target: targetAt(loaded.tin, position, reach), reach} : undefined;
  }

  private attempt(action: () => unknown): void {
    let failure: Error | undefined;
    try {
      action();
    } catch (error) {
      failure = error as Error;
    }
    this.redraw();
    this.changed();
    if (failure) reportFailure(this, failure);
  }
}
