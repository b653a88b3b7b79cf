/** The texts of the warnings about a measured volume, by their codes. */
export const VOLUME_WARNINGS = {
  'volume-units-assumed': 'The {role} has no known units, so it was measured as if in metres',
  'volume-overlapping-faces': 'The {role} has faces that lie over each other, and the ground under them counts twice',
};
