/**
 * Drops vertices that a neighbour can always stand in for: u dominates v when it weighs no less and blocks nothing
 * that v does not. On a map this peels away most sites, from the coasts inward.
 */

import { clearBit, floatAt, hasBit, highestBit, intAt, lowestBit, rowBytes, setBit, setInt } from '../arrays';
import { allocate, spend, zeroed } from '../heap';

/** Sets are padded with zeros, which mask what a load takes from the next row of the graph. */
const PADDING: usize = 16;

let rows: usize = 0;
let stride: usize = 0;
let firstWords: usize = 0;
let endWords: usize = 0;
let weights: usize = 0;
let alive: usize = 0;
/** The vertices that have lost a neighbour since they were last tried. */
let dirty: usize = 0;
/** The living neighbours of the vertex being tried, and those of them that it may yet dominate. */
let near: usize = 0;
let rivals: usize = 0;
let noVertices: usize = 0;
let drops: usize = 0;
let dropCount = 0;

/** The byte at which the first block of 16 that a vertex's row uses begins. */
function firstByte(vertex: i32): usize {
  return ((<usize>intAt(firstWords, vertex)) << 2) & ~15;
}

function endByte(vertex: i32): usize {
  return (((<usize>intAt(endWords, vertex)) << 2) + 15) & ~15;
}

/** A member of `near` that is not in `row`, or -1. The likeliest are at the end that lies away from the row's vertex. */
function witness(row: usize, first: usize, end: usize, isRowLater: bool): i32 {
  const own = near;
  if (isRowLater) {
    for (let at = first; at < end; at += 16) {
      const bits = v128.andnot(v128.load(own + at), v128.load(row + at));
      if (v128.any_true(bits)) return ((<i32>at) << 3) + lowestBit(bits);
    }
  } else {
    for (let at = end; at > first; ) {
      at -= 16;
      const bits = v128.andnot(v128.load(own + at), v128.load(row + at));
      if (v128.any_true(bits)) return ((<i32>at) << 3) + highestBit(bits);
    }
  }
  return -1;
}

function drop(vertex: i32, dominator: i32): void {
  clearBit(alive, vertex);
  clearBit(near, vertex);
  const row = rows + <usize>vertex * stride;
  for (let at = firstByte(vertex), end = endByte(vertex); at < end; at += 16)
    v128.store(dirty + at, v128.or(v128.load(dirty + at), v128.load(row + at)));
  setInt(drops, 2 * dropCount, vertex);
  setInt(drops, 2 * dropCount++ + 1, dominator);
}

/** A witness against one rival speaks against all that are clear of it, so a few of them settle hundreds. */
function dropDominatedBy(u: i32): void {
  const first = firstByte(u);
  const end = endByte(u);
  const open = rivals;
  for (let at = first, row = rows + <usize>u * stride; at < end; at += 16) {
    v128.store(near + at, v128.and(v128.load(alive + at), v128.load(row + at)));
  }
  // Most neighbours are clear of its first neighbour or of its last.
  const firstRow = rows + <usize>witness(noVertices, first, end, true) * stride;
  const lastRow = rows + <usize>witness(noVertices, first, end, false) * stride;
  for (let at = first; at < end; at += 16)
    v128.store(open + at, v128.and(v128.load(near + at), v128.and(v128.load(firstRow + at), v128.load(lastRow + at))));
  const weight = floatAt(weights, u);
  let tried = 2;
  for (let block = first; block < end; block += 16) {
    for (let word = block; word < block + 16; word += 8) {
      let left = load<u64>(open + word);
      while (left !== 0) {
        const v = ((<i32>word) << 3) + <i32>ctz(left);
        left &= left - 1;
        if (v === u) continue;
        tried++;
        const against = witness(rows + <usize>v * stride, first, end, v > u);
        if (against < 0) {
          if (floatAt(weights, v) <= weight) drop(v, u);
          continue;
        }
        const row = rows + <usize>against * stride;
        left &= load<u64>(row + word);
        for (let at = block; at < end; at += 16)
          v128.store(open + at, v128.and(v128.load(open + at), v128.load(row + at)));
      }
    }
  }
  spend(<f64>(tried * (20 + <i32>((end - first) >> 4))));
}

/**
 * Writes to `kept` the members of `available` that weigh more than nothing and are not dominated, and gives their number.
 * `dropped` gets the number of the dominated, then each with its dominator, in the order in which they fell.
 */
export function undominated(
  size: i32,
  graph: usize,
  firstWordOfRow: usize,
  endWordOfRow: usize,
  weightOf: usize,
  available: usize,
  kept: usize,
  dropped: usize,
): i32 {
  rows = graph;
  stride = rowBytes(size);
  firstWords = firstWordOfRow;
  endWords = endWordOfRow;
  weights = weightOf;
  drops = dropped + 4;
  dropCount = 0;
  alive = zeroed(stride + PADDING);
  noVertices = zeroed(stride + PADDING);
  dirty = allocate(stride + PADDING);
  near = allocate(stride + PADDING);
  rivals = allocate(stride + PADDING);
  for (let v = 0; v < size; v++) if (hasBit(available, v) && floatAt(weights, v) > 0) setBit(alive, v);
  memory.copy(dirty, alive, stride);
  for (let before = -1; before < dropCount; ) {
    before = dropCount;
    for (let at: usize = 0; at < stride; at += 4) {
      let pending = load<u32>(dirty + at) & load<u32>(alive + at);
      store<u32>(dirty + at, 0);
      for (; pending !== 0; pending &= (pending - 1) & load<u32>(alive + at))
        dropDominatedBy(((<i32>at) << 3) + <i32>ctz(pending));
    }
  }
  setInt(dropped, 0, dropCount);
  let count = 0;
  for (let at: usize = 0; at < stride; at += 4) {
    for (let word = load<u32>(alive + at); word !== 0; word &= word - 1)
      setInt(kept, count++, ((<i32>at) << 3) + <i32>ctz(word));
  }
  spend(<f64>(200 + 4 * size));
  return count;
}
