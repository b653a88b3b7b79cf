import type {Coordinate} from 'ol/coordinate.js';
import Feature from 'ol/Feature.js';
import LineString from 'ol/geom/LineString.js';
import type OlMap from 'ol/Map.js';
import {unByKey} from 'ol/Observable.js';
import {checkChoice, checkSwitches} from '../../algorithms/checks.js';
import {checkBase, checkBoundary, type VolumeBase} from '../../layers/earthworks/comparison.js';
import type {DifferenceSource} from '../../layers/earthworks/DifferenceSource.js';
import type {MeasuredVolumes, VolumeUnit} from '../../layers/earthworks/measureVolumes.js';
import {Settings, settingsAmong, type SettingRules} from '../../layers/settings/Settings.js';
import {checkSurface, type SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create, save} from '../dom.js';
import {featureProjection, viewFollower} from '../featureProjection.js';
import {row} from '../Form.js';
import {SurveyLabels} from '../labels.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import type {SectionControl} from '../section/SectionControl.js';
import {casedLine, showOver} from '../sketching.js';
import {acceptDrops} from '../survey/fileInputs.js';
import {PANEL_WORDS, type NoticeLabels} from '../survey/noticeLabels.js';
import {BaseChooser} from './BaseChooser.js';
import {BoundaryTool} from './BoundaryTool.js';
import {DifferenceOverlay} from './DifferenceOverlay.js';
import {Measurement} from './Measurement.js';
import {closed, reportOf} from './report.js';
import {differenceKey, resultFields} from './resultFields.js';
import {VolumeLabels} from './VolumeLabels.js';

const ICON = 'M1 9h14M1.5 9C3 9 3.5 3 5.5 3S7.5 9 8.5 9s1.5 4.5 3 4.5S13.5 9 14.5 9';
const BOUNDARY_COLOUR = '#6b2d90';
/** A difference has several times the points of its two surfaces. Beyond this many of theirs, it is made only if asked for. */
const MAX_SHOWN_POINTS = 400_000;

type Labels = VolumeLabels & SurveyLabels & NoticeLabels;

/** What a `VolumeControl` measures. */
export interface VolumeSettings {
  /** Another surface, a level in the surface's height unit, or `'rim'`, which is the default. */
  base?: VolumeBase;
  /** A ring, in the map's coordinates, outside which nothing is measured. */
  boundary?: Coordinate[];
  /** By default yards for a survey in feet, and otherwise metres. */
  unit?: VolumeUnit;
  /** Tints the map by the depth of cut and fill. By default it does so for up to 400,000 points. */
  showDifference?: boolean;
}

/** Options of `VolumeControl`. */
export interface VolumeControlOptions
  extends VolumeSettings, ControlOptions<VolumeLabels & SurveyLabels & NoticeLabels> {
  /** The surface that is measured. */
  surface: SurfaceSource;
  /** Further bases to offer, by their names. */
  bases?: Record<string, SurfaceSource>;
  /** A section that is to show the base too, while this panel is open. */
  section?: SectionControl;
}

const RULES: SettingRules<VolumeSettings & {base: VolumeBase}> = {
  defaults: {base: 'rim', boundary: undefined, unit: undefined, showDifference: undefined},
  check(settings) {
    checkBase(settings.base ?? 'rim');
    checkBoundary(settings.boundary);
    checkChoice('unit', settings.unit ?? 'meter', ['meter', 'yard']);
    checkSwitches(settings, ['showDifference']);
  },
};

/** While open, measures cut and fill, and again at every change. Each setting fires its own `change:` event, as does `volumes`. */
export class VolumeControl extends PanelControl<Labels, keyof VolumeSettings | 'volumes'> {
  private readonly surface: SurfaceSource;
  private readonly section?: SectionControl;
  private readonly settings = new Settings(this, RULES, () => this.update());
  private readonly outline = new Feature<LineString>();
  private readonly tool = new BoundaryTool((rings) => this.form.attempt(() => this.takeRings(rings)));
  private readonly chooser: BaseChooser;
  private readonly measurement: Measurement;
  private readonly overlay: DifferenceOverlay;
  /** All that the last measurement depended on. */
  private measured: unknown[] = [];
  private stopFollowingBase?: () => void;

