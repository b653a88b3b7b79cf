import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create} from '../dom.js';
import {field, row, type Form} from '../Form.js';
import type {SURVEY_LABELS} from './labels.js';

/** Gives a survey a CRS, or pins it to the map by one point. */
export function placeFields(form: Form, labels: typeof SURVEY_LABELS, surface: SurfaceSource): HTMLElement {
  const crs = create('input', '', {type: 'text', placeholder: 'EPSG:…', spellcheck: false});
  const names = ['easting', 'northing', 'longitude', 'latitude', 'rotation'] as const;
  const inputs = names.map(() => create('input', '', {type: 'number', step: 'any'}));
  const useCrs = (): unknown =>
    surface.reload({
      projection: crs.value.trim().replace(/^(epsg\W*)?(?=\d+$)/i, 'EPSG:') || undefined,
      anchor: undefined,
    });
  const pin = (): unknown => {
    const [x, y, longitude, latitude, rotation] = inputs.map(({valueAsNumber}) => valueAsNumber);
    return surface.reload({anchor: {point: [x, y], lonLat: [longitude, latitude], rotation: rotation || 0}});
  };
  crs.onkeydown = ({key}) => void (key === 'Enter' && form.attempt(useCrs));
  const details = create(
    'details',
    '',
    {},
    create('summary', '', {}, labels.place),
    field(labels.crs, crs),
    row(form.button(labels.useCrs, useCrs)),
    create('p', 'note', {}, labels.pinPrompt),
    ...names.map((name, i) => field(labels[name], inputs[i])),
    row(form.button(labels.pin, pin)),
  );
  let shown: SurfaceSource['file'];
  form.watch(() => {
    if (shown === (shown = surface.file) || !shown) return;
    const {
      input: {projection, anchor, tin},
      surveys,
      chosen,
    } = shown;
    const [left, bottom, right, top] = surveys[chosen]?.box ?? tin?.extent ?? [];
    const values = anchor
      ? [...anchor.point.slice(0, 2), ...anchor.lonLat.slice(0, 2), anchor.rotation]
      : [Math.round((left + right) / 2), Math.round((bottom + top) / 2)];
    crs.value = (typeof projection === 'object' ? projection.getCode() : projection) ?? surveys[chosen]?.crs ?? '';
    inputs.forEach((input, i) => (input.value = String(values[i] ?? '')));
  });
  return form.when(() => surface.file, details);
}
