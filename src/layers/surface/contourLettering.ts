import {getBottomLeft, getBottomRight, getIntersection, getTopLeft, getTopRight, type Extent} from 'ol/extent.js';
import type {State} from 'ol/layer/Layer.js';
import type {FrameState} from 'ol/Map.js';
import {fromUserExtent} from 'ol/proj.js';
import type RenderEvent from 'ol/render/Event.js';
import {apply} from 'ol/transform.js';
import {LABEL_SIZE} from '../../algorithms/contour/labels.js';
import {pointAtIndex} from '../../algorithms/contour/MeasuredLine.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import type {Label} from '../../renderers/Device.js';
import type {PlacedSheet} from './placeSheet.js';

/** The numbers of a contour sheet, in pixels. */
export interface Lettering {
  /** The levels, along the lines. */
  labels: Label[];
  spots: {dot: number[]; label: Label}[];
}

const FONT = `${LABEL_SIZE}px "Helvetica Neue", Arial, sans-serif`;
const SPOT_COLOUR = '#26221e';
const HALO = {strokeStyle: 'rgba(253, 251, 244, 0.8)', lineWidth: 2.6, lineJoin: 'round'};
const DOT_RADIUS = 1.7;

export function letteringOf(sheet: PlacedSheet, toPixel: Mapping, uphill: boolean): Lettering {
  const labels = sheet.lines.flatMap(({level, start, end, labels: gaps}) =>
    gaps.map(([from, to]) => {
      const line = sheet.xy.subarray(start, end);
      const [[ax, ay], [x, y], [bx, by]] = [from, (from + to) / 2, to].map((station) =>
        toPixel(...pointAtIndex(line, station)),
      );
      // Higher ground is on the left, so text that runs with the line has its top uphill.
      const angle = uphill || bx >= ax ? Math.atan2(by - ay, bx - ax) : Math.atan2(ay - by, ax - bx);
      // The label sits halfway between the line and the chord across its gap.
      return {text: String(level), x: (ax + bx + 2 * x) / 4, y: (ay + by + 2 * y) / 4, angle};
    }),
  );
  const spots = sheet.spots.map(({x, y, text}) => {
    const dot = toPixel(x, y);
    const halfWidth = 0.3 * LABEL_SIZE * text.length;
    return {dot, label: {text, x: dot[0] + 5 + halfWidth, y: dot[1] - 4, angle: 0}};
  });
  return {labels, spots};
}

/** Letters a layer's canvas in its `postrender` event, to which OpenLayers applies neither its opacity nor its extent. */
export function drawLettering(
  event: RenderEvent,
  {opacity, extent}: State,
  {labels, spots}: Lettering,
  color: string,
): void {
  const {frameState, inversePixelTransform} = event;
  if (!frameState || !inversePixelTransform) return;
  const context = event.context as CanvasRenderingContext2D;
  const [a, b, c, d, e, f] = inversePixelTransform;
  const useMapPixels = (): void => context.setTransform(a, b, c, d, e, f);
  context.save();
  useMapPixels();
  if (extent) clipToExtent(context, frameState, extent);
  Object.assign(context, {...HALO, globalAlpha: opacity, textAlign: 'center', textBaseline: 'middle'});

  context.font = `italic ${FONT}`;
  context.fillStyle = color;
  for (const label of labels) {
    drawLabel(context, label);
    useMapPixels();
  }

  context.font = FONT;
  context.fillStyle = SPOT_COLOUR;
  for (const {dot, label} of spots) {
    context.beginPath();
    context.arc(dot[0], dot[1], DOT_RADIUS, 0, 2 * Math.PI);
    context.stroke();
    context.fill();
    drawLabel(context, label);
    useMapPixels();
  }
  context.restore();
}

/** Leaves the context moved and turned to the label. */
function drawLabel(context: CanvasRenderingContext2D, {text, x, y, angle}: Label): void {
  context.translate(x, y);
  context.rotate(angle);
  context.strokeText(text, 0, 0.5);
  context.fillText(text, 0, 0.5);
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
