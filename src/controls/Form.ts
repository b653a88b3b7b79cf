import {create} from './dom.js';

/** Fields that show some state, and change it. A change that throws shows its error, and leaves the field as it was. */
export class Form {
  readonly alert = create('p', 'error', {role: 'alert'});
  private readonly syncs: (() => void)[] = [];

  /** @param onChange Told of each change that the user makes. */
  constructor(private readonly onChange: () => void) {}

  /** Shows the state as it now is. */
  sync(): void {
    for (const sync of this.syncs) sync();
  }

  /** Runs something at each `sync`. */
  watch(sync: () => void): void {
    this.syncs.push(sync);
  }

  /** Makes an element show only while something holds. */
  when<E extends HTMLElement>(holds: () => unknown, element: E): E {
    this.watch(() => (element.hidden = !holds()));
    return element;
  }

  attempt(action: () => unknown): void {
    const fail = (error: Error): void => void (this.alert.textContent = error.message);
    this.alert.textContent = '';
    try {
      Promise.resolve(action()).catch(fail);
      this.onChange();
    } catch (error) {
      fail(error as Error);
    }
    this.sync();
  }

  button(label: string, action: () => unknown): HTMLButtonElement {
    return create('button', 'action', {type: 'button', onclick: () => this.attempt(action)}, label);
  }

  checkbox(label: string, get: () => boolean, set: (value: boolean) => unknown): HTMLElement {
    const input = create('input', '', {type: 'checkbox', onchange: () => this.attempt(() => set(input.checked))});
    this.watch(() => (input.checked = get()));
    return create('label', 'check', {}, input, label);
  }

  /** @param choices Each value's label. */
  select<Value extends string>(
    label: string,
    choices: () => Record<Value, string>,
    get: () => Value,
    set: (value: Value) => unknown,
  ): HTMLElement {
    const select = create('select', '', {
      ariaLabel: label,
      onchange: () => this.attempt(() => set(select.value as Value)),
    });
    let shown = '';
    this.watch(() => {
      const entries = Object.entries<string>(choices());
      if (shown !== (shown = JSON.stringify(entries)))
        select.replaceChildren(...entries.map(([value, text]) => create('option', '', {value}, text)));
      select.value = get();
    });
    return field(label, select);
  }

  slider(
    label: string,
    [min, max, step]: number[],
    suffix: string,
    get: () => number,
    set: (value: number) => unknown,
  ): HTMLElement {
    const input = create('input', '', {
      type: 'range',
      ariaLabel: label,
      min: `${min}`,
      max: `${max}`,
      step: `${step}`,
      oninput: () => this.attempt(() => set(input.valueAsNumber)),
    });
    const shown = create('span', 'value', {ariaHidden: 'true'});
    this.watch(() => {
      input.value = String(get());
      shown.textContent = `${Number(get().toFixed(2))}${suffix}`;
    });
    return field(label, input, shown);
  }

  /** An empty field gives `undefined`. */
  number(
    label: string,
    get: () => number | undefined,
    set: (value: number | undefined) => unknown,
    placeholder?: () => string,
  ): HTMLElement {
    const input = create('input', '', {type: 'number', step: 'any'});
    let shown: number | undefined | null = null;
    input.onchange = () => {
      shown = null;
      this.attempt(() => set(input.value || input.validity.badInput ? input.valueAsNumber : undefined));
    };
    this.watch(() => {
      // What is being typed stays until the value itself changes.
      if (shown !== (shown = get())) input.value = String(shown ?? '');
      input.placeholder = placeholder?.() ?? '';
    });
    return field(label, input);
  }
}

export function field(label: string, ...inputs: HTMLElement[]): HTMLElement {
  return create('label', 'field', {}, create('span', '', {}, label), ...inputs);
}

export function row(...children: (HTMLElement | false | undefined)[]): HTMLElement {
  return create('div', 'row', {}, ...children);
}

export function pick<Labels, Key extends keyof Labels>(labels: Labels, keys: readonly Key[]): Pick<Labels, Key> {
  return Object.fromEntries(keys.map((key) => [key, labels[key]])) as Pick<Labels, Key>;
}
