import {eachLine} from '../decode.js';
import {FormatError, quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';

/** What stands between one group of code 0 and the next. */
export class Entity {
  readonly codes: number[] = [];
  readonly values: string[] = [];
  /** A polyline's vertices, or a block's entities. */
  readonly members: Entity[] = [];

  constructor(
    readonly type: string,
    readonly line: number,
  ) {}

  text(code: number): string | undefined {
    return this.values[this.codes.indexOf(code)];
  }

  number(code: number, otherwise = 0): number {
    const at = this.codes.indexOf(code);
    return at < 0 ? otherwise : this.numberAt(at);
  }

  numberAt(at: number): number {
    const value = parseNumber(this.values[at] ?? '');
    if (Number.isFinite(value)) return value;
    throw new FormatError(`Expected a number, but found ${quote(this.values[at] ?? '')}`, this.line + 2 * at + 2);
  }

  /** The point whose x has a code. Its y and z have the codes 10 and 20 higher. */
  point(code = 10): number[] {
    return [this.number(code), this.number(code + 10), this.number(code + 20)];
  }
}

export interface Drawing {
  header?: Entity;
  blocks: Map<string, Entity>;
}

/** Visits the entities of model space in order. The blocks that they may insert have been read by then. */
export function eachEntity(text: string, visit: (entity: Entity, drawing: Drawing) => void): Drawing {
  const drawing: Drawing = {blocks: new Map()};
  let section: string | undefined;
  let entity: Entity | undefined;
  let block: Entity | undefined;
  let polyline: Entity | undefined;
  let code: number | undefined;
  let lastLine = 0;

  const emit = (done: Entity): void => {
    if (section === 'BLOCKS') block?.members.push(done);
    else if (section === 'ENTITIES' && !done.number(67)) visit(done, drawing);
  };
  const finish = (done: Entity): void => {
    if (polyline && done.type === 'VERTEX') return void polyline.members.push(done);
    if (polyline) emit(polyline);
    polyline = undefined;
    if (done.type === 'SECTION') {
      section = done.text(2);
      if (section === 'HEADER') drawing.header = done;
    } else if (done.type === 'ENDSEC') section = undefined;
    else if (done.type === 'BLOCK') drawing.blocks.set(done.text(2)?.toUpperCase() ?? '', (block = done));
    else if (done.type === 'POLYLINE') polyline = done;
    else emit(done);
  };
  eachLine(text, (start, end, line) => {
    const content = text.slice(start, end).trim();
    lastLine = line;
    if (code === undefined) {
      if (!content && !section) return true;
      code = parseNumber(content);
      if (!Number.isInteger(code))
        throw new FormatError(`Expected a DXF group code, but found ${quote(content)}`, line);
      return true;
    }
    if (code) {
      entity?.codes.push(code);
      entity?.values.push(content);
    } else {
      if (entity) finish(entity);
      entity = new Entity(content, line);
    }
    code = undefined;
    return entity?.type !== 'EOF';
  });
  if (entity?.type !== 'EOF' && !(entity?.type === 'ENDSEC' && section === 'ENTITIES')) {
    throw new FormatError('The DXF is cut short: it has no EOF', lastLine);
  }
  if (entity.type === 'ENDSEC') finish(entity);
  return drawing;
}
