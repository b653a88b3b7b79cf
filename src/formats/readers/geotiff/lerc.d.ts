declare module 'lerc' {
  const Lerc: {
    decode(
      blob: ArrayBuffer,
      options: {returnPixelInterleavedDims: boolean},
    ): {pixels: ArrayBufferView[]; mask?: Uint8Array | null};
  };
  export default Lerc;
}
