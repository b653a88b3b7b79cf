import VectorLayer from 'ol/layer/Vector.js';
import type OlMap from 'ol/Map.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import {ALL_METHODS} from '../algorithms/generalise/Simplifier.js';
import type {GeneralisedLayer} from '../layers/generalised/GeneralisedLayer.js';
import {Settings} from '../layers/settings/Settings.js';
import {create, fillIn} from './dom.js';
import {pick, row} from './Form.js';
import {GeneralisationLabels} from './labels.js';
import {PanelControl, type ControlOptions} from './PanelControl.js';

/** Options of `GeneralisationControl`. */
export interface GeneralisationControlOptions extends ControlOptions<GeneralisationLabels> {
  /** The layer whose settings the control changes. */
  layer: GeneralisedLayer;
  /** Shows the original lines over the generalised ones. Default `false`. */
  ghost?: boolean;
}

/** Sets a `GeneralisedLayer`'s method, tolerance and smoothing, and counts its vertices. Fires `change:ghost`. */
export class GeneralisationControl extends PanelControl<GeneralisationLabels, 'ghost'> {
  private readonly layer: GeneralisedLayer;
  private readonly ghost = new VectorLayer({
    style: new Style({stroke: new Stroke({color: 'rgba(200, 40, 60, 0.6)', width: 0.8})}),
  });
  private readonly settings = new Settings(this, {defaults: {ghost: false}}, () => {
    this.ghost.setVisible(this.getGhost());
    this.form.sync();
  });

  constructor({layer, ghost = false, ...options}: GeneralisationControlOptions) {
    super(
      {
        name: 'generalisation',
        icon: 'M1.5 12l3-7 3 5 3-6.5 4 8',
        labels: new GeneralisationLabels(),
        dock: 'tray',
        collapsed: true,
      },
      options,
    );
    if (typeof layer?.getMethod !== 'function') throw new TypeError('The layer option must be a GeneralisedLayer');
    this.layer = layer;
    this.settingGroups.push(this.settings);
    const {form, labels} = this;
    const counts = create('p', 'note', {role: 'status'});
    form.watch(() => {
      const now = layer.getVertexCounts();
      counts.textContent = now ? fillIn(labels.counts, {...now}) : '';
    });
    this.body.append(
      form.select(
        labels.method,
        () => pick(labels, ALL_METHODS),
        () => layer.getMethod(),
        (method) => layer.setMethod(method),
      ),
      form.slider(
        labels.tolerance,
        {min: 0, max: 10, step: 0.25, suffix: labels.pixels},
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

  /** Whether the original lines show over the generalised ones. */
  getGhost(): boolean {
    return this.settings.get('ghost');
  }

  setGhost(ghost: boolean): void {
    this.set('ghost', ghost);
  }

  /** @internal */
  protected override onAdd(map: OlMap): void {
    const {layer, ghost} = this;
    this.listen('map', layer, ['propertychange']);
    this.listen('map', layer, ['change:source'], () => ghost.setSource(layer.getSource()));
    ghost.setSource(layer.getSource());
    ghost.setMap(map);
    this.addCleanUp('map', () => {
      ghost.setMap(null);
      ghost.setSource(null);
    });
  }
}
