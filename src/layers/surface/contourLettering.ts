import {getBottomLeft, getBottomRight, getIntersection, getTopLeft, getTopRight, type Extent} from 'ol/extent.js';
import type {State} from 'ol/layer/Layer.js';
import type {FrameState} from 'ol/Map.js';
import {fromUserExtent} from 'ol/proj.js';
import type RenderEvent from 'ol/render/Event.js';
import {apply} from 'ol/transform.js';
import {SPOT_MARGIN} from '../../algorithms/contour/annotate.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {boxOf, type Box} from '../../algorithms/geometry/plane.js';
import type {Label} from '../../renderers/Device.js';
import type {PlacedSheet} from './placeSheet.js';

/** A label or spot height in the pixels of a frame. */
export interface PlacedText extends Label {
  width: number;
  /** Where the dot of a spot height is. */
  dot?: number[];
}

/** The pale edge that keeps labels and spot heights readable over lines and shadows. */
export interface LabelHalo {
  /** CSS colour. Default a nearly opaque white. */
  color?: string;
  /** Pixels that it reaches beyond the letters. Default 1.3, and 0 turns it off. */
  width?: number;
}

/** How lettering looks. */
export interface LetteringLook {
  color: string;
  halo: LabelHalo;
  fonts: {contour: string; spot: string};
}

const SPOT_COLOUR = '#26221e';
const HALO = {color: 'rgba(253, 251, 244, 0.8)', width: 1.3};
const DOT_RADIUS = 1.7;
/** Pixels by which the text of a spot height stands above its dot. */
const SPOT_RISE = 4;

/** The spot heights of a sheet and then its labels, which is the order in which they claim space. */
export function letteringOf(sheet: PlacedSheet, toPixel: Mapping, uphill: boolean): PlacedText[] {
  const spots = sheet.spots.map(({text, width, position}) => {
    const dot = toPixel(...position);
    return {text, width, dot, x: dot[0] + SPOT_MARGIN + width / 2, y: dot[1] - SPOT_RISE, angle: 0};
  });
  const labels = sheet.labels.map(({text, width, ends}) => {
    const [[ax, ay], [bx, by]] = ends.map((end) => toPixel(...end));
    // Higher ground is on the left, so text that runs with the line has its top uphill.
    const angle = uphill || bx >= ax ? Math.atan2(by - ay, bx - ax) : Math.atan2(ay - by, ax - bx);
    return {text, width, x: (ax + bx) / 2, y: (ay + by) / 2, angle};
  });
  return [...spots, ...labels];
}

/**
 * The texts that nothing in a frame's declutter group covers. They join the group, so that lower layers give way.
 * @param toCanvas The transform from the map's pixels to those of the layer's canvas, in which the group's boxes are.
 */
export function declutter(
  texts: PlacedText[],
  height: number,
  group: NonNullable<FrameState['declutter']>[string],
  toCanvas: number[],
): PlacedText[] {
  const shown: PlacedText[] = [];
  for (const text of texts) {
    const [minX, minY, maxX, maxY] = boxOnCanvas(text, height, toCanvas);
    // OpenLayers compares an entry's value with features, to find what is under the pointer.
    const entry = {minX, minY, maxX, maxY, value: text as never};
    if (group.collides(entry)) continue;
    group.insert(entry);
    shown.push(text);
  }
  return shown;
}

function boxOnCanvas({x, y, angle, width}: PlacedText, height: number, toCanvas: number[]): Box {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const corners = [-width / 2, width / 2].flatMap((along) =>
    [-height / 2, height / 2].flatMap((up) =>
      apply(toCanvas, [x + along * cos - up * sin, y + along * sin + up * cos]),
    ),
  );
  return boxOf(corners);
}

/** Letters a layer's canvas in its `postrender` event, to which OpenLayers applies neither its opacity nor its extent. */
export function drawLettering(
  event: RenderEvent,
  {opacity, extent}: State,
  texts: PlacedText[],
  {color, halo, fonts}: LetteringLook,
): void {
  const {frameState, inversePixelTransform} = event;
  if (!frameState || !inversePixelTransform) return;
  const context = event.context as CanvasRenderingContext2D;
  const [a, b, c, d, e, f] = inversePixelTransform;
  const useMapPixels = (): void => context.setTransform(a, b, c, d, e, f);
  context.save();
  useMapPixels();
  if (extent) clipToExtent(context, frameState, extent);
  const haloWidth = halo.width ?? HALO.width;
  Object.assign(context, {strokeStyle: halo.color ?? HALO.color, lineWidth: 2 * haloWidth, lineJoin: 'round'});
  Object.assign(context, {globalAlpha: opacity, textAlign: 'center', textBaseline: 'middle'});

  for (const {text, x, y, angle, dot} of texts) {
    context.font = dot ? fonts.spot : fonts.contour;
    context.fillStyle = dot ? SPOT_COLOUR : color;
    if (dot) {
      context.beginPath();
      context.arc(dot[0], dot[1], DOT_RADIUS, 0, 2 * Math.PI);
      if (haloWidth) context.stroke();
      context.fill();
    }
    context.translate(x, y);
    context.rotate(angle);
    if (haloWidth) context.strokeText(text, 0, 0.5);
    context.fillText(text, 0, 0.5);
    useMapPixels();
  }
  context.restore();
}

function clipToExtent(context: CanvasRenderingContext2D, frame: FrameState, userExtent: Extent): void {
  // An extent may be infinite, and a path may not.
  const extent = getIntersection(fromUserExtent(userExtent, frame.viewState.projection), frame.extent ?? userExtent);
  context.beginPath();
  for (const cornerOf of [getTopLeft, getTopRight, getBottomRight, getBottomLeft]) {
    const [x, y] = apply(frame.coordinateToPixelTransform, cornerOf(extent));
    context.lineTo(x, y);
  }
  context.clip();
}
