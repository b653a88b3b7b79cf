import Toggle from 'ol-ext/control/Toggle.js';
import Control from 'ol/control/Control.js';
import type {EventsKey} from 'ol/events.js';
import type OlMap from 'ol/Map.js';
import {ObjectEvent} from 'ol/Object.js';
import type Observable from 'ol/Observable.js';
import {unByKey} from 'ol/Observable.js';
import type {WithChanges} from '../layers/events.js';
import {groupWith, Settings, takeSettings, type SettingGroup} from '../layers/settings/Settings.js';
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

/** What makes one kind of control differ from another. */
interface ControlKind<Labels> {
  /** Its name in CSS classes. */
  name: string;
  /** An SVG path on a square of 16. */
  icon: string;
  labels: Labels;
  dock: Dock;
  collapsed: boolean;
}

/** How long something lasts: until the control leaves its map, or until its panel closes. */
type Lifetime = 'map' | 'open';

/**
 * A button that opens a panel. It can stand in an ol-ext `Bar`, as a `Toggle` does.
 * It fires `change:active` as it opens and closes, and `change` when the user changes anything in it.
 */
export abstract class PanelControl<
  Labels extends {title: string; close: string},
  Property extends string = never,
> extends Control {
  /** @hidden */
  declare on: WithChanges<Control['on'], 'active' | Property, EventsKey>;
  /** @hidden */
  declare once: WithChanges<Control['once'], 'active' | Property, EventsKey>;
  /** @hidden */
  declare un: WithChanges<Control['un'], 'active' | Property, void>;
  /** @internal */
  protected readonly labels: Labels;
  /** @internal */
  protected readonly panel: HTMLElement;
  /** @internal */
  protected readonly body = create('div', 'body');
  /** @internal */
  protected readonly form = new Form(() => this.changed());
  /** @internal */
  protected readonly settingGroups: SettingGroup[] = [];
  private readonly state = new Settings(this, {defaults: {active: false}}, (before) => this.onToggled(before.active));
  /** The control's own element, which holds its button. */
  private readonly container = this.element as HTMLElement;
  private readonly toggle: Toggle;
  private readonly dock: Dock;
  /** Whether the panel is beside its button, outside the map. */
  private readonly isOutside: boolean;
  /** Whether the button has a place of its own, as in a bar, and so needs no dock. */
  private hasTarget = false;
  private readonly cleanUps: Record<Lifetime, (() => void)[]> = {map: [], open: []};

  /** @internal */
  constructor(kind: ControlKind<Labels>, options: ControlOptions<Labels>) {
    super({element: create('div', `control ${kind.name}`)});
    const {target, collapsed = kind.collapsed && !target, labels, className = ''} = options;
    this.labels = {...kind.labels, ...labels};
    this.dock = kind.dock;
    this.isOutside = !!target;
    if (target) this.setTarget(target);
    this.state.store({active: !collapsed}, true);
    this.settingGroups.push(this.state);

    this.panel = this.createPanel(kind.name);
    for (const element of [this.container, this.panel]) element.className += ` ${className}`.trimEnd();
    this.toggle = new Toggle({
      html: icon(kind.icon),
      title: this.labels.title,
      active: !collapsed,
      className: 'cartograph-button',
      target: this.container,
      onToggle: (active) => {
        this.setActive(active);
        if (active) this.panel.focus({preventScroll: true});
      },
    });
  }

  /** Whether the panel is open. */
  getActive(): boolean {
    return this.state.get('active');
  }

  /** Opens or closes the panel. */
  setActive(active: boolean): void {
    this.set('active', !!active);
  }

  /** @hidden */
  override set(key: string, value: unknown, silent?: boolean): void {
    if (groupWith(this.settingGroups, key)) this.setProperties({[key]: value}, silent);
    else super.set(key, value, silent);
  }

  /** @hidden */
  override setProperties(values: Record<string, unknown>, silent?: boolean): void {
    super.setProperties(takeSettings(this.settingGroups, values, silent), silent);
  }

  /** @hidden */
  override unset(key: string, silent?: boolean): void {
    if (groupWith(this.settingGroups, key)) this.set(key, undefined, silent);
    else super.unset(key, silent);
  }

  /** An ol-ext bar reads `active` from the event, which OpenLayers' own lacks. @hidden */
  override notify(key: string, oldValue: unknown): void {
    if (key !== 'active') return super.notify(key, oldValue);
    for (const type of ['change:active', 'propertychange']) {
      this.dispatchEvent(Object.assign(new ObjectEvent(type, key, oldValue), {active: this.getActive()}));
    }
  }

  /** @hidden */
  override setTarget(target: HTMLElement | string): void {
    this.hasTarget = true;
    super.setTarget(target);
  }

  /** @hidden */
  override setMap(map: OlMap | null): void {
    const before = this.getMap();
    this.cleanUp('map');
    this.panel.remove();
    if (map && !this.hasTarget) super.setTarget(dockOf(map, 'dock'));
    super.setMap(map);
    this.toggle.setMap(map);
    if (map) {
      const parent = this.isOutside ? this.container : dockOf(map, this.dock);
      parent.append(this.panel);
      this.container.querySelector('button')?.setAttribute('aria-label', this.labels.title);
      this.onAdd?.(map);
    }
    if (before) removeEmptyDocks(before);
    this.reopen();
  }

  /** Called on joining a map. @internal */
  protected onAdd?(map: OlMap): void;

  /** Called on being open on a map. @internal */
  protected onOpen?(map: OlMap): void;

  /** Listens until the control leaves its map, or closes. By default, the listener shows the new state. @internal */
  protected listen(
    lifetime: Lifetime,
    source: Observable,
    types: string[],
    listener: (event: never) => unknown = () => this.form.sync(),
  ): void {
    const keys = source.on(types as 'change'[], listener as () => unknown);
    this.addCleanUp(lifetime, () => unByKey(keys));
  }

  /** @internal */
  protected addCleanUp(lifetime: Lifetime, cleanUp: () => void): void {
    this.cleanUps[lifetime].push(cleanUp);
  }

  private createPanel(name: string): HTMLElement {
    const {title, close} = this.labels;
    const closeAndRefocus = (): void => {
      this.setActive(false);
      this.container.querySelector('button')?.focus();
    };
    const closeButton = create(
      'button',
      'close',
      {type: 'button', title: close, ariaLabel: close, onclick: closeAndRefocus},
      icon('M4 4l8 8M12 4l-8 8'),
    );
    const heading = create('div', 'heading', {}, title, closeButton);
    const properties = {role: 'group', ariaLabel: title, tabIndex: -1, hidden: !this.getActive()};
    const panel = create('div', `panel ${name}-panel`, properties, heading, this.body, this.form.alert);
    panel.onkeydown = (event) => {
      // The map would pan at the arrow keys.
      event.stopPropagation();
      if (event.key === 'Escape') closeAndRefocus();
    };
    return panel;
  }

  private onToggled(wasActive: boolean): void {
    const active = this.getActive();
    if (active === wasActive) return;
    this.toggle.setActive(active);
    this.panel.hidden = !active;
    this.reopen();
  }

  /** Ends what the open panel was doing, and starts it again if the panel is still open on a map. */
  private reopen(): void {
    const map = this.getMap();
    this.cleanUp('open');
    if (!map || !this.getActive()) return;
    this.onOpen?.(map);
    this.form.sync();
  }

  private cleanUp(lifetime: Lifetime): void {
    for (const cleanUp of this.cleanUps[lifetime].splice(0).reverse()) cleanUp();
  }
}
