// The texts of the controls. Each is a class so that its fields give the keys, the types and the defaults at once.

/** The texts of `SurveyControl`. */
export class SurveyLabels {
  title = 'Open a survey';
  close = 'Close';
  choose = 'Choose a file…';
  prompt =
    'Or drop files on the map: LAS or LAZ, GeoTIFF or another grid, LandXML, DXF, a point list, a shapefile, a mesh or a zip.';
  progress = 'Loading';
  cancel = 'Cancel';
  surface = 'Surface';
  sheet = 'Sheet';
  summary = '{points} points, {triangles} triangles';
  warnings = 'Warnings';
  atLine = '{text} (line {line}).';
  fromLine = '{text} (first at line {line}).';
  atFeature = '{text} (feature {feature}).';
  inFile = '{file}: {text}';
  goTo = '{field}…';
  columns = 'Columns';
  column = 'Column';
  E = 'East';
  N = 'North';
  Z = 'Height';
  '-' = 'Skip';
  swap = 'Swap east and north';
  useColumns = 'Use these columns';
  layers = 'Layers';
  classes = 'Classes';
  /** The names of LAS classes, by their codes. */
  classNames: Record<number, string | undefined> = {
    0: 'Never classified',
    1: 'Unclassified',
    2: 'Ground',
    3: 'Low vegetation',
    4: 'Medium vegetation',
    5: 'High vegetation',
    6: 'Building',
    7: 'Low noise',
    8: 'Model key point',
    9: 'Water',
    10: 'Rail',
    11: 'Road',
    12: 'Overlap',
    13: 'Guard wire',
    14: 'Conductor',
    15: 'Tower',
    16: 'Insulator',
    17: 'Bridge deck',
    18: 'High noise',
    20: 'Ignored ground',
  };
  band = 'Band';
  maxPoints = 'Most points';
  heights = 'Heights and units';
  heightProperty = 'Height from';
  automatic = 'Automatic';
  depth = 'The values are depths';
  planUnit = 'Plan unit';
  heightUnit = 'Height unit';
  millimeter = 'Millimetres';
  centimeter = 'Centimetres';
  meter = 'Metres';
  kilometer = 'Kilometres';
  inch = 'Inches';
  foot = 'Feet';
  USSurveyFoot = 'US survey feet';
  mile = 'Miles';
  degree = 'degrees';
  textHeights = 'Take the written levels';
  keepOrigin = 'Keep points at 0, 0';
  keepZeroHeights = 'Keep heights of 0';
  yUp = 'Turn upright';
  encoding = 'Encoding';
  maxEdgeLength = 'Longest edge';
  unlimited = 'No limit';
  peelHull = 'Trim long edge triangles';
  swapFlatTriangles = 'Swap flat triangles';
  place = 'Place on the map';
  crs = 'CRS';
  useCrs = 'Use this CRS';
  pinPrompt = 'Or pin one known point of a local grid:';
  easting = 'Easting';
  northing = 'Northing';
  longitude = 'Longitude';
  latitude = 'Latitude';
  rotation = 'Grid north, °';
  pin = 'Pin the site';
}

/** The texts of `ReliefControl`. */
export class ReliefLabels {
  title = 'Contours and relief';
  close = 'Close';
  interval = 'Interval';
  automatic = 'Automatic';
  listed = 'Listed levels';
  widened = 'Drawn every {interval} at this scale. Zoom in for more.';
  unit = 'Unit';
  own = 'As surveyed';
  meter = 'Metres';
  foot = 'Feet';
  USSurveyFoot = 'US survey feet';
  smooth = 'Smooth';
  labels = 'Labels';
  bands = 'Bands';
  azimuth = 'Sun azimuth';
  altitude = 'Sun altitude';
  exaggeration = 'Exaggeration';
  tint = 'Tint';
  none = 'None';
  elevation = 'Elevation';
  slope = 'Slope';
  aspect = 'Aspect';
  flat = 'Facets';
  classes = 'Ten tones';
  multidirectional = 'Soft light';
  adaptive = 'Suit the ground';
  waterLevel = 'Water level';
  save = 'Save contours';
  geojson = 'GeoJSON';
  dxf = 'DXF';
  packed = 'Packed';
}

