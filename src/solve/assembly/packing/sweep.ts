/**
 * Dynamic programming along the sweep. All that a partial packing means for the rest is which vertices it blocks, and on
 * a map those lie in one strip. Each state waits in the queue of its first free vertex, and there takes or leaves it.
 */

import { floatAt, intAt, rowBytes, setBit, setInt } from '../arrays';
import { allocate, heapTop, spend, spent, zeroed } from '../heap';
import { BITS, createState, discard, keptState, LINK, NEXT, resetStates, sift, VALUE } from './states';

/** More states than fit in this wait in no sweep that ends in reasonable time. */
const MOST_BYTES: usize = 1 << 28;

/** A link is a vertex that a packing took, and the address of the link before it, or 0. */
export const EARLIER: usize = 4;

let size = 0;
let rows: usize = 0;
let weights: usize = 0;
let heapStart: usize = 0;
let windowBytes: usize = 0;
/** For each vertex, the byte after the last that its row or an earlier one uses. */
let reaches: usize = 0;
let queues: usize = 0;
let queueLengths: usize = 0;
/** A window of ones and then one of zeros. Read from the nth byte, it clears the last n of a window. */
let ones: usize = 0;
/** What leaving the present vertex blocks, and what taking it does. */
let leaving: usize = 0;
let taking: usize = 0;
let bestValue: f64 = 0;
let bestLink: usize = 0;

export function heaviestWeight(): f64 {
  return bestValue;
}

/** How many bytes of their windows the states at a vertex use, in whole blocks of 16. */
export function usedBytes(vertex: i32): usize {
  return <usize>((intAt(reaches, vertex) - (vertex >> 3) + 15) & ~15);
}

function enqueue(state: usize, vertex: i32): void {
  store<i32>(state, intAt(queues, vertex), NEXT);
  setInt(queues, vertex, <i32>state);
  setInt(queueLengths, vertex, intAt(queueLengths, vertex) + 1);
}

export function startSweep(vertexCount: i32, graph: usize, weightOf: usize): void {
  size = vertexCount;
  rows = graph;
  weights = weightOf;
  heapStart = heapTop();
  bestValue = 0;
  bestLink = 0;
  reaches = allocate(4 * <usize>size);
  windowBytes = 16;
  const stride = rowBytes(size);
  for (let v = 0, reach = 0; v < size; v++) {
    const row = rows + <usize>v * stride;
    let word = <i32>(stride >> 2) - 1;
    while (word > v >> 5 && intAt(row, word) === 0) word--;
    reach = max(max(reach, (v >> 3) + 1), 4 * word + 4 - (clz(intAt(row, word)) >> 3));
    setInt(reaches, v, reach);
    windowBytes = max(windowBytes, usedBytes(v));
  }
  queues = zeroed(4 * <usize>(size + 1));
  queueLengths = zeroed(4 * <usize>(size + 1));
  ones = zeroed(2 * windowBytes);
  memory.fill(ones, 255, windowBytes);
  leaving = zeroed(2 * windowBytes);
  taking = zeroed(2 * windowBytes);
  resetStates(windowBytes);
  const empty = createState();
  memory.fill(empty, 0, BITS + windowBytes);
  enqueue(empty, 0);
  spend(300 + <f64>size * <f64>(10 + (stride >> 3)));
}

/** Queues what becomes of a state at `vertex` that also blocks `blocks`. */
function advance(state: usize, vertex: i32, blocks: usize, value: f64, link: usize): void {
  const bytes = windowBytes;
  let offset = (<i32>bytes) << 3;
  for (let at: usize = 0; at < bytes; at += 8) {
    const free = ~(load<u64>(state + at, BITS) | load<u64>(blocks + at));
    if (free === 0) continue;
    offset = ((<i32>at) << 3) + <i32>ctz(free);
    break;
  }
  const next = (vertex & ~7) + offset;
  if (next >= size) {
    if (value > bestValue) {
      bestValue = value;
      bestLink = link;
    }
    return;
  }
  const child = createState();
  for (let to: usize = 0, from = <usize>(offset >> 3); to < bytes; to += 16, from += 16) {
    const bits = v128.or(v128.load(state + from, BITS), v128.load(blocks + from));
    v128.store(child + to, v128.and(bits, v128.load(ones + from)), BITS);
  }
  store<f64>(child, value, VALUE);
  store<usize>(child, link, LINK);
  enqueue(child, next);
}

