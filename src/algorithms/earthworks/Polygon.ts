/**
 * A polygon that is cut down by straight lines, by Sutherland and Hodgman's method. A concave one may be left with
 * sides that double back along a cut. They enclose nothing, so areas and volumes stay right.
 */
export class Polygon {
  /** The x and y of each corner, and spare room. */
  xy = new Float64Array(32);
  /** How many of those numbers are in use. */
  length = 0;
  private spare = new Float64Array(32);

  /** Takes the corners of another polygon, measured from an origin. */
  copy(xy: Float64Array, length: number, originX: number, originY: number): void {
    if (this.xy.length < length) this.xy = new Float64Array(length);
    for (let at = 0; at < length; at += 2) {
      this.xy[at] = xy[at] - originX;
      this.xy[at + 1] = xy[at + 1] - originY;
    }
    this.length = length;
  }

  /** Becomes the part of a polygon, which may be itself, to the left of the line from a to b. Returns whether any is left. */
  cut({xy, length}: Polygon, ax: number, ay: number, bx: number, by: number): boolean {
    if (this.spare.length < 2 * length) this.spare = new Float64Array(2 * length);
    const kept = this.spare;
    const dx = bx - ax;
    const dy = by - ay;
    let size = 0;
    let lastX = xy[length - 2];
    let lastY = xy[length - 1];
    let lastSide = dx * (lastY - ay) - dy * (lastX - ax);
    for (let at = 0; at < length; at += 2) {
      const x = xy[at];
      const y = xy[at + 1];
      const side = dx * (y - ay) - dy * (x - ax);
      // The crossing and the corner are both written, and counted only if they belong. Branches would be mispredicted too often.
      const fraction = lastSide / (lastSide - side);
      kept[size] = lastX + fraction * (x - lastX);
      kept[size + 1] = lastY + fraction * (y - lastY);
      size += 2 * +(side * lastSide < 0);
      kept[size] = x;
      kept[size + 1] = y;
      size += 2 * +(side >= 0);
      lastX = x;
      lastY = y;
      lastSide = side;
    }
    this.spare = this.xy;
    this.xy = kept;
    this.length = size;
    return size >= 6;
  }
}
