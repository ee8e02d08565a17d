import type { BitGraph } from './bit-graph.js';
import { clearBit, lowestBit, setBit } from './bits.js';

/** The lowest or the highest member of both sets within words `first` to `end`; -1 when they share none. */
function shared(a: Int32Array, b: Int32Array, first: number, end: number, highest: boolean): number {
  for (let k = first; k < end; k++) {
    const i = highest ? first + end - 1 - k : k;
    const word = a[i] & b[i];
    if (word !== 0) return (i << 5) + (highest ? 31 - Math.clz32(word) : lowestBit(word));
  }
  return -1;
}

/** Maximal cliques that between them hold every edge and every vertex. */
export function* cliqueCover(graph: BitGraph): Generator<number[]> {
  const { size, words, rows, firstWord, endWord } = graph;
  const uncovered = rows.slice();
  const open = new Int32Array(words);
  const wanted = new Int32Array(words);
  const inside = new Int32Array(words);
  for (let seed = 0; seed < size; seed++) {
    const [first, end] = [firstWord[seed], endWord[seed]];
    const own = uncovered.subarray(seed * words);
    while (shared(own, own, first, end, false) >= 0) {
      const clique: number[] = [];
      open.fill(-1, first, end);
      wanted.fill(0, first, end);
      for (let next = seed; next >= 0; ) {
        clique.push(next);
        for (let i = first, row = next * words; i < end; i++) {
          open[i] &= rows[row + i];
          wanted[i] |= uncovered[row + i];
        }
        clearBit(open, next);
        // The farthest edge fits in fewest cliques, so it sets the shape; then come vertices with edges still to cover.
        next = shared(open, own, first, end, clique.length === 1);
        if (next < 0) next = shared(open, wanted, first, end, false);
        if (next < 0) next = shared(open, open, first, end, false);
      }
      for (const v of clique) setBit(inside, v);
      for (const v of clique) for (let i = first; i < end; i++) uncovered[v * words + i] &= ~inside[i];
      inside.fill(0, first, end);
      yield clique.sort((a, b) => a - b);
    }
  }
}
