/** The heaviest set of mutually clear vertices, by branch and reduce. Weights are whole numbers, so nothing rounds. */

import type { BitGraph } from '../graph/bit-graph.js';
import { countBits, lowestBit, setOf } from '../graph/bits.js';
import { Dominance } from './dominance.js';
import type { Kernel } from './kernel.js';

/** A packing as a list whose tails are shared. */
type Chain = { readonly vertex: number; readonly rest: Chain } | undefined;

interface Known {
  readonly alive: Int32Array;
  /** The best value if `exact`, else only an upper bound. */
  value: number;
  exact: boolean;
  chain: Chain;
  readonly next?: Known;
}

export interface Packing {
  /** The heaviest packing found that beats the floor; empty if none does. */
  readonly vertices: number[];
  /** No packing weighs more. */
  readonly bound: number;
  /** False when the work ran out, which leaves `bound` true but loose. */
  readonly complete: boolean;
  readonly work: number;
}

/** Remembered subproblems are forgotten past this many words, which keeps memory flat. */
const MEMORY_WORDS = 8_000_000;

class ExactSearch {
  chain: Chain;
  complete = true;
  private ownWork = 0;
  private storedWords = 0;
  private readonly known = new Map<number, Known>();
  private readonly dominance: Dominance;
  private readonly residuals: Float64Array;
  private readonly uncovered: Int32Array;
  private readonly scratch: Int32Array;

  constructor(
    private readonly graph: BitGraph,
    private readonly weights: Float64Array,
    private readonly workLimit: number,
  ) {
    this.dominance = new Dominance(graph, weights);
    this.residuals = new Float64Array(graph.size);
    this.uncovered = new Int32Array(graph.words);
    this.scratch = new Int32Array(graph.words);
  }

  get work(): number {
    return this.ownWork + this.dominance.work;
  }

  /**
   * The best value within `alive`, with its packing in `chain`, if that is above `floor`. Otherwise an upper bound no
   * higher than `floor`. Once the work has run out, only the packing can be trusted.
   */
  best(alive: Int32Array, dirty: Int32Array, floor: number): number {
    this.chain = undefined;
    if (this.work > this.workLimit) {
      this.complete = false;
      return Math.min(0, floor);
    }
    this.dominance.reduce(alive, dirty);
    const ceiling = this.cover(alive);
    if (ceiling <= floor || ceiling === 0) return ceiling;

    let hash = 0;
    for (let i = 0; i < alive.length; i++) hash = Math.imul(hash ^ alive[i] ^ (hash >>> 15), 0x2c1b3c6d);
    hash >>>= 2;
    let known = this.known.get(hash);
    while (known && !known.alive.every((word, i) => word === alive[i])) known = known.next;
    if (known && (known.exact || known.value <= floor)) {
      this.chain = known.chain;
      return known.value;
    }

    const value = this.split(alive, floor) ?? this.branch(alive, floor, ceiling);
    this.storedWords += alive.length + 40;
    if (this.storedWords > MEMORY_WORDS) {
      this.known.clear();
      this.storedWords = 0;
    }
    this.known.set(hash, { alive, value, exact: value > floor, chain: this.chain, next: this.known.get(hash) });
    return value;
  }

  /** An upper bound: cliques, grown greedily along the sweep, that between them pay for every weight. */
  cover(alive: Int32Array): number {
    const { rows, words, endWord } = this.graph;
    const { residuals, uncovered, scratch: open, weights } = this;
    for (let i = 0; i < words; i++) {
      uncovered[i] = alive[i];
      for (let word = alive[i]; word !== 0; word &= word - 1) {
        const v = (i << 5) + lowestBit(word);
        residuals[v] = weights[v];
      }
    }
    let total = 0;
    let work = 200;
    for (let i = 0; i < words; i++) {
      while (uncovered[i] !== 0) {
        const seed = (i << 5) + lowestBit(uncovered[i]);
        const paid = residuals[seed];
        const end = endWord[seed];
        total += paid;
        for (let j = i; j < end; j++) open[j] = uncovered[j];
        for (let j = i; j < end; j++) {
          while (open[j] !== 0) {
            const v = (j << 5) + lowestBit(open[j]);
            for (let k = j, row = v * words; k < end; k++) open[k] &= rows[row + k];
            open[j] &= ~(1 << v);
            residuals[v] -= paid;
            if (residuals[v] <= 0) uncovered[j] &= ~(1 << v);
            work += end - j + 4;
          }
        }
      }
    }
    this.ownWork += work;
    return total;
  }

