import {textCell} from './textCell.js';

/** One line of a report: what it gives, its value, and the unit of that. */
export type ReportRow = [item: string, value: string | number, unit?: string];

const DECIMALS = 3;

/** A report as CSV. */
export function volumeCsv(rows: ReportRow[]): string {
  const lines = rows.map(([item, value, unit = '']) =>
    [item, typeof value === 'number' ? value.toFixed(DECIMALS) : textCell(value), unit].join(),
  );
  return ['item,value,unit', ...lines, ''].join('\n');
}
