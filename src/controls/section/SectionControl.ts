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
import {wrapLongitude} from '../../algorithms/geometry/antimeridian.js';
import type {Station} from '../../algorithms/tin/profile.js';
import {UNIT_SYMBOLS} from '../../formats/units.js';
import {mappingBetween} from '../../layers/viewState.js';
import {sectionCsv} from '../../formats/writers/sectionCsv.js';
import {Settings} from '../../layers/settings/Settings.js';
import type {GroundPlane, Section} from '../../layers/surface/ElevationModel.js';
import {checkElevation, type ElevationSource} from '../../layers/surface/ElevationSource.js';
import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create, save} from '../dom.js';
import {row} from '../Form.js';
import {featureProjection} from '../featureProjection.js';
import {SectionLabels} from '../labels.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import {distanceOf, drawChart} from './chart.js';

const ICON = 'M1.5 2v12h13M4 11l3-6 2.5 3.5L12 6l2.5 3';
const ACCENT = '#1c63b7';

/** Options of `SectionControl`. */
export interface SectionControlOptions<
  Surface extends ElevationSource = SurfaceSource,
> extends ControlOptions<SectionLabels> {
  /** The surface that the control works on. */
  surface: Surface;
}

/** While open, lets the user draw a line on the map, and charts the ground along it. Fires `change:line`. */
export class SectionControl extends PanelControl<SectionLabels, 'line'> {
  private readonly surface: ElevationSource;
  private readonly chart = create('div', 'chart', {role: 'img'});
  private readonly note = create('p', 'note');
  private readonly path = new Feature<LineString>();
  private readonly cursor = new Feature<Point>();
  private readonly settings = new Settings<{line?: Coordinate[]}>(this, {defaults: {line: undefined}}, () =>
    this.redraw(),
  );
  private removeChart?: () => void;

  constructor({surface, ...options}: SectionControlOptions<ElevationSource>) {
    super({name: 'section', icon: ICON, labels: new SectionLabels(), dock: 'shelf', collapsed: true}, options);
    this.surface = checkElevation(surface);
    this.settingGroups.push(this.settings);
    const {form, labels} = this;
    this.chart.ariaLabel = labels.title;
    this.path.setStyle([
      new Style({stroke: new Stroke({color: '#fff', width: 4.5})}),
      new Style({stroke: new Stroke({color: ACCENT, width: 2})}),
    ]);
    this.cursor.setStyle(new Style({image: new CircleStyle({radius: 5, fill: new Fill({color: ACCENT})})}));

    const across = form.button(labels.across, () => this.setLine(this.lineAcrossView()));
    const clear = form.button(labels.clear, () => this.setLine(undefined));
    const saveCsv = form.button(labels.save, async () => {
      await this.surface.settled();
      save(this.toCsv(), 'section.csv');
    });
    const hasLine = (): boolean => !!this.getLine();
    this.body.append(this.chart, this.note, row(across, form.when(hasLine, clear), form.when(hasLine, saveCsv)));
  }

  /** The line of the section, in the map's coordinates. */
  getLine(): Coordinate[] | undefined {
    return this.settings.get('line');
  }

  setLine(line: Coordinate[] | undefined): void {
    this.set('line', line);
  }

  /**
   * One run of stations for each stretch of the line that is on the surface, in the surface's coordinates.
   * A terrain gives what it has so far, and fetches the rest.
   */
  getSection(): Station[][] {
    return this.cut()?.runs ?? [];
  }

  /** @internal */
  protected override onAdd(map: OlMap): void {
    let projection = featureProjection(map);
    this.listen('map', map, ['change:view'], () => {
      const onwards = mappingBetween(projection, featureProjection(map));
      projection = featureProjection(map);
      this.setLine(this.getLine()?.map(([x, y]) => onwards(x, y)));
    });
  }

  /** @internal */
  protected override onOpen(map: OlMap): void {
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
    this.addCleanUp('open', this.surface.hold(this));
    this.addCleanUp('open', () => {
      this.removeChart?.();
      map.removeInteraction(draw);
      overlay.setMap(null);
      overlay.getSource()?.clear();
    });
    this.redraw();
  }

  /** The section in the coordinates that the survey came in. */
  private toCsv(): string {
    const section = this.cut();
    if (!section) return sectionCsv([]);
    const {toSurvey, unit, surveyUnit, heightUnit, valueUnit, knowsUnits} = section.placement;
    const inSurvey = (station: Station): Station => {
      const [x, y] = toSurvey(station.x, station.y);
      return {...station, x: surveyUnit === 'degree' ? wrapLongitude(x) : x, y};
    };
    const stretches = section.runs.map((stations) => stations.map(inSurvey));
    return sectionCsv(stretches, knowsUnits ? {distance: unit, xy: surveyUnit, z: valueUnit ?? heightUnit} : undefined);
  }

  private cut(): Section | undefined {
    const map = this.getMap();
    if (!map) return undefined;
    const line = this.getLine() ?? [];
    return this.surface.model?.cutSection(this, line, featureProjection(map), map.getView().getProjection());
  }

  private lineAcrossView(): Coordinate[] | undefined {
    const map = this.getMap();
    if (!map) return undefined;
    const [width = 0, height = 0] = map.getSize() ?? [];
    return [0.1, 0.9].map((share) => map.getCoordinateFromPixel([share * width, height / 2]));
  }

  private redraw(): void {
    this.removeChart?.();
    const map = this.getMap();
    if (!map || !this.getActive()) return;
    const line = this.getLine();
    const section = this.cut();
    const runs = section?.runs ?? [];
    this.path.setGeometry(line && new LineString(line));
    this.cursor.setGeometry(undefined);
    this.note.textContent = line && !runs.length && !this.surface.isLoading ? this.labels.missed : this.labels.prompt;
    this.chart.hidden = !runs.length;
    this.form.sync();
    if (section && runs.length) this.showChart(map, section);
  }

  private showChart(map: OlMap, {runs, length, placement}: Section): void {
    const titles = {xtitle: this.labels.distance, ytitle: this.heightLabel(placement)};
    const profile = drawChart(this.chart, runs, length, placement, titles);
    const key = profile.on('over' as 'change', (event) => {
      const {coord} = event as unknown as {coord: number[]};
      this.showStation(map, runs.flat(), distanceOf(coord, placement), placement);
    });
    profile.setMap(map);
    this.removeChart = () => {
      unByKey(key);
      profile.hide();
      profile.setMap(null);
      this.removeChart = undefined;
    };
  }

  private heightLabel({valueUnit}: GroundPlane): string {
    return valueUnit === undefined ? this.labels.elevation : this.labels.value;
  }

  /** Marks the station nearest to a distance on the map, and gives its height. */
  private showStation(map: OlMap, stations: Station[], distance: number, placement: GroundPlane): void {
    const offsetOf = (station: Station): number => Math.abs(station.distance - distance);
    const {x, y, z} = stations.reduce((nearest, station) =>
      offsetOf(station) < offsetOf(nearest) ? station : nearest,
    );
    this.cursor.setGeometry(new Point(placement.toMap(featureProjection(map))(x, y)));
    const along = `${this.labels.distance} ${distance.toFixed(2)} ${UNIT_SYMBOLS[placement.unit]}`;
    const height = `${this.heightLabel(placement)} ${z.toFixed(2)} ${placement.heightSymbol}`;
    this.note.textContent = `${along}, ${height}`;
  }
}
