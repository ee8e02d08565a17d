/** Widens a cut to more vertices. Without that, the relaxation just moves to the site next door. */

import { hasBit, rowBytes, setBit } from '../arrays';
import { heapTop, release, spend, spent, zeroed } from '../heap';
import { emptyList, Floats, Ints, sortedByKey, zeros } from '../list';
import { channelCount, clashes, findNeighbours, stride } from '../model';
import { heaviestWeight, pack } from '../packing/sweep';

/** The vertices not reached by then stay out, which leaves the cut true. */
const LIFTING_WORK = 1e7;
export const MOST_TERMS = 256;
const TERM_BYTES: usize = MOST_TERMS >> 3;
const MOST_FULL = 256;

/** For each term, those in its way. Terms are numbered as they come, and `inSweep` lists them along the sweep. */
let ways: usize = 0;
let inSweep!: Ints;

/** The outsiders in the way of some term: those with a share first, then those in the way of most. */
function outsidersOf(vertices: Ints, coefficients: Ints, within: usize, shares: Floats): Ints {
  const size = stride * channelCount;
  const blocked = zeros<i32>(size);
  const found = emptyList<i32>(size + 1);
  const near = emptyList<i32>(size);
  let total = 0;
  for (let t = 0; t < vertices.length; t++) {
    findNeighbours(vertices[t], within, found);
    for (let i = 0; i < found.length; i++) {
      if (blocked[found[i]] === 0) near.push(found[i]);
      blocked[found[i]] += coefficients[t];
    }
    total += coefficients[t];
    spend(<f64>(100 + 4 * found.length));
  }
  const keys = emptyList<i32>(near.length);
  for (let i = 0; i < near.length; i++) keys[i] = total - blocked[near[i]] + (shares[near[i]] > 0 ? 0 : total);
  spend(<f64>(size >> 2));
  return sortedByKey(near, keys, 2 * total + 1);
}

/** Sets the bits of the terms in a vertex's way. False if it is a term itself. */
function markWay(vertex: i32, vertices: Ints, count: i32, way: usize): bool {
  const channel = vertex / stride;
  const site = vertex - channel * stride;
  v128.store(way, i64x2.splat(0));
  v128.store(way, i64x2.splat(0), 16);
  for (let t = 0; t < count; t++) {
    if (vertices[t] === vertex) return false;
    if (clashes(channel, site, vertices[t])) setBit(way, t);
  }
  spend(<f64>(10 + 4 * count));
  return true;
}

/** Its way must be marked already. */
function noteTerm(term: i32, vertices: Ints): void {
  const way = ways + TERM_BYTES * <usize>term;
  setBit(way, term);
  for (let t = 0; t < term; t++) if (hasBit(way, t)) setBit(ways + TERM_BYTES * <usize>t, term);
  let place = inSweep.length++;
  for (; place > 0 && vertices[inSweep[place - 1]] % stride > vertices[term] % stride; place--)
    inSweep[place] = inSweep[place - 1];
  inSweep[place] = term;
}

function areApart(a: usize, b: usize): bool {
  return !v128.any_true(v128.or(v128.and(v128.load(a), v128.load(b)), v128.and(v128.load(a, 16), v128.load(b, 16))));
}

/** Marks in `packing` the heaviest packing of the terms outside `way`, and gives its weight; -1 if work ran out. */
function heaviestBeside(way: usize, coefficients: Ints, limit: f64, packing: usize): i32 {
  const mark = heapTop();
  const beside = emptyList<i32>(inSweep.length);
  for (let i = 0; i < inSweep.length; i++) if (!hasBit(way, inSweep[i])) beside.push(inSweep[i]);
  const count = beside.length;
  const rows = zeroed(rowBytes(count) * <usize>count);
  const weights = emptyList<f64>(count);
  for (let a = 0; a < count; a++) {
    const own = ways + TERM_BYTES * <usize>beside[a];
    const row = rows + rowBytes(count) * <usize>a;
    weights[a] = coefficients[beside[a]];
    for (let b = 0, word = 0; b < count; b++) {
      word = ((b & 31) === 0 ? 0 : word) | ((<i32>hasBit(own, beside[b])) << b);
      store<i32>(row + <usize>((b >> 5) << 2), word);
    }
  }
  spend(<f64>(count * count));
  const taken = emptyList<i32>(count);
  taken.length = pack(count, rows, weights.address, limit, taken.address);
  memory.fill(packing, 0, TERM_BYTES);
  for (let i = 0; i < taken.length; i++) setBit(packing, beside[taken[i]]);
  const weight = taken.length < 0 ? -1 : <i32>heaviestWeight();
  release(mark);
  return weight;
}

/** Gives each outsider in turn what the heaviest packing beside it leaves of `rhs`. The lists have room for `MOST_TERMS`. */
export function lift(vertices: Ints, coefficients: Ints, rhs: i32, within: usize, shares: Floats): void {
  const limit = spent() + LIFTING_WORK;
  const outsiders = outsidersOf(vertices, coefficients, within, shares);
  ways = zeroed(TERM_BYTES * MOST_TERMS);
  inSweep = emptyList<i32>(MOST_TERMS);
  for (let term = 0; term < vertices.length; term++) {
    markWay(vertices[term], vertices, term, ways + TERM_BYTES * <usize>term);
    noteTerm(term, vertices);
  }
  // Packings that leave nothing. One that fits beside an outsider settles it at once.
  const full = zeroed(TERM_BYTES * (MOST_FULL + 1));
  let fullEnd = full;
  for (let i = 0; i < outsiders.length && vertices.length < MOST_TERMS; i++) {
    const term = vertices.length;
    const way = ways + TERM_BYTES * <usize>term;
    if (!markWay(outsiders[i], vertices, term, way)) continue;
    let fitting = full;
    while (fitting < fullEnd && !areApart(fitting, way)) fitting += TERM_BYTES;
    if (fitting < fullEnd) continue;
    const weight = heaviestBeside(way, coefficients, limit, fullEnd);
    if (weight < 0) return;
    if (weight < rhs) {
      vertices.push(outsiders[i]);
      coefficients.push(rhs - weight);
      noteTerm(term, vertices);
      setBit(fullEnd, term);
    }
    if (fullEnd < full + TERM_BYTES * MOST_FULL) fullEnd += TERM_BYTES;
  }
}
