// The build writes this module from the package laz-perf: see scripts/lazPerf.js.

/** Decodes the points of one chunk in turn. Its arguments are addresses in the instance's memory. */
export interface ChunkDecoder {
  open(format: number, recordLength: number, chunk: number): void;
  getPoint(record: number): void;
  delete(): void;
}

export interface LazPerf {
  /** The instance's memory, which is replaced when it grows. */
  HEAPU8: Uint8Array;
  ChunkDecoder: new () => ChunkDecoder;
  _malloc(length: number): number;
  _free(address: number): void;
}

/** The WebAssembly binary, in base 64. */
export const BINARY: string;

export function createLazPerf(settings: {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
  printErr(message: string): void;
}): Promise<LazPerf>;
