import type OlMap from 'ol/Map.js';
import {neighboursOf} from '../../algorithms/edit/snap.js';
import {noticeOf} from '../../algorithms/notices.js';
import {editorOf} from '../../layers/earthworks/editorOf.js';
import {checkSurface, type SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {TinLayer, tinStyle} from '../../layers/surface/TinLayer.js';
import {create, save} from '../dom.js';
import {featureProjection} from '../featureProjection.js';
import {row} from '../Form.js';
import {PanelControl, type ControlOptions} from '../PanelControl.js';
import {takePointer} from '../takePointer.js';
import {EditInteraction} from './EditInteraction.js';
import {EditLabels} from './EditLabels.js';
import {historyKey} from './keys.js';
import {SpikeList} from './SpikeList.js';
import {EDIT_TOOLS, type EditTool} from './ToolState.js';

const ICON = 'M8 14.5H1.5L6 4l1.8 4.2M1.5 14.5l6.3-6.3M9.5 12.5l.5-2.5 4-4 1.5 1.5-4 4z';
const EXTENSIONS = {landxml: 'xml', dxf: 'dxf', geojson: 'geojson'};
/** A spike is shown with its neighbours at least this many pixels away. */
const SPIKE_PIXELS = 30;
const HEIGHT_DECIMALS = 4;

/** Options of `EditControl`. */
export interface EditControlOptions extends ControlOptions<EditLabels> {
  /** The surface to edit. */
  surface: SurfaceSource;
  /** Shows the triangles while the panel is open. Default `true`. */
  triangles?: boolean;
}

/** The buttons of an `EditInteraction`, a list of likely spikes, and saving. While it is on a map, the page asks before it leaves edits unsaved. */
export class EditControl extends PanelControl<EditLabels> {
  private readonly surface: SurfaceSource;
  private readonly interaction: EditInteraction;
  private readonly triangles?: TinLayer;
  private releasePointer?: () => void;

  constructor({surface, triangles = true, ...options}: EditControlOptions) {
    super({name: 'edit', icon: ICON, labels: new EditLabels(), dock: 'tray', collapsed: true}, options);
    this.surface = checkSurface(surface);
    this.interaction = new EditInteraction({surface});
    if (triangles) this.triangles = new TinLayer({surface, style: tinStyle(false), zIndex: Number.MAX_SAFE_INTEGER});
    const {form, labels} = this;
    const spikes = new SpikeList(surface, (position) => this.visit(position));
    this.body.append(
      ...this.toolFields(),
      form.alert,
      this.historyField(),
      ...spikes.fields(form, labels),
      this.saveField(),
    );
    this.panel.addEventListener('keydown', (event) => {
      const history = historyKey(event);
      if (!history) return;
      // The height field's own undo would change only its text.
      event.preventDefault();
      this.interaction.travel(history);
    });
  }

  /** The interaction, which is on the map while the panel is open. */
  getInteraction(): EditInteraction {
    return this.interaction;
  }

  /** @internal */
  protected override onAdd(): void {
    const ask = (event: BeforeUnloadEvent): void => {
      if (this.surface.hasUnsavedEdits()) event.preventDefault();
    };
    addEventListener('beforeunload', ask);
    this.addCleanUp('map', () => removeEventListener('beforeunload', ask));
  }

  /** @internal */
  protected override onOpen(map: OlMap): void {
    const {interaction, form} = this;
    this.triangles?.setMap(map);
    map.addInteraction(interaction);
    // A map hears keys only if its element can take the focus.
    const target = map.getTargetElement();
    if (target && !target.hasAttribute('tabindex')) {
      target.tabIndex = 0;
      this.addCleanUp('open', () => target.removeAttribute('tabindex'));
    }
    // The interaction also passes on each change of the surface.
    this.listen('open', interaction, ['change'], () => form.attempt(() => undefined));
    this.listen('open', interaction, ['change:tool'], () => this.claimPointer(map));
    this.listen('open', interaction, ['error'], ({error}: {error: Error}) => {
      form.alert.textContent = this.labels.refusals[noticeOf(error).values.reason] ?? error.message;
    });
    this.addCleanUp('open', () => {
      interaction.setTool(undefined);
      map.removeInteraction(interaction);
      this.triangles?.setMap(null);
    });
    this.claimPointer(map);
  }

  /** The tool that has the map's clicks. Another control may have taken them since it was chosen. */
  private get tool(): EditTool | undefined {
    return this.interaction.getActive() ? this.interaction.getTool() : undefined;
  }

  private claimPointer(map: OlMap): void {
    this.releasePointer?.();
    this.releasePointer = this.interaction.getTool() && takePointer(map, this.interaction);
    this.interaction.setActive(true);
  }

  private choose(tool: EditTool | undefined): void {
    // This gives the reason at once, if the surface cannot be edited.
    if (tool) editorOf(this.surface);
    if (tool === this.interaction.getTool()) this.interaction.setTool(undefined);
    this.interaction.setTool(tool);
  }

  private focusMap(): void {
    this.getMap()?.getTargetElement()?.focus({preventScroll: true});
  }

  private toolFields(): HTMLElement[] {
    const {form, labels, interaction} = this;
    const buttons = EDIT_TOOLS.map((tool) =>
      form.toggle(
        labels[tool],
        () => this.tool === tool,
        (on) => {
          this.choose(on ? tool : undefined);
          if (on) this.focusMap();
        },
      ),
    );
    const prompt = create('p', 'note', {role: 'status'});
    form.watch(() => {
      prompt.textContent = labels.prompts[this.tool ?? 'none'];
    });
    // The interaction reports a refusal itself, in the panel's words.
    const finish = form.button(labels.finish, () => interaction.finishDrawing());
    const cancel = form.button(labels.cancel, () => interaction.abortDrawing());
    return [
      create('div', 'tools', {role: 'group', ariaLabel: labels.tools}, ...buttons),
      prompt,
      form.when(() => this.tool, create('p', 'note keys', {}, labels.keys)),
      ...this.heightFields(),
      form.when(
        () => interaction.state.path.length,
        row(
          form.enabledWhen(() => interaction.state.canFinish, finish),
          cancel,
        ),
      ),
    ];
  }

  private heightFields(): HTMLElement[] {
    const {form, labels, interaction} = this;
    const ofNew = form.number(
      labels.pointHeight,
      () => interaction.getHeight(),
      (height) => interaction.setHeight(height),
      () => labels.ground,
    );
    const ofSelected = form.number(
      labels.pointHeight,
      () => interaction.getSelected()?.map((value) => Number(value.toFixed(HEIGHT_DECIMALS)))[2],
      (height) => editorOf(this.surface).setHeight(interaction.getSelected() ?? [], height ?? NaN),
    );
    // A point that is picked on the map can have its height typed at once. Enter goes back to the map.
    const input = ofSelected.querySelector('input') as HTMLInputElement;
    const onSelect = (place: string): void => {
      if (place && this.tool === 'height' && !this.panel.matches(':focus-within')) {
        ofSelected.hidden = false;
        input.focus();
        input.select();
      }
    };
    form.watchValue(() => String(interaction.getSelected()?.slice(0, 2) ?? ''), onSelect);
    input.onkeydown = ({key}) => {
      if (key === 'Enter') this.focusMap();
    };
    return [
      form.when(() => this.tool === 'add', ofNew),
      form.when(() => this.tool === 'height' && interaction.getSelected(), ofSelected),
    ];
  }

  private historyField(): HTMLElement {
    const {form, labels, surface} = this;
    return row(
      form.enabledWhen(
        () => surface.loaded?.whole.editor?.canUndo(),
        form.button(labels.undo, () => editorOf(surface).undo()),
      ),
      form.enabledWhen(
        () => surface.loaded?.whole.editor?.canRedo(),
        form.button(labels.redo, () => editorOf(surface).redo()),
      ),
      form.when(() => surface.hasUnsavedEdits(), create('span', 'note', {}, labels.unsaved)),
    );
  }

  private saveField(): HTMLElement {
    const {form, labels, surface} = this;
    const buttons = (['landxml', 'dxf', 'geojson'] as const).map((format) => {
      const button = form.button(labels[format], async () => {
        save(await surface.exportAs(format), `surface.${EXTENSIONS[format]}`);
        form.sync();
      });
      return form.enabledWhen(() => surface.loaded, button);
    });
    return create(
      'div',
      'row',
      {role: 'group', ariaLabel: labels.save},
      create('span', '', {}, labels.save),
      ...buttons,
    );
  }

  /** Selects a point, and brings the map close enough to see its triangles. */
  private visit(position: number[]): void {
    const map = this.getMap();
    const {loaded} = this.surface;
    if (!map || !loaded) return;
    if (this.tool !== 'height') this.choose('height');
    const toMap = loaded.placement.toMap(featureProjection(map));
    const pixelOf = ([x, y]: number[]): number[] => map.getPixelFromCoordinate(toMap(x, y));
    const view = map.getView();
    map.renderSync();
    const [x, y] = pixelOf(position);
    const gaps = neighboursOf(loaded.tin, position)
      .map(pixelOf)
      .map(([otherX, otherY]) => Math.hypot(otherX - x, otherY - y));
    const usual = gaps.sort((a, b) => a - b)[gaps.length >> 1];
    if (usual < SPIKE_PIXELS) view.adjustResolution(usual / SPIKE_PIXELS);
    view.setCenter(toMap(position[0], position[1]));
    this.interaction.state.selected = position;
    this.interaction.redraw();
  }
}
