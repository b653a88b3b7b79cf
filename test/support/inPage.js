/* global ol, olCartograph, proj4 */
// Runs in the test page. Tests reach these through the global `stage`.

document.body.style.margin = '0';
window.lib = olCartograph;
window.stage = {
  CANOE: '/demo/data/canoe-river.records',

  map(layers = [], view = {center: [0, 0], resolution: 12}, size = 'height: 100vh') {
    const target = document.querySelector('main').appendChild(document.createElement('div'));
    target.style.cssText = size;
    target.tabIndex = 0;
    return (window.map = new ol.Map({target, layers, view: new ol.View(view)}));
  },

  async settle(map = window.map) {
    for (let round = 0; round < 2; round++) {
      await new Promise((resolve) => {
        map.once('rendercomplete', resolve);
        map.render();
      });
    }
  },

  /** How many times a map that has settled draws itself in the next ten frames. */
  async idleFrames(map = window.map) {
    const wait = async (frames) => {
      for (let frame = 0; frame < frames; frame++) await new Promise(requestAnimationFrame);
    };
    await wait(3);
    let count = 0;
    const key = map.on('postrender', () => count++);
    await wait(10);
    ol.Observable.unByKey(key);
    return count;
  },

  /** Contours over relief, fitted to the surface. */
  async survey(input = {url: this.CANOE}, contourOptions = {}, view = undefined) {
    const surface = new olCartograph.SurfaceSource(input);
    const hillshade = new olCartograph.HillshadeLayer({surface});
    const contours = new olCartograph.ContourLayer({surface, ...contourOptions});
    const map = this.map([hillshade, contours], view);
    await surface.ready();
    map.getView().fit(surface.getExtent(ol.proj.getUserProjection() ?? map.getView().getProjection()), {
      padding: [20, 20, 20, 20],
    });
    await this.settle();
    Object.assign(window, {surface, hillshade, contours});
    return {map, surface, hillshade, contours};
  },

  /** Contours over relief, from tiles. By default they are those at /tiles/, in Terrarium's encoding. */
  async terrain(options = {}, view = {center: [0, 0], zoom: 12}, contourOptions = {}, reliefOptions = {}) {
    const usual = options.source ? {} : {url: '/tiles/{z}/{x}/{y}.png', encoding: 'terrarium', maxZoom: 12};
    const surface = new olCartograph.TerrainSource({...usual, ...options});
    const errors = [];
    surface.on('error', ({error}) => errors.push(error.message));
    const hillshade = new olCartograph.HillshadeLayer({surface, ...reliefOptions});
    const contours = new olCartograph.ContourLayer({surface, ...contourOptions});
    const map = this.map([hillshade, contours], view);
    Object.assign(window, {surface, hillshade, contours, errors});
    if (!view.center) {
      await surface.ready();
      map.getView().fit(surface.getExtent(map.getView().getProjection()), {padding: [20, 20, 20, 20]});
    }
    await this.settle();
    return {map, surface, hillshade, contours, errors};
  },

  script: (src) =>
    new Promise((onload) => document.head.append(Object.assign(document.createElement('script'), {src, onload}))),

  /** OpenLayers' full build leaves the package geotiff to the page. */
  async geoTiff(url, options = {}, fileOptions = {}) {
    if (!window.GeoTIFF) await this.script('/node_modules/geotiff/dist-browser/geotiff.js');
    return new ol.source.GeoTIFF({sources: [{url, ...fileOptions}], normalize: false, ...options});
  },

  /** The level and the vertices of each contour. */
  lines: (layer = window.contours) =>
    layer
      .getSource()
      .getFeatures()
      .filter((feature) => feature.get('level') !== undefined)
      .map((feature) => ({level: feature.get('level'), points: feature.getGeometry().getCoordinates()})),

  /** A square grid of heights. */
  tin(height, {size = 100, cells = 10, origin = [0, 0], ...options} = {}) {
    const points = Array.from({length: (cells + 1) ** 2}, (_, i) =>
      [i % (cells + 1), Math.floor(i / (cells + 1))].map((step) => (step * size) / cells),
    );
    return olCartograph.Tin.fromPoints(
      points.map(([x, y]) => [origin[0] + x, origin[1] + y, height(x, y)]),
      options,
    );
  },

  register(code, definition) {
    proj4.defs(code, definition);
    ol.proj.proj4.register(proj4);
  },

  /** The map's layers as one picture over white, at one pixel to a device pixel. */
  pixels(map = window.map) {
    const [width, height] = map.getSize().map((side) => side * devicePixelRatio);
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.fillStyle = '#fff';
    context.fillRect(0, 0, width, height);
    for (const canvas of map.getViewport().querySelectorAll('.ol-layers canvas')) {
      context.setTransform(new DOMMatrix().scale(devicePixelRatio).multiply(new DOMMatrix(canvas.style.transform)));
      context.globalAlpha = Number(canvas.parentNode.style.opacity || 1);
      if (canvas.width) context.drawImage(canvas, 0, 0);
    }
    return context.getImageData(0, 0, width, height);
  },

  colourAt(coordinate, image = this.pixels()) {
    const [x, y] = window.map.getPixelFromCoordinate(coordinate).map((value) => Math.floor(value * devicePixelRatio));
    return [...image.data.subarray(4 * (y * image.width + x), 4 * (y * image.width + x) + 3)];
  },

  digest({data} = this.pixels()) {
    return new Int32Array(data.buffer).reduce((hash, value) => (Math.imul(hash, 31) + value) | 0, 0);
  },

  levels: (layer = window.contours) =>
    [
      ...new Set(
        layer
          .getSource()
          .getFeatures()
          .map((feature) => feature.get('level')),
      ),
    ].sort((a, b) => a - b),

  /** A device that keeps what it was given. */
  recorder: () => ({
    draw(context, drawing) {
      this.drawing = drawing;
    },
  }),

  features: (geojson) => new ol.source.Vector({features: new ol.format.GeoJSON().readFeatures(geojson)}),

  /** A style that keeps the pixels that OpenLayers finally draws for each feature. */
  spy(drawn) {
    return new ol.style.Style({
      renderer: (pixels, {feature, geometry}) =>
        drawn.set(feature, {type: geometry.getType(), coordinates: structuredClone(pixels)}),
    });
  },

  thrown(action) {
    try {
      action();
    } catch (error) {
      return error.message;
    }
  },
};
