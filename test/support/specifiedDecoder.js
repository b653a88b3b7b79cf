// A second decoder that follows docs/packed-format.md step by step, and shares no code with the real one.

export function decodeBySpecification(bytes) {
  const grid = bytes.readDoubleBE(17);
  const textEnd = 29 + bytes.readUInt32BE(25);
  const [members, perUnit, shapes, values] = JSON.parse(bytes.toString('utf8', 29, textEnd));
  const stream = [...bytes.subarray(textEnd, -4)].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  let at = 0;
  const bits = (count) => parseInt(`0${stream.slice(at, (at += count))}`, 2);
  const times = (count, read) => Array.from({length: count}, read);

  const tables = Object.fromEntries(
    ['shape', 'value', 'type', 'count', 'path', 'arc', 'jump', 'step', 'depth', 'length', 'measure'].map((name) => {
      const lengths = times(bits(10), () => bits(1) && bits(4));
      const codes = new Map();
      for (let length = 1, code = 0; length <= 12; length++, code *= 2) {
        lengths.forEach(
          (own, symbol) => own === length && codes.set((code++).toString(2).padStart(length, '0'), symbol),
        );
      }
      return [name, codes];
    }),
  );
  const symbol = (table) => {
    let code = '';
    while (!tables[table].has(code)) code += stream[at++].trim();
    return tables[table].get(code);
  };
  const ofClass = (kind) =>
    kind < 4 ? kind : (2 + (kind % 2)) * 2 ** (Math.floor(kind / 2) - 1) + bits(Math.floor(kind / 2) - 1);
  const number = (table) => ofClass(symbol(table));
  const signed = (value) => (value % 2 ? -(value + 1) / 2 : value / 2);
  const below = (limit) => {
    const size = limit.toString(2).length - 1;
    const value = bits(size);
    return value < 2 ** (size + 1) - limit ? value : 2 * value + bits(1) - (2 ** (size + 1) - limit);
  };
  const float = () => Buffer.from(times(8, () => bits(8))).readDoubleBE();

  let [cell, lastPlace, lastSize] = [[0, 0], 0, 1];
  const corner = (table, first = symbol(table)) => {
    const depth = first === 1 ? number('depth') : 0;
    const parts = times(2, () => (depth === 25 ? float() : bits(depth)));
    const move = first === 1 ? symbol(table) : first;
    if (move) {
      const size = ofClass(Math.floor((move - 3) / 8)) + 1;
      const place = (((move - 3) % 8) * size + below(size) + Math.floor((lastPlace * size) / lastSize)) % (8 * size);
      const clamp = (value) => Math.max(-size, Math.min(size, value));
      cell = [
        cell[0] + clamp(Math.abs(place - 5 * size) - 2 * size),
        cell[1] + clamp(2 * size - Math.abs(place - 3 * size)),
      ];
      [lastPlace, lastSize] = [place, size];
    }
    return depth === 25 ? parts : cell.map((value, axis) => (value + ((parts[axis] + 0.5) / 2 ** depth - 0.5)) * grid);
  };

  const run = ([fromX, fromY]) => {
    let [size, side] = [0, 1];
    const lengths = times(number('count'), () => {
      const change = number('length');
      size += signed(Math.floor(change / 2));
      if (change % 2) side = -side;
      return (side * size) / 2;
    });
    const [toX, toY] = corner('step');
    const hyperbola = (along) => (8.00895 * along + 13.615) / (along + 2.82);
    let [x, y, hx, hy] = [lengths[0], 0, 1, 0];
    const laid = lengths.slice(1).map((length) => {
      const point = [x, y];
      let a = Math.abs(length);
      for (let round = 0; round < 6; round++) {
        const h = hyperbola(a);
        a -= (a * a + h * h - length * length) / (2 * (a + h * ((8.00895 - h) / (a + 2.82))));
      }
      const b = Math.sign(length) * hyperbola(a);
      const [dx, dy] = [a * hx - b * hy, a * hy + b * hx];
      [x, y, hx, hy] = [x + dx, y + dy, dx / Math.sqrt(dx * dx + dy * dy), dy / Math.sqrt(dx * dx + dy * dy)];
      return point;
    });
    const c = ((toX - fromX) * x + (toY - fromY) * y) / (x * x + y * y);
    const s = ((toY - fromY) * x - (toX - fromX) * y) / (x * x + y * y);
    return [...laid.map(([u, v]) => [fromX + (u * c - v * s), fromY + (u * s + v * c)]), [toX, toY]];
  };

  const arcs = [];
  const measures = Array(8).fill(0);
  const path = (fewest) => {
    const header = number('path');
    let positions = [];
    for (let left = Math.floor(header / 8); left > 0; left--) {
      const mark = header & 1 ? 0 : number('arc');
      if (mark < 2) {
        const steps = number('count');
        const borrows = !mark && positions.length;
        if (borrows) cell = positions.at(-1).map((value) => Math.floor(value / grid + 0.5));
        const arc = [borrows ? positions.at(-1) : corner('jump')];
        for (let step = 1; step <= steps; step++) {
          if (step === steps && !mark && left === 1 && header & 4) arc.push(positions[0] ?? arc[0]);
          else {
            const first = symbol('step');
            arc.push(...(first === 2 ? run(arc.at(-1)) : [corner('step', first)]));
          }
        }
        arcs.push(arc);
      }
      const arc = arcs.at(-Math.max(1, Math.floor(mark / 2)));
      positions.push(...(mark % 2 ? arc.toReversed() : arc).slice(positions.length ? 1 : 0));
    }
    while (positions.length && positions.length < fewest) positions.push(positions.at(-1));
    positions = positions.map(([x, y]) => [x, y]);
    for (let axis = 2, end = header & 2 ? number('count') + 3 : 2; axis < end; axis++) {
      const level = bits(1);
      positions.forEach((position, i) =>
        position.push((measures[axis] += level && i ? 0 : signed(number('measure'))) / perUnit[+(axis > 2)]),
      );
    }
    return positions;
  };

  const list = (read) => () => times(number('count'), read);
  const [point, line, polygon] = [() => path(1)[0] ?? [], () => path(2), list(() => path(4))];
  const readers = {
    Point: point,
    MultiPoint: list(point),
    LineString: line,
    MultiLineString: list(line),
    Polygon: polygon,
    MultiPolygon: list(polygon),
  };
  const geometry = () => {
    const kind = number('type');
    const type = Object.keys(readers)[kind - 1];
    return kind === 7
      ? {type: 'GeometryCollection', geometries: list(geometry)()}
      : kind
        ? {type, coordinates: readers[type]()}
        : null;
  };
  let used = 0;
  const named = (names) =>
    Object.fromEntries(names.map((name) => [name, values[((back) => (back ? used - back : used++))(number('value'))]]));
  const features = list(() => {
    const [own, properties] = shapes[number('shape')];
    return {type: 'Feature', ...named(own), properties: properties && named(properties), geometry: geometry()};
  })();
  return {...members, type: 'FeatureCollection', features};
}
