import type {ReadFile} from '../../layers/surface/loadSurface.js';
import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import {create} from '../dom.js';
import {field, row, type Form} from '../Form.js';
import type {SurveyLabels} from '../labels.js';

/** Gives a survey a CRS, or pins it to the map by one point. */
export function placeFields(form: Form, labels: SurveyLabels, surface: SurfaceSource): HTMLElement {
  const crs = create('input', '', {type: 'text', placeholder: 'EPSG:…', spellcheck: false});
  const names = ['easting', 'northing', 'longitude', 'latitude', 'rotation'] as const;
  const inputs = names.map(() => create('input', '', {type: 'number', step: 'any'}));
  const useCrs = (): unknown => surface.reload({projection: codeOf(crs.value), anchor: undefined});
  const pin = (): unknown => {
    const [x, y, longitude, latitude, rotation] = inputs.map(({valueAsNumber}) => valueAsNumber);
    return surface.reload({anchor: {point: [x, y], lonLat: [longitude, latitude], rotation: rotation || 0}});
  };
  crs.onkeydown = ({key}) => {
    if (key === 'Enter') form.attempt(useCrs);
  };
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
  const show = (file: ReadFile | undefined): void => {
    if (!file) return;
    const {projection} = file.input;
    crs.value =
      (typeof projection === 'object' ? projection.getCode() : projection) ?? file.surveys[file.chosen]?.crs ?? '';
    const values = anchorValuesOf(file);
    inputs.forEach((input, i) => {
      input.value = Number.isFinite(values[i]) ? String(values[i]) : '';
    });
  };
  form.watchValue(() => surface.file, show);
  return form.when(() => surface.file, details);
}

/** A CRS as it was typed, with `3067` or `epsg 3067` completed to `EPSG:3067`. */
function codeOf(typed: string): string | undefined {
  return typed.trim().replace(/^(epsg\W*)?(?=\d+$)/i, 'EPSG:') || undefined;
}

/** The numbers of a file's anchor. With none, the survey's centre is offered as the point to pin. */
function anchorValuesOf({input: {anchor, tin}, surveys, chosen}: ReadFile): (number | undefined)[] {
  if (anchor) return [...anchor.point.slice(0, 2), ...anchor.lonLat.slice(0, 2), anchor.rotation];
  const [left, bottom, right, top] = surveys[chosen]?.box ?? tin?.extent ?? [];
  return [Math.round((left + right) / 2), Math.round((bottom + top) / 2)];
}
