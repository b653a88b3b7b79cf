/* global ol, lib, stage, map, surface, contours, hillshade */
import {atlas} from './files.js';

export const LOOK_VIEWPORT = {width: 480, height: 360};

/** Each main look, as what `showLook` takes. Its reference image has its name. */
export const LOOKS = {
  relief: {},
  // This image was drawn by the first release, whose look these options must bring back.
  lambert: {contour: {adaptive: false, labels: false}, shading: {adaptive: false}},
  bands: {contour: {bands: true, interval: 200}},
  facets: {shading: {flat: true, classes: true, tint: 'elevation'}},
  triangles: {triangles: true},
  solid: {panel: 'solid'},
  profiles: {panel: 'lines'},
  toolbar: {toolbar: true},
  plotter: {device: ['PenPlotter', {pens: 'survey'}]},
  tube: {device: ['StorageTube', {flash: false}]},
  printer: {device: ['LinePrinter', {magnification: 0.6}]},
  screen: {device: ['DotMatrix', {}]},
  dots: {device: ['DotMatrix', {output: 'printer'}]},
  world: {world: JSON.stringify(atlas('world-atlas/countries-50m.json', 'countries'))},
};

/** Runs in the page, and resolves when the look is on the screen. */
export async function showLook({contour, shading = {}, triangles, panel, toolbar, device, world}) {
  if (world) {
    const style = {'fill-color': '#e6dfc8', 'stroke-color': '#333'};
    const layer = new lib.GeneralisedLayer({source: stage.features(JSON.parse(world)), tolerance: 2, style});
    stage.map([layer], {center: [-7.6e6, -6e6], zoom: 4});
  } else {
    await stage.survey(undefined, {interval: 100, ...contour});
    hillshade.setProperties(shading);
  }
  map.getControls().clear();
  if (triangles) {
    const layer = new lib.TinLayer({surface});
    // The points' 81 numbers are more text than any tolerance could cover in every font.
    layer.getSource().on('addfeature', ({feature}) => feature.set('label', false));
    map.setLayers([layer]);
  }
  if (device) {
    const machine = new lib[device[0]](device[1]);
    for (const layer of [hillshade, contours]) layer.setDevice(machine);
  }
  if (panel) {
    const control = new lib.PerspectivePanel({surface, look: panel, size: [400, 200]});
    map.addControl(control);
    await control.toPng();
    // The picture is shown without the panel's text.
    const picture = Object.assign(new Image(), {src: URL.createObjectURL(await control.toPng())});
    await picture.decode();
    map.getViewport().style.visibility = 'hidden';
    picture.style.cssText = 'position: fixed; left: 40px; top: 80px';
    document.body.append(picture);
  }
  if (toolbar) {
    map.addControl(new ol.control.Zoom());
    map.addControl(new lib.Toolbar({surface, readout: false, device: {collapsed: false}}));
    // A panel is mostly text, which no tolerance could cover in every font.
    document.querySelector('.cartograph-device-panel').style.color = 'transparent';
  }
  await stage.settle();
}
