/** Finds cliques across channels that a fractional plan overloads. */

import { setOf } from '../graph/bits.js';
import type { Model } from '../graph/model.js';
import type { Work } from '../work.js';

const LEAST_LOAD = 1.03;
const PARTNERS_TRIED = 6;

export interface Overload {
  /** The first two are on different channels. */
  readonly vertices: number[];
  readonly load: number;
}

/** `knownLoad` is the heaviest load on any row that already holds a vertex: a clique must beat it to be news. */
export function overloadedCliques(
  model: Model,
  support: readonly number[],
  shares: Float64Array,
  knownLoad: (vertex: number) => number,
  work: Work,
): Overload[] {
  const heaviestFirst = (a: number, b: number): number => shares[b] - shares[a];
  const within = setOf(model.size, support);
  const covered = new Set<number>();
  const found: Overload[] = [];
  for (const vertex of support.toSorted(heaviestFirst)) {
    if (covered.has(vertex)) continue;
    const near = model.neighbours(vertex, within);
    const toBeat = Math.max(LEAST_LOAD, knownLoad(vertex) + 0.02);
    // Its own channel's packings never overload a clique, so this much is needed from other channels.
    const channel = model.channelOf(vertex);
    const partners = near.filter((other) => model.channelOf(other) !== channel);
    work.spent += 600 + 30 * near.length;
    if (partners.length === 0) continue;
    partners.sort(heaviestFirst);
    let best: Overload | undefined;
    for (const partner of partners.slice(0, PARTNERS_TRIED)) {
      const common = near.filter((other) => other !== partner && model.adjacent(partner, other));
      const vertices = [vertex, partner];
      let load = shares[vertex] + shares[partner];
      work.spent += 25 * near.length;
      if (common.reduce((sum, other) => sum + shares[other], load) <= (best?.load ?? toBeat)) continue;
      for (const other of common.sort(heaviestFirst)) {
        if (!vertices.every((member) => model.adjacent(member, other))) continue;
        vertices.push(other);
        load += shares[other];
      }
      work.spent += 150 * common.length;
      if (load > (best?.load ?? toBeat)) best = { vertices, load };
    }
    if (!best) continue;
    for (const member of best.vertices) covered.add(member);
    found.push(best);
  }
  return found;
}
