/**
 * The heaviest set of mutually clear vertices, by dynamic programming along the sweep. All that a partial packing means
 * for the rest is which vertices it blocks, and on a map those lie in one strip. Weights are whole, so nothing rounds.
 */

import type { BitGraph } from '../model/bit-graph.js';
import { countBits, lowestBit } from '../model/bits.js';
import type { Work } from '../work.js';

export interface Packing {
  readonly vertices: number[];
  readonly weight: number;
}

/** More states than this wait in no sweep that ends in reasonable time, and they take 256 MB. */
const MOST_WORDS = 2 ** 26;
const NOBODY = -1;
/** A state's first words: the next in its queue, and its packing's last link. Then come the vertices that it blocks. */
const HEADER = 2;
/** A sort key holds a state's place in the queue in its low bits. */
const PLACES = 2 ** 22;

function grown<T extends Int32Array | Float64Array>(array: T, length: number): T {
  if (array.length >= length) return array;
  const longer = new (array.constructor as new (length: number) => T)(2 * length);
  longer.set(array);
  return longer;
}

/** One for the thread, because most sweeps take less time than making these arrays would. */
class Sweep {
  private states = new Int32Array(1024);
  private values = new Float64Array(64);
  /** Pairs of a vertex and the link before it. */
  private links = new Int32Array(1024);
  /** For each vertex, the states in which it is the first that is free. */
  private queues = new Int32Array(64);
  private queue = new Int32Array(64);
  private kept = new Int32Array(64);
  private sketches = new Int32Array(64);
  private keys = new Float64Array(64);
  private table = new Int32Array(64);
  private size = 0;
  private stride = 0;
  private stateCount = 0;
  private linkCount = 0;
  private spare = NOBODY;
  private bestValue = 0;
  private bestLink = NOBODY;
  private steps = 0;

  private create(): number {
    const state = this.spare;
    if (state !== NOBODY) {
      this.spare = this.states[state * this.stride];
      return state;
    }
    this.states = grown(this.states, ++this.stateCount * this.stride);
    this.values = grown(this.values, this.stateCount);
    return this.stateCount - 1;
  }

  private discard(state: number): void {
    this.states[state * this.stride] = this.spare;
    this.spare = state;
  }

  /** Puts a state, whose bits begin at word `firstWord`, in the queue of its first free vertex. */
  private advance(state: number, firstWord: number): void {
    const { states, stride } = this;
    const bits = state * stride + HEADER;
    const width = stride - HEADER;
    let full = 0;
    while (full < width && states[bits + full] === -1) full++;
    const next = ((firstWord + full) << 5) + (full < width ? lowestBit(~states[bits + full]) : 0);
    if (next >= this.size) {
      if (this.values[state] > this.bestValue) {
        this.bestValue = this.values[state];
        this.bestLink = states[bits - 1];
      }
      this.discard(state);
      return;
    }
    if (full > 0) for (let j = 0; j < width; j++) states[bits + j] = j + full < width ? states[bits + j + full] : 0;
    states[bits - HEADER] = this.queues[next];
    this.queues[next] = state;
  }

  /** Moves a vertex's states to `queue`, keeping the heavier of two that block the same. Returns their number. */
  private gather(vertex: number, width: number): number {
    const { states, values, stride } = this;
    let waiting = 0;
    for (let state = this.queues[vertex]; state !== NOBODY; state = states[state * stride]) waiting++;
    const mask = (4 << (31 - Math.clz32(waiting | 1))) - 1;
    this.table = grown(this.table, mask + 1).fill(NOBODY, 0, mask + 1);
    this.queue = grown(this.queue, waiting);
    const { table, queue } = this;
    let count = 0;
    for (let state = this.queues[vertex], next = 0; state !== NOBODY; state = next) {
      next = states[state * stride];
      const bits = state * stride + HEADER;
      let slot = 0;
      for (let j = 0; j < width; j++) {
        slot = Math.imul(slot ^ states[bits + j], 0x2c1b3c6d);
        slot ^= slot >>> 15;
      }
      for (slot &= mask; table[slot] !== NOBODY; slot = (slot + 1) & mask) {
        const other = table[slot] * stride + HEADER;
        let j = 0;
        while (j < width && states[other + j] === states[bits + j]) j++;
        if (j === width) break;
      }
      const twin = table[slot];
      if (twin === NOBODY) {
        table[slot] = state;
        queue[count++] = state;
        continue;
      }
      if (values[state] > values[twin]) {
        values[twin] = values[state];
        states[twin * stride + 1] = states[bits - 1];
      }
      this.discard(state);
    }
    this.steps += 40 + waiting * (30 + 6 * width);
    return count;
  }

  /** Heaviest first, and among those the ones that block least. Only speed depends on the order being exact. */
  private ranked(count: number, width: number): Float64Array {
    const { states, values, stride, queue } = this;
    this.keys = grown(this.keys, count);
    let most = 0;
    for (let i = 0; i < count; i++) most = Math.max(most, values[queue[i]]);
    const scale = 2 ** 18 / (most + 1);
    for (let i = 0; i < count; i++) {
      let blocked = 0;
      for (let j = 0, bits = queue[i] * stride + HEADER; j < width; j++) blocked += countBits(states[bits + j]);
      this.keys[i] = (Math.floor((most - values[queue[i]]) * scale) * 4096 + (blocked & 4095)) * PLACES + i;
    }
    return this.keys.subarray(0, count).sort();
  }

