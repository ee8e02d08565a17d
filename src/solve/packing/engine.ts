/** The thread's instance of the WebAssembly in `assembly/`, and the arrays that a call lays out in its memory. */

import { readFileSync } from 'node:fs';
import { DIST } from '../../runtime/bundle.js';
import type { BitGraph } from '../model/bit-graph.js';
import type { Work } from '../work.js';

/** A byte's place in the instance's memory. */
export type Address = number;

/** Each is described where it is defined. */
interface Routines {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  heapBase(): Address;
  begin(free: Address): void;
  spent(): number;
  undominated(
    size: number,
    rows: Address,
    firstWord: Address,
    endWord: Address,
    weights: Address,
    available: Address,
    kept: Address,
    dropped: Address,
  ): number;
  induce(size: number, rows: Address, vertices: Address, count: number): Address;
  pack(size: number, rows: Address, weights: Address, limit: number, packing: Address): number;
  heaviestWeight(): number;
  findLosses(
    size: number,
    rows: Address,
    weights: Address,
    vertices: Address,
    count: number,
    room: number,
    limit: number,
    losses: Address,
  ): number;
}

/** TypeScript declares this only for browsers. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Routines };
};

const WASM_FILE = new URL('assets/packing.wasm', DIST);
const PAGE_BYTES = 2 ** 16;
/** A graph with more words than this stays in memory between calls, until another such takes its place. */
const RESIDENT_WORDS = 2 ** 15;

class Engine {
  private readonly routines = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(WASM_FILE))).exports;
  /** Not 0, which stands for no address. */
  private readonly base = 16 * Math.floor(this.routines.heapBase() / 16 + 1);
  private resident = new WeakSet<BitGraph>();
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
    if (graph.rows.length <= RESIDENT_WORDS) return this.putInts(graph.rows);
    if (!this.resident.has(graph)) {
      this.top = this.base;
      this.putInts(graph.rows);
      this.resident = new WeakSet([graph]);
      this.residentEnd = this.top;
    }
    return this.base;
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

  putInts(ints: ArrayLike<number>): Address {
    const start = this.reserve(4 * ints.length);
    this.intView.set(ints, start / 4);
    return start;
  }

  /** The first `count` of them. */
  putFloats(floats: Float64Array, count: number): Address {
    const start = this.reserve(8 * count);
    this.floatView.set(floats.length > count ? floats.subarray(0, count) : floats, start / 8);
    return start;
  }

  /** Whatever a routine allocates lasts until the next `run` or `reserve`. */
  run<T>(work: Work, call: (routines: Routines) => T): T {
    this.routines.begin(this.top);
    const result = call(this.routines);
    work.spent += Math.ceil(this.routines.spent());
    this.refresh();
    return result;
  }

  list(start: Address, count: number): number[] {
    const list: number[] = [];
    for (let i = 0, first = start / 4; i < count; i++) list.push(this.intView[first + i]);
    return list;
  }

  ints(start: Address, count: number): Int32Array {
    return this.intView.slice(start / 4, start / 4 + count);
  }

  floats(start: Address, count: number): Float64Array {
    return this.floatView.slice(start / 8, start / 8 + count);
  }
}

let instance: Engine | undefined;

export function engine(): Engine {
  instance ??= new Engine();
  return instance;
}
