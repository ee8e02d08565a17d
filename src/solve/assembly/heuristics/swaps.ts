/**
 * Local search for the count. It walks the plateau by one-for-one swaps, longest-unused vertex first, takes any vertex that
 * comes free, and ever more seldom gives two for one to leave the plateau.
 *
 * How many chosen vertices are in each vertex's way is kept as four sets, one for each binary digit, so that an instruction
 * counts for 128 vertices. Past 15 a count wraps round, which can only waste a move.
 */

import { blockBytes, clearBit, hasBit, setBit } from '../arrays';
import { allocate, isCancelled, spend, spent, zeroed } from '../heap';
import { emptyList, Floats, Ints, List, zeros } from '../list';
import { rowsAmong } from '../model';
import { randomBelow, randomBits } from '../random';

/** The chance that a move gives two for one, at the start of a run and at its end. */
const FIRST_KICK_CHANCE = 0.005;
const LAST_KICK_CHANCE = 0.0005;
const MOVES_PER_BATCH = 512;
/** A swap takes the longest unused in so many words of the sets. */
const WORDS_SAMPLED = 2;
/** A vertex with a handicap rests once it has left. This scales the rest, in moves for each vertex of the graph. */
const REST_PER_VERTEX = 0.025;
const KICK_TRIES = 50;

let size = 0;
let setBytes: usize = 0;
let rows: usize = 0;
/** By vertex: the bytes of its row that are in use, in whole blocks of 16. */
let firstBytes!: List<usize>;
let endBytes!: List<usize>;
let ones: usize = 0;
let twos: usize = 0;
let fours: usize = 0;
let eights: usize = 0;
let chosen: usize = 0;
let count = 0;
/** The move from which a vertex may be swapped in again, and for how many it rests. */
let readyAt!: Ints;
let rests!: Ints;
let move = 0;

function layOut(vertices: Ints): void {
  size = vertices.length;
  setBytes = blockBytes(size);
  rows = rowsAmong(vertices);
  firstBytes = emptyList<usize>(size);
  endBytes = emptyList<usize>(size);
  for (let v = 0; v < size; v++) {
    const row = rows + <usize>v * setBytes;
    const own = blockBytes(v + 1) - 16;
    let first: usize = 0;
    let last = setBytes - 16;
    while (first < own && !v128.any_true(v128.load(row + first))) first += 16;
    while (last > own && !v128.any_true(v128.load(row + last))) last -= 16;
    firstBytes[v] = first;
    endBytes[v] = last + 16;
  }
  spend(<f64>size * <f64>(setBytes >> 3));
  ones = zeroed(setBytes);
  twos = zeroed(setBytes);
  fours = zeroed(setBytes);
  eights = zeroed(setBytes);
  chosen = zeroed(setBytes);
  // The bits beyond the last vertex must never look free.
  for (let v = size; v < (<i32>setBytes) << 3; v++) setBit(eights, v);
  readyAt = zeros<i32>(size);
  count = move = 0;
}

/** Counts a vertex in, or with `flip` all ones counts it out. */
function shift(v: i32, flip: v128): void {
  const row = rows + <usize>v * setBytes;
  for (let at = firstBytes[v], end = endBytes[v]; at < end; at += 16) {
    const one = v128.load(ones + at);
    const two = v128.load(twos + at);
    const four = v128.load(fours + at);
    let carry = v128.load(row + at);
    v128.store(ones + at, v128.xor(one, carry));
    carry = v128.and(carry, v128.xor(one, flip));
    v128.store(twos + at, v128.xor(two, carry));
    carry = v128.and(carry, v128.xor(two, flip));
    v128.store(fours + at, v128.xor(four, carry));
    v128.store(eights + at, v128.xor(v128.load(eights + at), v128.and(carry, v128.xor(four, flip))));
  }
}

function take(v: i32): void {
  setBit(chosen, v);
  count++;
  shift(v, i64x2.splat(0));
}

function isBlocked(v: i32): bool {
  let any: u64 = 0;
  for (let at = firstBytes[v]; at < endBytes[v]; at += 8)
    any |= load<u64>(rows + <usize>v * setBytes + at) & load<u64>(chosen + at);
  return any !== 0;
}

function takeFree(first: usize, end: usize): void {
  for (let at = first; at < end; at += 16) {
    const low = v128.or(v128.load(ones + at), v128.load(twos + at));
    const high = v128.or(v128.load(fours + at), v128.load(eights + at));
    if (!v128.any_true(v128.not(v128.or(v128.or(low, high), v128.load(chosen + at))))) continue;
    for (let word = at; word < at + 16; word += 8) {
      const counted = load<u64>(ones + word) | load<u64>(twos + word) | manyAt(word);
      for (let free = ~(counted | load<u64>(chosen + word)); free !== 0; free &= free - 1) {
        const v = ((<i32>word) << 3) + <i32>ctz(free);
        if (!isBlocked(v)) take(v);
      }
    }
  }
}

