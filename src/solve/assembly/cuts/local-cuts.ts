/**
 * Rows that a fractional plan breaks within a few dozen of its vertices. They take in odd cycles and every other shape at
 * once, and each is true because its heaviest packing has been worked out.
 */

import { heapTop, release, spend, spent } from '../heap';
import { copyOf, emptyList, Floats, Ints, List, sortRising, zeros } from '../list';
import { channelCount, clashes, listsAmong, stride } from '../model';
import { randomBelow, randomShare } from '../random';
import { leastCover } from './cover';
import { buildDiagram, heaviestOf } from './diagram';
import { lift, MOST_TERMS } from './lifting';

/** A region has up to so many vertices fewer than it may, and at least so many beyond those that it is given. */
const SIZE_SPREAD = 20;
const LEAST_GROWTH = 8;
/** The chances that it starts from a whole row, that it may have any channel, and that it is drawn across channels. */
const WHOLE_ROW_CHANCE = 0.6;
const ANY_CHANNEL_CHANCE = 0.3;
const ACROSS_CHANCE = 0.3;
const ACROSS_PULL = 3.0;
/** Otherwise it keeps to a band of channels. */
const NARROWEST_BAND = 3;
const WIDEST_BAND = 6;
/** Its later vertices pull less, which keeps it round. */
const FADING = 0.92;
const PULL_NOISE = 1.0;
const LEAST_COVER = 1.01;
/** A cut with larger coefficients must be so many times deeper. */
const DEEPER = 1.1;
const LARGEST_MULTIPLE = 24;
const LEAST_DEPTH = 0.005;
/** The chance that a region's vertex is passed over as a later seed. */
const SERVED_BY_CUT = 0.5;
const SERVED_BY_FAILURE = 0.25;

let support!: Ints;
let graph!: List<Ints>;
let shares!: Floats;

/** Both are of places in `support`, rising. No one shape finds every cut, so the shape is drawn at random. */
function regionRound(row: Ints, largest: i32): Ints {
  const seed = row[randomBelow(row.length)];
  const given = row.length + LEAST_GROWTH < largest && randomShare() < WHOLE_ROW_CHANCE ? row.length : 0;
  const least = max(given + LEAST_GROWTH, largest - SIZE_SPREAD);
  const size = least + randomBelow(largest - least + 1);
  const band = NARROWEST_BAND + randomBelow(WIDEST_BAND - NARROWEST_BAND + 1);
  const isBanded = randomShare() >= ANY_CHANNEL_CHANCE;
  const lowest = isBanded ? stride * (support[seed] / stride - randomBelow(band)) : 0;
  const span = stride * (isBanded ? band : channelCount);
  const acrossPull = randomShare() < ACROSS_CHANCE ? ACROSS_PULL : 1.0;
  const pulls = zeros<f64>(support.length);
  const near = emptyList<i32>(support.length);
  const region = emptyList<i32>(size);
  for (let next = given > 0 ? row[0] : seed, fading = 1.0; next >= 0 && region.length < size; fading *= FADING) {
    const vertex = support[next];
    const base = vertex - (vertex % stride);
    const neighbours = graph[next];
    region.push(next);
    pulls[next] = f64.NEGATIVE_INFINITY;
    for (let i = 0; i < neighbours.length; i++) {
      const other = neighbours[i];
      if (<u32>(support[other] - lowest) >= <u32>span) continue;
      if (pulls[other] === 0) near.push(other);
      pulls[other] += shares[vertex] * fading * (<u32>(support[other] - base) < <u32>stride ? 1 : acrossPull);
    }
    if (region.length < given) {
      next = row[region.length];
      continue;
    }
    let strongest = 0.0;
    next = -1;
    for (let i = 0; i < near.length; i++) {
      const pull = pulls[near[i]] * shares[support[near[i]]] * (1 + PULL_NOISE * randomShare());
      if (pull <= strongest) continue;
      strongest = pull;
      next = near[i];
    }
    spend(<f64>(5 * near.length + 3 * neighbours.length));
  }
  sortRising(region);
  return region;
}

