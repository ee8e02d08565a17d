/**
 * What it costs to insist on each vertex. A sweep's states at a vertex hold a best choice among the earlier vertices for
 * whatever comes later, so the heaviest packing with the vertex joins a state of the sweep to one of the sweep backward.
 */

import { floatAt, intAt, setBit, setFloat, setInt } from '../arrays';
import { allocate, spend } from '../heap';
import { induce } from './induce';
import { BITS, keptState, LINK, VALUE } from './states';
import { branch, EARLIER, gather, heaviestWeight, startSweep, usedBytes } from './sweep';

/** Of a state of the backward sweep, only the weight and the link are kept. */
const ENDING_BYTES: usize = 16;

/** Starts a sweep over some of a graph's vertices, in their order. */
function sweepAmong(size: i32, rows: usize, weights: usize, vertices: usize, count: i32): void {
  const own = allocate(8 * <usize>count);
  for (let k = 0; k < count; k++) setFloat(own, k, floatAt(weights, intAt(vertices, k)));
  startSweep(count, induce(size, rows, vertices, count), own);
}

function keepEndings(count: i32): usize {
  const endings = allocate(ENDING_BYTES * <usize>count);
  for (let i = 0; i < count; i++) v128.store(endings + ENDING_BYTES * <usize>i, v128.load(keptState(i)));
  return endings;
}

/** Sets in `window` the vertices that the backward sweep over `size` took, as far as the states at `vertex` reach. */
function markTaken(window: usize, bytes: usize, vertex: i32, size: i32, lastLink: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(window + at, i64x2.splat(0));
  for (let link = lastLink; link !== 0; link = load<usize>(link, EARLIER)) {
    const offset = size - 1 - load<i32>(link) - (vertex & ~7);
    if (offset >= (<i32>bytes) << 3) return;
    setBit(window, offset);
  }
}

/** The most that a gathered state and an ending weigh together without a clash, or `floor` if that is more. */
function join(vertex: i32, size: i32, count: i32, endings: usize, endingCount: i32, window: usize, floor: f64): f64 {
  const bytes = usedBytes(vertex);
  let heaviestState: f64 = 0;
  for (let i = 0; i < count; i++) heaviestState = max(heaviestState, load<f64>(keptState(i), VALUE));
  let most = floor;
  let scans = 0;
  // Those that block most come last, and tend to weigh most.
  for (let e = endingCount - 1; e >= 0; e--) {
    const ending = endings + ENDING_BYTES * <usize>e;
    const value = load<f64>(ending, VALUE);
    if (value + heaviestState <= most) continue;
    markTaken(window, bytes, vertex, size, load<usize>(ending, LINK));
    scans++;
    for (let i = count - 1; i >= 0; i--) {
      const state = keptState(i);
      const together = value + load<f64>(state, VALUE);
      if (together <= most) continue;
      let clashes = i64x2.splat(0);
      for (let at: usize = 0; at < bytes; at += 16)
        clashes = v128.or(clashes, v128.and(v128.load(state + at, BITS), v128.load(window + at)));
      if (!v128.any_true(clashes)) most = together;
    }
  }
  spend(2 * <f64>(count + endingCount) + <f64>scans * <f64>(30 + 2 * count));
  return most;
}

/**
 * For each of `count` rising `vertices`, writes to `losses` how much lighter than their heaviest packing is the heaviest
 * that holds it, or `room` + 1 if that is less. Gives how many it came to before work or memory ran out.
 */
export function findLosses(
  size: i32,
  rows: usize,
  weights: usize,
  vertices: usize,
  count: i32,
  room: f64,
  limit: f64,
  losses: usize,
): i32 {
  const falling = allocate(4 * <usize>count);
  const endings = allocate(4 * <usize>count);
  const endingCounts = allocate(4 * <usize>count);
  const window = allocate(<usize>(count >> 3) + 32);
  for (let k = 0; k < count; k++) setInt(falling, k, intAt(vertices, count - 1 - k));
  sweepAmong(size, rows, weights, falling, count);
  for (let k = 0; k < count; k++) {
    const kept = gather(k, limit);
    if (kept < 0) return 0;
    setInt(endings, count - 1 - k, <i32>keepEndings(kept));
    setInt(endingCounts, count - 1 - k, kept);
    branch(k, kept, false);
  }
  const best = heaviestWeight();
  // Below this, every sum and difference here is exact.
  if (best + 2 * room + 1 > f64.MAX_SAFE_INTEGER) return 0;
  sweepAmong(size, rows, weights, vertices, count);
  for (let k = 0; k < count; k++) {
    const kept = gather(k, limit);
    if (kept < 0) return k;
    const others = best - floatAt(weights, intAt(vertices, k));
    const most = join(k, count, kept, <usize>intAt(endings, k), intAt(endingCounts, k), window, others - room - 1);
    setFloat(losses, k, others - most);
    branch(k, kept, false);
  }
  return count;
}
