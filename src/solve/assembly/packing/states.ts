/**
 * A state is a partial packing: its weight, its last link, the next state in its queue, and a window of bits for the
 * vertices that it blocks. The window begins at the byte of the first vertex that is free.
 */

import { intAt, setInt } from '../arrays';
import { allocate, spend, spent, zeroed } from '../heap';

export const VALUE: usize = 0;
export const LINK: usize = 8;
export const NEXT: usize = 12;
export const BITS: usize = 16;

/** Four states' sketches and weights lie side by side, so that one step compares a state with all four. */
const SKETCH_WORDS: usize = 4;
const QUAD_BYTES: usize = 16 * (SKETCH_WORDS + 1);
const QUAD_VALUES: usize = 16 * SKETCH_WORDS;

let stateBytes: usize = 0;
let spare: usize = 0;
let capacity = 0;
let blockedCounts: usize = 0;
let unsorted: usize = 0;
let sorted: usize = 0;
let quads: usize = 0;
let histogram: usize = 0;
/** For each block of a window, which of its bits go into the sketch, and the width that this was worked out for. */
let samples: usize = 0;
let sampledBytes: usize = 0;

export function resetStates(windowBytes: usize): void {
  stateBytes = BITS + windowBytes;
  spare = 0;
  capacity = 0;
  histogram = zeroed(32 * windowBytes + 8);
  samples = allocate(windowBytes);
  sampledBytes = 0;
}

export function createState(): usize {
  const state = spare;
  if (state === 0) return allocate(stateBytes);
  spare = load<usize>(state, NEXT);
  return state;
}

export function discard(state: usize): void {
  store<usize>(state, spare, NEXT);
  spare = state;
}

/** One of the states that the last `sift` kept. */
export function keptState(index: i32): usize {
  return <usize>intAt(sorted, index);
}

function reserve(count: i32): void {
  if (count <= capacity) return;
  capacity = 2 * count + 64;
  blockedCounts = allocate(4 * <usize>capacity);
  unsorted = allocate(4 * <usize>capacity);
  sorted = allocate(4 * <usize>capacity);
  quads = allocate(QUAD_BYTES * <usize>((capacity >> 2) + 1));
}

/** Of n blocks, each gives every nth bit. With one block the sketch is the whole window. */
function chooseSamples(bytes: usize): void {
  const blocks = min<i32>(<i32>(bytes >> 4), 64);
  let sample: u64 = 0;
  for (let bit = 0; bit < 64; bit += blocks) sample |= (<u64>1) << bit;
  for (let block = 0; block < <i32>(bytes >> 4); block++)
    v128.store(samples + ((<usize>block) << 4), i64x2.splat(block < blocks ? sample << block : 0));
  sampledBytes = bytes;
}

/** By the number of vertices that they block, which leaves in `histogram` where each number's states end. */
function sortByBlocked(count: i32, least: i32, most: i32): void {
  for (let blocked = least, start = 0; blocked <= most; blocked++) {
    const size = intAt(histogram, blocked);
    setInt(histogram, blocked, start);
    start += size;
  }
  for (let i = 0; i < count; i++) {
    const blocked = intAt(blockedCounts, i);
    const place = intAt(histogram, blocked);
    setInt(histogram, blocked, place + 1);
    setInt(sorted, place, intAt(unsorted, i));
  }
}

function blocksNoMore(state: usize, than: usize, bytes: usize): bool {
  let extra = i64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16)
    extra = v128.or(extra, v128.andnot(v128.load(state + at, BITS), v128.load(than + at, BITS)));
  return !v128.any_true(extra);
}

function laneOf(index: i32): usize {
  return quads + <usize>(index >> 2) * QUAD_BYTES + <usize>((index & 3) << 2);
}

/**
 * Keeps a state unless one of the `keptCount` kept so far weighs as much and blocks no more. Those from `peers` on block
 * as many vertices as it does, and one that blocks the very same takes its weight. Gives whether it was kept.
 */