  /** Solves parts that do not touch each other one at a time, the smaller first. Undefined if there is one part. */
  private split(alive: Int32Array, floor: number): number | undefined {
    const { rows, words, firstWord, endWord } = this.graph;
    const rest = alive.slice();
    const frontier = this.scratch.fill(0);
    const start = alive.findIndex((word) => word !== 0);
    frontier[start] = alive[start] & -alive[start];
    rest[start] ^= frontier[start];
    let reached = 0;
    for (let i = start; i < words; ) {
      if (frontier[i] === 0) {
        i++;
        continue;
      }
      const v = (i << 5) + lowestBit(frontier[i]);
      frontier[i] &= frontier[i] - 1;
      reached++;
      for (let j = firstWord[v]; j < endWord[v]; j++) {
        const found = rest[j] & rows[v * words + j];
        rest[j] ^= found;
        frontier[j] |= found;
        if (found !== 0 && j < i) i = j;
      }
    }
    const others = rest.reduce((sum, word) => sum + countBits(word), 0);
    if (others === 0) return undefined;
    const part = alive.map((word, i) => word ^ rest[i]);
    const [smaller, larger] = reached < others ? [part, rest] : [rest, part];
    const value = this.best(smaller, new Int32Array(words), -1);
    let smallerChain = this.chain;
    const total = value + this.best(larger, new Int32Array(words), floor - value);
    for (; smallerChain; smallerChain = smallerChain.rest)
      this.chain = { vertex: smallerChain.vertex, rest: this.chain };
    return total;
  }

  /** Tries the vertex with fewest neighbours in, then out. */
  private branch(alive: Int32Array, floor: number, ceiling: number): number {
    const { rows, words, firstWord, endWord } = this.graph;
    const pivot = this.loneliest(alive);
    const taken = alive.slice();
    const dirty = new Int32Array(words);
    this.graph.removeNeighbours(pivot, taken);
    for (let i = firstWord[pivot]; i < endWord[pivot]; i++) {
      for (let word = alive[i] ^ taken[i]; word !== 0; word &= word - 1) {
        const v = (i << 5) + lowestBit(word);
        for (let j = firstWord[v]; j < endWord[v]; j++) dirty[j] |= rows[v * words + j];
      }
    }
    const withPivot = this.weights[pivot] + this.best(taken, dirty, floor - this.weights[pivot]);
    const chain = { vertex: pivot, rest: this.chain };
    if (withPivot < ceiling) {
      const left = alive.slice();
      left[pivot >> 5] &= ~(1 << pivot);
      const without = this.best(left, rows.slice(pivot * words, (pivot + 1) * words), Math.max(floor, withPivot));
      if (without > withPivot) return without;
    }
    this.chain = chain;
    return withPivot;
  }

  private loneliest(alive: Int32Array): number {
    const { rows, words, firstWord, endWord } = this.graph;
    let best = -1;
    let fewest = Number.POSITIVE_INFINITY;
    for (let i = 0; i < words; i++) {
      for (let word = alive[i]; word !== 0; word &= word - 1) {
        const v = (i << 5) + lowestBit(word);
        let degree = 0;
        for (let j = firstWord[v]; j < endWord[v] && degree < fewest; j++) {
          degree += countBits(rows[v * words + j] & alive[j]);
        }
        this.ownWork += 24;
        if (degree < fewest) {
          fewest = degree;
          best = v;
        }
      }
    }
    return best;
  }
}

/** The heaviest packing that weighs more than `floor`, in the numbering of the kernel's parent. */
export function packExactly(kernel: Kernel, floor: number, workLimit: number): Packing {
  const { graph, vertices } = kernel;
  const search = new ExactSearch(graph, kernel.weights, workLimit);
  const everything = (): Int32Array => setOf(graph.size, vertices.keys());
  const value = search.best(everything(), new Int32Array(graph.words), floor);
  const found: number[] = [];
  for (let link = value > floor ? search.chain : undefined; link; link = link.rest) found.push(vertices[link.vertex]);
  const bound = search.complete ? value : search.cover(everything());
  return { vertices: found.sort((a, b) => a - b), bound, complete: search.complete, work: search.work };
}
