import type {ContourLayer} from '../../layers/surface/ContourLayer.js';
import type {ElevationSource} from '../../layers/surface/ElevationSource.js';
import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import type {HillshadeLayer} from '../../layers/surface/HillshadeLayer.js';
import {create} from '../dom.js';
import {LegendLabels} from '../labels.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import {contourKeys, reliefKeys, type Key} from './keys.js';

const ICON = 'M2 2.5h3v3H2zM2 10.5h3v3H2zM2 8h3M8 4h6M8 8h6M8 12h6';

/** Options of `LegendControl`: give either layer, or both. */
export interface LegendControlOptions<
  Surface extends ElevationSource = SurfaceSource,
> extends ControlOptions<LegendLabels> {
  /** The layer whose interval and bands the legend shows. */
  contours?: ContourLayer<Surface>;
  /** The layer whose tint and water the legend shows. */
  hillshade?: HillshadeLayer<Surface>;
}

/** The contour interval, the bands, the tint and their units, as they are on the map at the time. */
export class LegendControl extends PanelControl<LegendLabels> {
  private readonly layers: (ContourLayer<ElevationSource> | HillshadeLayer<ElevationSource>)[];

  constructor({contours, hillshade, ...options}: LegendControlOptions<ElevationSource>) {
    super({name: 'legend', icon: ICON, labels: new LegendLabels(), dock: 'shelf', collapsed: false}, options);
    this.layers = [contours ?? [], hillshade ?? []].flat();
    if (!this.layers.length) throw new TypeError('Give the contours option, the hillshade option or both');
    const keys = (): Key[] => [
      ...(contours?.getVisible() ? contourKeys(contours, this.labels) : []),
      ...(hillshade?.getVisible() ? reliefKeys(hillshade, this.labels) : []),
    ];
    const show = (): void => {
      const elements = keys().map(elementOf);
      this.body.replaceChildren(...(elements.length ? elements : [create('p', 'note', {}, this.labels.empty)]));
    };
    this.form.watchValue(() => JSON.stringify(keys()), show);
  }

  /** @internal */
  protected override onOpen(): void {
    for (const layer of this.layers) this.listen('open', layer, ['propertychange', 'change']);
  }
}

function elementOf({title, kind, entries}: Key): HTMLElement {
  const rows = entries.map(({text, color, line}, i) => {
    const swatch = create('span', 'swatch');
    if (kind === 'lines') {
      swatch.style.height = '0';
      swatch.style.borderTop = `${line} ${color}`;
    } else if (kind === 'classes') {
      swatch.style.background = color;
    } else {
      // Each row has its own colour in the middle, and meets its neighbours half-way.
      const [above, below] = [i - 1, i + 1].map((row) => entries[row]?.color ?? color);
      swatch.style.background = `linear-gradient(${above} -50%, ${color}, ${below} 150%)`;
    }
    return create('li', '', {}, swatch, text);
  });
  return create('div', '', {}, create('p', 'note', {}, title), create('ul', 'key', {ariaLabel: title}, ...rows));
}
