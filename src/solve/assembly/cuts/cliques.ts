/** Finds cliques that a fractional plan overloads, and makes each maximal. */

import { blockBytes, hasBit, setBit } from '../arrays';
import { allocate, spend, zeroed } from '../heap';
import { copyOf, emptyList, Floats, Ints, List, sortedByKey, zeros } from '../list';
import { channelCount, clashes, findNeighbours, keepNeighbours, rowsAmong, stride } from '../model';

/** A clique is news at this load, and when it has so much more than the known ones of its vertex. */
const NEWS_LOAD = 1.03;
const NEWS_LEAD = 0.02;
const LEAST_SHARE = 0.002;
const SHARE_BINS = 1024;
const PARTNERS_TRIED = 6;
/** A clique is seldom overloaded without one vertex of this share. */
const LEAST_SEED_SHARE = 0.06;
/** Of a clique's possible members, this many are asked how well each fits among them. */
const SAMPLE = 24;

/** The graph among the fractional plan's vertices. No vertex is its own neighbour. */
let rows: usize = 0;
let rowBytes: usize = 0;
let open: usize = 0;

/** Adds to two vertices the lowest that fits, again and again. Gives the clique's load. */
function greedyClique(first: i32, second: i32, shares: Floats, members: Ints): f64 {
  const bytes = rowBytes;
  const left = open;
  for (let at: usize = 0, a = rows + <usize>first * bytes, b = rows + <usize>second * bytes; at < bytes; at += 16)
    v128.store(left + at, v128.and(v128.load(a + at), v128.load(b + at)));
  members[0] = first;
  members[1] = second;
  let length = 2;
  let total = shares[first] + shares[second];
  for (let word: usize = 0; word < bytes; word += 8) {
    for (let bits = load<u64>(left + word); bits !== 0; ) {
      const next = ((<i32>word) << 3) + <i32>ctz(bits);
      const row = rows + <usize>next * bytes;
      bits &= load<u64>(row + word);
      for (let at = word & ~15; at < bytes; at += 16)
        v128.store(left + at, v128.and(v128.load(left + at), v128.load(row + at)));
      members[length++] = next;
      total += shares[next];
    }
  }
  members.length = length;
  spend(<f64>(length * (6 + <i32>(bytes >> 6))));
  return total;
}

/** Those with most neighbours among the rest go first. `rest` is scratch. */
function grow(clique: Ints, within: usize, rest: Ints, fits: Ints): void {
  findNeighbours(clique[0], within, rest);
  spend(<f64>(200 + 12 * rest.length));
  for (let i = clique.length - 1; i >= 0; i--) keepNeighbours(rest, clique[i]);
  const step = (rest.length + SAMPLE - 1) / SAMPLE;
  for (let k = 0; k < rest.length; k++) {
    const channel = rest[k] / stride;
    let fit = 0;
    for (let i = 0; i < rest.length; i += step) fit += <i32>clashes(channel, rest[k] - channel * stride, rest[i]);
    fits[rest[k]] = fit;
  }
  spend(<f64>(4 * rest.length * min(rest.length, SAMPLE)));
  while (rest.length > 0) {
    let next = rest[0];
    for (let k = 1; k < rest.length; k++) if (fits[rest[k]] >= fits[next]) next = rest[k];
    spend(<f64>(5 * rest.length));
    clique.push(next);
    keepNeighbours(rest, next);
  }
}

/** Those of the `support` that have a share worth counting, by falling share. Shares in one bin stay as they come. */
function byShare(support: Ints, shares: Floats): Ints {
  const bins = emptyList<i32>(support.length);
  for (let i = 0; i < support.length; i++) bins[i] = SHARE_BINS - <i32>(min(1, shares[support[i]]) * SHARE_BINS);
  const vertices = sortedByKey(support, bins, SHARE_BINS + 1);
  while (vertices.length > 0 && shares[vertices[vertices.length - 1]] < LEAST_SHARE) vertices.length--;
  return vertices;
}

/**
 * A mixture of one channel's packings overloads no clique, so a clique's first two are on different channels. Gives for
 * each clique those two, and then a list of all its vertices.
 */
export function violatedCliques(support: Ints, sharesByVertex: Floats, knownExcess: Floats, within: usize): List<Ints> {
  const vertices = byShare(support, sharesByVertex);
  const shares = zeros<f64>(vertices.length);
  for (let v = 0; v < vertices.length; v++) shares[v] = sharesByVertex[vertices[v]];
  const size = stride * channelCount;
  const scratch = emptyList<i32>(size + 1);
  const fits = emptyList<i32>(size);
  const members = emptyList<i32>(vertices.length);
  const best = emptyList<i32>(size);
  const covered = zeroed(<usize>(vertices.length >> 3) + 1);
  const found = emptyList<Ints>(2 * vertices.length);
  rowBytes = blockBytes(vertices.length);
  rows = rowsAmong(vertices);
  open = allocate(rowBytes);
  for (let v = 0; v < vertices.length && shares[v] > LEAST_SEED_SHARE; v++) {
    if (hasBit(covered, v)) continue;
    const base = vertices[v] - (vertices[v] % stride);
    const row = rows + <usize>v * rowBytes;
    let bestLoad = max(NEWS_LOAD, 1 + knownExcess[vertices[v]] + NEWS_LEAD);
    best.length = 0;
    for (let word: usize = 0, tried = 0; word < rowBytes && tried < PARTNERS_TRIED; word += 8) {
      for (let bits = load<u64>(row + word); bits !== 0 && tried < PARTNERS_TRIED; bits &= bits - 1) {
        const partner = ((<i32>word) << 3) + <i32>ctz(bits);
        if (<u32>(vertices[partner] - base) < <u32>stride) continue;
        tried++;
        const total = greedyClique(v, partner, shares, members);
        if (total <= bestLoad) continue;
        bestLoad = total;
        best.length = 0;
        for (let i = 0; i < members.length; i++) best.push(members[i]);
      }
    }
    if (best.length === 0) continue;
    for (let i = 0; i < best.length; i++) {
      setBit(covered, best[i]);
      best[i] = vertices[best[i]];
    }
    const pair = zeros<i32>(2);
    pair[0] = best[0];
    pair[1] = best[1];
    grow(best, within, scratch, fits);
    found.push(pair);
    found.push(copyOf(best));
  }
  return found;
}
