import type {EventsKey} from 'ol/events.js';
import type {State} from 'ol/layer/Layer.js';
import type VectorLayer from 'ol/layer/Vector.js';
import type {Options as VectorOptions} from 'ol/layer/Vector.js';
import type {FrameState} from 'ol/Map.js';
import type RenderEvent from 'ol/render/Event.js';
import type {StyleFunction} from 'ol/style/Style.js';
import {getUid} from 'ol/util.js';
import {checkNotNegative} from '../../algorithms/checks.js';
import type {Unit} from '../../formats/units.js';
import type {DrawingPart} from '../../renderers/Device.js';
import type {DeviceOptions} from '../devices/DeviceBinding.js';
import {DeviceVectorLayer} from '../devices/DeviceVectorLayer.js';
import {pixelMapping, strokesInView} from '../devices/drawingParts.js';
import {stylesOf} from '../devices/featureDrawing.js';
import type {WithChanges} from '../events.js';
import {Settings, settingsAmong, type SettingRules} from '../settings/Settings.js';
import {SourceSettings} from '../settings/SourceSettings.js';
import {declutter, drawLettering, letteringOf, type LabelHalo, type PlacedText} from './contourLettering.js';
import {CONTOUR_RULES, type ContourSettings, type LabelFormat} from './contourSettings.js';
import {ContourSource, type ContourSourceOptions} from './ContourSource.js';
import {brokenGeometry, contourStyle, strokesOf, strokingAlong} from './contourStyle.js';
import type {ElevationSource} from './ElevationSource.js';
import {keepWarmWhileOnMap} from './keepWarm.js';
import {fontSizeOf, fontsOf} from './labelText.js';
import type {SurfaceSource} from './SurfaceSource.js';
import {readColour} from './tintScales.js';

/** Options of `ContourLayer`. A `style` replaces the look of the lines and bands. */
export interface ContourLayerOptions<Surface extends ElevationSource = SurfaceSource>
  extends ContourSourceOptions<Surface>, DeviceOptions, Omit<VectorOptions<ContourSource<Surface>>, 'source'> {
  /** CSS colour of the lines and their labels. Default brown. */
  color?: string;
  /** Turns labels so that their tops face uphill, rather than stand upright. Default `false`. */
  labelsUphill?: boolean;
  /** The edge around labels and spot heights. */
  labelHalo?: LabelHalo;
}

type Look = Required<Pick<ContourLayerOptions, 'color' | 'labelsUphill' | 'labelHalo'>>;
type Property = keyof ContourSettings | keyof Look | 'device';

const LOOK_RULES: SettingRules<Look> = {
  defaults: {color: '#8a5428', labelsUphill: false, labelHalo: {}},
  check({color, labelHalo = {}}) {
    if (typeof labelHalo !== 'object') throw new TypeError('labelHalo must be an object, with a color or a width');
    checkNotNegative("The halo's width", labelHalo?.width ?? 0);
    if (labelHalo?.color !== undefined) readColour("The halo's colour", labelHalo.color);
    // OpenLayers also takes an array or a gradient.
    if (!['undefined', 'string', 'object'].includes(typeof color))
      throw new TypeError(`color must be a CSS colour, not ${color}`);
  },
};

/**
 * A `VectorLayer` of contours with labels, ticks on depressions and spot heights. Each setting fires its own `change:` event.
 * All but `color`, `labelsUphill`, `labelHalo` and `device` belong to the layer's source, and can be changed on either.
 */
export class ContourLayer<Surface extends ElevationSource = SurfaceSource> extends DeviceVectorLayer<
  ContourSource<Surface>