function admit(state: usize, bytes: usize, peers: i32, keptCount: i32): bool {
  let sketch = i64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16)
    sketch = v128.or(sketch, v128.and(v128.load(state + at, BITS), v128.load(samples + at)));
  const free = v128.not(sketch);
  const free0 = i32x4.splat(i32x4.extract_lane(free, 0));
  const free1 = i32x4.splat(i32x4.extract_lane(free, 1));
  const free2 = i32x4.splat(i32x4.extract_lane(free, 2));
  const free3 = i32x4.splat(i32x4.extract_lane(free, 3));
  const value = load<f64>(state, VALUE);
  // Rounding keeps order, so the sketch lets through every state that could dominate.
  const rounded = f32x4.splat(<f32>value);
  const zero = i32x4.splat(0);
  let first = (keptCount - 1) & ~3;
  let steps = 0;
  for (let quad = laneOf(first); first >= 0; first -= 4, quad -= QUAD_BYTES) {
    const extra = v128.or(
      v128.or(v128.and(v128.load(quad), free0), v128.and(v128.load(quad, 16), free1)),
      v128.or(v128.and(v128.load(quad, 32), free2), v128.and(v128.load(quad, 48), free3)),
    );
    let likely = i32x4.eq(extra, zero);
    if (first + 4 <= peers) likely = v128.and(likely, f32x4.ge(v128.load(quad, QUAD_VALUES), rounded));
    steps++;
    for (let lanes = i32x4.bitmask(likely); lanes !== 0; lanes &= lanes - 1) {
      const k = first + ctz(lanes);
      if (k >= keptCount) break;
      const other = keptState(k);
      const isLighter = load<f64>(other, VALUE) < value;
      steps += 4;
      if ((isLighter && k < peers) || !blocksNoMore(other, state, bytes)) continue;
      if (isLighter) {
        store<f64>(other, value, VALUE);
        store<usize>(other, load<usize>(state, LINK), LINK);
        store<f32>(laneOf(k), <f32>value, QUAD_VALUES);
      }
      spend(<f64>steps);
      return false;
    }
  }
  spend(<f64>steps);
  const lane = laneOf(keptCount);
  v128.store32_lane(lane, sketch, 0);
  v128.store32_lane(lane + 16, sketch, 1);
  v128.store32_lane(lane + 32, sketch, 2);
  v128.store32_lane(lane + 48, sketch, 3);
  store<f32>(lane, <f32>value, QUAD_VALUES);
  setInt(sorted, keptCount, <i32>state);
  return true;
}

/**
 * Discards from a queue of `count` each state that weighs no more than another and blocks all that it does, and gives
 * the number left, or -1 if the work passes `limit`. No window has a bit set after its first `bytes`.
 */
export function sift(queue: usize, count: i32, bytes: usize, limit: f64): i32 {
  reserve(count);
  if (bytes !== sampledBytes) chooseSamples(bytes);
  let least = (<i32>bytes) << 3;
  let most = 0;
  for (let i = 0, state = queue; i < count; i++, state = load<usize>(state, NEXT)) {
    let blocked = 0;
    for (let at: usize = 0; at < bytes; at += 16)
      blocked += <i32>(popcnt(load<u64>(state + at, BITS)) + popcnt(load<u64>(state + at, BITS + 8)));
    setInt(unsorted, i, <i32>state);
    setInt(blockedCounts, i, blocked);
    setInt(histogram, blocked, intAt(histogram, blocked) + 1);
    least = min(least, blocked);
    most = max(most, blocked);
  }
  sortByBlocked(count, least, most);
  let keptCount = 0;
  for (let blocked = least, i = 0; blocked <= most; blocked++) {
    if (spent() > limit) return -1;
    for (const peers = keptCount, end = intAt(histogram, blocked); i < end; i++) {
      const state = keptState(i);
      if (admit(state, bytes, peers, keptCount)) keptCount++;
      else discard(state);
    }
    setInt(histogram, blocked, 0);
  }
  spend(<f64>(40 + 2 * max(0, most - least)) + <f64>count * <f64>(30 + (bytes >> 2)));
  return keptCount;
}
