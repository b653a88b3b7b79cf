import type {Coordinate} from 'ol/coordinate.js';
import Feature from 'ol/Feature.js';
import LineString from 'ol/geom/LineString.js';
import Point from 'ol/geom/Point.js';
import Draw, {type DrawEvent} from 'ol/interaction/Draw.js';
import type OlMap from 'ol/Map.js';
import {unByKey} from 'ol/Observable.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Style from 'ol/style/Style.js';
import {wrapLongitude} from '../../algorithms/geometry/antimeridian.js';
import {heightAlong} from '../../algorithms/earthworks/betweenProfiles.js';
import type {Station} from '../../algorithms/tin/profile.js';
import {UNIT_SYMBOLS} from '../../formats/units.js';
import {baseProfile} from '../../layers/earthworks/baseProfile.js';
import {checkBase, checkBoundary, type VolumeBase} from '../../layers/earthworks/comparison.js';
import {sectionCsv} from '../../formats/writers/sectionCsv.js';
import {Settings} from '../../layers/settings/Settings.js';
import type {GroundPlane, Section} from '../../layers/surface/ElevationModel.js';
import {checkElevation, type ElevationSource} from '../../layers/surface/ElevationSource.js';
import {checkSurface, type SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create, save} from '../dom.js';
import {row} from '../Form.js';
import {featureProjection, viewFollower} from '../featureProjection.js';
import {SectionLabels} from '../labels.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import {ACCENT, casedLine, showOver} from '../sketching.js';
import {takePointer} from '../takePointer.js';
import {distanceOf, drawChart} from './chart.js';
import {drawComparison} from './comparisonChart.js';

const ICON = 'M1.5 2v12h13M4 11l3-6 2.5 3.5L12 6l2.5 3';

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
  private compared?: {base: VolumeBase; boundary?: Coordinate[]};
  private stopFollowingBase?: () => void;

  constructor({surface, ...options}: SectionControlOptions<ElevationSource>) {
    super({name: 'section', icon: ICON, labels: new SectionLabels(), dock: 'shelf', collapsed: true}, options);
    this.surface = checkElevation(surface);
    this.settingGroups.push(this.settings);
    const {form, labels} = this;
    this.chart.ariaLabel = labels.title;
    this.path.setStyle(casedLine());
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

  /** Also shows a base, with the cut and fill between them, or with `undefined` stops. A level or a rim ends at the boundary. */
  setBase(base: SurfaceSource | number | 'rim' | undefined, boundary?: Coordinate[]): void {
    if (base !== undefined) {
      checkSurface(this.surface as SurfaceSource);
      checkBase(base);
      checkBoundary(boundary);
    }
    this.compared = base === undefined ? undefined : {base, boundary};
    this.followBase();
    this.redraw();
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
    const follow = viewFollower(map);
    this.listen('map', map, ['change:view'], () => this.setLine(follow(this.getLine())));
  }

  /** @internal */
  protected override onOpen(map: OlMap): void {
    const draw = new Draw({type: 'LineString', stopClick: true});
    draw.on('drawend', ({feature}: DrawEvent) =>
      this.form.attempt(() => this.setLine((feature.getGeometry() as LineString).getCoordinates())),
    );
    this.addCleanUp('open', showOver(map, [this.path, this.cursor]));
    map.addInteraction(draw);
    this.addCleanUp('open', takePointer(map, draw));
    this.followBase();
    this.listen('open', this.surface, ['change'], () => this.redraw());
    this.listen('open', map, ['change:size'], () => this.redraw());
    this.addCleanUp('open', this.surface.hold(this));
    this.addCleanUp('open', () => {
      this.removeChart?.();
      map.removeInteraction(draw);
      this.stopFollowingBase?.();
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
    const units = knowsUnits ? {distance: unit, xy: surveyUnit, z: valueUnit ?? heightUnit} : undefined;
    const base = this.cutBase();
    return sectionCsv(stretches, units, base && heightAlong(base));
  }

  private followBase(): void {
    this.stopFollowingBase?.();
    const base = this.compared?.base;
    const keys =
      typeof base === 'object' && this.getMap() && this.getActive() ? base.on('change', () => this.redraw()) : [];
    this.stopFollowingBase = () => unByKey(keys);
  }

  /** A base that cannot be compared is left out, and the panel says why. */
  private cutBase(): Station[][] | undefined {
    const [map, line, {compared}] = [this.getMap(), this.getLine(), this];
    if (!map || !line || !compared || (typeof compared.base === 'object' && !compared.base.getTin())) return undefined;
    try {
      return baseProfile(this.surface as SurfaceSource, compared.base, line, {
        ...compared,
        projection: featureProjection(map),
      });
    } catch (error) {
      this.note.textContent = (error as Error).message;
      return undefined;
    }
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
    if (!section || !runs.length) return;
    const base = this.cutBase();
    if (base) this.showComparison(map, section, base);
    else this.showChart(map, section);
  }

  private showComparison(map: OlMap, section: Section, base: Station[][]): void {
    const {runs, placement} = section;
    const baseAt = heightAlong(base);
    drawComparison(this.chart, section, base, this.labels, (distance) => {
      const z = baseAt(this.showStation(map, runs.flat(), distance, placement).distance);
      if (z !== undefined) this.note.append(`, ${this.labels.base} ${z.toFixed(2)} ${placement.heightSymbol}`);
    });
    this.removeChart = () => {
      this.chart.replaceChildren();
      this.removeChart = undefined;
    };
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
  private showStation(map: OlMap, stations: Station[], distance: number, placement: GroundPlane): Station {
    const offsetOf = (station: Station): number => Math.abs(station.distance - distance);
    const found = stations.reduce((nearest, station) => (offsetOf(station) < offsetOf(nearest) ? station : nearest));
    const {x, y, z} = found;
    this.cursor.setGeometry(new Point(placement.toMap(featureProjection(map))(x, y)));
    const along = `${this.labels.distance} ${distance.toFixed(2)} ${UNIT_SYMBOLS[placement.unit]}`;
    const height = `${this.heightLabel(placement)} ${z.toFixed(2)} ${placement.heightSymbol}`;
    this.note.textContent = `${along}, ${height}`;
    return found;
  }
}
