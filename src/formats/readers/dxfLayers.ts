import * as code from '../dxfCodes.js';
import {shorten} from '../FormatError.js';
import type {Survey} from '../survey.js';
import {unescapeText, type Definitions, type Entity} from './dxfEntities.js';

/** Where an entity is drawn, which it partly inherits from the inserts through which it was reached. */
export interface Drawn {
  layer: string;
  /** Whether it or such an insert is invisible or on a frozen layer. A layer that is only off hides nothing but its own. */
  isSuppressed: boolean;
}

const MAX_LISTED_LAYERS = 30;
const MAX_NAME_LENGTH = 60;

/** Chooses what to read of a drawing: the layers that the caller names, or else whatever CAD would show. */
export class LayerFilter {
  /** The layers that hold anything readable, by name in upper case. */
  readonly layers = new Map<string, {name: string; isRead: boolean}>();
  private readonly chosen?: Set<string>;
  private readonly hidden = {layers: new Set<string>(), count: 0, line: 0};

  constructor(private readonly option?: string[]) {
    this.chosen = option && new Set(option.map(keyOf));
  }

  /** Whether an entity is on a chosen layer or, if none are chosen, would show. */
  admits(drawn: Drawn, definitions: Definitions): boolean {
    return this.chosen ? this.chosen.has(drawn.layer.toUpperCase()) : isShown(drawn, definitions);
  }

  /** The same for an entity that could be ground, whose layer is listed, and which is counted if it is hidden. */
  admitsGround(drawn: Drawn, definitions: Definitions, line: number): boolean {
    const isRead = this.admits(drawn, definitions);
    this.list(drawn.layer, isRead);
    if (!isRead && !this.chosen) {
      this.hidden.layers.add(drawn.layer);
      this.hidden.line ||= line;
      this.hidden.count++;
    }
    return isRead;
  }

  private list(name: string, isRead: boolean): void {
    const known = this.layers.get(name.toUpperCase());
    if (known) known.isRead ||= isRead;
    else this.layers.set(name.toUpperCase(), {name, isRead});
  }

  /** Whether choosing layers could give more than was read. */
  get hasLeftOut(): boolean {
    return !!this.chosen || this.hidden.count > 0;
  }

  /** Gives a survey its list of layers, and the warnings about them. */
  report(survey: Survey): void {
    const {hidden, layers, option = []} = this;
    survey.layers = [...layers.values()];
    const empty = option.filter((name) => !layers.has(keyOf(name)));
    if (empty.length) survey.warn('empty-layers', undefined, {layers: listLayers(empty)}, empty.length);
    if (hidden.count) survey.warn('hidden-objects', hidden.line, {layers: listLayers(hidden.layers)}, hidden.count);
  }
}

/** @param insert Where the insert is drawn, for an entity of a block. */
export function whereDrawn(entity: Entity, {hiddenLayers}: Definitions, insert?: Drawn): Drawn {
  const own = entity.text(code.LAYER) ?? '0';
  const layer = own === '0' ? (insert?.layer ?? own) : own;
  const isFrozen = hiddenLayers.get(layer.toUpperCase()) === 'frozen';
  return {layer, isSuppressed: Boolean(insert?.isSuppressed || isFrozen || entity.number(code.INVISIBLE))};
}

export function isShown({layer, isSuppressed}: Drawn, {hiddenLayers}: Definitions): boolean {
  return !isSuppressed && !hiddenLayers.has(layer.toUpperCase());
}

export function listLayers(names: Iterable<string>): string {
  const listed = [...names].slice(0, MAX_LISTED_LAYERS);
  return listed.map((name) => shorten(name, MAX_NAME_LENGTH)).join(', ') || 'none';
}

function keyOf(name: string): string {
  return unescapeText(name).toUpperCase();
}
