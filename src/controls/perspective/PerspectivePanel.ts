import type OlMap from 'ol/Map.js';
import {RADIANS} from '../../algorithms/geometry/plane.js';
import {Camera, type PerspectiveProjection, scaleOf} from '../../algorithms/perspective/Camera.js';
import type {CameraMover, Pose} from '../../algorithms/perspective/CameraMover.js';
import {naturalExaggeration} from '../../algorithms/perspective/defaultView.js';
import {pickGround} from '../../algorithms/perspective/pick.js';
import {DEVICE_RULES, type DeviceOptions} from '../../layers/devices/DeviceBinding.js';
import {reportFailure} from '../../layers/FailureEvent.js';
import {Settings, settingsAmong} from '../../layers/settings/Settings.js';
import type {Block} from '../../layers/surface/ElevationModel.js';
import {checkElevation, type ElevationSource} from '../../layers/surface/ElevationSource.js';
import {northAt} from '../../layers/surface/Placement.js';
import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {canvasToPng} from '../../renderers/canvas.js';
import type {Device, Drawing} from '../../renderers/Device.js';
import {profilesSvg} from '../../renderers/perspectiveLook.js';
import {create, icon} from '../dom.js';
import {featureProjection} from '../featureProjection.js';
import {PerspectiveLabels} from '../labels.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import {viewAround} from '../viewAround.js';
import {perspectiveFields} from './fields.js';
import {readGestures, readResizing} from './gestures.js';
import {Markers} from './Markers.js';
import {navigationOf} from './navigation.js';
import {PanelCamera} from './PanelCamera.js';
import {PanelCanvas, type Scene} from './PanelCanvas.js';
import {PERSPECTIVE_RULES, SIZE_RULES, type PerspectiveSettings, type PerspectiveValues} from './settings.js';

/** Options of `PerspectivePanel`. */
export interface PerspectivePanelOptions<Surface extends ElevationSource = SurfaceSource>
  extends PerspectiveSettings, DeviceOptions, ControlOptions<PerspectiveLabels> {
  /** The surface to show. */
  surface: Surface;
  /** The eye, as x, y and z in the coordinates of the surface's `Tin`, or of a terrain's tiles. By default the whole surface is in view. */
  viewpoint?: number[];
  /** The place looked at, in the same coordinates. The `target` option is an element, as on every control. */
  lookAt?: number[];
  /** The picture's width and height in pixels. Default `[400, 260]`, or the width of a target element. */
  size?: [number, number];
}

type Property = keyof PerspectiveSettings | 'viewpoint' | 'lookAt' | 'size' | 'device' | 'frame';

const ICON = 'M1 12.5l5-9 3 5 1.5-2L15 12.5zM6 3.5l1 9';
/** The smallest picture that the user can drag the panel to. */
const MIN_WIDTH = 240;
const MIN_HEIGHT = 140;

/**
 * A perspective view of a surface: Cochrane's EYEBALL, made interactive. Each setting fires its own `change:` event,
 * as do `viewpoint`, `lookAt` and `size`. `change:frame` follows each picture drawn.
 */
export class PerspectivePanel extends PanelControl<PerspectiveLabels, Property> {
  private readonly surface: ElevationSource;
  private readonly settings: Settings<PerspectiveValues> = new Settings(this, PERSPECTIVE_RULES, (before) =>
    this.applySettings(before),
  );
  private readonly deviceSetting = new Settings(this, DEVICE_RULES, () => this.redraw());
  private readonly sizeSetting = new Settings(this, SIZE_RULES, () => this.applySize());
  private readonly camera = new PanelCamera(this, () => this.redraw());
  private readonly picture = new PanelCanvas(
    () => {
      this.showMarkers();
      this.notify('frame', undefined);
    },
    (error) => {
      this.form.alert.textContent = error.message;
      reportFailure(this, error);
    },
  );
  /** They exist while the panel is open on a map. */
  private markers?: Markers;

  constructor({surface, viewpoint, lookAt, size, device, ...options}: PerspectivePanelOptions<ElevationSource>) {
    super({name: 'perspective', icon: ICON, labels: new PerspectiveLabels(), dock: 'shelf', collapsed: false}, options);
    this.surface = checkElevation(surface);
    this.settingGroups.push(this.settings, this.deviceSetting, this.sizeSetting, this.camera.settings);
    this.settings.change(settingsAmong(options, PERSPECTIVE_RULES));
    this.setProperties({device, size});
    if (viewpoint || lookAt) this.camera.setView(viewpoint, lookAt);

    const {canvas} = this.picture;
    canvas.ariaLabel = this.labels.view;
    this.panel.firstElementChild?.prepend(this.createGrip());
    this.body.append(canvas, ...perspectiveFields(this.form, this.labels, this));
    readGestures(canvas, {
      ...navigationOf(this, canvas, (action) => this.moveByUser(action)),
      reset: () => this.form.attempt(() => this.reset()),
      point: (pixel) => this.markers?.point(pixel && this.getGroundAt(pixel)),
    });
  }

