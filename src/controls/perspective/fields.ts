import {PROJECTIONS} from '../../algorithms/perspective/Camera.js';
import {create, save} from '../dom.js';
import {pick, row, type Form} from '../Form.js';
import type {PerspectivePanel} from './PerspectivePanel.js';
import type {PerspectiveLabels} from '../labels.js';

/** The settings under the picture. */
export function perspectiveFields(form: Form, labels: PerspectiveLabels, panel: PerspectivePanel): HTMLElement[] {
  const summary = create('summary', '', {}, labels.settings);
  return [modeFields(form, labels, panel), create('details', '', {}, summary, ...viewFields(form, labels, panel))];
}

function modeFields(form: Form, labels: PerspectiveLabels, panel: PerspectivePanel): HTMLElement {
  return row(
    form.checkbox(
      labels.lines,
      () => panel.getLook() === 'lines',
      (lines) => panel.setLook(lines ? 'lines' : 'solid'),
    ),
    form.checkbox(
      labels.walk,
      () => panel.getWalk(),
      (walk) => panel.setWalk(walk),
    ),
    form.checkbox(
      labels.follow,
      () => panel.getFollow(),
      (follow) => panel.setFollow(follow),
    ),
    form.button(labels.reset, () => panel.reset()),
  );
}

function viewFields(form: Form, labels: PerspectiveLabels, panel: PerspectivePanel): HTMLElement[] {
  return [
    form.select(
      labels.projection,
      () => pick(labels, PROJECTIONS),
      () => panel.getProjection(),
      (projection) => panel.setProjection(projection),
    ),
    form.slider(
      labels.exaggeration,
      {min: 0.5, max: 10, step: 0.5, suffix: '×'},
      () => panel.getExaggeration(),
      (factor) => panel.setExaggeration(factor),
    ),
    form.when(
      () => panel.getWalk(),
      form.number(
        labels.eyeHeight,
        () => panel.getEyeHeight(),
        (height) => panel.set('eyeHeight', height),
      ),
    ),
    row(
      form.button(labels.png, async () => save(await panel.toPng(), 'perspective.png')),
      form.when(
        () => panel.getLook() === 'lines',
        form.button(labels.svg, async () => save(await panel.toSvg(), 'perspective.svg')),
      ),
    ),
  ];
}
