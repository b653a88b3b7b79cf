import {DEPTH_CODES, HEIGHT_UNIT_CODES, PLAN_UNIT_CODES} from './epsgCodes.js';
import {unitOfLength, type Unit} from './units.js';

/** What the name or WKT of a coordinate system says. */
export interface CrsDescription {
  /** The horizontal system, such as 'EPSG:3067', if it has an EPSG code. */
  crs?: string;
  /** The horizontal system's own part of a WKT. */
  wkt?: string;
  /** The unit of a projected system, if a WKT gives it. */
  unit?: Unit;
  /** The unit of the vertical system, if there is one. */
  heightUnit?: Unit;
  /** Whether the vertical system measures downwards. */
  isDepth?: boolean;
}

/** No projection has larger coordinates in metres, zone prefix included. */
export const MAX_MAP_COORDINATE = 7e7;

/** Keeps the patterns quick, and is far more than any real definition needs. */
const MAX_DEFINITION_LENGTH = 10_000;
/** The code of "EPSG:3067", of an EPSG URN, with or without a version, or of an EPSG URL. */
const EPSG_CODE = /EPSG(?::[\d.]*:|\/[\d.]+\/|\W*)(\d+)/gi;
/** One code, or two joined by a plus, with or without "EPSG" before them. */
const BARE_CODES = /^\s*(?:EPSG\W*)?([1-9]\d*)(?:\s*\+\s*(?:EPSG\W*)?(\d+))?(?![\w.:-])/i;
const WKT_HORIZONTAL = /\b(PROJCS|PROJCRS|GEOGCS|GEOGCRS|GEODCRS)\s*\[/;
const WKT_VERTICAL = /\b(VERT_CS|VERTCS|VERTCRS)\s*\[/;
/** The EPSG authority that ends an element. Earlier ones name only parts of it. */
const WKT_CODE = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/;
const WKT_BOUND = /\bBOUNDCRS\s*\[/;
const GEOCENTRIC = /CS\[Cartesian,\s*3/i;
/** Esri's WKT has no codes. These two systems need none of their definition, since every map knows them. */
const ESRI_NAMES: [name: RegExp, code: string][] = [
  [/^GEOGCS\["(GCS_)?WGS[_ ]?(19)?84"/i, '4326'],
  [/^PROJCS\["WGS_1984_Web_Mercator_Auxiliary_Sphere"/i, '3857'],
];
const WKT_UNITS = /UNIT\["[^"]*",\s*([\d.]+)/g;

/** Each list of codes is parsed once, since a file may have thousands of surfaces to check. */
const parsedLists = /* @__PURE__ */ new Map<string, number[][]>();

/** The unit of a CRS's x and y, if it has an EPSG code that is known here. */
export function unitOfCrs(crs: string | undefined): Unit | 'degree' | undefined {
  return findCode(PLAN_UNIT_CODES, codeOf(crs));
}

/** The unit of a CRS's x and y, if it is known here and is a length. */
export function lengthUnitOfCrs(crs: string | undefined): Unit | undefined {
  const unit = unitOfCrs(crs);
  return unit === 'degree' ? undefined : unit;
}

/** Whether x and y are longitude and latitude. */
export function isInDegrees({crs, wkt}: CrsDescription): boolean {
  return unitOfCrs(crs) === 'degree' || (!!wkt && !/PROJCR?S/.test(wkt));
}

/** The first quoted text of a WKT. */
export function nameOfWkt(wkt: string): string | undefined {
  return /\[\s*"([^"]*)/.exec(wkt)?.[1];
}

/** The number of a CRS such as 'EPSG:3067', or NaN. */
export function codeOf(crs: string | undefined): number {
  return Number(/^EPSG:(\d+)$/i.exec(crs ?? '')?.[1]);
}

/** Reads a code, URN, URL or WKT, of a single system or a compound one. */
export function describeCrs(definition: string): CrsDescription {
  const text = definition.slice(0, MAX_DEFINITION_LENGTH);
  if (WKT_HORIZONTAL.test(text)) return describeWkt(text);
  // The codes in a WKT of any other kind, such as a geocentric one, name only its parts.
  if (/^\s*\w+\[/.test(text)) return {};
  const bare = BARE_CODES.exec(text);
  const [horizontal, vertical] = bare ? bare.slice(1) : Array.from(text.matchAll(EPSG_CODE), ([, code]) => code);
  // A compound system with a code of its own keeps it, since that is the one that gets registered.
  return horizontal ? {crs: `EPSG:${horizontal}`, ...describeVertical(Number(vertical ?? horizontal))} : {};
}

/** What the EPSG code of a vertical system says. */
export function describeVertical(code: number): Pick<CrsDescription, 'heightUnit' | 'isDepth'> {
  return {heightUnit: findCode(HEIGHT_UNIT_CODES, code), isDepth: isListed(DEPTH_CODES, code)};
}

function describeWkt(wkt: string): CrsDescription {
  const horizontal = elementOf(wkt, WKT_HORIZONTAL);
  const vertical = elementOf(wkt, WKT_VERTICAL);
  const bound = elementOf(wkt, WKT_BOUND);
  if (GEOCENTRIC.test(horizontal)) return {};
  const code = WKT_CODE.exec(horizontal)?.[1] ?? ESRI_NAMES.find(([name]) => name.test(horizontal))?.[1];
  return {
    crs: code && `EPSG:${code}`,
    // A bound system has its shift to WGS 84 outside the horizontal element.
    wkt: bound.includes(horizontal) ? bound : horizontal,
    unit: horizontal.startsWith('PROJ') ? lastUnitOf(horizontal) : undefined,
    heightUnit: lastUnitOf(vertical),
    isDepth: /AXIS\["[^"]*",\s*down/i.test(vertical),
  };
}

/** The first element of a WKT that starts with a keyword, up to its closing bracket. */
function elementOf(wkt: string, keyword: RegExp): string {
  const start = wkt.search(keyword);
  if (start < 0) return '';
  let depth = 0;
  for (let at = wkt.indexOf('[', start); at < wkt.length; at++) {
    if (wkt[at] === '[') depth++;
    if (wkt[at] === ']') depth--;
    if (!depth) return wkt.slice(start, at + 1);
  }
  return wkt.slice(start);
}

/** An element's own unit comes after those of its parts. */
function lastUnitOf(element: string): Unit | undefined {
  const last = [...element.matchAll(WKT_UNITS)].at(-1);
  return last && unitOfLength(Number(last[1]));
}

function findCode<Key extends string>(table: Record<Key, string>, code: number): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => isListed(table[key], code));
}

function isListed(list: string, code: number): boolean {
  const runs = parsedLists.get(list) ?? list.split(' ').map((run) => run.split('-').map(Number));
  parsedLists.set(list, runs);
  return runs.some(([first, last = first]) => code >= first && code <= last);
}