function manyAt(word: usize): u64 {
  return load<u64>(fours + word) | load<u64>(eights + word);
}

function force(v: i32, fill: bool): void {
  const row = rows + <usize>v * setBytes;
  let first = setBytes;
  let end: usize = 0;
  for (let word = firstBytes[v], last = endBytes[v]; word < last; word += 8) {
    for (let blockers = load<u64>(row + word) & load<u64>(chosen + word); blockers !== 0; blockers &= blockers - 1) {
      const u = ((<i32>word) << 3) + <i32>ctz(blockers);
      clearBit(chosen, u);
      count--;
      shift(u, i64x2.splat(-1));
      readyAt[u] = move + rests[u];
      first = min(first, firstBytes[u]);
      end = max(end, endBytes[u]);
    }
  }
  take(v);
  if (fill) takeFree(first, end);
}

/** A vertex with one blocker, or -1 if the sample has none. */
function nextSwap(bits: u64): i32 {
  const words = <u64>((size + 63) >> 6);
  let oldest = u64.MAX_VALUE;
  for (let sample = 0; sample < WORDS_SAMPLED; sample++, bits >>= 16) {
    const word = (<usize>(((bits & 0xffff) * words) >> 16)) << 3;
    for (let open = load<u64>(ones + word) & ~(load<u64>(twos + word) | manyAt(word)); open !== 0; open &= open - 1) {
      const v = ((<i32>word) << 3) + <i32>ctz(open);
      oldest = min(oldest, ((<u64>readyAt[v]) << 32) | <u64>v);
    }
  }
  return oldest >> 32 > <u64>move ? -1 : <i32>oldest;
}

/** A vertex with two blockers, or failing that any other. */
function nextKick(): i32 {
  let v = randomBelow(size);
  for (let tries = 0; tries < KICK_TRIES; tries++) {
    if (hasBit(twos, v) && !hasBit(ones, v) && !hasBit(fours, v)) break;
    v = randomBelow(size);
  }
  return hasBit(chosen, v) ? -1 : v;
}

/** Gives the size of `best`. */
function walk(kickChance: f64, best: usize, bestCount: i32): i32 {
  const kickUnder = <u32>(kickChance * <f64>u32.MAX_VALUE);
  for (let i = 0; i < MOVES_PER_BATCH; i++) {
    if (count > bestCount) {
      bestCount = count;
      memory.copy(best, chosen, setBytes);
    }
    const bits = randomBits();
    const v = <u32>(bits >> 32) < kickUnder ? nextKick() : nextSwap(bits);
    move++;
    if (v >= 0) force(v, true);
  }
  spend(<f64>(MOVES_PER_BATCH * (45 + <i32>(setBytes >> 4))));
  return bestCount;
}

/**
 * The largest packing of `vertices` that is met from `start`, in so many moves for each vertex. Stops at `enough`. Both
 * `start` and the result are places in `vertices`, which lie along the sweep. Where two of `start` clash, the later stays.
 */
export function mostVertices(
  vertices: Ints,
  handicaps: Floats,
  start: Ints,
  enough: f64,
  movesEach: f64,
  limit: f64,
): Ints {
  layOut(vertices);
  rests = emptyList<i32>(size);
  for (let v = 0; v < size; v++) rests[v] = <i32>(REST_PER_VERTEX * <f64>size * Math.expm1(handicaps[v]));
  for (let v = 0; v < size; v++) readyAt[v] = randomBelow(rests[v] + 1);
  for (let i = 0; i < start.length; i++) if (!hasBit(chosen, start[i])) force(start[i], false);
  takeFree(0, setBytes);
  const best = allocate(setBytes);
  memory.copy(best, chosen, setBytes);
  const before = spent();
  for (let bestCount = count; <f64>bestCount < enough && bestCount < size && !isCancelled(); ) {
    const progress = max(<f64>move / (movesEach * <f64>size), (spent() - before) / limit);
    if (progress >= 1) break;
    bestCount = walk(FIRST_KICK_CHANCE * (LAST_KICK_CHANCE / FIRST_KICK_CHANCE) ** progress, best, bestCount);
  }
  const found = emptyList<i32>(size);
  for (let v = 0; v < size; v++) if (hasBit(best, v)) found.push(v);
  return found;
}
