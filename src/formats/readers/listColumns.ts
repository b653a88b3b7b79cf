import {isRecognisable, namedPlans, type ListColumn} from './choosePlan.js';
import {parseColumnName} from './columnNames.js';
import {describeValues} from './columnValues.js';
import {countToLastFilled, type DataRow, type Header} from './listHeader.js';

export const MAX_COLUMNS = 200;

/** The name and the values of each column of a point list. */
export function describeColumns(rows: DataRow[], header: Header | undefined, typical: DataRow): ListColumn[] {
  const width = Math.min(MAX_COLUMNS, Math.max(header?.names.length ?? 0, ...rows.map(({cells}) => cells.length)));
  const runLength = rows.filter(({line}) => Number.isFinite(line)).length;
  const columns = Array.from({length: width}, (_, index) => {
    const cells = rows.map(({values}) => values[index] ?? NaN);
    return {index, cells, values: describeValues(cells, runLength), name: parseColumnName('')};
  });
  if (!header) return columns;
  const {names} = header;
  const namedFrom = (start: number): ListColumn[] =>
    columns.map((column, i) => ({...column, name: names[i - start] ?? column.name}));
  const fromLeft = namedFrom(0);
  const extraCells = countToLastFilled(typical.cells) - names.length;
  if (extraCells <= 0) return fromLeft;

  // Extra cells are mostly attributes at the end. They can also be row numbers, or a date and time under one name.
  const fromRight = namedFrom(extraCells);
  const fits = (named: ListColumn[]): boolean => namedPlans(named).some(isRecognisable);
  if (fits(fromLeft)) return fromLeft;
  const isNumbered = extraCells === 1 && (names[0].role === 'E' || names[0].role === 'N') && isRowNumber(columns[0]);
  return isNumbered || fits(fromRight) ? fromRight : fromLeft;
}

/** Some columns by their indices. One that the rows do not have is empty. */
export function columnsAt(indices: number[], columns: ListColumn[]): ListColumn[] {
  return indices.map(
    (index) => columns.at(index) ?? {index, cells: [], values: describeValues([]), name: parseColumnName('')},
  );
}

function isRowNumber({values, cells}: ListColumn): boolean {
  return values.isCounter && cells[0] <= 1 && values.distinct === values.nonZero;
}
