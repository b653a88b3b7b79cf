import {fillTemplate, noticeOf} from '../../algorithms/notices.js';
import {RAMPS} from '../../algorithms/shade/tints.js';
import type {MeasuredVolumes} from '../../layers/earthworks/measureVolumes.js';
import {create, formatAmount} from '../dom.js';
import {row, type Form} from '../Form.js';
import type {DifferenceOverlay} from './DifferenceOverlay.js';
import type {Measurement} from './Measurement.js';
import {SYMBOLS} from './report.js';
import type {VolumeLabels} from './VolumeLabels.js';

const QUANTITIES = ['cut', 'fill', 'net', 'area'] as const;

/** The figures, their warnings, and the progress or the error that stands in for them. */
export function resultFields(form: Form, labels: VolumeLabels, measurement: Measurement): HTMLElement[] {
  const progress = create('progress', '', {ariaLabel: labels.measuring});
  const failure = create('p', 'error', {role: 'alert'});
  const warnings = create('ul', 'warnings');
  const cells = QUANTITIES.map(() => create('td'));
  const rows = QUANTITIES.map((name, i) =>
    create('tr', '', {}, create('th', '', {scope: 'row'}, create('span', `sample ${name}`), labels[name]), cells[i]),
  );
  form.watch(() => {
    progress.value = measurement.progress ?? 0;
  });
  form.watchValue(
    () => measurement.answer ?? measurement.error,
    () => {
      const volumes = measurement.answer?.volumes;
      QUANTITIES.forEach((name, i) => {
        cells[i].textContent = volumes?.area ? amount(volumes[name], volumes, name === 'area' ? '²' : '³') : '–';
      });
      failure.textContent = measurement.error ? wordError(measurement.error, labels) : '';
      warnings.replaceChildren(
        ...(volumes ? warningsOf(volumes, labels) : []).map((text) => create('li', '', {}, text)),
      );
    },
  );
  const cancel = form.button(labels.cancel, () => measurement.clear());
  return [
    create('table', 'figures', {ariaLive: 'polite', title: labels.meaning}, ...rows),
    form.when(() => measurement.progress !== undefined, row(progress, cancel)),
    failure,
    warnings,
  ];
}

/** The colours of the difference, between its greatest depths. */
export function differenceKey(form: Form, labels: VolumeLabels, overlay: DifferenceOverlay): HTMLElement {
  const ends = [create('span'), create('span')];
  const bar = create('div', 'ramp');
  bar.style.background = `linear-gradient(to right, ${RAMPS.difference.map((colour) => `#${colour.toString(16)}`).join()})`;
  form.watch(() => {
    const [low = 0, high = 0] = overlay.source?.getTin()?.elevationRange ?? [];
    const limit = `${formatAmount(Math.max(-low, high))} ${overlay.source?.getHeightSymbol()}`;
    ends[0].textContent = `${labels.cut} ${limit}`;
    ends[1].textContent = `${labels.fill} ${limit}`;
  });
  return form.when(
    () => overlay.source?.getTin(),
    create('div', '', {}, bar, create('div', 'ramp-ends note', {}, ...ends)),
  );
}

function amount(value: number, {unit}: MeasuredVolumes, power: string): string {
  return `${formatAmount(value)} ${SYMBOLS[unit]}${power}`;
}

function warningsOf(volumes: MeasuredVolumes, labels: VolumeLabels): string[] {
  const {area, unmeasuredArea, uncertainty, notices} = volumes;
  if (!area) return [labels.noOverlap];
  const texts = notices.map(({code, values}) => {
    if (code === 'volume-overlapping-faces') return labels.overlapping;
    return values.role === 'base' ? labels.baseUnits : labels.surfaceUnits;
  });
  if (unmeasuredArea) texts.unshift(fillTemplate(labels.unmeasured, 1, {area: amount(unmeasuredArea, volumes, '²')}));
  if (uncertainty) texts.push(fillTemplate(labels.uncertain, 1, {volume: amount(uncertainty, volumes, '³')}));
  return [...new Set(texts)];
}

function wordError(error: Error, labels: VolumeLabels): string {
  const {reason} = noticeOf(error).values;
  if (reason === 'local-base') return labels.localBase;
  return reason === 'local-surface' ? labels.localSurface : error.message;
}
