/**
 * Rows that a fractional plan breaks within a few dozen of its vertices, on whatever channels. They take in odd cycles
 * and every other shape at once, and each is true because its heaviest packing has been worked out.
 */

import type { FractionalPlan } from '../bound/fractional-plan.js';
import type { BitGraph } from '../model/bit-graph.js';
import type { ListGraph } from '../model/list-graph.js';
import { ascending } from '../model/model.js';
import { isLocal, packingRow, type Row } from '../model/row.js';
import { packExactly } from '../packing/exact.js';
import type { Work } from '../work.js';
import { type Cover, leastCover } from './fractional-cover.js';
import { lift } from './lifting.js';

export interface CutQuery {
  /** The relaxation's, with their duals. Regions are grown round the dearest first, until the work is spent. */
  readonly rows: readonly Row[];
  readonly duals: ArrayLike<number>;
  readonly workLimit: number;
}

/** A clash across channels draws a vertex into a region so many times more than one within a channel. */
const REGION = { size: 50, acrossPull: 3 };
const LEAST_SHARE = 0.01;
const LEAST_COVER = 1.02;
/** A region's later vertices pull less, which keeps it round. */
const FADING = 0.97;
const PULL_NOISE = 0.3;
/** A cut with larger coefficients must be so many times deeper. */
const DEEPER = 1.1;
const LARGEST_MULTIPLE = 24;
/** The chance that a region's vertex is passed over as a later seed. */
const SERVED = { byCut: 0.5, byFailure: 0.25 };
const LEAST_DEPTH = 0.01;
const PACKING_WORK = 1e7;

function regionRound(
  { context, shares }: FractionalPlan,
  vertices: number[],
  graph: ListGraph,
  seed: number,
): number[] {
  const { model, random, work } = context;
  const pulls = new Float64Array(vertices.length);
  const near: number[] = [];
  const region: number[] = [];
  for (let next = seed, fading = 1; next >= 0 && region.length < REGION.size; fading *= FADING) {
    const vertex = vertices[next];
    region.push(vertex);
    pulls[next] = Number.NEGATIVE_INFINITY;
    for (let i = graph.starts[next]; i < graph.starts[next + 1]; i++) {
      const other = graph.targets[i];
      if (pulls[other] === 0) near.push(other);
      const isAcross = model.channelOf(vertices[other]) !== model.channelOf(vertex);
      pulls[other] += shares[vertex] * fading * (isAcross ? REGION.acrossPull : 1);
    }
    let strongest = 0;
    next = -1;
    for (const other of near) {
      const pull = pulls[other] * shares[vertices[other]] * (1 + PULL_NOISE * random.next());
      if (pull <= strongest) continue;
      strongest = pull;
      next = other;
    }
    work.spent += 15 * near.length;
  }
  return model.inSweepOrder(region);
}

/** The cover's duals as small whole numbers: the multiple that cuts deepest, with a leaning to the smaller. */
function wholeCut(graph: BitGraph, shares: readonly number[], { duals, size }: Cover, work: Work) {
  let best: { coefficients: Float64Array; rhs: number } | undefined;
  let toBeat = LEAST_DEPTH;
  for (let multiple = 1; multiple <= LARGEST_MULTIPLE; multiple++) {
    const coefficients = duals.map((dual) => Math.round(dual * multiple));
    const rhs = packExactly({ graph, weights: coefficients }, PACKING_WORK, work)?.weight;
    if (!rhs) continue;
    const load = shares.reduce((sum, share, v) => sum + coefficients[v] * share, 0);
    const depth = (load - rhs) / Math.sqrt(shares.reduce((sum, share, v) => sum + coefficients[v] ** 2 * share, 0));
    if (depth > toBeat) {
      best = { coefficients, rhs };
      toBeat = DEEPER * depth;
    }
    if (load / rhs > size - 1e-6) break;
  }
  return best;
}

/** Vertices of the fractional plan in a random order that leans to the dearest rows. */
function seedsOf({ context: { random }, shares }: FractionalPlan, { rows, duals }: CutQuery): number[] {
  const drawn = rows.flatMap((row, r) => {
    if (!(duals[r] > 0) || isLocal(row)) return [];
    const divided = row.vertices.filter((vertex) => shares[vertex] > LEAST_SHARE && shares[vertex] < 1 - LEAST_SHARE);
    if (divided.length === 0) return [];
    return [{ seed: random.pick(divided), turn: random.next() * Math.sqrt(duals[r] * row.rhs) }];
  });
  return drawn.sort((a, b) => b.turn - a.turn).map(({ seed }) => seed);
}

export function localCuts(plan: FractionalPlan, query: CutQuery): Row[] {
  const { model, random, work } = plan.context;
  const end = work.spent + query.workLimit;
  const vertices = ascending(plan.support.filter((vertex) => plan.shares[vertex] > LEAST_SHARE));
  const graph = model.lists(vertices);
  work.spent += 30 * graph.targets.length + 1500 * vertices.length;
  const cuts: Row[] = [];
  const served = new Set<number>();
  for (const seed of seedsOf(plan, query)) {
    if (work.spent >= end) break;
    if (served.has(seed) || !vertices.includes(seed)) continue;
    const region = regionRound(plan, vertices, graph, vertices.indexOf(seed));
    const shares = region.map((vertex) => plan.shares[vertex]);
    const bits = model.bitsAmongFew(region);
    const cover = leastCover(bits, shares, LEAST_COVER, work);
    const cut = cover && wholeCut(bits, shares, cover, work);
    if (!cut) {
      for (const vertex of region) if (random.next() < SERVED.byFailure) served.add(vertex);
      continue;
    }
    const terms = new Map(
      region.flatMap((vertex, v) => (cut.coefficients[v] > 0 ? [[vertex, cut.coefficients[v]]] : [])),
    );
    for (const vertex of terms.keys()) if (random.next() < SERVED.byCut) served.add(vertex);
    lift(model, { terms, rhs: cut.rhs }, plan, work);
    cuts.push(packingRow(terms, cut.rhs));
  }
  return cuts;
}
