import type {Coordinate} from 'ol/coordinate.js';
import type OlMap from 'ol/Map.js';
import type MapBrowserEvent from 'ol/MapBrowserEvent.js';
import {checkElevation, type ElevationSource, type Reading} from '../layers/surface/ElevationSource.js';
import type {SurfaceSource} from '../layers/surface/SurfaceSource.js';
import {create} from './dom.js';
import {featureProjection} from './featureProjection.js';
import {ReadoutLabels} from './labels.js';
import {PanelControl, type ControlOptions} from './PanelControl.js';
import {viewAround} from './viewAround.js';

const DECIMALS = {elevation: 2, slope: 1, aspect: 0};

/** Options of `ReadoutControl`. */
export interface ReadoutControlOptions<
  Surface extends ElevationSource = SurfaceSource,
> extends ControlOptions<ReadoutLabels> {
  /** The surface that the control works on. */
  surface: Surface;
}

/** The ground under the pointer or a tap, or at the centre when the keyboard moves the map. Fires `change:reading`. */
export class ReadoutControl extends PanelControl<ReadoutLabels, 'reading'> {
  private readonly surface: ElevationSource;

  constructor({surface, ...options}: ReadoutControlOptions<ElevationSource>) {
    const icon = 'M8 1.5v4M8 10.5v4M1.5 8h4M10.5 8h4M8 3.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9z';
    super({name: 'readout', icon, labels: new ReadoutLabels(), dock: 'shelf', collapsed: false}, options);
    this.surface = checkElevation(surface);
    for (const key of ['elevation', 'slope', 'aspect'] as const) {
      const shown = create('b', 'reading');
      this.form.watch(() => {
        const value = this.getReading()?.[key];
        const suffix = key === 'elevation' ? ` ${surface.getHeightSymbol()}` : '°';
        // An aspect that rounds up to 360° is north.
        const number = key === 'aspect' && value ? Math.round(value) % 360 : value;
        shown.textContent = number === undefined ? this.labels.none : number.toFixed(DECIMALS[key]) + suffix;
      });
      const name = create('span');
      // Values that are not heights have no true slope.
      const isValue = (): boolean => !!surface.model && !surface.getHeightUnit();
      this.form.watch(() => {
        name.textContent = `${this.labels[key === 'elevation' && isValue() ? 'value' : key]} `;
      });
      this.body.append(this.form.when(() => key === 'elevation' || !isValue(), create('span', '', {}, name, shown)));
    }
  }

  /** What the control shows, or `undefined` off the surface. */
  getReading(): Reading | undefined {
    return this.get('reading') as Reading | undefined;
  }

  /** @internal */
  protected override onOpen(map: OlMap): void {
    let place: Coordinate | undefined;
    const read = (): void => {
      const at = place ?? map.getView().getCenter();
      if (at) this.surface.model?.prepareReadings(this, viewAround(map, at));
      this.set('reading', at && this.surface.getReading(at, featureProjection(map)));
      this.form.sync();
    };
    this.listen('open', map, ['pointermove', 'click'], ({coordinate, dragging}: MapBrowserEvent) => {
      place = coordinate;
      if (!dragging) read();
    });
    this.listen('open', map, ['keydown'], () => {
      place = undefined;
    });
    this.listen('open', map, ['moveend'], read);
    this.listen('open', this.surface, ['change'], read);
    this.addCleanUp('open', this.surface.hold(this));
    read();
  }
}
