/** The clique LP, with cliques added as they are violated. */

import type { Context } from '../context.js';
import type { BitGraph } from '../graph/bit-graph.js';
import type { PackingProgram } from './backend.js';
import { BACKEND_LIMITS, backendFor, loadBackend } from './choose-backend.js';

const MOST_ROUNDS = 12;
const VIOLATED_FROM = 1.02;
const PRICE_GRID = 2 ** 20;
/** Measured for HiGHS's interior point. */
const WORK_PER_ENTRY = 15_000;

/**
 * What prices on the cliques prove: their sum, and whatever of a vertex's weight they leave unpaid. That holds for any
 * prices, and is summed in whole numbers, so no error of the solver's can make it false.
 */
export function boundFromPrices({ weights, cliques }: PackingProgram, prices: ArrayLike<number>): number {
  const grid = BigInt(PRICE_GRID);
  const unpaid = Array.from(weights, (weight) => BigInt(weight) * grid);
  let sum = 0n;
  cliques.forEach((clique, c) => {
    if (!(prices[c] > 0 && Number.isFinite(prices[c]))) return;
    const price = BigInt(Math.ceil(prices[c] * PRICE_GRID));
    sum += price;
    for (const v of clique) unpaid[v] -= price;
  });
  for (const left of unpaid) if (left > 0n) sum += left;
  return Number(sum / grid);
}

/** Cliques grown from each vertex that none of them holds yet, largest share first. */
function heavyCliques(graph: BitGraph, shares: ArrayLike<number>, leastLoad: number): number[][] {
  const order = Array.from({ length: graph.size }, (_, v) => v).sort((a, b) => shares[b] - shares[a]);
  const seen = new Uint8Array(graph.size);
  const found: number[][] = [];
  for (const seed of order) {
    if (seen[seed] > (leastLoad > 0 ? 3 : 0) || shares[seed] < 1e-4) continue;
    const clique = [seed];
    for (const v of order) if (v !== seed && clique.every((member) => graph.adjacent(member, v))) clique.push(v);
    if (clique.reduce((sum, v) => sum + shares[v], 0) < leastLoad) continue;
    for (const v of clique) seen[v]++;
    found.push(clique);
  }
  return found;
}

/** No packing weighs more. Infinity when the graph is too large for the back end. */
export async function cliqueBound(
  { solver, work }: Pick<Context, 'solver' | 'work'>,
  graph: BitGraph,
  weights: Float64Array,
  limit: number,
): Promise<number> {
  const name = backendFor(solver, weights);
  let bound = Number.POSITIVE_INFINITY;
  if (graph.size > BACKEND_LIMITS[name].relaxed) return bound;
  const backend = await loadBackend(name);
  const cliques = new Map<string, number[]>();
  const workLimit = work.spent + limit;
  let added = heavyCliques(graph, new Float64Array(graph.size).fill(1), 0);
  for (let round = 0; round < MOST_ROUNDS && added.length > 0 && work.spent < workLimit; round++) {
    for (const clique of added) cliques.set(clique.sort((a, b) => a - b).join(), clique);
    const program = { weights, cliques: [...cliques.values()] };
    const { shares, prices } = backend.relax(program);
    bound = Math.min(bound, boundFromPrices(program, prices));
    added = heavyCliques(graph, shares, VIOLATED_FROM);
    work.spent += 10 * graph.size ** 2 + WORK_PER_ENTRY * program.cliques.reduce((sum, { length }) => sum + length, 0);
  }
  return bound;
}
