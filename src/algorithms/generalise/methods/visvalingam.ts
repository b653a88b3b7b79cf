/** Ranks each inner vertex by Visvalingam's effective area: that of its triangle when it is the smallest one left. */
export function rankVisvalingam(xy: Float64Array, first: number, last: number, ranks: Float64Array): void {
  const count = last - first + 1;
  // The vertices that remain form a doubly linked list.
  const before = Int32Array.from({length: count}, (_, i) => i - 1);
  const after = Int32Array.from({length: count}, (_, i) => i + 1);
  const areas = new Float64Array(count).fill(Infinity);

  // The priority queue is a tournament tree: each node holds the vertex of least area beneath it. The root is node 1.
  const winners = new Int32Array(2 * count);
  const play = (node: number): void => {
    const a = winners[2 * node];
    const b = winners[2 * node + 1];
    winners[node] = areas[b] < areas[a] ? b : a;
  };
  const areaAt = (i: number): number => {
    if (i === 0 || i === count - 1) return Infinity;
    const a = 2 * (first + before[i]);
    const b = 2 * (first + i);
    const c = 2 * (first + after[i]);
    return Math.abs((xy[b] - xy[a]) * (xy[c + 1] - xy[a + 1]) - (xy[c] - xy[a]) * (xy[b + 1] - xy[a + 1])) / 2;
  };
  const update = (i: number, area: number): void => {
    areas[i] = area;
    for (let node = (count + i) >> 1; node; node >>= 1) play(node);
  };

  for (let i = 0; i < count; i++) {
    areas[i] = areaAt(i);
    winners[count + i] = i;
  }
  for (let node = count - 1; node > 0; node--) play(node);

  // Remove the vertices one at a time. Ranks never fall, so that no vertex goes before one that it outlasted.
  let rank = 0;
  for (let remaining = count - 2; remaining > 0; remaining--) {
    const i = winners[1];
    rank = Math.max(rank, areas[i]);
    ranks[first + i] = rank;
    after[before[i]] = after[i];
    before[after[i]] = before[i];
    update(i, Infinity);
    update(before[i], areaAt(before[i]));
    update(after[i], areaAt(after[i]));
  }
}