  /** The eye, as x, y and z in the coordinates of the surface's `Tin`. */
  getViewpoint(): number[] | undefined {
    return this.camera.settings.get('viewpoint');
  }

  setViewpoint(viewpoint: number[]): void {
    this.set('viewpoint', viewpoint);
  }

  /** The place at the centre of the picture, in the same coordinates. */
  getLookAt(): number[] | undefined {
    return this.camera.settings.get('lookAt');
  }

  setLookAt(lookAt: number[]): void {
    this.set('lookAt', lookAt);
  }

  /** Sets the eye and the place looked at together. An eye under the ground is lifted. */
  setView(viewpoint: number[], lookAt: number[]): void {
    this.camera.setView(viewpoint, lookAt);
  }

  /** Stops walking, and shows the whole surface. */
  reset(): void {
    this.camera.isAutomatic = true;
    this.settings.change({walk: false, follow: false});
  }

  /** Profile lines, or a shaded block. */
  getLook(): 'lines' | 'solid' {
    return this.settings.get('look');
  }

  setLook(look: 'lines' | 'solid'): void {
    this.set('look', look);
  }

  /** How the ground is projected onto the picture. */
  getProjection(): PerspectiveProjection {
    return this.settings.get('projection');
  }

  setProjection(projection: PerspectiveProjection): void {
    this.set('projection', projection);
  }

  /** The factor that heights are multiplied by, whether it was set or chosen to suit the ground. */
  getExaggeration(): number {
    return this.settings.get('exaggeration') ?? this.defaultExaggeration();
  }

  setExaggeration(exaggeration: number | undefined): void {
    this.set('exaggeration', exaggeration);
  }

  /** The distance between profiles, or `undefined` while it suits the panel's size. */
  getSpacing(): number | undefined {
    return this.settings.get('spacing');
  }

  setSpacing(spacing: number | undefined): void {
    this.set('spacing', spacing);
  }

  /** Degrees across the panel. */
  getFieldOfView(): number {
    return this.settings.get('fieldOfView') ?? (this.getWalk() ? 65 : 40);
  }

  setFieldOfView(fieldOfView: number | undefined): void {
    this.set('fieldOfView', fieldOfView);
  }

  /** Whether the eye keeps to `eyeHeight` over the ground. */
  getWalk(): boolean {
    return this.settings.get('walk');
  }

  /** A walk starts on the ground that was looked at, and ends with the whole surface in view. */
  setWalk(walk: boolean): void {
    this.set('walk', walk);
  }

  /** The height of a walker's eye, in metres. */
  getEyeHeight(): number {
    return this.settings.get('eyeHeight');
  }

  setEyeHeight(eyeHeight: number): void {
    this.set('eyeHeight', eyeHeight);
  }

  /** Whether the panel looks at the map's centre. */
  getFollow(): boolean {
    return this.settings.get('follow');
  }

  setFollow(follow: boolean): void {
    this.set('follow', follow);
  }

  /** The device that draws the picture, or `null` for the normal look. */
  getDevice(): Device | null {
    return this.deviceSetting.get('device');
  }

  /** Hands the drawing to a device, or with `null` takes it back. */
  setDevice(device: Device | null): void {
    this.set('device', device ?? undefined);
  }

  /** What the device last drew here. */
  getDrawing(): Drawing | undefined {
    return this.picture.drawing;
  }

  /** The picture's width and height, or `undefined` while the style sheet decides. */
  getSize(): [number, number] | undefined {
    return this.sizeSetting.get('size');
  }

  /** Sets the picture's width and height. It is never wider than the map. */
  setSize(size: [number, number] | undefined): void {
    this.set('size', size);
  }

  /** The place on the surface that a pixel of the picture shows. */
  getGroundAt([x, y]: number[]): number[] | undefined {
    const {scene} = this;
    const {surface} = this.camera;
    if (!scene || !surface) return undefined;
    const camera = new Camera(scene);
    const scale = scaleOf(scene, camera);
    return pickGround(surface.tin, camera, (x - scene.width / 2) / scale, (scene.height / 2 - y) / scale);
  }

  /** The picture, once it is at its finest. */
  async toPng(): Promise<Blob> {
    await this.finishedScene();
    return canvasToPng(this.picture.canvas);
  }

  /** The view as profile lines, whichever look is shown. */
  async toSvg(): Promise<string> {
    const {surface, scene} = await this.finishedScene();
    const {lines = []} = await surface.client.call('perspectiveView', {
      ...scene,
      solid: false,
      ratio: 3,
      moving: false,
    });
    return profilesSvg(lines, scene);
  }

