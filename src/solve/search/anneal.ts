/** Simulated annealing for weighted vertices. A move takes a vertex, evicts those in its way, and fills any gap left. */

import type { ListGraph } from '../graph/list-graph.js';
import type { Random } from '../random.js';
import type { Work } from '../work.js';

/** A loss of this many temperatures is never worth a random number. */
const HOPELESS = 12;
/** Until this share of the work is done, no plan is good enough to be worth copying. */
const WARMING = 0.3;

/** The heaviest packing met while cooling from `hot` to `cold`. Where two of `start` clash, the later stays. */
export function anneal(
  { size, starts, targets }: ListGraph,
  weights: Float64Array,
  start: readonly number[],
  [hot, cold]: readonly [number, number],
  random: Random,
  work: Work,
): number[] {
  const gains = weights.slice();
  const blockerCounts = new Int32Array(size);
  const chosen = new Uint8Array(size);
  const freed: number[] = [];
  let value = 0;

  const evict = (v: number): void => {
    chosen[v] = 0;
    value -= weights[v];
    for (let i = starts[v], end = starts[v + 1], weight = weights[v]; i < end; i++) {
      gains[targets[i]] += weight;
      if (--blockerCounts[targets[i]] === 0) freed.push(targets[i]);
    }
  };
  const take = (v: number): void => {
    chosen[v] = 1;
    value += weights[v];
    for (let i = starts[v], end = starts[v + 1], weight = weights[v]; i < end; i++) {
      gains[targets[i]] -= weight;
      blockerCounts[targets[i]]++;
    }
    for (let i = starts[v]; blockerCounts[v] > 0; i++) if (chosen[targets[i]]) evict(targets[i]);
    work.spent += 60 + 10 * (starts[v + 1] - starts[v]);
  };
  const move = (v: number): void => {
    take(v);
    for (let u = freed.pop(); u !== undefined; u = freed.pop()) if (blockerCounts[u] === 0 && !chosen[u]) take(u);
  };

  for (const v of start) if (!chosen[v]) take(v);
  let best = chosen.slice();
  let bestValue = value;
  while (!work.isOver && size > 0) {
    const progress = work.spent / work.limit;
    const temperature = hot * (cold / hot) ** progress;
    let tried = 0;
    for (let v = 0; v < size; v++) {
      if (gains[v] < -HOPELESS * temperature || chosen[v]) continue;
      tried++;
      if (gains[v] < 0 && random.next() >= Math.exp(gains[v] / temperature)) continue;
      move(v);
      if (value <= bestValue || progress < WARMING) continue;
      bestValue = value;
      best = chosen.slice();
    }
    work.spent += 100 + 3 * size + 20 * tried;
  }
  if (value > bestValue) best = chosen;
  return [...best.keys()].filter((v) => best[v]);
}
