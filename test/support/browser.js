import {createReadStream, existsSync, statSync} from 'node:fs';
import {createServer} from 'node:http';
import path from 'node:path';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

/**
 * Serves folders on localhost.
 * @param routes For each prefix of the path, a folder or a request handler. The first that matches serves.
 */
export async function serve(routes, headers = {}) {
  const server = createServer((request, response) => {
    const name = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
    const [prefix, route] = Object.entries(routes).find(([start]) => name.startsWith(start)) ?? [];
    if (typeof route === 'function') return route(request, response);
    const file = route && path.join(route, path.normalize(`/${name.slice(prefix.length) || 'index.html'}`));
    if (!file || !existsSync(file) || !statSync(file).isFile()) return response.writeHead(404).end();
    response.writeHead(200, {
      ...headers,
      'Content-Type': TYPES[path.extname(file)] ?? 'application/octet-stream',
      'Content-Length': statSync(file).size,
    });
    createReadStream(file).pipe(response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return {url: `http://127.0.0.1:${server.address().port}`, close};
}

/** Resolves when a page's map has nothing left to load or draw. */
export function settled(page) {
  return page.evaluate(async () => {
    for (let round = 0; round < 2; round++) {
      await new Promise((resolve) => {
        window.map.once('rendercomplete', resolve);
        window.map.render();
      });
    }
  });
}

/** Drops a file on a page's map, as a user would. */
export async function dropFile(page, name, bytes, selector = '.ol-viewport') {
  const dataTransfer = await page.evaluateHandle(
    ([title, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))], title));
      return transfer;
    },
    [name, Buffer.from(bytes).toString('base64')],
  );
  await page.dispatchEvent(selector, 'drop', {dataTransfer});
}
