import {create} from './dom.js';

/** The range of a slider, and what follows its value when that is shown. */
export interface SliderScale {
  min: number;
  max: number;
  step: number;
  suffix: string;
}

/** Fields that show some state, and change it. A change that throws shows its error, and leaves the field as it was. */
export class Form {
  readonly alert = create('p', 'error', {role: 'alert'});
  private readonly watchers: (() => void)[] = [];

  /** @param onChange Called after each change that the user makes. */
  constructor(private readonly onChange: () => void) {}

  /** Shows the state as it now is. */
  sync(): void {
    for (const watcher of this.watchers) watcher();
  }

  /** Runs something at each `sync`. */
  watch(watcher: () => void): void {
    this.watchers.push(watcher);
  }

  /** Runs something at the first `sync`, and at each one at which a value has changed. */
  watchValue<Value>(get: () => Value, onChange: (value: Value) => void): void {
    let last: {value: Value} | undefined;
    this.watch(() => {
      const value = get();
      if (last && last.value === value) return;
      last = {value};
      onChange(value);
    });
  }

  /** Makes an element show only while something holds. */
  when<E extends HTMLElement>(holds: () => unknown, element: E): E {
    this.watch(() => {
      element.hidden = !holds();
    });
    return element;
  }

  /** Does what the user asked, and shows its error if it throws or rejects. */
  attempt(action: () => unknown): void {
    const fail = (error: Error): void => {
      this.alert.textContent = error.message;
    };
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

  /** A button that stays pressed while something holds. */
  toggle(label: string, get: () => boolean, set: (isPressed: boolean) => unknown): HTMLButtonElement {
    const button = this.button(label, () => set(!get()));
    this.watch(() => {
      button.ariaPressed = String(get());
    });
    return button;
  }

  /** Makes a button work only while something holds. */
  enabledWhen(holds: () => unknown, button: HTMLButtonElement): HTMLButtonElement {
    this.watch(() => {
      // A button that is disabled while it has the focus would leave the keyboard nowhere.
      if (!holds() && button.matches(':focus')) button.closest<HTMLElement>('[tabindex]')?.focus({preventScroll: true});
      button.disabled = !holds();
    });
    return button;
  }

  checkbox(label: string, get: () => boolean, set: (value: boolean) => unknown): HTMLElement {
    const input = create('input', '', {type: 'checkbox', onchange: () => this.attempt(() => set(input.checked))});
    this.watch(() => {
      input.checked = get();
    });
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
    const options = (): HTMLElement[] =>
      Object.entries<string>(choices()).map(([value, text]) => create('option', '', {value}, text));
    this.watchValue(
      () => JSON.stringify(choices()),
      () => select.replaceChildren(...options()),
    );
    this.watch(() => {
      select.value = get();
    });
    return field(label, select);
  }

  slider(
    label: string,
    {min, max, step, suffix}: SliderScale,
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
    const show = (value: number | undefined): void => {
      input.value = String(value ?? '');
    };
    input.onchange = () => {
      const isEmpty = !input.value && !input.validity.badInput;
      this.attempt(() => set(isEmpty ? undefined : input.valueAsNumber));
      show(get());
    };
    // What is being typed stays until the value itself changes.
    this.watchValue(get, show);
    this.watch(() => {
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

/** Some of the labels, as the choices of a `select`. */
export function pick<Labels, Key extends keyof Labels>(labels: Labels, keys: readonly Key[]): Pick<Labels, Key> {
  return Object.fromEntries(keys.map((key) => [key, labels[key]])) as Pick<Labels, Key>;
}
