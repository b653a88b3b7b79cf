import {PROJECTIONS} from '../../algorithms/perspective/Camera.js';
import {create, save} from '../dom.js';
import {pick, row, type Form} from '../Form.js';
import type {PerspectivePanel} from './PerspectivePanel.js';
import type {PERSPECTIVE_LABELS} from './settings.js';

/** The settings under the picture. */
export function perspectiveFields(
  form: Form,
  labels: typeof PERSPECTIVE_LABELS,
  panel: PerspectivePanel,
): HTMLElement[] {
  return [
    row(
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
    ),
    create(
      'details',
      '',
      {},
      create('summary', '', {}, labels.settings),
      form.select(
        labels.projection,
        () => pick(labels, PROJECTIONS),
        () => panel.getProjection(),
        (projection) => panel.setProjection(projection),
      ),
      form.slider(
        labels.exaggeration,
        [0.5, 10, 0.5],
        '×',
        () => panel.getExaggeration(),
        (factor) => panel.setExaggeration(factor),
      ),
      form.when(
        () => panel.getWalk(),
        form.number(
          labels.eyeHeight,
          () => panel.getEyeHeight(),
          (height = 1.7) => panel.setEyeHeight(height),
        ),
      ),
      row(
        form.button(labels.png, async () => save(await panel.toPng(), 'perspective.png')),
        form.when(
          () => panel.getLook() === 'lines',
          form.button(labels.svg, async () => save(await panel.toSvg(), 'perspective.svg')),
        ),
      ),
    ),
  ];
}
