import type BaseObject from 'ol/Object.js';
import {checkFinite} from '../../algorithms/checks.js';
import {RADIANS} from '../../algorithms/geometry/plane.js';
import {Camera} from '../../algorithms/perspective/Camera.js';
import {CameraMover, type Pose} from '../../algorithms/perspective/CameraMover.js';
import {naturalExaggeration, viewOfWhole} from '../../algorithms/perspective/defaultView.js';
import {Settings} from '../../layers/settings/Settings.js';
import type {Tin} from '../../algorithms/tin/Tin.js';
import type {Block} from '../../layers/surface/ElevationModel.js';

/** The panel's two properties that place its camera. */
interface Ends {
  viewpoint?: number[];
  lookAt?: number[];
}

/** What the camera reads from its panel. */
interface Panel extends BaseObject {
  getExaggeration(): number;
  getFieldOfView(): number;
  getWalk(): boolean;
  getEyeHeight(): number;
}

/** Where a panel looks from and to. It keeps the panel's `viewpoint` and `lookAt`, and the eye above the ground. */
export class PanelCamera {
  readonly settings: Settings<Ends>;
  /** The surface that the pose is for. */
  surface?: Block;
  /** Whether the view is still the whole one that the panel chose, and so should adapt to its size. */
  isAutomatic = true;
  /** The exaggeration that suits the ground. It holds while the camera moves on over the same whole. */
  naturalExaggeration?: number;

  /** @param onSet Called when a program has set either end. */
  constructor(
    private readonly panel: Panel,
    onSet: () => void,
  ) {
    const sideEffects = (change: Ends): Ends => this.settled({...this.settings.given, ...change});
    this.settings = new Settings<Ends>(
      panel,
      {defaults: {viewpoint: undefined, lookAt: undefined}, sideEffects},
      () => {
        this.isAutomatic = !this.pose;
        onSet();
      },
    );
  }

  get pose(): Pose | undefined {
    const {viewpoint, lookAt} = this.settings.values;
    return viewpoint && lookAt && {viewpoint, target: lookAt};
  }

  /** Units of the plane that one unit of height is drawn as. */
  get zScale(): number {
    return this.panel.getExaggeration() * (this.surface?.placement.zScale ?? 1);
  }

  /** Sets both ends. An end that is missing fails the checks like a bad one. */
  setView(viewpoint: number[] = [], lookAt: number[] = []): void {
    this.settings.change(this.settled({viewpoint, lookAt}));
  }

  /** Applies a move, unless there is no view yet or it would put the eye on its target. Returns whether it did. */
  move(action: (mover: CameraMover, pose: Pose) => Pose): boolean {
    const {mover, pose} = this;
    if (!mover || !pose) return false;
    const moved = action(mover, pose);
    if (String(moved.viewpoint) === String(moved.target)) return false;
    this.isAutomatic = false;
    this.store(moved);
    return true;
  }

  /** Lifts the eye to where the panel's settings now allow it to be. */
  settle(): void {
    const {mover, pose} = this;
    if (mover && pose) this.store(mover.settle(pose));
  }

  /** Puts the eye on the ground, at the point of the survey nearest to the place looked at. */
  startWalking(): void {
    const tin = this.surface?.tin;
    if (!tin) return;
    this.move((mover, pose) => {
      const nearest = 3 * tin.nearestPoint(pose.target[0], pose.target[1]);
      return mover.startWalk(pose, Array.from(tin.points.subarray(nearest, nearest + 3)));
    });
  }

  /** Takes on a surface and the picture's shape, and frames the whole surface unless a view has been chosen for it. */
  frame(surface: Block, heightOverWidth: number): void {
    const last = this.surface;
    const isSameWhole = !!surface.whole && surface.whole === last?.whole;
    // A view given before the first surface arrived is meant for that surface.
    if (last && !isSameWhole && isElsewhere(surface.tin, last.tin)) this.isAutomatic = true;
    this.surface = surface;
    if (this.isAutomatic || (surface !== last && !isSameWhole)) {
      this.naturalExaggeration = naturalExaggeration(surface.tin, surface.placement.zScale);
    }
    if (!this.isAutomatic && this.pose) {
      if (surface !== last && isSameWhole) this.settle();
      return;
    }
    const across = Math.tan((this.panel.getFieldOfView() / 2) * RADIANS);
    this.store(viewOfWhole(surface.tin, this.zScale, [across, across * heightOverWidth]));
    if (this.panel.getWalk()) this.startWalking();
  }

  private get mover(): CameraMover | undefined {
    if (!this.surface) return undefined;
    const {tin, placement} = this.surface;
    const eyeHeight = this.panel.getEyeHeight() / (placement.zScale * placement.metres);
    return new CameraMover(tin, this.zScale, this.panel.getWalk() ? eyeHeight : undefined);
  }

  /** Throws at bad ends, and returns good ones as they are to be kept. */
  private settled({viewpoint, lookAt}: Ends): Ends {
    if (!viewpoint || !lookAt) {
      const end = viewpoint ?? lookAt;
      if (end) for (const axis of [0, 1, 2]) checkFinite('Each coordinate of a viewpoint or target', end[axis]);
      return {viewpoint, lookAt};
    }
    const pose = {viewpoint, target: lookAt};
    // Its constructor makes the checks.
    new Camera(pose);
    return this.endsOf(this.mover?.settle(pose) ?? pose);
  }

  private store(pose: Pose): void {
    this.settings.store(this.endsOf(pose));
  }

  /** An end that has not moved keeps its array, and so fires no event. */
  private endsOf({viewpoint, target}: Pose): Ends {
    const now = this.settings.values;
    return {
      viewpoint: String(viewpoint) === String(now.viewpoint) ? now.viewpoint : viewpoint,
      lookAt: String(target) === String(now.lookAt) ? now.lookAt : target,
    };
  }
}

/** A surface whose heights have only changed a little, as live readings do, keeps the user's view. */
function isElsewhere(tin: Tin, last: Tin): boolean {
  const [[low, high], [lastLow, lastHigh]] = [tin.elevationRange, last.elevationRange];
  const shift = Math.max(Math.abs(low - lastLow), Math.abs(high - lastHigh));
  return String(tin.extent) !== String(last.extent) || shift > (lastHigh - lastLow) / 2;
}