function masksOf(region: Ints): List<u64> {
  const masks = zeros<u64>(region.length);
  for (let a = 0; a < region.length; a++) {
    const vertex = support[region[a]];
    for (let b = a; b < region.length; b++)
      masks[a] |= (<u64>clashes(vertex / stride, vertex % stride, support[region[b]])) << b;
  }
  spend(<f64>(3 * region.length * region.length));
  return masks;
}

/** Makes the cover's duals small whole numbers: the multiple that cuts deepest, with a leaning to the smaller. Gives the rhs, or 0. */
function makeWhole(duals: Floats, own: Floats, coverSize: f64): i32 {
  const whole = zeros<f64>(duals.length);
  let toBeat = LEAST_DEPTH;
  let best = 0.0;
  let bestRhs = 0.0;
  for (let multiple = 1.0; multiple <= LARGEST_MULTIPLE; multiple++) {
    let total = 0.0;
    let squares = 0.0;
    for (let v = 0; v < duals.length; v++) {
      whole[v] = nearest(duals[v] * multiple);
      total += whole[v] * own[v];
      squares += whole[v] * whole[v] * own[v];
    }
    const rhs = heaviestOf(whole);
    if (rhs === 0) continue;
    const depth = (total - rhs) / sqrt(squares);
    if (depth > toBeat) {
      best = multiple;
      bestRhs = rhs;
      toBeat = DEEPER * depth;
    }
    if (total / rhs > coverSize - 1e-6) break;
  }
  for (let v = 0; v < duals.length; v++) duals[v] = nearest(duals[v] * best);
  return <i32>bestRhs;
}

/** Fills the lists with a cut within a region, and gives its right-hand side, or 0 for none. */
function cutWithin(region: Ints, vertices: Ints, coefficients: Ints): i32 {
  if (!buildDiagram(masksOf(region))) return 0;
  const own = zeros<f64>(region.length);
  for (let v = 0; v < region.length; v++) own[v] = shares[support[region[v]]];
  const duals = zeros<f64>(region.length);
  const coverSize = leastCover(own, LEAST_COVER, duals);
  const rhs = coverSize > 0 ? makeWhole(duals, own, coverSize) : 0;
  vertices.length = coefficients.length = 0;
  for (let v = 0; v < region.length; v++) {
    if (duals[v] <= 0) continue;
    vertices.push(support[region[v]]);
    coefficients.push(<i32>duals[v]);
  }
  return rhs;
}

/**
 * `inSweep` has the fractional plan's vertices along the sweep, and each of `seeds` the places in it of a row to grow a
 * region round, of up to `largest` vertices. Gives for each cut its vertices, and then its coefficients followed by its right-hand side.
 */
export function localCuts(
  inSweep: Ints,
  sharesByVertex: Floats,
  seeds: List<Ints>,
  within: usize,
  largest: i32,
  limit: f64,
): List<Ints> {
  support = inSweep;
  shares = sharesByVertex;
  graph = listsAmong(support);
  const cuts = emptyList<Ints>(2 * seeds.length);
  const isServed = zeros<u8>(shares.length);
  const vertices = emptyList<i32>(MOST_TERMS);
  const coefficients = emptyList<i32>(MOST_TERMS + 1);
  for (let i = 0; i < seeds.length && spent() < limit; i++) {
    if (isServed[support[seeds[i][randomBelow(seeds[i].length)]]]) continue;
    const mark = heapTop();
    const region = regionRound(seeds[i], largest);
    const rhs = cutWithin(region, vertices, coefficients);
    if (rhs === 0) {
      for (let v = 0; v < region.length; v++) isServed[support[region[v]]] |= <u8>(randomShare() < SERVED_BY_FAILURE);
    } else {
      for (let v = 0; v < vertices.length; v++) isServed[vertices[v]] |= <u8>(randomShare() < SERVED_BY_CUT);
      lift(vertices, coefficients, rhs, within, shares);
    }
    release(mark);
    if (rhs === 0) continue;
    coefficients.push(rhs);
    cuts.push(copyOf(vertices));
    cuts.push(copyOf(coefficients));
  }
  return cuts;
}
