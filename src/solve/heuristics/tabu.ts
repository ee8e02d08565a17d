/** Tabu search for weighted vertices: take the vertex that gains most, and evict whatever is in its way. */

import type { ListGraph } from '../model/list-graph.js';
import type { Random } from '../random.js';
import type { Work } from '../work.js';

const LEAST_TENURE = 5;
const TENURE_SPREAD = 12;
const RANDOM_MOVE_CHANCE = 0.01;
const CHOSEN = 0x7fffffff;

/** The heaviest packing met in `moves` moves from `start`. Where two of `start` clash, the later stays. */
export function tabuSearch(
  { size, starts, targets }: ListGraph,
  weights: Float64Array,
  start: readonly number[],
  moves: number,
  random: Random,
  work: Work,
): number[] {
  const gains = weights.slice();
  /** The move after which a vertex may be taken again. */
  const barredUntil = new Int32Array(size);
  const chosen: number[] = [];
  let value = 0;
  let steps = 0;

  const take = (v: number, move: number): void => {
    for (let i = starts[v], end = starts[v + 1], weight = weights[v]; i < end; i++) {
      const u = targets[i];
      gains[u] -= weight;
      if (barredUntil[u] !== CHOSEN) continue;
      barredUntil[u] = move + LEAST_TENURE + random.below(TENURE_SPREAD);
      chosen[chosen.indexOf(u)] = chosen[chosen.length - 1];
      chosen.pop();
      value -= weights[u];
      for (let j = starts[u], last = starts[u + 1], back = weights[u]; j < last; j++) gains[targets[j]] += back;
    }
    barredUntil[v] = CHOSEN;
    chosen.push(v);
    value += weights[v];
    steps += 4 * (starts[v + 1] - starts[v]);
  };

  for (const v of start) if (barredUntil[v] !== CHOSEN) take(v, 0);
  let best = chosen.slice();
  let bestValue = value;
  for (let move = 1; move <= moves && size > 0; move++) {
    let next = -1;
    let most = Number.NEGATIVE_INFINITY;
    // Starting anywhere breaks ties at random.
    for (let i = 0, v = random.below(size); i < size; i++, v = v + 1 === size ? 0 : v + 1) {
      const gain = gains[v];
      if (gain > most && (barredUntil[v] < move || (barredUntil[v] !== CHOSEN && value + gain > bestValue))) {
        most = gain;
        next = v;
      }
    }
    if (next < 0 || random.next() < RANDOM_MOVE_CHANCE) next = random.below(size);
    if (barredUntil[next] !== CHOSEN) take(next, move);
    if (value > bestValue) {
      bestValue = value;
      best = chosen.slice();
    }
  }
  work.spent += steps + moves * (2 * size + 100);
  return best;
}
