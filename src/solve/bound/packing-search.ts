/** Good packings of a channel whose best is too hard to prove each round. */

import { tabuSearch } from '../heuristics/tabu.js';
import type { BitGraph } from '../model/bit-graph.js';
import { listsOf } from '../model/list-graph.js';
import type { Kernel } from '../packing/kernel.js';
import type { Random } from '../random.js';
import type { Work } from '../work.js';

const TABU_STARTS = 3;
const TABU_MOVES = 300;

/** Trades each site of a packing for the heaviest in the kernel that can stand in for it, which keeps its shape. */
function intoKernel(graph: BitGraph, kernel: Kernel, packing: readonly number[]): number[] {
  const sites = [...packing];
  return sites.flatMap((site, i) => {
    let best = -1;
    kernel.vertices.forEach((other, k) => {
      if ((best >= 0 && kernel.weights[k] <= kernel.weights[best]) || !graph.adjacent(site, other)) return;
      if (sites.every((rest, j) => j === i || !graph.adjacent(rest, other))) best = k;
    });
    if (best < 0) return [];
    sites[i] = kernel.vertices[best];
    return [best];
  });
}

/** Tabu search from the channel's known packings, best first. Starting there keeps tight packings that it rarely finds. */
export function searchPackings(
  graph: BitGraph,
  kernel: Kernel,
  known: readonly (readonly number[])[],
  random: Random,
  work: Work,
): number[][] {
  const lists = listsOf(kernel.graph);
  work.spent += 8 * lists.targets.length;
  return Array.from({ length: TABU_STARTS }, (_, attempt) => {
    const packing = known[attempt === 0 ? 0 : random.below(1 + random.below(known.length))];
    work.spent += 10 * packing.length * lists.size;
    const found = tabuSearch(lists, kernel.weights, intoKernel(graph, kernel, packing), TABU_MOVES, random, work);
    return found.map((k) => kernel.vertices[k]);
  });
}
