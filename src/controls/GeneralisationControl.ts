import VectorLayer from 'ol/layer/Vector.js';
import type OlMap from 'ol/Map.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import {METHODS} from '../algorithms/generalise/Simplifier.js';
import type {GeneralisedLayer} from '../layers/generalised/GeneralisedLayer.js';
import {create} from './dom.js';
import {pick, row} from './Form.js';
import {PanelControl, type ControlOptions} from './PanelControl.js';

const LABELS = {
  title: 'Generalisation',
  close: 'Close',
  method: 'Method',
  tolerance: 'Tolerance',
  pixels: ' px',
  smooth: 'Smooth',
  ghost: 'Show the original',
  counts: '{after} of {before} vertices',
  'douglas-peucker': 'Douglas-Peucker',
  li: 'Li',
  lang: 'Lang',
  'nth-point': 'Every Nth point',
  chord: 'Chord length',
  angle: 'Angle',
  visvalingam: 'Visvalingam',
  fewest: 'Fewest vertices',
  'vanicek-woolnough': 'Vaníček and Woolnough',
};

/** Options of `GeneralisationControl`. */
export interface GeneralisationControlOptions extends ControlOptions<typeof LABELS> {
  layer: GeneralisedLayer;
  /** Shows the original lines over the generalised ones. Default `false`. */
  ghost?: boolean;
}

/** Sets a `GeneralisedLayer`'s method, tolerance and smoothing, and counts its vertices. */
export class GeneralisationControl extends PanelControl<typeof LABELS, 'ghost'> {
  private readonly layer: GeneralisedLayer;
  private readonly ghost = new VectorLayer({
    style: new Style({stroke: new Stroke({color: 'rgba(200, 40, 60, 0.6)', width: 0.8})}),
  });

  constructor({layer, ghost = false, ...options}: GeneralisationControlOptions) {
    super(
      {name: 'generalisation', icon: 'M1.5 12l3-7 3 5 3-6.5 4 8', labels: LABELS, dock: 'tray', collapsed: true},
      options,
    );
    if (typeof layer?.getMethod !== 'function') throw new TypeError('The layer option must be a GeneralisedLayer');
    this.layer = layer;
    const {form, labels} = this;
    const counts = create('p', 'note', {role: 'status'});
    form.watch(() => {
      const now = layer.getVertexCounts();
      counts.textContent = now
        ? labels.counts.replace(/\{(before|after)\}/g, (_, key: 'before' | 'after') => now[key].toLocaleString())
        : '';
    });
    this.body.append(
      form.select(
        labels.method,
        () => pick(labels, METHODS),
        () => layer.getMethod(),
        (method) => layer.setMethod(method),
      ),
      form.slider(
        labels.tolerance,
        [0, 10, 0.25],
        labels.pixels,
        () => layer.getTolerance(),
        (tolerance) => layer.setTolerance(tolerance),
      ),
      row(
        form.checkbox(
          labels.smooth,
          () => layer.getSmooth(),
          (smooth) => layer.setSmooth(smooth),
        ),
        form.checkbox(
          labels.ghost,
          () => this.getGhost(),
          (shown) => this.setGhost(shown),
        ),
      ),
      counts,
    );
    this.setGhost(ghost);
  }

  getGhost(): boolean {
    return this.get('ghost') as boolean;
  }

  setGhost(ghost: boolean): void {
    this.set('ghost', ghost);
    this.ghost.setVisible(ghost);
    this.form.sync();
  }

  /** @internal */
  protected override attach(map: OlMap): void {
    const {layer, ghost} = this;
    this.listen('map', layer, ['propertychange']);
    this.listen('map', layer, ['change:source'], () => ghost.setSource(layer.getSource()));
    ghost.setSource(layer.getSource());
    ghost.setMap(map);
    this.atEnd('map', () => {
      ghost.setMap(null);
      ghost.setSource(null);
    });
  }
}
