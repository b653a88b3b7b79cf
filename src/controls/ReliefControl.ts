import {TINTS} from '../algorithms/shade/tints.js';
import {SYMBOLS} from '../formats/units.js';
import type {ContourLayer} from '../layers/surface/ContourLayer.js';
import type {HillshadeLayer} from '../layers/surface/HillshadeLayer.js';
import {create, save} from './dom.js';
import {pick, row, type Form} from './Form.js';
import {PanelControl, type ControlOptions} from './PanelControl.js';

const LABELS = {
  title: 'Contours and relief',
  close: 'Close',
  interval: 'Interval',
  automatic: 'Automatic',
  listed: 'Listed levels',
  unit: 'Unit',
  own: 'As surveyed',
  meter: 'Metres',
  foot: 'Feet',
  USSurveyFoot: 'US survey feet',
  smooth: 'Smooth',
  labels: 'Labels',
  bands: 'Bands',
  azimuth: 'Sun azimuth',
  altitude: 'Sun altitude',
  exaggeration: 'Exaggeration',
  tint: 'Tint',
  none: 'None',
  elevation: 'Elevation',
  slope: 'Slope',
  aspect: 'Aspect',
  flat: 'Facets',
  classes: 'Ten tones',
  multidirectional: 'Soft light',
  save: 'Save contours',
  geojson: 'GeoJSON',
  dxf: 'DXF',
  packed: 'Packed',
};

/** Options of `ReliefControl`: give either layer, or both. */
export interface ReliefControlOptions extends ControlOptions<typeof LABELS> {
  contours?: ContourLayer;
  hillshade?: HillshadeLayer;
}

/** The settings of contours and relief, and the contours' exports. */
export class ReliefControl extends PanelControl<typeof LABELS> {
  private readonly layers: (ContourLayer | HillshadeLayer)[];

  constructor({contours, hillshade, ...options}: ReliefControlOptions) {
    const icon =
      'M2 9c0-4 4-7 8-7 3 0 4.5 3 4 6.5S10 14 7 14 2 12 2 9zM5.5 9c0-2 2-4 4-4s2 2 1.5 3.5S9 11 7.5 11s-2-1-2-2z';
    super({name: 'relief', icon, labels: LABELS, dock: 'tray', collapsed: true}, options);
    this.layers = [contours ?? [], hillshade ?? []].flat();
    if (!this.layers.length) throw new TypeError('Give the contours option, the hillshade option or both');
    const {form, labels} = this;
    if (contours) this.body.append(...contourFields(form, labels, contours));
    if (hillshade) this.body.append(...hillshadeFields(form, labels, hillshade));
    const source = contours?.getSource();
    if (!source) return;
    const buttons = (['geojson', 'dxf', 'packed'] as const).map((format) =>
      form.button(labels[format], async () =>
        save(await source.exportAs(format), `contours.${format === 'packed' ? 'vwp' : format}`),
      ),
    );
    this.body.append(create('p', 'note', {}, labels.save), row(...buttons));
  }

  /** @internal */
  protected override open(): void {
    for (const layer of this.layers) this.listen('open', layer, ['propertychange', 'change']);
  }
}

function contourFields(form: Form, labels: typeof LABELS, layer: ContourLayer): HTMLElement[] {
  const automatic = (): string => {
    if (layer.getLevels()) return labels.listed;
    const source = layer.getSource();
    const [interval, unit] = [source?.getInterval(), layer.getUnit() ?? source?.getSurface().getHeightUnit()];
    return interval && unit ? `${labels.automatic}: ${interval} ${SYMBOLS[unit]}` : labels.automatic;
  };
  const units = pick(labels, ['own', 'meter', 'foot', 'USSurveyFoot']);
  return [
    form.number(
      labels.interval,
      () => layer.getInterval(),
      (interval) => layer.setInterval(interval),
      automatic,
    ),
    form.select(
      labels.unit,
      () => units,
      () => (layer.getUnit() ?? 'own') as keyof typeof units,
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

function hillshadeFields(form: Form, labels: typeof LABELS, layer: HillshadeLayer): HTMLElement[] {
  return [
    form.slider(
      labels.azimuth,
      [0, 360, 5],
      '°',
      () => layer.getAzimuth(),
      (azimuth) => layer.setAzimuth(azimuth),
    ),
    form.slider(
      labels.altitude,
      [0, 90, 1],
      '°',
      () => layer.getAltitude(),
      (altitude) => layer.setAltitude(altitude),
    ),
    form.slider(
      labels.exaggeration,
      [0.5, 10, 0.5],
      '×',
      () => layer.getExaggeration(),
      (factor) => layer.setExaggeration(factor),
    ),
    form.select(
      labels.tint,
      () => pick(labels, TINTS),
      () => layer.getTint(),
      (tint) => layer.setTint(tint),
    ),
    row(
      form.checkbox(
        labels.flat,
        () => layer.getFlat(),
        (flat) => layer.setFlat(flat),
      ),
      form.checkbox(
        labels.classes,
        () => layer.getClasses(),
        (classes) => layer.setClasses(classes),
      ),
      form.checkbox(
        labels.multidirectional,
        () => layer.getMultidirectional(),
        (soft) => layer.setMultidirectional(soft),
      ),
    ),
  ];
}
