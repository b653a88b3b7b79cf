import {crc32} from 'node:zlib';
import {zxyToTileId} from 'pmtiles';
import {encodeTile, HALF_WORLD, tileHeights} from '../../scripts/madeUpTerrain.js';

export {HALF_WORLD};

/** The size of a cell of 256-pixel tiles, which is also the resolution of that zoom. */
export const cellAt = (z) => (2 * HALF_WORLD) / 256 / 2 ** z;

/** Ways for a request to go wrong. */
export const FAULTS = {
  missing: (response) => response.writeHead(404).end(),
  refused: (response) => response.writeHead(503).end(),
  corrupt: (response, bytes) => response.end(bytes.subarray(0, 40)),
  hung: () => undefined,
  slow: (response, bytes) => setTimeout(() => response.end(bytes), 1500),
};

/**
 * A request handler for tiles at paths that end in z/x/y, which keeps a list of the `requests` and of those `cancelled`.
 * @param options.fault Gives the name of one of `FAULTS`, or nothing, for a tile's z, x and y. It can be changed later.
 * @param options.convert Changes the bytes of each PNG.
 */
export function pyramid(heightAt, {encoding, size, fault, convert = (bytes) => bytes} = {}) {
  const made = new Map();
  const handler = (request, response) => {
    const [name] = /\d+\/-?\d+\/-?\d+(?=\D*$)/.exec(request.url);
    const tile = name.split('/').map(Number);
    handler.requests.push(name);
    response.on('close', () => response.writableEnded || handler.cancelled.push(name));
    if (!made.has(name)) made.set(name, convert(encodeTile(tileHeights(heightAt, tile, size), encoding)));
    response.setHeader('Cache-Control', 'no-store');
    const fail = FAULTS[handler.fault?.(...tile)];
    if (fail) fail(response, made.get(name));
    else response.end(made.get(name));
  };
  return Object.assign(handler, {requests: [], cancelled: [], fault});
}

/** A request handler for one file, which answers for ranges of it and counts the bytes `sent`. */
export function rangedFile(bytes) {
  const handler = (request, response) => {
    const [, first = 0, last = Infinity] = /bytes=(\d+)-(\d+)/.exec(request.headers.range) ?? [];
    const part = bytes.subarray(Number(first), Number(last) + 1);
    handler.sent += part.length;
    const range = `bytes ${first}-${Number(first) + part.length - 1}/${bytes.length}`;
    response
      .writeHead(206, {'Content-Range': range, 'Content-Length': part.length, 'Cache-Control': 'no-store'})
      .end(part);
  };
  return Object.assign(handler, {sent: 0});
}

/** A PNG that claims a gamma of 1, for which a browser would change every colour. */
export function withGamma(png) {
  const body = Buffer.from([...Buffer.from('gAMA'), 0, 1, 0x86, 0xa0]);
  const chunk = Buffer.concat([Buffer.from([0, 0, 0, 4]), body, Buffer.alloc(4)]);
  chunk.writeUInt32BE(crc32(body), 12);
  // The signature and the header come first.
  return Buffer.concat([png.subarray(0, 33), chunk, png.subarray(33)]);
}

/** A PMTiles archive of version 3, with one directory, of the tiles that have some z, x and y. */
export function pmtilesOf(heightAt, tiles) {
  const entries = tiles
    .map((tile) => ({id: zxyToTileId(...tile), bytes: encodeTile(tileHeights(heightAt, tile))}))
    .sort((a, b) => a.id - b.id);
  const varint = (value) => (value < 128 ? [value] : [128 + (value % 128), ...varint(Math.floor(value / 128))]);
  const columns = [
    ({id}, i) => id - (entries[i - 1]?.id ?? 0),
    () => 1,
    ({bytes}) => bytes.length,
    (_, i) => (i ? 0 : 1),
  ];
  const directory = Buffer.from([entries.length, ...columns.flatMap((column) => entries.map(column))].flatMap(varint));
  const data = Buffer.concat(entries.map(({bytes}) => bytes));
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  const end = 127 + directory.length;
  [127, directory.length, end, 0, end, 0, end, data.length].forEach((value, i) =>
    header.writeBigUInt64LE(BigInt(value), 8 + 8 * i),
  );
  const zooms = tiles.map(([z]) => z);
  // Clustered, with no compression of the directory or of the tiles, which are PNG.
  header.set([1, 1, 1, 2, Math.min(...zooms), Math.max(...zooms)], 96);
  return Buffer.concat([header, directory, data]);
}
