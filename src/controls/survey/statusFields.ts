import {fillTemplate, type Notice} from '../../algorithms/notices.js';
import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create, fillIn} from '../dom.js';
import {row, type Form} from '../Form.js';
import type {SurveyLabels} from '../labels.js';
import {fieldsFor, wordNotice, type FieldName, type NoticeLabels} from './noticeLabels.js';

/** The panel's fields that notices point to. */
export type Fields = Partial<Record<FieldName, HTMLElement>>;

/** The error of the last load or, if it went well, its warnings. */
export function currentNotices(surface: SurfaceSource): Notice[] {
  const error = surface.getErrorNotice();
  return error ? [error] : surface.getNotices();
}

/** How loading goes and went: its progress, its error, the size of the surface, a choice of surfaces, and warnings. */
export function statusFields(
  form: Form,
  labels: SurveyLabels & NoticeLabels,
  surface: SurfaceSource,
  fields: Fields,
): HTMLElement[] {
  const progress = create('progress', '', {ariaLabel: labels.progress});
  const summary = create('p', 'note', {role: 'status'});
  const failure = create('p', 'error', {role: 'alert'});
  const warnings = create('ul', 'warnings', {ariaLabel: labels.warnings});
  const cancel = form.button(labels.cancel, () => surface.cancel());
  const choices = (['surface', 'sheet'] as const).map((name) => {
    const choice = form.select(
      labels[name],
      () => Object.fromEntries(surface.getSurfaceNames().entries()),
      () => String(surface.file?.chosen),
      (index) => surface.reload({surface: Number(index)}),
    );
    const areSheets = (): boolean => !!surface.file?.surveys.every(({isSheet}) => isSheet);
    return form.when(() => surface.getSurfaceNames().length > 1 && areSheets() === (name === 'sheet'), choice);
  });

  const show = (notice: Notice): (string | HTMLElement)[] => {
    const name = fieldsFor(notice).find((each) => fields[each] && !fields[each].hidden);
    const text = wordNotice(notice, labels);
    return name
      ? [text, ' ', linkTo(fields[name] as HTMLElement, fillTemplate(labels.goTo, 1, {field: labels[name]}))]
      : [text];
  };
  form.watch(() => {
    const tin = surface.getError() ? undefined : surface.getTin();
    const counts = tin && {points: tin.points.length / 3, triangles: tin.triangles.length / 3};
    progress.value = surface.getProgress();
    summary.textContent = counts ? fillIn(labels.summary, counts) : '';
  });
  form.watchValue(
    () => surface.getError() ?? surface.loaded,
    () => {
      const error = surface.getErrorNotice();
      failure.replaceChildren(...(error ? show(error) : []));
      // After an error, the warnings would be those of the last good file.
      const notices = error ? [] : surface.getNotices();
      warnings.replaceChildren(...notices.map((notice) => create('li', '', {}, ...show(notice))));
    },
  );
  return [
    form.when(() => surface.getState() === 'loading', row(progress, cancel)),
    failure,
    summary,
    ...choices,
    warnings,
  ];
}

/** A button that opens a field's section, and moves to the field. It turns a lone switch on. */
function linkTo(field: HTMLElement, text: string): HTMLElement {
  const onclick = (): void => {
    const section = field.closest('details') ?? field.querySelector('details');
    for (let outer = section; outer; outer = outer.parentElement?.closest('details') ?? null) outer.open = true;
    field.scrollIntoView({block: 'nearest'});
    const input = field.querySelector<HTMLInputElement>('input, select');
    input?.focus({preventScroll: true});
    // The link to a lone switch reads as a command, such as "Turn upright".
    if (!section && input?.type === 'checkbox' && !input.checked) input.click();
  };
  return create('button', 'link', {type: 'button', onclick}, text);
}