/** The texts of `LegendControl`. */
export class LegendLabels {
  title = 'Legend';
  close = 'Close';
  empty = 'Nothing to explain';
  interval = 'Contour interval {value}';
  contours = 'Contours, {unit}';
  every = 'Every {value}';
  listed = 'Listed levels';
  bands = 'Bands, {unit}';
  height = 'Height, {unit}';
  value = 'Value, {unit}';
  difference = 'Cut (−) and fill (+), {unit}';
  zero = 'No cut or fill';
  slope = 'Slope, degrees';
  aspect = 'Slopes facing';
  north = 'North';
  east = 'East';
  south = 'South';
  west = 'West';
  water = 'Water';
  below = 'Below {value}';
  range = '{from} to {to}';
  over = 'Over {value}';
}

/** The texts of `ReadoutControl`. */
export class ReadoutLabels {
  title = 'Height, slope and aspect';
  close = 'Close';
  elevation = 'Height';
  value = 'Value';
  slope = 'Slope';
  aspect = 'Aspect';
  none = '–';
}

/** The texts of `SectionControl`. */
export class SectionLabels {
  title = 'Section';
  close = 'Close';
  prompt = 'Click along a line on the map, and click its last point again to finish.';
  missed = 'The line does not cross the surface.';
  across = 'Across the view';
  clear = 'Clear';
  save = 'Save CSV';
  distance = 'Distance';
  surface = 'Surface';
  base = 'Base';
  cut = 'Cut';
  fill = 'Fill';
  elevation = 'Height';
  value = 'Value';
}

/** The texts of `PerspectivePanel`. */
export class PerspectiveLabels {
  title = 'Perspective';
  close = 'Close';
  view =
    'Perspective view. Drag or use the arrow keys to turn, scroll or press plus and minus to come closer, hold Shift to slide, and press Home to see it all.';
  resize = 'Resize';
  settings = 'View settings';
  lines = 'Profiles';
  projection = 'Projection';
  perspective = 'Perspective';
  orthographic = 'Orthographic';
  'perspective-x' = 'Perspective across';
  'perspective-y' = 'Perspective upwards';
  exaggeration = 'Exaggeration';
  eyeHeight = 'Eye height, m';
  walk = 'Walk';
  follow = 'Follow map';
  reset = 'See all';
  png = 'Save PNG';
  svg = 'Save SVG';
}

/** The texts of `DeviceControl`. */
export class DeviceLabels {
  title = 'Output device';
  close = 'Close';
  device = 'Device';
  normal = 'Normal';
  plotter = 'Pen plotter';
  tube = 'Storage tube';
  printer = 'Line printer';
  screen = 'Dot matrix screen';
  dots = 'Dot matrix printer';
  other = 'Other';
  paper = 'Paper';
  grid = 'Grid';
  pens = 'Pens';
  black = 'Black ink';
  ballpoint = 'Ballpoint';
  survey = 'Survey colours';
  speed = 'Replay speed';
  replay = 'Replay';
  pause = 'Pause';
  resume = 'Resume';
  skip = 'Skip';
  size = 'Paper size';
  scale = 'Scale, 1 to';
  fit = 'Fit the paper';
  png = 'Save PNG';
  svg = 'Save SVG';
  hpgl = 'Save HPGL';
}

/** The texts of `GeneralisationControl`. */
export class GeneralisationLabels {
  title = 'Generalisation';
  close = 'Close';
  method = 'Method';
  tolerance = 'Tolerance';
  pixels = ' px';
  smooth = 'Smooth';
  ghost = 'Show the original';
  counts = '{after} of {before} vertices';
  legible = 'Legible';
  'douglas-peucker' = 'Douglas-Peucker';
  li = 'Li';
  lang = 'Lang';
  'nth-point' = 'Every Nth point';
  chord = 'Chord length';
  angle = 'Angle';
  visvalingam = 'Visvalingam';
  fewest = 'Fewest vertices';
  'vanicek-woolnough' = 'Vaníček and Woolnough';
}
