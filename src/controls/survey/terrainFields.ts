// The fields for point clouds and grids.

import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create} from '../dom.js';
import {row, type Form} from '../Form.js';
import type {SurveyLabels} from '../labels.js';
import {perFile} from './fileFields.js';

/** A LAS file's classes, with the number of points in each. */
export function classFields(form: Form, labels: SurveyLabels, surface: SurfaceSource): HTMLElement {
  return perFile(form, surface, ({surveys, chosen, input}) => {
    const classes = surveys[chosen]?.classes ?? [];
    if (!classes.length) return [];
    const onchange = (): void =>
      form.attempt(() => surface.reload({classes: classes.filter((_, i) => boxes[i].checked).map(({code}) => code)}));
    const names = classes.map(({code}) => `${code} ${labels.classNames[code] ?? ''}`.trim());
    // With no ground and no choice, no class is read whole: only the lowest points are.
    const isWhole = !!input.classes || classes.some(({code, isRead}) => code === 2 && isRead);
    const boxes = classes.map(({isRead}, i) =>
      create('input', '', {type: 'checkbox', ariaLabel: names[i], checked: isRead && isWhole, onchange}),
    );
    const list = boxes.map((box, i) =>
      create('label', 'check', {}, box, `${names[i]} (${classes[i].count.toLocaleString()})`),
    );
    const reset = input.classes && row(form.button(labels.automatic, () => surface.reload({classes: undefined})));
    return [create('details', '', {open: !!input.classes}, create('summary', '', {}, labels.classes), ...list, reset)];
  });
}

/** A raster's bands. */
export function bandField(form: Form, labels: SurveyLabels, surface: SurfaceSource): HTMLElement {
  const bands = (): string[] => surface.file?.surveys[surface.file.chosen]?.bands ?? [];
  const band = (): number => surface.file?.input.band ?? 1;
  const field = form.select(
    labels.band,
    () => Object.fromEntries(bands().map((name, i) => [i + 1, `${i + 1} ${name}`.trim()])),
    () => String(band()),
    (number) => surface.reload({band: Number(number)}),
  );
  return form.when(() => bands().length > 1 || (bands().length && band() > 1), field);
}

/** The budget of points, while it is set or has made a difference. */
export function maxPointsField(form: Form, labels: SurveyLabels, surface: SurfaceSource): HTMLElement {
  const given = (): number | undefined => surface.file?.input.maxPoints;
  const field = form.number(
    labels.maxPoints,
    given,
    (maxPoints) => surface.reload({maxPoints}),
    () => labels.automatic,
  );
  return form.when(() => given() ?? surface.getNotices().some(({code}) => code === 'thinned'), field);
}
