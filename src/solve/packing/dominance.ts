import type { BitGraph } from '../graph/bit-graph.js';
import { lowestBit } from '../graph/bits.js';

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

  private dropDominatedBy(u: number, alive: Int32Array, dirty: Int32Array): boolean {
    const { rows, words, firstWord, endWord } = this.graph;
    const { rivals, weights } = this;
    const row = u * words;
    const first = firstWord[u];
    const span = endWord[u] - first;
    let low = first;
    let end = first + span;
    for (let i = low; i < end; i++) rivals[i] = alive[i] & rows[row + i];
    rivals[u >> 5] &= ~(1 << u);
    // Rivals must touch all of u's neighbours. Those at the two ends of the sweep share fewest, so they go first.
    for (let k = 0; k < span; k++) {
      const j = k & 1 ? first + span - 1 - (k >> 1) : first + (k >> 1);
      for (let word = alive[j] & rows[row + j]; word !== 0; word &= word - 1) {
        const other = ((j << 5) + lowestBit(word)) * words;
        for (let i = low; i < end; i++) rivals[i] &= rows[other + i];
        this.work += end - low + 4;
        while (low < end && rivals[low] === 0) low++;
        if (low === end) return false;
        while (rivals[end - 1] === 0) end--;
      }
    }
    let dropped = false;
    for (let j = low; j < end; j++) {
      for (let word = rivals[j]; word !== 0; word &= word - 1) {
        const v = (j << 5) + lowestBit(word);
        if (weights[v] > weights[u]) continue;
        alive[j] &= ~(1 << v);
        for (let i = firstWord[v]; i < endWord[v]; i++) dirty[i] |= rows[v * words + i];
        dropped = true;
      }
    }
    return dropped;
  }
}
