import type OlMap from 'ol/Map.js';
import {checkSurface, type SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create} from '../dom.js';
import {row} from '../Form.js';
import {featureProjection} from '../featureProjection.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import {bandField, classFields, maxPointsField} from './terrainFields.js';
import {columnFields, edgeLengthField, layerFields, tidyingFields} from './fileFields.js';
import {SurveyLabels} from '../labels.js';
import {PANEL_WORDS, type NoticeLabels} from './noticeLabels.js';
import {placeFields} from './placeFields.js';
import {heightFields, occasionalFields} from './readingFields.js';
import {statusFields} from './statusFields.js';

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
    const picker = create('input', '', {type: 'file', multiple: true, hidden: true, ariaLabel: labels.choose});
    picker.onchange = () => {
      this.read(picker.files);
      // The same file can then be picked again.
      picker.value = '';
    };
    const choose = form.button(labels.choose, () => picker.click());
    const fileFields = {
      columns: columnFields(form, labels, surface),
      layers: layerFields(form, labels, surface),
      classes: classFields(form, labels, surface),
      band: bandField(form, labels, surface),
      maxPoints: maxPointsField(form, labels, surface),
      ...occasionalFields(form, labels, surface),
      maxEdgeLength: edgeLengthField(form, labels, surface),
    };
    const heights = heightFields(form, labels, surface);
    const crs = placeFields(form, labels, surface);
    this.body.append(
      row(choose, picker),
      create('p', 'note', {}, labels.prompt),
      // These are made last, since they point only to the fields that show.
      ...statusFields(form, labels, surface, {...fileFields, ...heights.fields, crs}),
      ...Object.values(fileFields),
      tidyingFields(form, labels, surface),
      heights.section,
      crs,
    );
    if (fit) this.on('change', () => this.fitWhenLoaded());
  }

  /** @internal */
  protected override onAdd(map: OlMap): void {
    const viewport = map.getViewport() as HTMLElement;
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      viewport.classList.toggle('cartograph-dropping', event.type === 'dragover');
      if (event.type === 'drop') this.read(event.dataTransfer.files);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      viewport.addEventListener(type, onDrag);
      this.addCleanUp('map', () => viewport.removeEventListener(type, onDrag));
    }
    this.addCleanUp('map', () => viewport.classList.remove('cartograph-dropping'));
    this.listen('map', this.surface, ['change', 'change:progress']);
    this.listen('map', this.surface, ['error'], () => this.setActive(true));
  }

  private read(list: FileList | null): void {
    if (!list?.length) return;
    const files = [...list];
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
