import {MAX_CODE_LENGTH} from './layout.js';

/** The length of each symbol's Huffman code, from how often the symbol occurs. An unused symbol gets 0. */
export function codeLengths(counts: number[]): number[] {
  const lengths = counts.map(() => 0);
  const trees = counts.flatMap((weight, symbol) => (weight ? [{weight, symbols: [symbol]}] : []));
  // Even a lone symbol takes a bit, so that no count in a file can exceed its bits.
  if (trees.length === 1) lengths[trees[0].symbols[0]] = 1;
  // Join the two lightest trees, which makes each of their codes a bit longer.
  while (trees.length > 1) {
    trees.sort((p, q) => q.weight - p.weight);
    const [a, b] = trees.splice(-2);
    const symbols = [...a.symbols, ...b.symbols];
    for (const symbol of symbols) lengths[symbol]++;
    trees.push({weight: a.weight + b.weight, symbols});
  }
  // Halving evens out the counts, and so shortens the longest codes.
  if (Math.max(...lengths) > MAX_CODE_LENGTH) return codeLengths(counts.map((count) => Math.ceil(count / 2)));
  return lengths;
}

/** Each symbol's code, assigned as in deflate: by length, then by symbol. */
export function canonicalCodes(lengths: number[]): number[] {
  const codes: number[] = [];
  let code = 0;
  for (let length = 1; length <= MAX_CODE_LENGTH; length++) {
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] === length) codes[symbol] = code++;
    }
    code *= 2;
  }
  return codes;
}
