import type {ReadFile} from '../../layers/surface/loadSurface.js';
import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import type {SurveySummary} from '../../worker/tasks/surface.js';
import {create} from '../dom.js';
import {row, type Form} from '../Form.js';
import type {SurveyLabels} from '../labels.js';

/** What a column holds, as the `columns` option spells it. */
type Role = 'E' | 'N' | 'Z' | '-';
const COORDINATE_ROLES: Role[] = ['E', 'N', 'Z'];

/** A part of the form that is made again whenever another file, or another reading of it, arrives. */
export function perFile(form: Form, surface: SurfaceSource, fill: (file: ReadFile) => Node[]): HTMLElement {
  const group = create('div', 'group');
  const refill = (file: ReadFile | undefined): void => {
    // Inside a shadow root, the document only knows that the root's host has the focus.
    const focused = (group.getRootNode() as Document | ShadowRoot).activeElement;
    const focusedLabel = group.contains(focused ?? null) && focused?.ariaLabel;
    group.replaceChildren(...(file ? fill(file) : []));
    group.hidden = !group.childNodes.length;
    for (const input of group.querySelectorAll<HTMLElement>('[aria-label]')) {
      if (input.ariaLabel === focusedLabel) input.focus();
    }
  };
  form.watchValue(() => surface.file, refill);
  return group;
}

/** A point list's first rows, under a choice of what each column holds. */
export function columnFields(form: Form, labels: SurveyLabels, surface: SurfaceSource): HTMLElement {
  return perFile(form, surface, ({surveys, chosen}) => {
    const {preview, isNegated, error} = surveys[chosen] ?? {};
    if (!preview) return [];
    const columnCount = Math.max(preview.columns.length, ...preview.rows.map(({length}) => length));
    const roles = Array.from(
      {length: columnCount},
      (_, i): Role => COORDINATE_ROLES.find((role) => role === preview.columns[i]) ?? '-',
    );
    // Giving a column a role hands its old one to the column that had it, so that the order is always whole.
    const assign = (column: number, role: Role): unknown => {
      const changed = roles.slice();
      if (role !== '-') changed[roles.indexOf(role)] = roles[column];
      changed[column] = role;
      // A column that is named keeps its sign, which would turn a lake into a hill.
      const height = changed.indexOf('Z');
      const isDepth = height === roles.indexOf('Z') ? isNegated : preview.depthColumns.includes(height);
      return surface.reload({columns: changed.join(''), depth: isDepth || undefined});
    };

    const heads = roles.map((role, column) => {
      const choices: Role[] = role === '-' ? ['-', ...COORDINATE_ROLES] : COORDINATE_ROLES;
      const options = choices.map((value) => create('option', '', {value, selected: value === role}, labels[value]));
      const select = create('select', '', {ariaLabel: `${labels.column} ${column + 1}`}, ...options);
      select.onchange = () => form.attempt(() => assign(column, select.value as Role));
      return create('td', '', {}, select);
    });
    const rows = preview.rows.map((cells) => create('tr', '', {}, ...cells.map((cell) => create('td', '', {}, cell))));
    const table = create('table', '', {ariaLabel: labels.columns}, create('tr', '', {}, ...heads), ...rows);
    const swap = form.button(labels.swap, () => assign(roles.indexOf('E'), 'N'));
    swap.ariaLabel = labels.swap;
    // After a refusal, the columns shown are only a suggestion.
    const accept = error && form.button(labels.useColumns, () => surface.reload({columns: roles.join('')}));
    return [create('div', 'preview', {}, table), row(swap, accept)];
  });
}

/** A DXF's layers. */
export function layerFields(form: Form, labels: SurveyLabels, surface: SurfaceSource): HTMLElement {
  return perFile(form, surface, ({surveys, chosen, input}) => {
    const layers = surveys[chosen]?.layers ?? [];
    if (layers.length < 2 && layers.every(({isRead}) => isRead) && !input.layers) return [];
    const onchange = (): void =>
      form.attempt(() => surface.reload({layers: layers.filter((_, i) => boxes[i].checked).map(({name}) => name)}));
    const boxes = layers.map(({name, isRead}) =>
      create('input', '', {type: 'checkbox', ariaLabel: name, checked: isRead, onchange}),
    );
    const list = row(...boxes.map((box, i) => create('label', 'check', {}, box, layers[i].name)));
    return [create('details', '', {open: !!input.layers}, create('summary', '', {}, labels.layers), list)];
  });
}

/** The longest edge, for a survey that has no faces of its own. */
export function edgeLengthField(form: Form, labels: SurveyLabels, surface: SurfaceSource): HTMLElement {
  const field = form.number(
    labels.maxEdgeLength,
    () => surface.file?.input.maxEdgeLength,
    (maxEdgeLength) => surface.reload({maxEdgeLength}),
    () => labels.unlimited,
  );
  return form.when(() => surface.file?.surveys[surface.file.chosen]?.hasFaces === false, field);
}

/** The switches that tidy a surface which is triangulated here. */
export function tidyingFields(form: Form, labels: SurveyLabels, surface: SurfaceSource): HTMLElement {
  const survey = (): SurveySummary | undefined => surface.file?.surveys[surface.file.chosen];
  const toggle = (name: 'peelHull' | 'swapFlatTriangles'): HTMLElement =>
    form.checkbox(
      labels[name],
      () => surface.file?.input[name] ?? true,
      (on) => surface.reload({[name]: on}),
    );
  const hasLines = (): unknown => survey()?.hasBreaklines || surface.file?.input.breaklines?.length;
  return form.when(
    () => survey()?.hasFaces === false,
    row(toggle('peelHull'), form.when(hasLines, toggle('swapFlatTriangles'))),
  );
}
