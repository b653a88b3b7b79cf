// One small surface in each format: a 10 × 20 rectangle at (500000, 6700000), with a peak of 15 in the middle.

export const POINTS = [
  [500000, 6700000, 10.25],
  [500010, 6700000, 10.25],
  [500010, 6700020, 10.25],
  [500000, 6700020, 10.25],
  [500005, 6700010, 15],
];
export const FACES = [
  [0, 1, 4],
  [1, 2, 4],
  [2, 3, 4],
  [3, 0, 4],
];

export const northFirst = ([x, y, z]) => [y, x, z].join(' ').trim();
export const landXml = (body, head = '') =>
  `<?xml version="1.0"?>\n<LandXML version="1.2">\n${head}${body}\n</LandXML>\n`;
export const landXmlSurface = (name = 'Site') => `<Surface name="${name}"><Definition surfType="TIN">
<Pnts>\n${POINTS.map((point, i) => `<P id="${10 * i + 5}">${northFirst(point)}</P>`).join('\n')}\n</Pnts>
<Faces>\n${FACES.map((face) => `<F>${face.map((corner) => 10 * corner + 5).join(' ')}</F>`).join('\n')}\n</Faces>
</Definition></Surface>`;

export const groups = (...pairs) => `${pairs.flat().join('\n')}\n`;
export const dxfPoint = (point, code = 10) => point.flatMap((value, axis) => [code + 10 * axis, value]);
export const dxfSection = (name, ...content) => groups(0, 'SECTION', 2, name) + content.join('') + groups(0, 'ENDSEC');
export const dxf = (entities, before = '') => `${before}${dxfSection('ENTITIES', entities)}${groups(0, 'EOF')}`;
export const dxfFaces = (layer = 'TIN') =>
  FACES.map((face) =>
    groups(
      0,
      '3DFACE',
      8,
      layer,
      [...face, face[2]].flatMap((corner, i) => dxfPoint(POINTS[corner], 10 + i)),
    ),
  ).join('');

export const SAMPLES = {
  'site.xml': landXml(`<Surfaces>${landXmlSurface()}</Surfaces>`),
  'site.csv': `Point,Northing,Easting,Elevation,Description\n${POINTS.map(([x, y, z], i) => `${i + 1},${y},${x},${z},GS\n`).join('')}`,
  'site.dxf': dxf(dxfFaces()),
  'site.geojson': JSON.stringify(
    {
      type: 'FeatureCollection',
      features: POINTS.map((coordinates) => ({
        type: 'Feature',
        properties: {},
        geometry: {type: 'Point', coordinates},
      })),
    },
    null,
    1,
  ),
  'site.2dm': `MESH2D\n${FACES.map((face, i) => `E3T ${i + 1} ${face.map((corner) => corner + 1).join(' ')} 1\n`).join('')}${POINTS.map((point, i) => `ND ${i + 1} ${point.join(' ')}\n`).join('')}`,
  'site.obj': `${POINTS.map((point) => `v ${point.join(' ')}\n`).join('')}${FACES.map((face) => `f ${face.map((corner) => `${corner + 1}//1`).join(' ')}\n`).join('')}`,
};
