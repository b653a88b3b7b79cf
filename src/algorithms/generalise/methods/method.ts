/** Settings that only some methods read. */
export interface MethodSettings {
  /** `li`: stop after this many passes. The result may then leave the tolerance. */
  passes?: number;
  /** `li`: leave a stretch alone once it has this many inner points or fewer. The result may then leave the tolerance. */
  stretchPoints?: number;
  /** `nth-point`: keep one point in this many, whatever the tolerance. */
  every?: number;
  /** `chord`: measure along the line rather than straight. Default `false`. */
  accumulate?: boolean;
  /** `angle`: the least angle that keeps a point, in degrees, whatever the tolerance. */
  angle?: number;
}

/** One line to thin: the vertices `first` to `last` of `xy`. A method sets `keep` for the inner ones that stay. */
export interface MethodInput extends MethodSettings {
  xy: Float64Array;
  first: number;
  last: number;
  tolerance: number;
  keep: Uint8Array;
}