> {
  /** @hidden */
  declare on: WithChanges<VectorLayer['on'], Property, EventsKey>;
  /** @hidden */
  declare once: WithChanges<VectorLayer['once'], Property, EventsKey>;
  /** @hidden */
  declare un: WithChanges<VectorLayer['un'], Property, void>;
  private readonly settings = new SourceSettings(this, CONTOUR_RULES, () => this.contours?.settings);
  private readonly look = new Settings(this, LOOK_RULES, () => this.changed());
  private readonly brokenGeometry = brokenGeometry(() => this.contours?.sheet);
  /** The user's style function, and the one that is drawn for it. */
  private styles?: {given: StyleFunction; drawn: StyleFunction};
  /** The lettering that decluttering has left in a frame. */
  private decluttered?: {frame: FrameState; texts: PlacedText[]};

  constructor(options: ContourLayerOptions<Surface>) {
    const {surface, ...rest} = options ?? {};
    const source = new ContourSource({surface, ...settingsAmong(rest, CONTOUR_RULES)});
    // The styles' zIndex orders the features, so OpenLayers need not sort them. Its types omit the null that says so.
    super({renderOrder: null as unknown as undefined, ...rest, source});
    this.settingGroups.push(this.settings, this.look);
    const isDifference = (): unknown => this.contours?.getSurface().model?.isDifference;
    if (!rest.style) this.setStyle(contourStyle(this.brokenGeometry, () => this.getColor(), isDifference));
    keepWarmWhileOnMap(this, () => this.contours?.getSurface());
    this.on('postrender', (event: RenderEvent) => this.letter(event));
  }

  /** The fixed interval, or `undefined` while it follows the scale. The source has the one in use. */
  getInterval(): number | undefined {
    return this.settings.get('interval');
  }

  /** Fixes the interval and unsets any listed levels, or with `undefined` lets the interval follow the scale. */
  setInterval(interval: number | undefined): void {
    this.settings.change({interval, levels: undefined});
  }

  /** A height that one contour passes through. */
  getBase(): number {
    return this.settings.get('base');
  }

  setBase(base: number): void {
    this.set('base', base);
  }

  /** The listed heights, which overrule the interval. */
  getLevels(): number[] | undefined {
    return this.settings.get('levels');
  }

  setLevels(levels: number[] | undefined): void {
    this.set('levels', levels);
  }

  /** The unit of the levels, or `undefined` for the surface's own. */
  getUnit(): Unit | undefined {
    return this.settings.get('unit');
  }

  setUnit(unit: Unit | undefined): void {
    this.set('unit', unit);
  }

  /** One contour in this many is an index contour. `undefined` while that follows the interval. */
  getIndexEvery(): number | undefined {
    return this.settings.get('indexEvery');
  }

  setIndexEvery(indexEvery: number | undefined): void {
    this.set('indexEvery', indexEvery);
  }

  /** Whether the lines are smoothed. */
  getSmooth(): boolean {
    return this.settings.get('smooth');
  }

  setSmooth(smooth: boolean): void {
    this.set('smooth', smooth);
  }

  /** Whether there are numbers on the lines, and spot heights. */
  getLabels(): boolean {
    return this.settings.get('labels');
  }

  setLabels(labels: boolean): void {
    this.set('labels', labels);
  }

  /** Whether the ground between levels is filled. */
  getBands(): boolean {
    return this.settings.get('bands');
  }

  setBands(bands: boolean): void {
    this.set('bands', bands);
  }

  /** Whether the interval, crowded lines and ticks are suited to the ground. */
  getAdaptive(): boolean {
    return this.settings.get('adaptive');
  }

  setAdaptive(adaptive: boolean): void {
    this.set('adaptive', adaptive);
  }

  /** The CSS font of labels and spot heights, or `undefined` for the usual one. */
  getLabelFont(): string | undefined {
    return this.settings.get('labelFont');
  }

  setLabelFont(labelFont: string | undefined): void {
    this.set('labelFont', labelFont);
  }

  /** What gives the text of labels and spot heights, or `undefined` for plain numbers. */
  getLabelFormat(): LabelFormat | undefined {
    return this.settings.get('labelFormat');
  }

  setLabelFormat(labelFormat: LabelFormat | undefined): void {
    this.set('labelFormat', labelFormat);
  }

  /** The colour of the lines and their labels. With a `style`, it is that of the labels alone. */
  getColor(): string {
    return this.look.get('color');
  }

  setColor(color: string): void {
    this.set('color', color);
  }

  /** Whether the tops of labels face uphill. */
  getLabelsUphill(): boolean {
    return this.look.get('labelsUphill');
  }

  setLabelsUphill(labelsUphill: boolean): void {
    this.set('labelsUphill', labelsUphill);
  }

  /** The edge around labels and spot heights. */
  getLabelHalo(): LabelHalo {
    return this.look.get('labelHalo');
  }

  setLabelHalo(labelHalo: LabelHalo): void {
    this.set('labelHalo', labelHalo);
  }

  /** The strokes of a user's style have the gaps and ticks of the default one. @hidden */
  override getStyleFunction(): StyleFunction | undefined {
    const given = super.getStyleFunction();
    if (!given || !this.getAdaptive()) return given;
    if (this.styles?.given !== given) this.styles = {given, drawn: strokingAlong(this.brokenGeometry, given)};
    return this.styles.drawn;
  }

  /** @internal */
  override render(frame: FrameState | null, target: HTMLElement): HTMLElement | null {
    const {contours} = this;
    if (contours && frame) {
      contours.renderBuffer = this.getRenderBuffer() ?? 0;
      contours.pixelRatio = frame.pixelRatio;
    }
    return super.render(frame, target);
  }

  /** @internal */
  override renderDeclutter(frame: FrameState, state: State): void {
    super.renderDeclutter(frame, state);
    const group = frame.declutter?.[this.getDeclutter() ?? ''];
    if (!group || this.getDevice()) return;
    const {inversePixelTransform} = this.getRenderer() as unknown as {inversePixelTransform: number[]};
    const height = fontSizeOf(fontsOf(this.settings.values).contour);
    this.decluttered = {frame, texts: declutter(this.letteringIn(frame), height, group, inversePixelTransform)};
  }

  /** @internal */
  protected drawingPartIn(frame: FrameState): DrawingPart {
    const {contours} = this;
    const sheet = contours?.sheet;
    if (!sheet) return {};
    const toPixel = pixelMapping(frame);
    const strokes = sheet.lines
      .filter((_, i) => stylesOf(sheet.lineFeatures[i], this, frame).length > 0)
      .flatMap((line) => strokesOf(sheet, line).flatMap((flat) => strokesInView(frame, toPixel, {flat}, line.index)));
    const texts = this.letteringIn(frame);
    for (const {dot} of texts) if (dot) strokes.push({points: crossAt(dot), heavy: false});
    // Spot heights come last, as they are drawn over the rest.
    const labels = [...texts.filter(({dot}) => !dot), ...texts.filter(({dot}) => dot)].map(({text, x, y, angle}) => ({
      text,
      x,
      y,
      angle,
    }));
    return {strokes, labels, metresPerPixel: contours.getSurface().metresPerPixel(frame)};
  }

  /** The source, unless `setSource` has taken it away or given one of another kind. */
  private get contours(): ContourSource<Surface> | undefined {
    const source = this.getSource();
    return source instanceof ContourSource ? source : undefined;
  }

  private letteringIn(frame: FrameState): PlacedText[] {
    const sheet = this.contours?.sheet;
    return sheet ? letteringOf(sheet, pixelMapping(frame), this.getLabelsUphill()) : [];
  }

  private letter(event: RenderEvent): void {
    const frame = event.frameState;
    const state = frame?.layerStatesArray.find(({layer}) => getUid(layer) === getUid(this));
    if (!frame || !state) return;
    const texts = this.decluttered?.frame === frame ? this.decluttered.texts : this.letteringIn(frame);
    this.decluttered = undefined;
    if (!texts.length) return;
    drawLettering(event, state, texts, {
      color: this.getColor(),
      halo: this.getLabelHalo(),
      fonts: fontsOf(this.settings.values),
    });
  }
}

function crossAt([x, y]: number[]): number[] {
  return [x - 2, y, x + 2, y, x, y, x, y - 2, x, y + 2];
}
