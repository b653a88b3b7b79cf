// The fields that say what a file's numbers mean.

import {UNIT_SYMBOLS, UNITS, type Unit} from '../../formats/units.js';
import type {SurfaceInput} from '../../layers/surface/SurfaceInput.js';
import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import type {SurveySummary} from '../../worker/tasks/surface.js';
import {create} from '../dom.js';
import {pick, type Form} from '../Form.js';
import type {SurveyLabels} from '../labels.js';
import {fieldsFor, type FieldName} from './noticeLabels.js';
import {currentNotices, type Fields} from './statusFields.js';

const ENCODINGS = [
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'shift_jis',
  'gbk',
  'big5',
  'euc-kr',
];

/** The height property, depths and units, and the section of the panel that holds them. */
export function heightFields(
  form: Form,
  labels: SurveyLabels,
  surface: SurfaceSource,
): {section: HTMLElement; fields: Fields} {
  const survey = (): SurveySummary | undefined => surface.file?.surveys[surface.file.chosen];
  const properties = (): string[] => survey()?.properties?.map(({name}) => name) ?? [];
  // A property may have any name, so each is chosen by its number.
  const heightProperty = form.select(
    labels.heightProperty,
    () =>
      Object.fromEntries([['#-1', labels.automatic], ...properties().map((name, i) => [`#${i}`, name])]) as Record<
        string,
        string
      >,
    () => `#${properties().indexOf(surface.file?.input.heightProperty as string)}`,
    (key) => {
      const property = survey()?.properties?.[Number(key.slice(1))];
      return surface.reload({heightProperty: property?.name, depth: property?.isDepth || undefined});
    },
  );
  const depth = form.checkbox(
    labels.depth,
    () => surface.file?.input.depth ?? !!survey()?.isNegated,
    (isDepth) => surface.reload({depth: isDepth}),
  );
  const unitField = (
    label: string,
    option: 'unit' | 'heightUnit',
    inUse: () => Unit | 'degree' | undefined,
  ): HTMLElement => {
    const automatic = (): string => {
      const unit = surface.file?.input[option] || surface.getError() ? undefined : inUse();
      if (!unit) return labels.automatic;
      return `${labels.automatic}: ${unit === 'degree' ? labels.degree : UNIT_SYMBOLS[unit]}`;
    };
    return form.select<Unit | ''>(
      label,
      () => ({'': automatic(), ...pick(labels, UNITS)}),
      () => UNITS.find((unit) => unit === surface.file?.input[option]) ?? '',
      (unit) => surface.reload({[option]: unit || undefined}),
    );
  };
  const fields = {
    heightProperty: form.when(() => properties().length, heightProperty),
    planUnit: unitField(labels.planUnit, 'unit', () => surface.loaded?.placement.surveyUnit),
    heightUnit: unitField(labels.heightUnit, 'heightUnit', () => surface.getHeightUnit()),
    depth: form.when(survey, depth),
  };
  const section = create('details', '', {}, create('summary', '', {}, labels.heights), ...Object.values(fields));
  return {section: form.when(() => surface.file, section), fields};
}

/** Fields that few files need. Each shows only while a warning points to it, or while it is set. */
export function occasionalFields(form: Form, labels: SurveyLabels, surface: SurfaceSource): Fields {
  const input = (): SurfaceInput => surface.file?.input ?? {};
  const whenNeeded = (name: FieldName, isSet: () => unknown, field: HTMLElement): HTMLElement =>
    form.when(() => isSet() || currentNotices(surface).flatMap(fieldsFor).includes(name), field);
  const toggle = (
    name: FieldName & keyof SurveyLabels,
    isSet: () => boolean,
    changes: (on: boolean) => SurfaceInput,
  ): HTMLElement =>
    whenNeeded(
      name,
      isSet,
      form.checkbox(labels[name], isSet, (on) => surface.reload(changes(on))),
    );
  const flag = (name: 'textHeights' | 'keepOrigin' | 'keepZeroHeights'): HTMLElement =>
    toggle(
      name,
      () => !!input()[name],
      (on) => ({[name]: on}),
    );
  const encoding = form.select(
    labels.encoding,
    () =>
      Object.fromEntries([
        ['', labels.automatic],
        ...[...ENCODINGS, input().encoding ?? ENCODINGS[0]].map((name) => [name, name]),
      ]) as Record<string, string>,
    () => input().encoding ?? '',
    (name) => surface.reload({encoding: name || undefined}),
  );
  return {
    textHeights: flag('textHeights'),
    keepOrigin: flag('keepOrigin'),
    keepZeroHeights: flag('keepZeroHeights'),
    yUp: toggle(
      'yUp',
      () => input().up === 'y',
      (on) => ({up: on ? 'y' : undefined}),
    ),
    encoding: whenNeeded('encoding', () => input().encoding, encoding),
  };
}
