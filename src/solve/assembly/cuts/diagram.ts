/**
 * Every packing of up to 64 vertices, as a decision diagram. It does not depend on their weights, so once it is built the
 * heaviest packing takes one pass over its nodes.
 */

import { spend } from '../heap';
import { emptyList, Floats, Ints, List, zeros } from '../list';

const MOST_NODES = 1 << 13;
const SLOT_BITS = 14;

/** By node: the vertices still open, of which it takes or leaves the lowest, and where each choice leads. */
let opens!: List<u64>;
let taking!: Ints;
let leaving!: Ints;
let lowests!: Ints;
let heaviest!: Floats;
let slots!: List<u16>;
let blocks!: List<u64>;

/** Node 0 has nothing open. Past `MOST_NODES`, so has every other. */
function nodeOf(open: u64): i32 {
  if (open === 0 || opens.length > MOST_NODES) return 0;
  let slot = <i32>((open * 0x9e3779b97f4a7c15) >> (64 - SLOT_BITS));
  for (; slots[slot] !== 0; slot = (slot + 1) & ((1 << SLOT_BITS) - 1)) {
    if (opens[slots[slot]] === open) return slots[slot];
  }
  const lowest = <i32>ctz(open);
  const taken = nodeOf(open & ~blocks[lowest]);
  const left = nodeOf(open & (open - 1));
  while (slots[slot] !== 0) slot = (slot + 1) & ((1 << SLOT_BITS) - 1);
  const node = opens.length;
  opens.push(open);
  slots[slot] = <u16>node;
  lowests[node] = lowest;
  taking[node] = taken;
  leaving[node] = left;
  return node;
}

/** Each vertex's mask has itself and those in its way. False when the diagram would be too large. */
export function buildDiagram(masks: List<u64>): bool {
  // The nodes that are waiting for their children when the limit is reached are still made.
  const room = MOST_NODES + 2 * masks.length;
  blocks = masks;
  opens = emptyList<u64>(room);
  taking = emptyList<i32>(room);
  leaving = emptyList<i32>(room);
  lowests = emptyList<i32>(room);
  heaviest = emptyList<f64>(room);
  slots = zeros<u16>(1 << SLOT_BITS);
  opens.push(0);
  heaviest[0] = 0;
  nodeOf(~(<u64>0) >> (64 - masks.length));
  spend(<f64>(1000 + 25 * opens.length));
  return opens.length <= MOST_NODES;
}

export function heaviestOf(weights: Floats): f64 {
  const count = opens.length;
  const most = heaviest;
  const taken = taking;
  const left = leaving;
  const vertices = lowests;
  for (let node = 1; node < count; node++) {
    const one = f64x2.splat(weights[vertices[node]] + most[taken[node]]);
    // The scalar maximum is slow, for the sake of NaN.
    most[node] = f64x2.extract_lane(f64x2.pmax(one, f64x2.splat(most[left[node]])), 0);
  }
  spend(<f64>(30 + 2 * count));
  return most[count - 1];
}

/** That of the last `heaviestOf`. It takes a vertex whenever that loses nothing. */
export function heaviestPacking(weights: Floats): u64 {
  let packing: u64 = 0;
  for (let node = opens.length - 1; node !== 0; ) {
    const isTaken = weights[lowests[node]] + heaviest[taking[node]] >= heaviest[leaving[node]];
    if (isTaken) packing |= (<u64>1) << lowests[node];
    node = isTaken ? taking[node] : leaving[node];
  }
  return packing;
}
