import type OlMap from 'ol/Map.js';
import {checkSurface, type SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create} from '../dom.js';
import {featureProjection} from '../featureProjection.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import {SurveyLabels} from '../labels.js';
import {acceptDrops, filePicker} from './fileInputs.js';
import {PANEL_WORDS, type NoticeLabels} from './noticeLabels.js';
import {surveyFields} from './surveyFields.js';

const ICON = 'M1.5 13V3h4.5l1.5 2h5.5v2M1.5 13l2-6h11l-2 6z';

/** Options of `SurveyControl`. */
export interface SurveyControlOptions extends ControlOptions<SurveyLabels & NoticeLabels> {
  /** The surface that the control works on. */
  surface: SurfaceSource;
  /** Fits the view to each surface that the user opens or moves. Default `true`. */
  fit?: boolean;
}

/** Opens survey files that are picked or dropped on the map, and shows how their reading went. */
export class SurveyControl extends PanelControl<SurveyLabels & NoticeLabels> {
  private readonly surface: SurfaceSource;

  constructor({surface, fit = true, ...options}: SurveyControlOptions) {
    super(
      {name: 'survey', icon: ICON, labels: {...new SurveyLabels(), ...PANEL_WORDS}, dock: 'tray', collapsed: true},
      options,
    );
    this.surface = checkSurface(surface);
    const {form, labels} = this;
    const {status, settings} = surveyFields(form, labels, surface);
    const picker = filePicker(form, labels.choose, (files) => this.read(files));
    this.body.append(picker, create('p', 'note', {}, labels.prompt), ...status, ...settings);
    if (fit) this.on('change', () => this.fitWhenLoaded());
  }

  /** @internal */
  protected override onAdd(map: OlMap): void {
    this.addCleanUp(
      'map',
      acceptDrops(map.getViewport() as HTMLElement, (files) => this.read(files)),
    );
    this.listen('map', this.surface, ['change', 'change:progress']);
    this.listen('map', this.surface, ['error'], () => this.setActive(true));
  }

  private read(files: File[]): void {
    this.setActive(true);
    this.form.attempt(() => this.surface.load({data: files.length === 1 ? files[0] : files}));
  }

  private async fitWhenLoaded(): Promise<void> {
    const {surface} = this;
    const before = String(surface.getExtent());
    await surface.settled();
    const map = this.getMap();
    const extent = map && surface.getExtent(featureProjection(map));
    if (extent && String(surface.getExtent()) !== before) map.getView().fit(extent, {padding: [30, 30, 30, 50]});
  }
}
