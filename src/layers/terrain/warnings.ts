/** The text of each warning that a terrain can give. */
export const TERRAIN_WARNINGS = {
  'absurd-heights':
    "Heights such as {height} cannot be ground. The tiles were decoded as '{encoding}', and may need the encoding '{other}'",
  'failed-tiles':
    'Could not load {count} tile(s), so coarser ones stand in, or there are holes: retry() asks for them again',
  'too-far-out':
    'A view needed too many tiles even of the coarsest level, and was left blank: zoom in, or give the tiles more overviews',
  'lerc-voids':
    'The GeoTIFF is compressed with LERC, whose voids OpenLayers may read as heights of 0: DEFLATE and ZSTD keep them',
};

export type TerrainWarning = keyof typeof TERRAIN_WARNINGS;
