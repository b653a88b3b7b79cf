import Toggle from 'ol-ext/control/Toggle.js';
import Control from 'ol/control/Control.js';
import type {EventsKey} from 'ol/events.js';
import type OlMap from 'ol/Map.js';
import {ObjectEvent} from 'ol/Object.js';
import type Observable from 'ol/Observable.js';
import {unByKey} from 'ol/Observable.js';
import type {Listening} from '../layers/events.js';
import {dockOf, removeEmptyDocks, type Dock} from './dock.js';
import {create, icon} from './dom.js';
import {Form} from './Form.js';

/** Options that every control takes. */
export interface ControlOptions<Labels> {
  /** An element outside the map to render into, or its id. */
  target?: HTMLElement | string;
  /** Whether the panel starts closed. */
  collapsed?: boolean;
  /** Replaces any of the control's texts. */
  labels?: Partial<Labels>;
  /** A further class for the button and the panel. */
  className?: string;
}

interface Design<Labels> {
  name: string;
  icon: string;
  labels: Labels;
  dock: Dock;
  collapsed: boolean;
}

/**
 * A button that opens a panel. It can stand in an ol-ext `Bar`, as a `Toggle` does.
 * It fires `change:active` as it opens and closes, and `change` when the user changes anything in it.
 */
export abstract class PanelControl<
  Labels extends {title: string; close: string},
  Change extends string = never,
> extends Control {
  declare on: Control['on'] & Listening<`change:${'active' | Change}`, ObjectEvent, EventsKey>;
  declare once: Control['once'] & Listening<`change:${'active' | Change}`, ObjectEvent, EventsKey>;
  declare un: Control['un'] & Listening<`change:${'active' | Change}`, ObjectEvent, void>;
  /** @internal */
  protected readonly labels: Labels;
  /** @internal */
  protected readonly panel: HTMLElement;
  /** @internal */
  protected readonly body: HTMLElement;
  /** @internal */
  protected readonly form = new Form(() => this.changed());
  private readonly holder = this.element as HTMLElement;
  private readonly toggle: Toggle;
  private readonly dock: Dock;
  private readonly outside: boolean;
  private housed: boolean;
  /** What to undo on leaving the map, and on closing. */
  private readonly undo: Record<'map' | 'open', (() => void)[]> = {map: [], open: []};

  /** @internal */
  constructor(
    design: Design<Labels>,
    {target, collapsed = design.collapsed && !target, labels, className = ''}: ControlOptions<Labels>,
  ) {
    super({element: create('div', `control ${design.name}`)});
    this.labels = {...design.labels, ...labels};
    this.dock = design.dock;
    this.outside = this.housed = !!target;
    if (target) this.setTarget(target);
    const {title, close} = this.labels;
    const returnFocus = (): void => {
      this.setActive(false);
      this.holder.querySelector('button')?.focus();
    };
    this.body = create('div', 'body');
    const closer = create(
      'button',
      'close',
      {type: 'button', title: close, ariaLabel: close, onclick: returnFocus},
      icon('M4 4l8 8M12 4l-8 8'),
    );
    this.panel = create(
      'div',
      `panel ${design.name}-panel`,
      {role: 'group', ariaLabel: title, tabIndex: -1, hidden: collapsed},
      create('div', 'heading', {}, title, closer),
      this.body,
      this.form.alert,
    );
    this.panel.onkeydown = (event) => {
      // The map would pan at the arrow keys.
      event.stopPropagation();
      if (event.key === 'Escape') returnFocus();
    };
    for (const element of [this.holder, this.panel]) element.className += ` ${className}`.trimEnd();
    const onToggle = (active: boolean): void => {
      this.setActive(active);
      if (active) this.panel.focus({preventScroll: true});
    };
    this.toggle = new Toggle({
      html: icon(design.icon),
      title,
      active: !collapsed,
      className: 'cartograph-button',
      target: this.holder,
      onToggle,
    });
    this.set('active', !collapsed, true);
  }

  /** Whether the panel is open. */
  getActive(): boolean {
    return this.get('active') as boolean;
  }

  setActive(active: boolean): void {
    if (!!active === this.getActive()) return;
    this.set('active', !!active, true);
    this.toggle.setActive(!!active);
    this.panel.hidden = !active;
    this.refresh();
    // An ol-ext bar reads `active` from the event.
    this.dispatchEvent(Object.assign(new ObjectEvent('change:active', 'active', !active), {active}));
  }

  override setTarget(target: HTMLElement | string): void {
    this.housed = true;
    super.setTarget(target);
  }

  override setMap(map: OlMap | null): void {
    const before = this.getMap();
    this.unwind('map');
    this.panel.remove();
    if (map && !this.housed) super.setTarget(dockOf(map, 'dock'));
    super.setMap(map);
    this.toggle.setMap(map);
    if (map) {
      (this.outside ? this.holder : dockOf(map, this.dock)).append(this.panel);
      this.holder.querySelector('button')?.setAttribute('aria-label', this.labels.title);
      this.attach?.(map);
    }
    if (before) removeEmptyDocks(before);
    this.refresh();
  }

  /** Called on joining a map. @internal */
  protected attach?(map: OlMap): void;

  /** Called on being open on a map. @internal */
  protected open?(map: OlMap): void;

  /** Listens until the control leaves its map, or closes. By default, the listener shows the new state. @internal */
  protected listen(
    until: 'map' | 'open',
    source: Observable,
    types: string[],
    listener: (event: never) => unknown = () => this.form.sync(),
  ): void {
    const keys = source.on(types as 'change'[], listener as () => unknown);
    this.atEnd(until, () => unByKey(keys));
  }

  /** @internal */
  protected atEnd(of: 'map' | 'open', undo: () => void): void {
    this.undo[of].push(undo);
  }

  private refresh(): void {
    const map = this.getMap();
    this.unwind('open');
    if (!map || !this.getActive()) return;
    this.open?.(map);
    this.form.sync();
  }

  private unwind(scope: 'map' | 'open'): void {
    for (const undo of this.undo[scope].splice(0).reverse()) undo();
  }
}
