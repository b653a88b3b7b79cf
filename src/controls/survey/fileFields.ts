import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create} from '../dom.js';
import {row, type Form} from '../Form.js';
import type {SURVEY_LABELS} from './labels.js';

type Labels = typeof SURVEY_LABELS;

/** A part of the form that is made again whenever another file, or another reading of it, arrives. */
function perFile(
  form: Form,
  surface: SurfaceSource,
  fill: (summary: NonNullable<SurfaceSource['file']>) => Node[],
): HTMLElement {
  const holder = create('div', 'group');
  let shown: SurfaceSource['file'] | null = null;
  form.watch(() => {
    if (shown === (shown = surface.file)) return;
    const focused = holder.contains(document.activeElement) && document.activeElement?.ariaLabel;
    holder.replaceChildren(...(shown ? fill(shown) : []));
    holder.hidden = !holder.childNodes.length;
    for (const input of holder.querySelectorAll<HTMLElement>('[aria-label]'))
      if (input.ariaLabel === focused) input.focus();
  });
  return holder;
}

/** A point list's first rows, under a choice of what each column holds. */
export function columnFields(form: Form, labels: Labels, surface: SurfaceSource): HTMLElement {
  return perFile(form, surface, ({surveys, chosen}) => {
    const preview = surveys[chosen]?.preview;
    if (!preview) return [];
    const roles = Array.from({length: Math.max(...preview.rows.map(({length}) => length))}, (_, i) =>
      /[ENZ]/.test(preview.columns[i] ?? '') ? preview.columns[i] : '-',
    );
    // Giving a column a role hands its old one to the column that had it, so that the order is always whole.
    const exchange = (column: number, role: string): unknown => {
      const changed = roles.slice();
      if (role !== '-') changed[roles.indexOf(role)] = roles[column];
      changed[column] = role;
      return surface.reload({columns: changed.join('')});
    };
    const heads = roles.map((role, column) => {
      const choices = (role === '-' ? (['-', 'E', 'N', 'Z'] as const) : (['E', 'N', 'Z'] as const)).map((value) =>
        create('option', '', {value, selected: value === role}, labels[value]),
      );
      const select = create(
        'select',
        '',
        {
          ariaLabel: `${labels.column} ${column + 1}`,
          onchange: () => form.attempt(() => exchange(column, select.value)),
        },
        ...choices,
      );
      return create('td', '', {}, select);
    });
    const rows = preview.rows.map((cells) => create('tr', '', {}, ...cells.map((cell) => create('td', '', {}, cell))));
    const table = create('table', '', {ariaLabel: labels.columns}, create('tr', '', {}, ...heads), ...rows);
    const swap = Object.assign(
      form.button(labels.swap, () => exchange(roles.indexOf('E'), 'N')),
      {ariaLabel: labels.swap},
    );
    return [create('div', 'preview', {}, table), row(swap)];
  });
}

/** A DXF's layers. */
export function layerFields(form: Form, labels: Labels, surface: SurfaceSource): HTMLElement {
  return perFile(form, surface, ({surveys, chosen, input}) => {
    const layers = surveys[chosen]?.layers ?? [];
    if (layers.length < 2) return [];
    const onchange = (): void =>
      form.attempt(() => surface.reload({layers: layers.filter((_, i) => boxes[i].checked)}));
    const boxes = layers.map((name) =>
      create('input', '', {type: 'checkbox', ariaLabel: name, checked: input.layers?.includes(name) ?? true, onchange}),
    );
    const list = row(...boxes.map((box, i) => create('label', 'check', {}, box, layers[i])));
    return [create('details', '', {open: !!input.layers}, create('summary', '', {}, labels.layers), list)];
  });
}
