import Feature from 'ol/Feature.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import MultiPoint from 'ol/geom/MultiPoint.js';
import Point from 'ol/geom/Point.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import RegularShape from 'ol/style/RegularShape.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {ACCENT, casedLine} from '../sketching.js';
import type {Marks} from './ToolState.js';

/** The features that show an edit in hand, and the keyboard's crosshair. */
export class Sketch {
  private readonly lines = new Feature<MultiLineString>();
  private readonly points = new Feature<MultiPoint>();
  private readonly crosshair = new Feature<Point>();
  readonly features = [this.lines, this.points, this.crosshair];

  constructor() {
    const cross = (color: string, width: number): Style =>
      new Style({image: new RegularShape({points: 4, radius: 12, radius2: 0, stroke: new Stroke({color, width})})});
    const dot = new CircleStyle({
      radius: 5.5,
      fill: new Fill({color: ACCENT}),
      stroke: new Stroke({color: '#fff', width: 2}),
    });
    this.lines.setStyle(casedLine());
    this.points.setStyle(new Style({image: dot}));
    this.crosshair.setStyle([cross('#fff', 4), cross('#111', 1.5)]);
  }

  show({points, lines}: Marks, toMap: Mapping, crosshair?: number[]): void {
    const onMap = (positions: number[][]): number[][] => positions.map(([x, y]) => toMap(x, y));
    const drawn = lines.filter((line) => line.length > 1).map(onMap);
    this.lines.setGeometry(drawn.length ? new MultiLineString(drawn) : undefined);
    this.points.setGeometry(points.length ? new MultiPoint(onMap(points)) : undefined);
    this.crosshair.setGeometry(crosshair && new Point(crosshair));
  }

  clear(): void {
    for (const feature of this.features) feature.setGeometry(undefined);
  }
}
