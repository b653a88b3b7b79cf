import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create, fillIn} from '../dom.js';
import {row, type Form} from '../Form.js';
import type {SurveyLabels} from '../labels.js';

/** How loading goes and went: its progress, its error, the size of the surface, a choice of surfaces, and warnings. */
export function statusFields(form: Form, labels: SurveyLabels, surface: SurfaceSource): HTMLElement[] {
  const progress = create('progress', '', {ariaLabel: labels.progress});
  const summary = create('p', 'note', {role: 'status'});
  const failure = create('p', 'error', {role: 'alert'});
  const warnings = create('ul', 'warnings', {ariaLabel: labels.warnings});
  form.watch(() => {
    const tin = surface.getTin();
    const counts = tin && {points: tin.points.length / 3, triangles: tin.triangles.length / 3};
    progress.value = surface.getProgress();
    summary.textContent = counts ? fillIn(labels.summary, counts) : '';
    failure.textContent = surface.getError()?.message ?? '';
    warnings.replaceChildren(...surface.getWarnings().map((warning) => create('li', '', {}, warning)));
  });

  const cancel = form.button(labels.cancel, () => surface.cancel());
  const choice = form.select(
    labels.surface,
    () => Object.fromEntries(surface.getSurfaceNames().entries()),
    () => String(surface.file?.chosen),
    (index) => surface.reload({surface: Number(index)}),
  );
  return [
    form.when(() => surface.getState() === 'loading', row(progress, cancel)),
    failure,
    summary,
    form.when(() => surface.getSurfaceNames().length > 1, choice),
    warnings,
  ];
}
