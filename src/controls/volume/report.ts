import {volumeCsv, type ReportRow} from '../../formats/writers/volumeCsv.js';
import type {MeasuredVolumes} from '../../layers/earthworks/measureVolumes.js';
import type {SurfaceSource} from '../../layers/surface/SurfaceSource.js';
import type {Question} from './Measurement.js';

export const SYMBOLS = {meter: 'm', yard: 'yd'};

/** The names of a source's files, and of the surface in them where there is a choice. */
export function nameOf({file}: SurfaceSource): string {
  const files =
    typeof file?.content === 'object' ? file.content.map(({name}) => name.replace(/.*\//, '')).join(', ') : '';
  const surface = file?.surveys[file.chosen]?.name ?? '';
  return files && file?.surveys.length === 1 ? files : [files, surface].filter(Boolean).join(': ');
}

/** The volumes as CSV, with all that is needed to measure them again. */
export function reportOf(
  surface: SurfaceSource,
  {base, boundary = [], projection}: Question,
  found: MeasuredVolumes,
): string {
  const [squared, cubed] = [2, 3].map((power) => `${SYMBOLS[found.unit]}${power}`);
  const placement = surface.loaded?.placement;
  const corners = boundary.flatMap(([x, y]) =>
    placement ? [placement.toSurvey(...placement.fromMap(projection)(x, y))] : [],
  );
  const decimals = placement?.surveyUnit === 'degree' ? 8 : 3;
  const rows: (ReportRow | false)[] = [
    ['surface', nameOf(surface)],
    !!surface.loaded?.whole.editor?.canUndo() && ['surface_edited', 'yes'],
    typeof base === 'number'
      ? ['base_level', base, surface.getHeightSymbol()]
      : ['base', base === 'rim' ? base : nameOf(base)],
    ['cut', found.cut, cubed],
    ['fill', found.fill, cubed],
    ['net', found.net, cubed],
    ['area', found.area, squared],
    ['unmeasured_area', found.unmeasuredArea, squared],
    ['thinning_uncertainty', found.uncertainty, cubed],
    ['crs', placement?.wkt ?? placement?.projection?.getCode() ?? ''],
    corners.length > 0 && [
      'boundary',
      `POLYGON ((${closed(corners)
        .map((corner) => corner.map((value) => value.toFixed(decimals)).join(' '))
        .join(', ')}))`,
    ],
    ...found.notices.map(({message}): ReportRow => ['warning', message]),
  ];
  return volumeCsv(rows.filter((row) => !!row));
}

export function closed(ring: number[][]): number[][] {
  return String(ring[0]) === String(ring.at(-1)) ? ring : [...ring, ring[0]];
}
