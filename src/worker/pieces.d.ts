/** A self-contained function that the build makes of some modules. It takes the earlier pieces' exports, and gives its own. */
export type Piece = (...earlier: unknown[][]) => unknown[];

/** engine.ts and all that it imports, in the order in which they load. Their text can start a worker. */
export const PIECES: Piece[];