  constructor({surface, bases = {}, section, ...options}: VolumeControlOptions) {
    const labels = {...new SurveyLabels(), ...PANEL_WORDS, ...new VolumeLabels()};
    super({name: 'volume', icon: ICON, labels, dock: 'tray', collapsed: true}, options);
    this.surface = checkSurface(surface);
    this.section = section;
    Object.values(bases).forEach(checkBase);
    this.chooser = new BaseChooser(this, surface, bases);
    this.chooser.file.on(['change', 'error', 'propertychange'], () => this.form.sync());
    this.overlay = new DifferenceOverlay(surface, () => this.form.sync());
    this.measurement = new Measurement(surface, () => {
      this.set('volumes', this.getVolumes());
      this.form.sync();
    });
    this.settingGroups.push(this.settings);
    this.settings.change(settingsAmong(options, RULES));
    this.outline.setStyle(casedLine(BOUNDARY_COLOUR));
    acceptDrops(this.panel, (files) => this.form.attempt(() => this.chooser.read(files)));
    this.body.append(
      ...this.chooser.fields(this.form, this.labels),
      ...this.boundaryFields(),
      ...resultFields(this.form, this.labels, this.measurement),
      ...this.outputFields(),
    );
  }

  /** What the surface is measured against. */
  getBase(): VolumeBase {
    return this.settings.get('base');
  }

  setBase(base: VolumeBase): void {
    this.set('base', base);
  }

  /** The ring outside which nothing is measured, in the map's coordinates. */
  getBoundary(): Coordinate[] | undefined {
    return this.settings.get('boundary');
  }

  setBoundary(boundary: Coordinate[] | undefined): void {
    this.set('boundary', boundary);
  }

  /** The unit whose cubes are shown, whether it was set or follows the survey's. */
  getUnit(): VolumeUnit {
    return this.settings.get('unit') ?? (/foot/i.test(this.surface.loaded?.placement.unit ?? '') ? 'yard' : 'meter');
  }

  setUnit(unit: VolumeUnit | undefined): void {
    this.set('unit', unit);
  }

  /** Whether the map is tinted by the difference, whether that was set or follows the size of the surfaces. */
  getShowDifference(): boolean {
    const numbers = this.sources.reduce((sum, source) => sum + (source.getTin()?.points.length ?? 0), 0);
    return this.settings.get('showDifference') ?? numbers / 3 <= MAX_SHOWN_POINTS;
  }

  setShowDifference(showDifference: boolean | undefined): void {
    this.set('showDifference', showDifference);
  }

  /** The figures shown. There are none while it is measuring, or closed. */
  getVolumes(): MeasuredVolumes | undefined {
    return this.measurement.answer?.volumes;
  }

  /** The difference that tints the map, while one does. */
  getDifference(): DifferenceSource | undefined {
    return this.overlay.source;
  }

  /** @internal */
  protected override onAdd(map: OlMap): void {
    const follow = viewFollower(map);
    this.listen('map', map, ['change:view'], () => this.setBoundary(follow(this.getBoundary())));
  }

  /** @internal */
  protected override onOpen(map: OlMap): void {
    this.addCleanUp('open', showOver(map, [this.outline]));
    this.listen('open', this.surface, ['change'], () => this.update());
    this.addCleanUp('open', () => {
      this.stopFollowingBase?.();
      this.tool.stop();
      this.overlay.hide();
      this.section?.setBase(undefined);
      this.measured = [];
      this.measurement.clear();
    });
    this.update();
  }

  private get sources(): SurfaceSource[] {
    return [this.surface, this.getBase()].filter((source) => typeof source === 'object');
  }

