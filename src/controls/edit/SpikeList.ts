import {pointAt} from '../../algorithms/edit/snap.js';
import type {Spike} from '../../algorithms/edit/spikes.js';
import {fillTemplate} from '../../algorithms/notices.js';
import {editorOf} from '../../layers/earthworks/editorOf.js';
import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create} from '../dom.js';
import {row, type Form} from '../Form.js';
import type {EditLabels} from './EditLabels.js';

const VISIBLE_ROWS = 4;

/** A list of a surface's likely spikes, to step through and mend. */
export class SpikeList {
  private found?: {whole: object; spikes: Spike[]};
  private isSearching = false;
  /** Those that are still in the surface. One that is mended leaves the list, and comes back if that is undone. */
  private left: Spike[] = [];
  private chosen?: Spike;

  /** @param visit Shows a point on the map. */
  constructor(
    private readonly surface: SurfaceSource,
    private readonly visit: (position: number[]) => void,
  ) {}

  fields(form: Form, labels: EditLabels): HTMLElement[] {
    const {surface} = this;
    const list = create('select', 'list', {size: VISIBLE_ROWS, ariaLabel: labels.spikes});
    list.onchange = () => form.attempt(() => this.choose(list.selectedIndex));
    const status = create('span', 'note', {role: 'status'});
    const refill = (): void => {
      this.refresh();
      list.replaceChildren(...this.left.map((spike) => create('option', '', {}, describe(spike, labels, surface))));
    };
    form.watchValue(() => surface.getTin(), refill);
    form.watchValue(() => this.found, refill);
    form.watch(() => {
      list.selectedIndex = this.index;
      const none = this.found && !this.left.length ? labels.noSpikes : '';
      status.textContent = this.isSearching ? labels.searching : none;
    });
    const search = form.button(labels.findSpikes, () => this.search().finally(() => form.sync()));
    const hasChoice = (): boolean => this.index >= 0;
    const buttons = row(
      form.button(labels.previous, () => this.choose(Math.max(0, this.index) - 1)),
      form.button(labels.next, () => this.choose(this.index + 1)),
      form.enabledWhen(
        hasChoice,
        form.button(labels.flatten, () => this.mend('flatten')),
      ),
      form.enabledWhen(
        hasChoice,
        form.button(labels.removeSpike, () => this.mend('remove')),
      ),
    );
    return [
      row(
        form.enabledWhen(() => surface.loaded, search),
        status,
      ),
      form.when(() => this.left.length, create('div', 'group', {}, list, buttons)),
    ];
  }

  private get index(): number {
    return this.chosen ? this.left.indexOf(this.chosen) : -1;
  }

  private async search(): Promise<void> {
    if (!this.surface.loaded) return;
    const {client, placement, whole} = this.surface.loaded;
    this.isSearching = true;
    try {
      this.found = {whole, spikes: await client.call('spikes', placement.zScale, placement.metresPerHeight)};
    } finally {
      this.isSearching = false;
    }
  }

  private refresh(): void {
    const {loaded} = this.surface;
    if (this.found?.whole !== loaded?.whole) this.found = undefined;
    this.left =
      this.found?.spikes.filter(({position}) => loaded && pointAt(loaded.tin, position)?.[2] === position[2]) ?? [];
  }

  /** An index beyond either end goes round. */
  private choose(index: number): void {
    this.chosen = this.left.at(index % this.left.length);
    if (this.chosen) this.visit(this.chosen.position);
  }

  private mend(how: 'flatten' | 'remove'): void {
    const {chosen, index} = this;
    if (!chosen) return;
    const editor = editorOf(this.surface);
    if (how === 'flatten') editor.setHeight(chosen.position, Number(chosen.expected.toFixed(3)));
    else editor.removePoint(chosen.position, {evenOnBreakline: true});
    this.refresh();
    this.choose(index);
  }
}

function describe({position: [, , z], expected}: Spike, labels: EditLabels, surface: SurfaceSource): string {
  const [height, offset] = [z, Math.abs(z - expected)].map(
    (value) => `${value.toFixed(2)} ${surface.getHeightSymbol()}`,
  );
  return fillTemplate(z > expected ? labels.above : labels.below, 1, {height, offset});
}
