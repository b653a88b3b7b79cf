import {strToU8, zipSync} from 'fflate';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function cellXml(value, column, row) {
  const address = `${String.fromCharCode(65 + column)}${row}`;
  if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
  return value ? `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>` : '';
}

/** An xlsx file of sheets by name, each a list of rows or its own XML. */
export function workbook(sheets) {
  const names = Object.keys(sheets);
  const rowsXml = (rows) =>
    rows
      .map((cells, i) => `<row r="${i + 1}">${cells.map((cell, k) => cellXml(cell, k, i + 1)).join('')}</row>`)
      .join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${i}.xml"/>`).join('')}</Relationships>`,
  };
  Object.values(sheets).forEach((rows, i) => {
    const data = typeof rows === 'string' ? rows : rowsXml(rows);
    parts[`xl/worksheets/sheet${i}.xml`] = `<worksheet xmlns="${MAIN}"><sheetData>${data}</sheetData></worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
