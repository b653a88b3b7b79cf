// Files that only describe another file of the same name.

import type {InputFile} from './InputFile.js';

/** The endings of those that are read, and then of indexes, styles and metadata that are not needed. */
const READ = /\.(prj|dbf|cpg|tfw|tifw|tiffw|wld|msk|aux\.xml)$/i;
const NOT_NEEDED =
  /\.(shx|sb[nx]|qix|qpj|qmd|qml|lyrx?|lax|lasx|ovr|aux|rrd|vat\.(dbf|cpg)|(shp|tiff?|asc|la[sz])\.xml)$/i;
/** What macOS and Windows put in folders and archives. */
const LITTER = /(^|[/\\])(__MACOSX[/\\]|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;

export function isSidecar({name}: InputFile): boolean {
  return READ.test(name) || NOT_NEEDED.test(name);
}

export function isLitter(name: string): boolean {
  return LITTER.test(name);
}

/** Whether a file is one that nothing would read, and so need not be unpacked. */
export function isNeverRead(name: string): boolean {
  return isLitter(name) || NOT_NEEDED.test(name);
}

/** Finds the sidecars of files, whose names may differ in case, and may keep the file's own ending or not. */
export class Sidecars {
  private readonly byName = new Map<string, InputFile>();
  private readonly unclaimed = new Set<InputFile>();

  constructor(files: InputFile[]) {
    for (const file of files.filter(({name}) => READ.test(name) && !isNeverRead(name))) {
      this.byName.set(file.name.toLowerCase(), file);
      this.unclaimed.add(file);
    }
    const stems = new Set(files.filter((file) => !isSidecar(file)).flatMap(stemsOf));
    for (const [name, file] of this.byName) if (stems.has(name.replace(READ, ''))) this.unclaimed.delete(file);
  }

  /** Those that belong to no file. */
  get strays(): InputFile[] {
    return [...this.unclaimed];
  }

  find(file: InputFile, ending: string): InputFile | undefined {
    return stemsOf(file)
      .map((stem) => this.byName.get(`${stem}.${ending}`))
      .find(Boolean);
  }
}

function stemsOf({name}: InputFile): string[] {
  return [name.toLowerCase(), name.toLowerCase().replace(/\.[^./\\]*$/, '')];
}
