import {fillTemplate} from '../algorithms/notices.js';
import {TINTS} from '../algorithms/shade/tints.js';
import {levelSymbol} from '../layers/surface/contourSettings.js';
import type {ContourLayer} from '../layers/surface/ContourLayer.js';
import type {ElevationSource} from '../layers/surface/ElevationSource.js';
import type {SurfaceSource} from '../layers/surface/SurfaceSource.js';
import type {HillshadeLayer} from '../layers/surface/HillshadeLayer.js';
import type {HillshadeSettings} from '../layers/surface/hillshadeSettings.js';
import {create, save} from './dom.js';
import {pick, row, type Form} from './Form.js';
import {ReliefLabels} from './labels.js';
import {PanelControl, type ControlOptions} from './PanelControl.js';

/** Options of `ReliefControl`: give either layer, or both. */
export interface ReliefControlOptions<
  Surface extends ElevationSource = SurfaceSource,
> extends ControlOptions<ReliefLabels> {
  /** The layer whose contours the control sets and saves. */
  contours?: ContourLayer<Surface>;
  /** The layer whose light and tint the control sets. */
  hillshade?: HillshadeLayer<Surface>;
}

/** The settings of contours and relief, and the contours' exports. */
export class ReliefControl extends PanelControl<ReliefLabels> {
  private readonly layers: (ContourLayer<ElevationSource> | HillshadeLayer<ElevationSource>)[];

  constructor({contours, hillshade, ...options}: ReliefControlOptions<ElevationSource>) {
    const icon =
      'M2 9c0-4 4-7 8-7 3 0 4.5 3 4 6.5S10 14 7 14 2 12 2 9zM5.5 9c0-2 2-4 4-4s2 2 1.5 3.5S9 11 7.5 11s-2-1-2-2z';
    super({name: 'relief', icon, labels: new ReliefLabels(), dock: 'tray', collapsed: true}, options);
    this.layers = [contours ?? [], hillshade ?? []].flat();
    if (!this.layers.length) throw new TypeError('Give the contours option, the hillshade option or both');
    const {form, labels} = this;
    if (contours) this.body.append(...contourFields(form, labels, contours));
    if (hillshade) this.body.append(...hillshadeFields(form, labels, hillshade));
    if (contours) this.body.append(...exportFields(form, labels, contours));
  }

  /** @internal */
  protected override onOpen(): void {
    for (const layer of this.layers) this.listen('open', layer, ['propertychange', 'change']);
  }
}

function intervalFields(form: Form, labels: ReliefLabels, layer: ContourLayer<ElevationSource>): HTMLElement[] {
  const drawn = (): string => {
    const source = layer.getSource();
    const interval = source?.getInterval();
    const units = source?.getSurface().model?.units;
    return interval && units ? `${interval} ${levelSymbol(units, layer.getUnit())}` : '';
  };
  const automatic = (): string => {
    if (layer.getLevels()) return labels.listed;
    return drawn() ? `${labels.automatic}: ${drawn()}` : labels.automatic;
  };
  const widened = create('p', 'note');
  form.watch(() => {
    widened.textContent = fillTemplate(labels.widened, 1, {interval: drawn()});
  });
  return [
    form.number(
      labels.interval,
      () => layer.getInterval(),
      (interval) => layer.setInterval(interval),
      automatic,
    ),
    form.when(() => layer.getSource()?.isWidened, widened),
  ];
}

function contourFields(form: Form, labels: ReliefLabels, layer: ContourLayer<ElevationSource>): HTMLElement[] {
  const unitNames = pick(labels, ['own', 'meter', 'foot', 'USSurveyFoot']);
  return [
    ...intervalFields(form, labels, layer),
    form.select(
      labels.unit,
      () => unitNames,
      () => (layer.getUnit() ?? 'own') as keyof typeof unitNames,
      (unit) => layer.setUnit(unit === 'own' ? undefined : unit),
    ),
    row(
      form.checkbox(
        labels.smooth,
        () => layer.getSmooth(),
        (smooth) => layer.setSmooth(smooth),
      ),
      form.checkbox(
        labels.labels,
        () => layer.getLabels(),
        (shown) => layer.setLabels(shown),
      ),
      form.checkbox(
        labels.bands,
        () => layer.getBands(),
        (bands) => layer.setBands(bands),
      ),
    ),
  ];
}

function hillshadeFields(form: Form, labels: ReliefLabels, layer: HillshadeLayer<ElevationSource>): HTMLElement[] {
  // On their own, these settings would turn the adapting off.
  const change = (settings: HillshadeSettings): void =>
    layer.setProperties({...settings, adaptive: layer.getAdaptive()});
  return [
    form.slider(
      labels.azimuth,
      {min: 0, max: 360, step: 5, suffix: '°'},
      () => layer.getAzimuth(),
      (azimuth) => layer.setAzimuth(azimuth),
    ),
    form.slider(
      labels.altitude,
      {min: 0, max: 90, step: 1, suffix: '°'},
      () => layer.getAltitude(),
      (altitude) => change({altitude}),
    ),
    form.slider(
      labels.exaggeration,
      {min: 0.5, max: 10, step: 0.5, suffix: '×'},
      () => layer.getExaggeration(),
      (exaggeration) => change({exaggeration}),
    ),
    form.select(
      labels.tint,
      () => pick(labels, TINTS),
      () => layer.getTint(),
      (tint) => layer.setTint(tint),
    ),
    form.number(
      labels.waterLevel,
      () => layer.getWaterLevel(),
      (level) => layer.setWaterLevel(level),
      () => `${labels.none} (${layer.getSource()?.getSurface().getHeightSymbol() ?? 'm'})`,
    ),
    row(
      form.checkbox(
        labels.adaptive,
        () => layer.getAdaptive(),
        (adaptive) => layer.setAdaptive(adaptive),
      ),
      form.checkbox(
        labels.flat,
        () => layer.getFlat(),
        (flat) => change({flat}),
      ),
      form.checkbox(
        labels.classes,
        () => layer.getClasses(),
        (classes) => change({classes}),
      ),
      form.checkbox(
        labels.multidirectional,
        () => layer.getMultidirectional(),
        (multidirectional) => change({multidirectional}),
      ),
    ),
  ];
}

function exportFields(form: Form, labels: ReliefLabels, layer: ContourLayer<ElevationSource>): HTMLElement[] {
  const buttons = (['geojson', 'dxf', 'packed'] as const).map((format) =>
    form.button(labels[format], async () => {
      const source = layer.getSource();
      if (!source) throw new Error('There is no surface to export');
      // Any program can place GeoJSON in WGS 84, and few know the older kind that names a CRS.
      const inWgs84 = format === 'geojson' && source.getSurface().isPlaced();
      save(
        await source.exportAs(inWgs84 ? 'geojson-wgs84' : format),
        `contours.${format === 'packed' ? 'vwp' : format}`,
      );
    }),
  );
  return [create('p', 'note', {}, labels.save), row(...buttons)];
}
