import type OlMap from 'ol/Map.js';
import {checkPositive} from '../../algorithms/checks.js';
import {RADIANS} from '../../algorithms/geometry/plane.js';
import {Camera, type PerspectiveProjection} from '../../algorithms/perspective/Camera.js';
import {CameraMover, type Pose} from '../../algorithms/perspective/moves.js';
import {naturalExaggeration, pickGround, scaleOf, viewOfWhole} from '../../algorithms/perspective/orbit.js';
import type {DeviceOptions} from '../../layers/devices/DeviceBinding.js';
import {reportFailure} from '../../layers/FailureEvent.js';
import type {LoadedSurface} from '../../layers/surface/loadSurface.js';
import {checkSurface, type SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {pngOf} from '../../renderers/canvas.js';
import {checkDevice, type Device, type Drawing} from '../../renderers/Device.js';
import {create, icon} from '../dom.js';
import {featureProjection} from '../featureProjection.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import {perspectiveFields} from './fields.js';
import {readGestures, readResizing} from './gestures.js';
import {Markers} from './Markers.js';
import {Picture, svgOf, type Scene} from './Picture.js';
import {checkSettings, PERSPECTIVE_LABELS, type PerspectiveSettings} from './settings.js';

/** Options of `PerspectivePanel`. */
export interface PerspectivePanelOptions
  extends PerspectiveSettings, DeviceOptions, ControlOptions<typeof PERSPECTIVE_LABELS> {
  surface: SurfaceSource;
  /** The eye, as x, y and z in the coordinates of the surface's `Tin`. By default the whole surface is in view. */
  viewpoint?: number[];
  /** The place looked at, likewise. The `target` option is the element to render into, as on every control. */
  lookAt?: number[];
  /** The picture's width and height in pixels. Default `[400, 260]`, or the width of a target element. */
  size?: [number, number];
}

const DEGREES_PER_PIXEL = 0.4;

/**
 * Cochrane's EYEBALL, made interactive. Each setting fires its own `change:` event, as do `viewpoint` and `lookAt`.
 * `change:frame` follows each picture drawn.
 */
export class PerspectivePanel extends PanelControl<
  typeof PERSPECTIVE_LABELS,
  keyof PerspectiveSettings | 'viewpoint' | 'lookAt' | 'device' | 'frame'
> {
  private readonly surface: SurfaceSource;
  private readonly picture = new Picture(
    () => {
      this.showMarkers();
      this.notify('frame', undefined);
    },
    (error) => {
      this.form.alert.textContent = error.message;
      reportFailure(this, error);
    },
  );
  private markers?: Markers;
  private shown?: LoadedSurface;
  /** Whether the view is still the whole one that the panel chose, and so should adapt to its size. */
  private automatic = true;

  constructor({surface, viewpoint, lookAt, size, device = null, ...options}: PerspectivePanelOptions) {
    const design = {
      name: 'perspective',
      icon: 'M1 12.5l5-9 3 5 1.5-2L15 12.5zM6 3.5l1 9',
      labels: PERSPECTIVE_LABELS,
      dock: 'shelf',
      collapsed: false,
    } as const;
    super(design, options);
    this.surface = checkSurface(surface);
    const {look, projection, exaggeration, spacing, fieldOfView, walk, eyeHeight, follow} = options;
    this.change({look, projection, exaggeration, spacing, fieldOfView, walk, eyeHeight, follow});
    this.setDevice(device);
    if (viewpoint || lookAt) this.setView(viewpoint ?? [], lookAt ?? []);
    if (size) this.setSize(size);

    const {canvas} = this.picture;
    const {labels} = this;
    const grip = create(
      'button',
      'grip',
      {type: 'button', title: labels.resize, ariaLabel: labels.resize},
      icon('M3 9V3h6M3 3l8 8'),
    );
    canvas.ariaLabel = labels.view;
    this.panel.firstElementChild?.prepend(grip);
    this.body.append(canvas, ...perspectiveFields(this.form, labels, this));
    readResizing(grip, (wider, taller) =>
      this.setSize([Math.max(240, canvas.clientWidth + wider), Math.max(140, canvas.clientHeight + taller)]),
    );
    const turn = (right: number, down: number): void => this.move((mover, pose) => mover.turn(pose, right, down));
    const slide = (right: number, ahead: number): void => this.move((mover, pose) => mover.slide(pose, right, ahead));
    readGestures(canvas, {
      drag: (dx, dy, sliding) => {
        // A walker drags the scenery, which turns the head the other way.
        const rate = this.getWalk() ? -this.getFieldOfView() / canvas.clientWidth : DEGREES_PER_PIXEL;
        if (sliding) slide((-0.75 * dx) / canvas.clientWidth, (1.2 * dy) / canvas.clientWidth);
        else turn(rate * dx, rate * dy);
      },
      arrow: (right, up, shifted) => {
        if (!this.getWalk()) return shifted ? slide(right / 20, up / 20) : turn(-6 * right, 4 * up);
        if (shifted === !!right) slide(right / 20, up / 20);
        else turn(6 * right, -4 * up);
      },
      approach: (notches) => this.move((mover, pose) => mover.approach(pose, notches)),
      reset: () => this.form.attempt(() => this.reset()),
      point: (pixel) => this.markers?.point(pixel && this.getGroundAt(pixel)),
    });
  }

  getViewpoint(): number[] | undefined {
    return this.get('viewpoint') as number[] | undefined;
  }

  getLookAt(): number[] | undefined {
    return this.get('lookAt') as number[] | undefined;
  }

  /** Like every setter here, it throws at a bad value and leaves the view as it was. */
  setView(viewpoint: number[], lookAt: number[]): void {
    const pose = {viewpoint, target: lookAt};
    void new Camera(pose);
    this.automatic = false;
    this.place(this.mover?.settle(pose) ?? pose);
  }

  /** Stops walking, and shows the whole surface. */
  reset(): void {
    this.automatic = true;
    this.change({walk: false, follow: false});
  }

  getLook(): 'lines' | 'solid' {
    return this.settings.look ?? 'solid';
  }

  setLook(look: 'lines' | 'solid'): void {
    this.change({look});
  }

  getProjection(): PerspectiveProjection {
    return this.settings.projection ?? 'perspective';
  }

  setProjection(projection: PerspectiveProjection): void {
    this.change({projection});
  }

  getExaggeration(): number {
    const {loaded} = this.surface;
    return (
      this.settings.exaggeration ??
      (loaded && !this.getWalk() ? naturalExaggeration(loaded.tin, loaded.placement.zScale) : 1)
    );
  }

  setExaggeration(exaggeration: number | undefined): void {
    this.change({exaggeration});
  }

  getSpacing(): number | undefined {
    return this.settings.spacing;
  }

  setSpacing(spacing: number | undefined): void {
    this.change({spacing});
  }

  getFieldOfView(): number {
    return this.settings.fieldOfView ?? (this.getWalk() ? 65 : 40);
  }

  setFieldOfView(fieldOfView: number | undefined): void {
    this.change({fieldOfView});
  }

  getWalk(): boolean {
    return !!this.settings.walk;
  }

  /** A walk starts on the ground that was looked at, and ends with the whole surface in view. */
  setWalk(walk: boolean): void {
    if (walk === this.getWalk()) return;
    this.automatic = !walk;
    this.set('walk', walk);
    if (walk) this.alight();
    else this.redraw();
  }

  getEyeHeight(): number {
    return this.settings.eyeHeight ?? 1.7;
  }

  setEyeHeight(eyeHeight: number): void {
    this.change({eyeHeight});
  }

  getFollow(): boolean {
    return !!this.settings.follow;
  }

  setFollow(follow: boolean): void {
    this.change({follow});
    this.followMap();
  }

  getDevice(): Device | null {
    return this.get('device') as Device | null;
  }

  /** Hands the drawing to a device, or with `null` takes it back. */
  setDevice(device: Device | null): void {
    checkDevice(device);
    this.set('device', device);
    this.redraw();
  }

  /** What the device last drew here. */
  getDrawing(): Drawing | undefined {
    return this.picture.drawing;
  }

  /** The picture's width and height. It is never wider than the map. */
  setSize([width, height]: [number, number]): void {
    for (const side of [width, height]) checkPositive('Each side of the size', side);
    this.panel.style.setProperty('--cartograph-view-width', `${width}px`);
    this.panel.style.setProperty('--cartograph-view-height', `${height}px`);
  }

  /** The place on the surface that a pixel of the picture shows. */
  getGroundAt([x, y]: number[]): number[] | undefined {
    const {scene, shown} = this;
    if (!scene || !shown) return undefined;
    const camera = new Camera(scene);
    const scale = scaleOf(scene, camera);
    return pickGround(shown.tin, camera, (x - scene.width / 2) / scale, (scene.height / 2 - y) / scale);
  }

  async toPng(): Promise<Blob> {
    await this.finished();
    return pngOf(this.picture.canvas);
  }

  /** The view as profile lines, whichever look is shown. */
  async toSvg(): Promise<string> {
    return svgOf(...(await this.finished()));
  }

  /** @internal */
  protected override open(map: OlMap): void {
    const markers = (this.markers = new Markers(map, (end, [x, y]) =>
      this.move((mover, pose) => {
        const z = end === 'target' && !this.getWalk() ? this.shown?.tin.elevationAt(x, y) : undefined;
        return mover.settle({...pose, [end]: [x, y, z ?? pose[end][2]]});
      }),
    ));
    const observer = new ResizeObserver(() => this.redraw(true));
    observer.observe(this.picture.canvas);
    this.listen('open', this.surface, ['change'], () => this.redraw());
    let followed = '';
    this.listen('open', map, ['postrender'], () => {
      const view = map.getView();
      if (followed !== (followed = [view.getCenter(), view.getRotation(), !!this.shown].join())) this.followMap();
    });
    this.atEnd('open', this.surface.keepWarm());
    this.atEnd('open', () => {
      observer.disconnect();
      markers.remove();
      this.picture.stop();
      this.markers = undefined;
    });
    this.redraw();
  }

  private get settings(): PerspectiveSettings {
    return this.getProperties();
  }

  private get pose(): Pose | undefined {
    const [viewpoint, target] = [this.getViewpoint(), this.getLookAt()];
    return viewpoint && target && {viewpoint, target};
  }

  /** Units of the plane that one unit of height is drawn as. */
  private get stretch(): number {
    return this.getExaggeration() * (this.shown?.placement.zScale ?? 1);
  }

  private get mover(): CameraMover | undefined {
    if (!this.shown) return undefined;
    const {tin, placement} = this.shown;
    return new CameraMover(
      tin,
      this.stretch,
      this.getWalk() ? this.getEyeHeight() / (placement.zScale * placement.metres) : undefined,
    );
  }

  private get scene(): Scene | undefined {
    const {clientWidth: width, clientHeight: height} = this.picture.canvas;
    if (!this.pose || !width || !height) return undefined;
    const looks = {solid: this.getLook() === 'solid', spacing: this.getSpacing(), device: this.getDevice()};
    return {
      ...this.pose,
      ...looks,
      width,
      height,
      projection: this.getProjection(),
      exaggeration: this.stretch,
      fieldOfView: this.getFieldOfView(),
    };
  }

  private change(settings: PerspectiveSettings): void {
    checkSettings(settings);
    this.setProperties(settings);
    if (this.pose && this.mover) this.store(this.mover.settle(this.pose));
    this.redraw();
  }

  /** A move that the user makes. */
  private move(action: (mover: CameraMover, pose: Pose) => Pose): void {
    const {mover, pose} = this;
    if (!mover || !pose) return;
    const moved = action(mover, pose);
    if (String(moved.viewpoint) === String(moved.target)) return;
    this.automatic = false;
    this.place(moved, true);
    this.changed();
  }

  private followMap(): void {
    const [map, {mover, pose, shown}] = [this.getMap(), this];
    const centre = map?.getView().getCenter();
    if (!this.getFollow() || !map || !centre || !mover || !pose || !shown) return;
    const {placement} = shown;
    const [x, y] = placement.fromMap(featureProjection(map))(centre[0], centre[1]);
    const heading = placement.northAt(x, y, map.getView().getProjection()) - map.getView().getRotation() / RADIANS;
    this.automatic = false;
    this.place(mover.aimAt(pose, [x, y], heading), true);
  }

  private alight(): void {
    const {mover, pose, shown} = this;
    if (!mover || !pose || !shown) return;
    const nearest = 3 * shown.tin.nearestPoint(pose.target[0], pose.target[1]);
    this.automatic = false;
    this.place(mover.alight(pose, Array.from(shown.tin.points.subarray(nearest, nearest + 3))));
  }

  private store({viewpoint, target}: Pose): void {
    const changes = Object.entries({viewpoint, lookAt: target}).filter(
      ([key, value]) => String(value) !== String(this.get(key)),
    );
    const before = this.getProperties();
    // Both ends are in place before any listener hears of either.
    this.setProperties(Object.fromEntries(changes), true);
    for (const [key] of changes) this.notify(key, before[key]);
  }

  private place(pose: Pose, moving = false): void {
    this.store(pose);
    this.redraw(moving);
  }

  private redraw(moving = false): void {
    const {loaded} = this.surface;
    const {clientWidth: width, clientHeight: height} = this.picture.canvas;
    if (!loaded || !this.markers || !width || !height) return;
    // A view given before the first surface arrived is meant for that surface.
    if (this.shown && String(loaded.tin.parts.bounds) !== String(this.shown.tin.parts.bounds)) this.automatic = true;
    this.shown = loaded;
    if (this.automatic || !this.pose) {
      const across = Math.tan((this.getFieldOfView() / 2) * RADIANS);
      this.store(viewOfWhole(loaded.tin, this.stretch, [across, (across * height) / width]));
      if (this.getWalk()) return this.alight();
    }
    const {scene} = this;
    if (!scene) return;
    this.picture.draw(loaded.client, scene, moving);
    if (moving) return;
    this.showMarkers();
    this.form.sync();
  }

  private showMarkers(): void {
    if (this.shown && this.pose) this.markers?.show(this.shown.placement, this.pose, this.getFieldOfView());
  }

  private async finished(): Promise<[LoadedSurface['client'], Scene]> {
    await this.surface.ready().catch(Boolean);
    await this.picture.finished();
    if (!this.shown || !this.scene)
      throw new Error('The panel has no picture: it must be open, on a map, with a surface');
    return [this.shown.client, this.scene];
  }
}