/** Makes the states at a vertex ready for `keptState` and `branch`. Gives their number, or -1 if work or memory is out. */
export function gather(vertex: i32, limit: f64): i32 {
  if (spent() > limit || heapTop() - heapStart > MOST_BYTES) return -1;
  return sift(<usize>intAt(queues, vertex), intAt(queueLengths, vertex), usedBytes(vertex), limit);
}

/** The part of a vertex's row that lines up with the windows of the states at `vertex`. */
function rowFrom(owner: i32, vertex: i32): usize {
  return rows + <usize>owner * rowBytes(size) + <usize>(vertex >> 3);
}

/** Adds to `leaving` the later neighbours that weigh no more than the vertex, and block all the later ones that it does. */
function leaveDominated(vertex: i32): void {
  const bytes = usedBytes(vertex);
  const weight = floatAt(weights, vertex);
  let tried = 0;
  for (let word: usize = 0; word < bytes; word += 8) {
    for (let left = load<u64>(taking + word); left !== 0; left &= left - 1) {
      const offset = ((<i32>word) << 3) + <i32>ctz(left);
      const later = (vertex & ~7) + offset;
      tried++;
      if (floatAt(weights, later) > weight) continue;
      let extra = i64x2.splat(0);
      for (let at: usize = 0, row = rowFrom(later, vertex); at < bytes; at += 16)
        extra = v128.or(extra, v128.andnot(v128.load(taking + at), v128.load(row + at)));
      if (!v128.any_true(extra)) setBit(leaving, offset);
    }
  }
  spend(<f64>(tried * (4 + <i32>(bytes >> 4))));
}

/**
 * Each state goes on without the vertex, and with it too if it is worth anything. If only the heaviest packing is wanted,
 * one that leaves the vertex also leaves those that it could stand in for.
 */
export function branch(vertex: i32, count: i32, onlyHeaviest: bool): void {
  const weight = floatAt(weights, vertex);
  const row = rowFrom(vertex, vertex);
  const mask = ones + windowBytes - <usize>(intAt(reaches, vertex) - (vertex >> 3));
  const none = i64x2.splat(0);
  for (let at: usize = 0; at < windowBytes; at += 16) {
    v128.store(taking + at, at < usedBytes(vertex) ? v128.and(v128.load(row + at), v128.load(mask + at)) : none);
    v128.store(leaving + at, none);
  }
  const passed = (2 << (vertex & 7)) - 1;
  store<u8>(taking, <i32>load<u8>(taking) & ~passed);
  if (onlyHeaviest && weight > 0) leaveDominated(vertex);
  store<u8>(leaving, <i32>load<u8>(leaving) | passed);
  store<u8>(taking, <i32>load<u8>(taking) | passed);
  let link = weight > 0 ? allocate(8 * <usize>count) : 0;
  for (let i = 0; i < count; i++) {
    const state = keptState(i);
    const value = load<f64>(state, VALUE);
    const earlier = load<usize>(state, LINK);
    advance(state, vertex, leaving, value, earlier);
    if (weight > 0) {
      store<i32>(link, vertex);
      store<usize>(link, earlier, EARLIER);
      advance(state, vertex, taking, value + weight, link);
      link += 8;
    }
    discard(state);
  }
  spend(30 + <f64>count * <f64>(16 + (windowBytes >> 2)));
}

/** Writes the heaviest packing to `packing`, last vertex first. Gives its size, or -1 if work or memory ran out. */
export function pack(vertexCount: i32, graph: usize, weightOf: usize, limit: f64, packing: usize): i32 {
  startSweep(vertexCount, graph, weightOf);
  for (let vertex = 0; vertex < size; vertex++) {
    const count = gather(vertex, limit);
    if (count < 0) return -1;
    branch(vertex, count, true);
  }
  let taken = 0;
  for (let link = bestLink; link !== 0; link = load<usize>(link, EARLIER)) setInt(packing, taken++, load<i32>(link));
  return taken;
}
