// The parts that every DXF written here has.

import * as code from '../dxfCodes.js';
import {DXF_UNITS, type Unit} from '../units.js';

const RELEASE_12 = 'AC1009';
const LINE_TYPE = 'CONTINUOUS';
/** The only alignment that a line type may have: the letter A. */
const ALIGNMENT = 65;

/** A layer, with a colour from AutoCAD's index. */
interface Layer {
  name: string;
  colour: number;
}

/** A release 12 drawing up to its first entity. Facts that are missing make no comment. */
export function dxfStart(facts: (string | undefined)[], unit: Unit | undefined, layers: Layer[]): string {
  const comments = facts.flatMap((fact) => (fact ? group(code.COMMENT, fact.replace(/[^ -~]/g, ' ')) : []));
  const header = [
    group(code.VARIABLE, '$ACADVER'),
    group(code.TEXT, RELEASE_12),
    group(code.VARIABLE, '$INSUNITS'),
    group(code.FLAGS, unit ? DXF_UNITS[unit] : 0),
  ];
  const tables = [table('LTYPE', [solidLineType()]), table('LAYER', layers.map(layerEntry))];
  const entities = group(code.TYPE, 'SECTION') + group(code.NAME, 'ENTITIES');
  return [...comments, section('HEADER', header), section('TABLES', tables), entities].join('');
}

/** What follows the last entity. */
export function dxfEnd(): string {
  return group(code.TYPE, 'ENDSEC') + group(code.TYPE, 'EOF');
}

/** A DXF is a list of groups, each a code on one line and a value on the next. */
export function group(groupCode: number, value: string | number): string {
  return `${groupCode}\n${value}\n`;
}

function section(name: string, content: string[]): string {
  return group(code.TYPE, 'SECTION') + group(code.NAME, name) + content.join('') + group(code.TYPE, 'ENDSEC');
}

function table(name: string, entries: string[]): string {
  const head = group(code.TYPE, 'TABLE') + group(code.NAME, name) + group(code.ENTRY_COUNT, entries.length);
  return head + entries.join('') + group(code.TYPE, 'ENDTAB');
}

function solidLineType(): string {
  return [
    group(code.TYPE, 'LTYPE'),
    group(code.NAME, LINE_TYPE),
    group(code.FLAGS, 0),
    group(code.DESCRIPTION, 'Solid'),
    group(code.DASH_ALIGNMENT, ALIGNMENT),
    group(code.DASH_COUNT, 0),
    group(code.DASH_PATTERN_LENGTH, 0),
  ].join('');
}

function layerEntry({name, colour}: Layer): string {
  return [
    group(code.TYPE, 'LAYER'),
    group(code.NAME, name),
    group(code.FLAGS, 0),
    group(code.COLOUR, colour),
    group(code.LINE_TYPE, LINE_TYPE),
  ].join('');
}
