import {corpusPath, pathOf} from './files.js';

/** The script-tag bundle beside OpenLayers' full build, with the page's own helpers from inPage.js. */
const STAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Stage</title><meta name="viewport" content="width=device-width">
<link rel="icon" href="data:,"><link rel="stylesheet" href="/dist/style.css"><link rel="stylesheet" href="/node_modules/ol/ol.css">
<body><main></main><script src="/node_modules/ol/dist/ol.js"></script><script src="/dist/ol-cartograph.js"></script>
<script src="/node_modules/proj4/dist/proj4.js"></script><script src="/test/support/inPage.js"></script>`;

export function stageRoutes(more = {}) {
  const stage = (request, response) => {
    const policy = new URL(request.url, 'http://localhost').searchParams.get('policy');
    response
      .writeHead(200, {'Content-Type': 'text/html', ...(policy && {'Content-Security-Policy': policy})})
      .end(STAGE);
  };
  return {...more, '/stage': stage, '/corpus/': corpusPath(''), '/any/path/': pathOf('build/demo'), '/': pathOf('')};
}
