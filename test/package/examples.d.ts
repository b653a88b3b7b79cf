// What the docs' examples take as given.

declare const map: import('ol/Map.js').default;
declare const borders: import('ol/source/Vector.js').default;
declare const surface: import('ol-cartograph').SurfaceSource;
declare const contours: import('ol-cartograph').ContourLayer;
declare const tin: import('ol-cartograph/algorithms').Tin;
declare const collection: import('geojson').FeatureCollection;
declare const line: number[][];
declare const image: ImageData;

declare module 'node:fs' {
  export function openAsBlob(path: string): Promise<Blob>;
  export function readFileSync(path: string): Uint8Array;
  export function readFileSync(path: string, encoding: 'utf8'): string;
  export function writeFileSync(path: string, content: Uint8Array | string): void;
}
