import type { BitGraph } from '../model/bit-graph.js';
import { lowestBit } from '../model/bits.js';

/**
 * Drops vertices that a neighbour can always stand in for: u dominates v when it weighs no less and blocks nothing
 * that v does not. On a map this peels away most sites, from the coasts inward.
 */
export class Dominance {
  /** Words looked at, for the caller's count of work. */
  work = 0;
  private readonly rivals: Int32Array;

  constructor(
    private readonly graph: BitGraph,
    private readonly weights: Float64Array,
  ) {
    this.rivals = new Int32Array(graph.words);
  }

  /** Shrinks `alive`. `dirty` holds the vertices that have lost a neighbour since it was last reduced, and is used up. */
  reduce(alive: Int32Array, dirty: Int32Array): void {
    for (let again = true; again; ) {
      again = false;
      for (let i = 0; i < alive.length; i++) {
        const pending = dirty[i] & alive[i];
        dirty[i] = 0;
        for (let word = pending; word !== 0; word &= (word - 1) & alive[i]) {
          if (this.dropDominatedBy((i << 5) + lowestBit(word), alive, dirty)) again = true;
        }
      }
    }
  }

  /** A living neighbour of `u` that is none of `v`, or -1. Those at the two ends of the sweep are likeliest. */
  private witness(u: number, v: number, alive: Int32Array): number {
    const { rows, words, firstWord, endWord } = this.graph;
    const own = u * words;
    const other = v * words;
    const first = firstWord[u];
    const end = endWord[u];
    if (v > u) {
      for (let i = first; i < end; i++) {
        const word = alive[i] & rows[own + i] & ~rows[other + i];
        if (word !== 0) return (i << 5) + lowestBit(word);
      }
    } else {
      for (let i = end - 1; i >= first; i--) {
        const word = alive[i] & rows[own + i] & ~rows[other + i];
        if (word !== 0) return (i << 5) + 31 - Math.clz32(word);
      }
    }
    return -1;
  }

  /** A witness against one rival speaks against all that are clear of it, so a few of them settle hundreds. */
  private dropDominatedBy(u: number, alive: Int32Array, dirty: Int32Array): boolean {
    const { rows, words, firstWord, endWord } = this.graph;
    const { rivals, weights } = this;
    const end = endWord[u];
    for (let i = firstWord[u], row = u * words; i < end; i++) rivals[i] = alive[i] & rows[row + i];
    rivals[u >> 5] &= ~(1 << u);
    let dropped = false;
    let steps = end - firstWord[u];
    for (let j = firstWord[u]; j < end; j++) {
      while (rivals[j] !== 0) {
        const v = (j << 5) + lowestBit(rivals[j]);
        rivals[j] &= rivals[j] - 1;
        steps += 3;
        if (weights[v] > weights[u]) continue;
        const witness = this.witness(u, v, alive);
        steps += 12 + 2 * (end - j);
        if (witness >= 0) {
          for (let i = j, row = witness * words; i < end; i++) rivals[i] &= rows[row + i];
          continue;
        }
        alive[j] &= ~(1 << v);
        for (let i = firstWord[v]; i < endWord[v]; i++) dirty[i] |= rows[v * words + i];
        dropped = true;
      }
    }
    this.work += steps;
    return dropped;
  }
}