  /** Drops from `queue` each state that weighs no more than another and blocks all that it does. */
  private dropDominated(count: number, width: number): number {
    this.kept = grown(this.kept, count);
    this.sketches = grown(this.sketches, 2 * count);
    const { states, values, stride, queue, kept, sketches } = this;
    const keys = this.ranked(count, width);
    // A sketch is a sample of 32 of a state's bits. Two of them rule out nearly every pair.
    let sample = 0;
    for (let bit = 0; bit < 32; bit += Math.min(32, (width + 1) >> 1)) sample |= 1 << bit;
    let keptCount = 0;
    let compared = 0;
    for (let i = 0; i < count; i++) {
      const state = queue[keys[i] - Math.floor(keys[i] / PLACES) * PLACES];
      const bits = state * stride + HEADER;
      let even = 0;
      let odd = 0;
      for (let j = 0; j < width; j += 2) even |= states[bits + j] & (sample << (j >> 1));
      for (let j = 1; j < width; j += 2) odd |= states[bits + j] & (sample << (j >> 1));
      let k = keptCount - 1;
      for (; k >= 0; k--) {
        if (((sketches[2 * k] & ~even) | (sketches[2 * k + 1] & ~odd)) !== 0) continue;
        const other = kept[k] * stride + HEADER;
        let j = width - 1;
        while (j >= 0 && (states[other + j] & ~states[bits + j]) === 0) j--;
        compared += 4 + width - j;
        if (j < 0 && values[kept[k]] >= values[state]) break;
      }
      compared += keptCount - k;
      if (k >= 0) {
        this.discard(state);
        continue;
      }
      sketches[2 * keptCount] = even;
      sketches[2 * keptCount + 1] = odd;
      kept[keptCount++] = state;
    }
    for (let k = 0; k < keptCount; k++) queue[k] = kept[k];
    this.steps += compared + count * (60 + 6 * width);
    return keptCount;
  }

  /** Each state of `queue` goes on without a vertex that is worth nothing. */
  private pass(vertex: number, count: number): void {
    for (let i = 0; i < count; i++) {
      this.states[this.queue[i] * this.stride + HEADER] |= 1 << vertex;
      this.advance(this.queue[i], vertex >> 5);
    }
  }

  /** Each state of `queue` goes on twice: without the vertex, and with it. */
  private branch({ rows, words, endWord }: BitGraph, vertex: number, weight: number, count: number): void {
    const { stride, queue } = this;
    const firstWord = vertex >> 5;
    const row = vertex * words + firstWord;
    const reach = endWord[vertex] - firstWord;
    this.links = grown(this.links, 2 * (this.linkCount + count));
    for (let i = 0; i < count; i++) {
      const without = queue[i];
      const taken = this.create();
      const { states, values, links } = this;
      const from = without * stride + HEADER;
      const to = taken * stride + HEADER;
      states[from] |= 1 << vertex;
      for (let j = 0; j < reach; j++) states[to + j] = states[from + j] | rows[row + j];
      for (let j = reach; j < stride - HEADER; j++) states[to + j] = states[from + j];
      values[taken] = values[without] + weight;
      links[2 * this.linkCount] = vertex;
      links[2 * this.linkCount + 1] = states[from - 1];
      states[to - 1] = this.linkCount++;
      this.advance(without, firstWord);
      this.advance(taken, firstWord);
    }
    this.steps += count * (30 + 3 * stride);
  }

  run(graph: BitGraph, weights: Float64Array, limit: number, work: Work): Packing | undefined {
    const { size, endWord } = graph;
    let widest = 1;
    for (let v = 0; v < size; v++) widest = Math.max(widest, endWord[v] - (v >> 5));
    this.size = size;
    this.stride = HEADER + widest;
    this.stateCount = this.linkCount = this.bestValue = this.steps = 0;
    this.spare = this.bestLink = NOBODY;
    this.queues = grown(this.queues, size).fill(NOBODY, 0, size);
    const empty = this.create();
    this.states.fill(0, 0, this.stride)[1] = NOBODY;
    this.values[empty] = 0;
    this.advance(empty, 0);

    let vertex = 0;
    for (let end = 0; vertex < size && this.steps <= limit; vertex++) {
      if (this.stateCount * this.stride + 2 * this.linkCount > MOST_WORDS || 2 * this.stateCount > PLACES) break;
      end = Math.max(end, endWord[vertex]);
      const width = end - (vertex >> 5);
      const count = this.gather(vertex, width);
      // At every vertex, most of the pairs compared would be the same as at the last.
      const isWorthSifting = count > 4 && vertex % 2 === 0;
      if (weights[vertex] <= 0) this.pass(vertex, count);
      else this.branch(graph, vertex, weights[vertex], isWorthSifting ? this.dropDominated(count, width) : count);
    }
    work.spent += this.steps;
    if (vertex < size) return undefined;
    const vertices: number[] = [];
    for (let link = this.bestLink; link !== NOBODY; link = this.links[2 * link + 1])
      vertices.push(this.links[2 * link]);
    return { vertices: vertices.reverse(), weight: this.bestValue };
  }
}

const sweep = new Sweep();

/** Undefined when that takes more than `limit` of work, or too much memory. */
export function packExactly(
  { graph, weights }: { readonly graph: BitGraph; readonly weights: Float64Array },
  limit: number,
  work: Work,
): Packing | undefined {
  return sweep.run(graph, weights, limit, work);
}
