/** The thread's instance of the WebAssembly in `assembly/`, and the arrays that a call lays out in its memory. */

import { readFileSync } from 'node:fs';
import { DIST } from '../runtime/bundle.js';
import type { BitGraph } from './model/bit-graph.js';
import type { Model } from './model/model.js';
import type { Random } from './random.js';
import type { Address, Routines } from './routines.js';
import type { Work } from './work.js';

/** TypeScript declares this only for browsers. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: Routines };
};

const WASM_FILE = new URL('assets/solver.wasm', DIST);
const PAGE_BYTES = 2 ** 16;
/** Before each array is its length, and the array itself is aligned. */
const HEADER_BYTES = 16;

class Engine {
  private work?: Work;
  private readonly routines = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(WASM_FILE)), {
    heap: { isCancelled: () => this.work?.isCancelled?.() },
  }).exports;
  /** Not 0, which stands for no address. */
  private readonly base = 16 * Math.floor(this.routines.heapBase() / 16 + 1);
  /** The first graph of the model that is in memory, and where that graph's rows are. */
  private resident = new WeakMap<BitGraph, Address>();
  private residentEnd = this.base;
  private top = this.base;
  private intView = new Int32Array(0);
  private floatView = new Float64Array(0);

  /** Growing the memory, from either side, empties the views of it. */
  private refresh(): void {
    if (this.intView.length > 0) return;
    this.intView = new Int32Array(this.routines.memory.buffer);
    this.floatView = new Float64Array(this.routines.memory.buffer);
  }

  /** Forgets the arrays of earlier calls, and gives the address of the graph's rows. */
  open(graph: BitGraph): Address {
    this.top = this.residentEnd;
    return this.resident.get(graph) ?? this.putInts(graph.rows);
  }

  /** Forgets the arrays of earlier calls. The model stays in memory until another takes its place. */
  openModel({ graphs, siteCount, stride, channelCount }: Model): this {
    this.top = this.residentEnd;
    if (this.resident.has(graphs[0])) return this;
    this.top = this.base;
    const whole = this.putInts(graphs[0].rows);
    // Of the other graphs only each row's words in use are copied, a small part of them.
    const bands: number[] = [];
    for (let site = 0; site < siteCount; site++) {
      for (const graph of graphs) {
        const [row, first, end] = [site * graph.words, graph.firstWord[site], graph.endWord[site]];
        const isWhole = graph === graphs[0];
        const words = isWhole ? whole + 4 * row : this.putInts(graph.rows.subarray(row + first, row + end)) - 4 * first;
        bands.push(words, first, end);
      }
    }
    this.routines.setModel(stride, channelCount, this.putInts(bands));
    this.resident = new WeakMap([[graphs[0], whole]]);
    this.residentEnd = this.top;
    return this;
  }

  seed(random: Random): this {
    this.routines.seedRandom(random.below(2 ** 30));
    return this;
  }

  reserve(bytes: number): Address {
    const start = this.top;
    this.top += 16 * Math.ceil(bytes / 16);
    this.refresh();
    const missing = this.top - this.intView.byteLength;
    if (missing > 0) {
      this.routines.memory.grow(Math.ceil(missing / PAGE_BYTES));
      this.refresh();
    }
    return start;
  }

  private reserveList(length: number, itemBytes: number): Address {
    const start = this.reserve(HEADER_BYTES + length * itemBytes) + HEADER_BYTES;
    this.intView[start / 4 - 1] = length;
    return start;
  }

  putInts(ints: ArrayLike<number>): Address {
    const start = this.reserveList(ints.length, 4);
    this.intView.set(ints, start / 4);
    return start;
  }

  putFloats(floats: ArrayLike<number>): Address {
    const start = this.reserveList(floats.length, 8);
    this.floatView.set(floats, start / 8);
    return start;
  }

  /** A list of many short lists of whole numbers. */
  putLists(lists: readonly (readonly number[])[]): Address {
    let length = 0;
    for (let i = 0; i < lists.length; i++) length += 1 + lists[i].length;
    const table = this.reserveList(lists.length + length, 4);
    const view = this.intView;
    view[table / 4 - 1] = lists.length;
    for (let i = 0, at = (table >>> 2) + lists.length; i < lists.length; i++) {
      const list = lists[i];
      view[at++] = list.length;
      view[(table >>> 2) + i] = 4 * at;
      for (let k = 0; k < list.length; k++) view[at++] = list[k];
    }
    return table;
  }

  /** Whatever a routine allocates lasts until the next `run` or `reserve`. */
  run<T>(work: Work, call: (routines: Routines) => T): T {
    this.work = work;
    this.routines.begin(this.top);
    const result = call(this.routines);
    work.spent += Math.ceil(this.routines.spent());
    this.refresh();
    return result;
  }

  private lengthAt(start: Address): number {
    return this.intView[(start >>> 2) - 1];
  }

  list(start: Address, count = this.lengthAt(start)): number[] {
    const list: number[] = [];
    for (let i = 0, first = start >>> 2; i < count; i++) list.push(this.intView[first + i]);
    return list;
  }

  ints(start: Address, count: number): Int32Array {
    return this.intView.slice(start / 4, start / 4 + count);
  }

  /** Good until the next call. */
  floats(start: Address, count = this.lengthAt(start)): Float64Array {
    return this.floatView.subarray(start >>> 3, (start >>> 3) + count);
  }
}

let instance: Engine | undefined;

export function engine(): Engine {
  instance ??= new Engine();
  return instance;
}
