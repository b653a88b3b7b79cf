import type OlMap from 'ol/Map.js';
import {checkSurface, type SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create} from '../dom.js';
import {row} from '../Form.js';
import {featureProjection} from '../featureProjection.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import {columnFields, layerFields} from './fileFields.js';
import {SURVEY_LABELS} from './labels.js';
import {placeFields} from './placeFields.js';

/** Options of `SurveyControl`. */
export interface SurveyControlOptions extends ControlOptions<typeof SURVEY_LABELS> {
  surface: SurfaceSource;
  /** Fits the view to each surface that the user opens or moves. Default `true`. */
  fit?: boolean;
}

/** Opens a survey file that is picked or dropped on the map, and shows how its reading went. */
export class SurveyControl extends PanelControl<typeof SURVEY_LABELS> {
  private readonly surface: SurfaceSource;

  constructor({surface, fit = true, ...options}: SurveyControlOptions) {
    super(
      {
        name: 'survey',
        icon: 'M1.5 13V3h4.5l1.5 2h5.5v2M1.5 13l2-6h11l-2 6z',
        labels: SURVEY_LABELS,
        dock: 'tray',
        collapsed: true,
      },
      options,
    );
    this.surface = checkSurface(surface);
    const {form, labels} = this;
    const picker = create('input', '', {type: 'file', hidden: true, ariaLabel: labels.choose});
    picker.onchange = () => {
      this.read(picker.files?.[0]);
      // The same file can then be picked again.
      picker.value = '';
    };
    const progress = create('progress', '', {ariaLabel: labels.progress});
    const summary = create('p', 'note', {role: 'status'});
    const failure = create('p', 'error', {role: 'alert'});
    const warnings = create('ul', 'warnings', {ariaLabel: labels.warnings});
    form.watch(() => {
      const tin = surface.getTin();
      const counts = {points: (tin?.points.length ?? 0) / 3, triangles: (tin?.triangles.length ?? 0) / 3};
      progress.value = surface.getProgress();
      summary.textContent = tin
        ? labels.summary.replace(/\{(points|triangles)\}/g, (_, key: keyof typeof counts) =>
            counts[key].toLocaleString(),
          )
        : '';
      failure.textContent = surface.getError()?.message ?? '';
      warnings.replaceChildren(...surface.getWarnings().map((warning) => create('li', '', {}, warning)));
    });
    const names = (): Record<string, string> => ({...surface.getSurfaceNames()}) as unknown as Record<string, string>;
    this.body.append(
      row(
        form.button(labels.choose, () => picker.click()),
        picker,
      ),
      create('p', 'note', {}, labels.prompt),
      form.when(
        () => surface.getState() === 'loading',
        row(
          progress,
          form.button(labels.cancel, () => surface.cancel()),
        ),
      ),
      failure,
      summary,
      form.when(
        () => surface.getSurfaceNames().length > 1,
        form.select(
          labels.surface,
          names,
          () => String(surface.file?.chosen),
          (index) => surface.reload({surface: Number(index)}),
        ),
      ),
      warnings,
      columnFields(form, labels, surface),
      layerFields(form, labels, surface),
      form.when(
        () => surface.file?.surveys[surface.file.chosen]?.hasFaces === false,
        form.number(
          labels.maxEdgeLength,
          () => surface.file?.input.maxEdgeLength,
          (maxEdgeLength) => surface.reload({maxEdgeLength}),
          () => labels.unlimited,
        ),
      ),
      placeFields(form, labels, surface),
    );
    if (fit) this.on('change', () => void this.fitWhenLoaded());
  }

  /** @internal */
  protected override attach(map: OlMap): void {
    const viewport = map.getViewport() as HTMLElement;
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      viewport.classList.toggle('cartograph-dropping', event.type === 'dragover');
      if (event.type === 'drop') this.read(event.dataTransfer.files[0]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      viewport.addEventListener(type, onDrag);
      this.atEnd('map', () => viewport.removeEventListener(type, onDrag));
    }
    this.atEnd('map', () => viewport.classList.remove('cartograph-dropping'));
    this.listen('map', this.surface, ['change', 'change:progress']);
    this.listen('map', this.surface, ['error'], () => this.setActive(true));
  }

  private read(file?: File): void {
    if (!file) return;
    this.setActive(true);
    this.form.attempt(() => this.surface.load({data: file}));
  }

  private async fitWhenLoaded(): Promise<void> {
    const {surface} = this;
    const before = String(surface.getExtent());
    await surface.ready().catch(Boolean);
    const map = this.getMap();
    const extent = map && surface.getExtent(featureProjection(map));
    if (extent && String(surface.getExtent()) !== before) map.getView().fit(extent, {padding: [30, 30, 30, 50]});
  }
}
