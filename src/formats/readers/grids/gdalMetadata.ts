// What GDAL says of a raster beyond TIFF's own tags: in a tag of its own, and in an .aux.xml file, which overrules that.

/** What is said of one band. */
export interface BandMetadata {
  description?: string;
  noData?: string;
  scale?: string;
  offset?: string;
  unit?: string;
}

export interface GdalMetadata {
  bands: BandMetadata[];
  definition?: string;
  /** The x of the first cell's corner and its steps along a row and down a column, and then the same for y. */
  geoTransform?: number[];
}

const ROLES: Record<string, keyof BandMetadata | undefined> = {
  description: 'description',
  scale: 'scale',
  offset: 'offset',
  unittype: 'unit',
};
const ELEMENTS: Record<string, keyof BandMetadata> = {
  Description: 'description',
  NoDataValue: 'noData',
  Scale: 'scale',
  Offset: 'offset',
  UnitType: 'unit',
};
const ENTITIES: Record<string, string> = {quot: '"', apos: "'", lt: '<', gt: '>', amp: '&'};

export function parseGdalMetadata(bandCount: number, tag = '', auxiliary = ''): GdalMetadata {
  const bands = Array.from({length: bandCount}, (): BandMetadata => ({}));
  for (const item of elementsOf(tag, 'Item')) {
    const [band, key] = [bands[Number(item.attribute('sample'))], ROLES[item.attribute('role') ?? '']];
    if (band && key) band[key] = item.text;
  }
  for (const element of elementsOf(auxiliary, 'PAMRasterBand')) {
    const band = bands[Number(element.attribute('band')) - 1] ?? {};
    for (const [name, key] of Object.entries(ELEMENTS))
      band[key] = elementsOf(element.text, name)[0]?.text ?? band[key];
  }
  const [definition, geoTransform] = ['SRS', 'GeoTransform'].map((name) => elementsOf(auxiliary, name).at(0)?.text);
  return {bands, definition, geoTransform: geoTransform?.split(',').map(Number)};
}

/** The elements of one name. GDAL writes them all one way, and never one inside another, so they need no parser. */
function elementsOf(xml: string, name: string): {text: string; attribute(key: string): string | undefined}[] {
  return xml
    .split(new RegExp(`<${name}(?=[\\s>])`))
    .slice(1)
    .map((rest) => {
      const tagEnd = rest.indexOf('>');
      const content = rest.slice(tagEnd + 1).split(`</${name}>`, 1)[0];
      return {
        text: content.replace(/&(quot|apos|lt|gt|amp);/g, (_, entity: string) => ENTITIES[entity]),
        attribute: (key) => new RegExp(`\\s${key}="([^"]*)`).exec(rest.slice(0, tagEnd))?.[1],
      };
    });
}