  private get isReady(): boolean {
    const {file} = this.chooser;
    // A base whose file has failed still has the last good one, which is not what the panel names.
    if (this.getBase() === file && file.getError()) return false;
    return this.sources.every((source) => source.getTin() && !source.isLoading);
  }

  private update(): void {
    const map = this.getMap();
    if (!map || !this.getActive()) return;
    const [base, boundary] = [this.getBase(), this.getBoundary()];
    const question = {base, boundary, unit: this.getUnit(), projection: featureProjection(map)};
    this.stopFollowingBase?.();
    const keys = typeof base === 'object' ? base.on('change', () => this.update()) : [];
    this.stopFollowingBase = () => unByKey(keys);
    this.outline.setGeometry(boundary && new LineString(closed(boundary)));

    const {isReady} = this;
    if (isReady && this.getShowDifference()) this.overlay.show(map, question);
    else this.overlay.hide();
    const measured = [base, boundary, question.unit, isReady, ...this.sources.map((source) => source.getTin())];
    if (measured.some((part, i) => part !== this.measured[i])) {
      this.measured = measured;
      this.section?.setBase(isReady ? base : undefined, boundary);
      if (isReady) this.measurement.start(question);
      else this.measurement.clear();
    }
    this.form.sync();
  }

  private takeRings([outer, hole]: Coordinate[][]): void {
    if (!outer || hole) throw new Error(outer ? this.labels.pickedHoles : this.labels.nothingPicked);
    try {
      checkBoundary(outer);
    } catch (cause) {
      // The cause names a place in the map's coordinates, which mean nothing to a user.
      throw new Error(this.labels.badBoundary, {cause});
    }
    this.setBoundary(outer);
    this.tool.stop();
  }

  private boundaryFields(): HTMLElement[] {
    const {form, labels, tool} = this;
    const toggle = (mode: 'draw' | 'pick'): HTMLElement =>
      form.toggle(
        labels[mode],
        () => tool.mode === mode,
        (on) => (on ? tool.start(this.getMap() as OlMap, mode) : tool.stop()),
      );
    const clear = form.enabledWhen(
      () => this.getBoundary(),
      form.button(labels.clear, () => this.setBoundary(undefined)),
    );
    const prompt = create('p', 'note boundary');
    form.watch(() => {
      const idle = this.getBoundary() ? '' : labels.whole;
      this.panel.classList.toggle('cartograph-drawing', !!tool.mode);
      prompt.textContent = tool.mode ? labels[`${tool.mode}Prompt`] : idle;
    });
    const name = create('span', '', {}, labels.boundary);
    return [
      create(
        'div',
        'field boundary',
        {role: 'group', ariaLabel: labels.boundary},
        name,
        toggle('draw'),
        toggle('pick'),
        clear,
      ),
      prompt,
    ];
  }

  private outputFields(): HTMLElement[] {
    const {form, labels, measurement, overlay} = this;
    const isCancelled = (): unknown =>
      this.isReady && !measurement.answer && !measurement.error && measurement.progress === undefined;
    const measure = form.button(labels.measure, () => {
      this.measured = [];
      this.update();
    });
    const saveReport = form.button(labels.saveReport, () => {
      const {answer} = measurement;
      if (answer) save(reportOf(this.surface, answer.question, answer.volumes), 'volumes.csv');
    });
    const saveDifference = form.button(labels.saveDifference, async () => {
      if (overlay.source) save(await overlay.source.exportAs('landxml'), 'difference.xml');
    });
    return [
      form.when(isCancelled, row(measure)),
      form.select(
        labels.volumeUnit,
        () => ({meter: labels.cubicMetres, yard: labels.cubicYards}),
        () => this.getUnit(),
        (unit) => this.setUnit(unit),
      ),
      form.checkbox(
        labels.showDifference,
        () => this.getShowDifference(),
        (show) => this.setShowDifference(show),
      ),
      differenceKey(form, labels, overlay),
      row(
        form.enabledWhen(() => measurement.answer, saveReport),
        form.when(() => overlay.source?.getTin(), saveDifference),
      ),
    ];
  }
}
