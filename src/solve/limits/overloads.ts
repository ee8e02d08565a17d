/** Finds cliques that a fractional plan overloads. */

import { setOf } from '../graph/bits.js';
import type { Model } from '../graph/model.js';
import type { Work } from '../work.js';

const PARTNERS_TRIED = 6;

export interface Overload {
  readonly vertices: number[];
  readonly load: number;
}

export interface CliqueQuery {
  readonly support: readonly number[];
  readonly shares: Float64Array;
  /** The load that a clique must beat to be news for this vertex. */
  readonly toBeat: (vertex: number) => number;
  /** A mixture of one channel's packings overloads no clique, so its cliques' first two are on different channels. */
  readonly acrossOnly: boolean;
}

export function overloadedCliques(model: Model, query: CliqueQuery, work: Work): Overload[] {
  const { support, shares, acrossOnly } = query;
  const heaviestFirst = (a: number, b: number): number => shares[b] - shares[a];
  const within = setOf(model.size, support);
  const covered = new Set<number>();
  const found: Overload[] = [];
  for (const vertex of support.toSorted(heaviestFirst)) {
    if (covered.has(vertex)) continue;
    const near = model.neighbours(vertex, within);
    const toBeat = query.toBeat(vertex);
    const channel = model.channelOf(vertex);
    const partners = near.filter((other) => !acrossOnly || model.channelOf(other) !== channel);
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
