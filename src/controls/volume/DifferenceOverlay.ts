import type OlMap from 'ol/Map.js';
import {DifferenceSource} from '../../layers/earthworks/DifferenceSource.js';
import {ContourLayer} from '../../layers/surface/ContourLayer.js';
import {HillshadeLayer} from '../../layers/surface/HillshadeLayer.js';
import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import type {Question} from './Measurement.js';

/** The tint and the zero line of a difference, over a map's own layers. */
export class DifferenceOverlay {
  source?: DifferenceSource;
  private key: unknown[] = [];
  private layers: (HillshadeLayer | ContourLayer)[] = [];

  constructor(
    private readonly surface: SurfaceSource,
    private readonly onChange: () => void,
  ) {}

  /** The source follows edits by itself, so it is made again only for another base or boundary. */
  show(map: OlMap, {base, boundary, projection}: Question): void {
    const key = [base, typeof base === 'object' || boundary];
    if (this.source && key.every((part, i) => part === this.key[i])) return;
    this.hide();
    const surface = new DifferenceSource({surface: this.surface, base, boundary, projection});
    surface.on(['change', 'error'], this.onChange);
    this.source = surface;
    this.key = key;
    // These are over the map's layers, and under the marks of the controls.
    this.layers = [
      new HillshadeLayer({surface}),
      new ContourLayer({surface, levels: [0], labels: false, smooth: false}),
    ];
    for (const layer of this.layers) {
      layer.setZIndex(Number.MAX_SAFE_INTEGER);
      layer.setMap(map);
    }
  }

  hide(): void {
    for (const layer of this.layers.splice(0)) layer.setMap(null);
    this.source?.dispose();
    this.source = undefined;
  }
}
