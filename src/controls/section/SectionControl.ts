import type {Coordinate} from 'ol/coordinate.js';
import Feature from 'ol/Feature.js';
import LineString from 'ol/geom/LineString.js';
import Point from 'ol/geom/Point.js';
import Draw, {type DrawEvent} from 'ol/interaction/Draw.js';
import type OlMap from 'ol/Map.js';
import {unByKey} from 'ol/Observable.js';
import VectorLayer from 'ol/layer/Vector.js';
import VectorSource from 'ol/source/Vector.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import {lengthOf} from '../../algorithms/geometry/plane.js';
import type {Station} from '../../algorithms/tin/profile.js';
import {SYMBOLS} from '../../formats/units.js';
import {mappingBetween} from '../../layers/viewState.js';
import {checkSurface, type SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create, save} from '../dom.js';
import {row} from '../Form.js';
import {featureProjection} from '../featureProjection.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import {distanceOf, drawChart} from './chart.js';

const ACCENT = '#1c63b7';

const LABELS = {
  title: 'Section',
  close: 'Close',
  prompt: 'Click along a line on the map, and click its last point again to finish.',
  missed: 'The line does not cross the surface.',
  across: 'Across the view',
  clear: 'Clear',
  save: 'Save CSV',
  distance: 'Distance',
  elevation: 'Height',
};

/** Options of `SectionControl`. */
export interface SectionControlOptions extends ControlOptions<typeof LABELS> {
  surface: SurfaceSource;
}

/** While open, lets the user draw a line on the map, and charts the ground along it. Fires `change:line`. */
export class SectionControl extends PanelControl<typeof LABELS, 'line'> {
  private readonly surface: SurfaceSource;
  private readonly chart = create('div', 'chart', {role: 'img'});
  private readonly note = create('p', 'note');
  private readonly path = new Feature<LineString>();
  private readonly cursor = new Feature<Point>();
  private removeChart?: () => void;

  constructor({surface, ...options}: SectionControlOptions) {
    super(
      {
        name: 'section',
        icon: 'M1.5 2v12h13M4 11l3-6 2.5 3.5L12 6l2.5 3',
        labels: LABELS,
        dock: 'shelf',
        collapsed: true,
      },
      options,
    );
    this.surface = checkSurface(surface);
    const {form, labels} = this;
    this.chart.ariaLabel = labels.title;
    this.path.setStyle(
      [['#fff', 4.5] as const, [ACCENT, 2] as const].map(
        ([color, width]) => new Style({stroke: new Stroke({color, width})}),
      ),
    );
    this.cursor.setStyle(new Style({image: new CircleStyle({radius: 5, fill: new Fill({color: ACCENT})})}));
    const across = (): void => {
      const map = this.getMap();
      const [width = 0, height = 0] = map?.getSize() ?? [];
      this.setLine(
        map ? [0.1, 0.9].map((share) => map.getCoordinateFromPixel([share * width, height / 2])) : undefined,
      );
    };
    const drawn = (element: HTMLElement): HTMLElement => form.when(() => this.getLine(), element);
    this.body.append(
      this.chart,
      this.note,
      row(
        form.button(labels.across, across),
        drawn(form.button(labels.clear, () => this.setLine(undefined))),
        drawn(form.button(labels.save, () => save(this.toCsv(), 'section.csv'))),
      ),
    );
  }

  /** In the map's coordinates. */
  getLine(): Coordinate[] | undefined {
    return this.get('line') as Coordinate[] | undefined;
  }

  setLine(line: Coordinate[] | undefined): void {
    this.set('line', line);
    this.redraw();
  }

  /** One run of stations for each stretch of the line that is on the surface, in the surface's coordinates. */
  getSection(): Station[][] {
    return this.surface.getTin()?.profile(this.lineOnPlane()) ?? [];
  }

  /** @internal */
  protected override attach(map: OlMap): void {
    let projection = featureProjection(map);
    this.listen('map', map, ['change:view'], () => {
      const onwards = mappingBetween(projection, (projection = featureProjection(map)));
      this.setLine(this.getLine()?.map(([x, y]) => onwards(x, y)));
    });
  }

  /** @internal */
  protected override open(map: OlMap): void {
    // With setMap, it stays out of the map's list of layers, and so out of layer switchers.
    const overlay = new VectorLayer({source: new VectorSource({features: [this.path, this.cursor], wrapX: false})});
    const draw = new Draw({type: 'LineString', stopClick: true});
    draw.on('drawend', ({feature}: DrawEvent) =>
      this.form.attempt(() => this.setLine((feature.getGeometry() as LineString).getCoordinates())),
    );
    overlay.setMap(map);
    map.addInteraction(draw);
    this.listen('open', this.surface, ['change'], () => this.redraw());
    this.listen('open', map, ['change:size'], () => this.redraw());
    this.atEnd('open', () => {
      this.removeChart?.();
      map.removeInteraction(draw);
      overlay.setMap(null);
      overlay.getSource()?.clear();
    });
    this.redraw();
  }

  private lineOnPlane(): number[][] {
    const map = this.getMap();
    const fromMap = map && this.surface.loaded?.placement.fromMap(featureProjection(map));
    return fromMap ? (this.getLine() ?? []).map(([x, y]) => fromMap(x, y)) : [];
  }

  private redraw(): void {
    const [map, line, {loaded}, {labels}] = [this.getMap(), this.getLine(), this.surface, this];
    this.removeChart?.();
    if (!map || !this.getActive()) return;
    const runs = this.getSection();
    this.path.setGeometry(line && new LineString(line));
    this.cursor.setGeometry(undefined);
    this.note.textContent = line && !runs.length ? labels.missed : labels.prompt;
    this.chart.hidden = !runs.length;
    this.form.sync();
    if (!loaded || !runs.length) return;
    const {placement} = loaded;
    const profile = drawChart(this.chart, runs, lengthOf(this.lineOnPlane().flat()), placement, {
      xtitle: labels.distance,
      ytitle: labels.elevation,
    });
    const key = profile.on('over' as 'change', (event) => {
      const distance = distanceOf((event as unknown as {coord: number[]}).coord, placement);
      const {x, y, z} = runs
        .flat()
        .reduce((a, b) => (Math.abs(b.distance - distance) < Math.abs(a.distance - distance) ? b : a));
      this.cursor.setGeometry(new Point(placement.toMap(featureProjection(map))(x, y)));
      this.note.textContent = `${labels.distance} ${distance.toFixed(2)} ${SYMBOLS[placement.unit]}, ${labels.elevation} ${z.toFixed(2)} ${SYMBOLS[placement.heightUnit]}`;
    });
    profile.setMap(map);
    this.removeChart = () => {
      unByKey(key);
      profile.hide();
      profile.setMap(null);
      this.removeChart = undefined;
    };
  }

  private toCsv(): string {
    const rows = this.getSection().flatMap((run, i) =>
      run.map(({distance, x, y, z}) => [i + 1, ...[distance, x, y, z].map((value) => value.toFixed(3))].join()),
    );
    return ['stretch,distance,x,y,z', ...rows, ''].join('\n');
  }
}
