import {eachLine} from '../text.js';
import * as code from '../dxfCodes.js';
import {FormatError, quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';

/** A DXF entity: the groups, each a code and a value, from one group of code 0 to the next. */
export class Entity {
  readonly codes: number[] = [];
  readonly values: string[] = [];
  /** A polyline's vertices, or an insert's attributes. */
  readonly members: Entity[] = [];

  constructor(
    readonly type: string,
    readonly line: number,
  ) {}

  /** The value of the first group with a code. */
  text(groupCode: number): string | undefined {
    const value = this.values[this.codes.indexOf(groupCode)];
    return value && unescapeText(value);
  }

  /** The value of the first group with a code, as a number. */
  number(groupCode: number, fallback = 0): number {
    const index = this.codes.indexOf(groupCode);
    return index < 0 ? fallback : this.numberAt(index);
  }

  /** The value of the group at an index, as a number. */
  numberAt(index: number): number {
    const text = this.values[index] ?? '';
    const value = parseNumber(text);
    if (Number.isFinite(value)) return value;
    // Each group takes two lines.
    throw new FormatError(`Expected a number, but found ${quote(text)}`, this.line + 2 * (index + 1));
  }

  /** The x, y and z of the entity's first point, or of a later one. */
  point(index = 0): number[] {
    return [this.number(code.X + index), this.number(code.Y + index), this.number(code.Z + index)];
  }
}

export interface Block {
  /** The position that an insert puts at its own. */
  base: number[];
  members: Entity[];
}

const FROZEN = 1;

/** What a file defines before its entities. */
export interface Definitions {
  header?: Entity;
  /** The blocks, by `nameOf`. */
  blocks: Map<string, Block>;
  /** The layers that do not show, by `nameOf`. */
  hiddenLayers: Map<string, 'frozen' | 'off'>;
}

type EntityVisitor = (entity: Entity, definitions: Definitions) => void;

/** The type of the entities that follow one and belong to it. */
const MEMBER_TYPES = new Map([
  ['POLYLINE', 'VERTEX'],
  ['INSERT', 'ATTRIB'],
]);

/** Turns each `\U+0420`, which stands for a character outside the file's code page, into that character. */
export function unescapeText(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\U\+([\da-f]{4})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

/** The name of a LAYER or a BLOCK, or of the block that an INSERT places. DXF names ignore case. */
export function nameOf(entity: Entity): string {
  return entity.text(code.NAME)?.toUpperCase() ?? '';
}

/** Visits the entities of model space in order. Their layers and blocks have been read by then. */
export function eachEntity(text: string, visit: EntityVisitor): Definitions {
  const nesting = new EntityNesting(visit);
  let entity: Entity | undefined;
  /** The code whose value is on the next line. */
  let groupCode: number | undefined;
  let lastLine = 0;
  eachLine(text, (start, end, line) => {
    const content = text.slice(start, end).trim();
    lastLine = line;
    if (groupCode === undefined) {
      // Blank lines are allowed between sections.
      if (content || nesting.section) groupCode = parseGroupCode(content, line);
      return true;
    }
    if (groupCode === code.TYPE) {
      if (entity) nesting.add(entity);
      entity = new Entity(content, line);
    } else if (entity) {
      entity.codes.push(groupCode);
      entity.values.push(content);
    }
    groupCode = undefined;
    return entity?.type !== 'EOF';
  });
  // A file that ends with its entities has lost nothing, even without an EOF.
  if (entity?.type === 'ENDSEC' && nesting.section === 'ENTITIES') nesting.add(entity);
  else if (entity?.type !== 'EOF')
    throw new FormatError('The DXF is cut short: it has no EOF', lastLine, {code: 'cut-short'});
  return nesting.definitions;
}

function parseGroupCode(content: string, line: number): number {
  const groupCode = parseNumber(content);
  if (Number.isInteger(groupCode)) return groupCode;
  throw new FormatError(`Expected a DXF group code, but found ${quote(content)}`, line);
}

/** Rebuilds the nesting that a DXF's flat list implies: vertices in polylines, entities in blocks and sections. */
class EntityNesting {
  section?: string;
  // Defpoints holds the points that dimensions are tied to, and is never plotted.
  readonly definitions: Definitions = {blocks: new Map(), hiddenLayers: new Map([['DEFPOINTS', 'off']])};
  private block?: Block;
  /** The polyline or insert whose members may follow. */
  private owner?: Entity;

  constructor(private readonly visit: EntityVisitor) {}

  add(entity: Entity): void {
    if (this.owner) {
      if (entity.type === MEMBER_TYPES.get(this.owner.type)) {
        this.owner.members.push(entity);
        return;
      }
      this.addToSection(this.owner);
      this.owner = undefined;
    }
    if (entity.type === 'SECTION') {
      this.section = entity.text(code.NAME);
      if (this.section === 'HEADER') this.definitions.header = entity;
    } else if (entity.type === 'ENDSEC') {
      this.section = undefined;
    } else if (entity.type === 'BLOCK') {
      this.block = {base: entity.point(), members: []};
      this.definitions.blocks.set(nameOf(entity), this.block);
    } else if (entity.type === 'LAYER') {
      // A layer that is off has a negative colour.
      if (entity.number(code.FLAGS) & FROZEN) this.definitions.hiddenLayers.set(nameOf(entity), 'frozen');
      else if (entity.number(code.COLOUR) < 0) this.definitions.hiddenLayers.set(nameOf(entity), 'off');
    } else if (MEMBER_TYPES.has(entity.type)) {
      this.owner = entity;
    } else {
      this.addToSection(entity);
    }
  }

  private addToSection(entity: Entity): void {
    if (this.section === 'BLOCKS') this.block?.members.push(entity);
    else if (this.section === 'ENTITIES' && !entity.number(code.PAPER_SPACE)) this.visit(entity, this.definitions);
  }
}
