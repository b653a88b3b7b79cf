import type {Station} from '../../algorithms/tin/profile.js';

/** A section as CSV, with a row for each station. Its stretches on the surface are numbered from 1. */
export function sectionCsv(stretches: Station[][]): string {
  const rows = stretches.flatMap((stations, i) =>
    stations.map(({distance, x, y, z}) => [i + 1, ...[distance, x, y, z].map((value) => value.toFixed(3))].join()),
  );
  return ['stretch,distance,x,y,z', ...rows, ''].join('\n');
}