  /** @internal */
  protected override onOpen(map: OlMap): void {
    const markers = new Markers(map, (end, place) => this.dragEnd(end, place));
    this.markers = markers;
    const observer = new ResizeObserver(() => this.redraw({moving: true}));
    observer.observe(this.picture.canvas);
    this.listen('open', this.surface, ['change'], () => this.redraw());
    this.listen('open', map, ['moveend'], () => {
      if (this.block !== this.camera.surface) this.redraw();
    });

    let followedView = '';
    this.listen('open', map, ['postrender'], () => {
      const view = [map.getView().getCenter(), map.getView().getRotation(), this.camera.surface?.tin.extent].join();
      if (view === followedView) return;
      followedView = view;
      this.followMap();
    });
    this.addCleanUp('open', this.surface.hold(this));
    this.addCleanUp('open', () => {
      observer.disconnect();
      markers.remove();
      this.picture.stop();
      this.markers = undefined;
    });
    this.redraw();
  }

  private get scene(): Scene | undefined {
    const {clientWidth: width, clientHeight: height} = this.picture.canvas;
    const {pose, zScale} = this.camera;
    if (!pose || !width || !height) return undefined;
    const {look, spacing, projection} = this.settings.values;
    const fieldOfView = this.getFieldOfView();
    return {...pose, width, height, solid: look === 'solid', spacing, projection, exaggeration: zScale, fieldOfView};
  }

  private defaultExaggeration(): number {
    if (this.getWalk()) return 1;
    // A panel that is shut has not taken on the surface yet.
    const block = this.markers ? undefined : this.surface.model?.blockFor(this);
    return block ? naturalExaggeration(block.tin, block.placement.zScale) : (this.camera.naturalExaggeration ?? 1);
  }

  /** The ground around the target or, until the view has been moved, what the map shows. */
  private get block(): Block | undefined {
    const map = this.getMap();
    const centre = map?.getView().getCenter();
    const view = map && centre ? viewAround(map, centre, Math.min(...(map.getSize() ?? [0])) / 2) : undefined;
    return this.surface.model?.blockFor(
      this,
      view && {view, pose: this.camera.isAutomatic ? undefined : this.camera.pose},
    );
  }

  private createGrip(): HTMLElement {
    const {resize} = this.labels;
    const {canvas} = this.picture;
    const grip = create('button', 'grip', {type: 'button', title: resize, ariaLabel: resize}, icon('M3 9V3h6M3 3l8 8'));
    readResizing(grip, (wider, taller) =>
      this.setSize([
        Math.max(MIN_WIDTH, canvas.clientWidth + wider),
        Math.max(MIN_HEIGHT, canvas.clientHeight + taller),
      ]),
    );
    return grip;
  }

  private applySettings(before: PerspectiveValues): void {
    const {walk, follow} = this.settings.values;
    if (walk && !before.walk) this.camera.startWalking();
    else if (before.walk && !walk) this.camera.isAutomatic = true;
    else this.camera.settle();
    this.redraw();
    if (follow && !before.follow) this.followMap();
  }

  private applySize(): void {
    const [width = '', height = ''] = this.getSize()?.map((side) => `${side}px`) ?? [];
    this.panel.style.setProperty('--cartograph-view-width', width);
    this.panel.style.setProperty('--cartograph-view-height', height);
  }

  private moveByUser(action: (mover: CameraMover, pose: Pose) => Pose): void {
    if (!this.camera.move(action)) return;
    this.redraw({moving: true});
    this.changed();
  }

  /** Moves the eye or the target to where its marker was dragged. In orbit, the target stays on the ground. */
  private dragEnd(end: keyof Pose, [x, y]: number[]): void {
    const isOnGround = end === 'target' && !this.getWalk();
    const z = isOnGround ? this.camera.surface?.tin.elevationAt(x, y) : undefined;
    this.moveByUser((mover, pose) => mover.settle({...pose, [end]: [x, y, z ?? pose[end][2]]}));
  }

  private followMap(): void {
    const map = this.getMap();
    const centre = map?.getView().getCenter();
    const placement = this.camera.surface?.placement;
    if (!this.getFollow() || !map || !centre || !placement) return;
    const [x, y] = placement.fromMap(featureProjection(map))(centre[0], centre[1]);
    const heading = northAt(placement, x, y, map.getView().getProjection()) - map.getView().getRotation() / RADIANS;
    if (this.camera.move((mover, pose) => mover.aimAt(pose, [x, y], heading))) this.redraw({moving: true});
  }

  private redraw({moving = false} = {}): void {
    const {clientWidth: width, clientHeight: height} = this.picture.canvas;
    if (!this.markers || !width || !height) return;
    const {block} = this;
    if (!block) return this.picture.clear();
    this.camera.frame(block, height / width);
    const {scene} = this;
    if (!scene) return;
    this.picture.draw({client: block.client, scene, device: this.getDevice(), moving});
    if (moving) return;
    this.showMarkers();
    this.form.sync();
  }

  private showMarkers(): void {
    const {surface, pose} = this.camera;
    if (surface && pose) this.markers?.show(surface.placement, pose, this.getFieldOfView());
  }

  private async finishedScene(): Promise<{surface: Block; scene: Scene}> {
    await this.surface.settled();
    await this.picture.finished();
    const {scene} = this;
    const {surface} = this.camera;
    if (!surface || !scene) throw new Error('The panel has no picture: it must be open, on a map, with a surface');
    return {surface, scene};
  }
}
