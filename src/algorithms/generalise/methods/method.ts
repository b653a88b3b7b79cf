/** Settings that only some simplification methods read. */
export interface MethodSettings {
  /** For `'li'`: the most passes to make. The result may then exceed the tolerance. */
  passes?: number;
  /** For `'li'`: stretches of up to this many inner vertices stay whole. The result may then exceed the tolerance. */
  stretchPoints?: number;
  /** For `'nth-point'`: keeps one vertex in this many, whatever the tolerance. */
  every?: number;
  /** For `'chord'`: whether distance is measured along the line rather than straight. Default `false`. */
  accumulate?: boolean;
  /** For `'angle'`: the angle, in degrees, above which a vertex is kept, whatever the tolerance. */
  angle?: number;
}

/** One line to simplify: the vertices `first` to `last` of `xy`. A method sets `keep` for the inner ones that stay. */
export interface MethodInput extends MethodSettings {
  xy: Float64Array;
  first: number;
  last: number;
  tolerance: number;
  keep: Uint8Array;
}
