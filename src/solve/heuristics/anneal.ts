/** Simulated annealing. A move takes a vertex, evicts those in its way, and fills any gap left. */

import type { Random } from '../random.js';
import type { Work } from '../work.js';

/** A packing that is changed one move at a time. */
export interface Walk {
  /** What taking each vertex would gain, before any gap is filled. */
  readonly gains: Float64Array;
  readonly chosen: Uint8Array;
  readonly value: number;
  /** How many required sites it has. */
  readonly held: number;
  move(v: number, fill: boolean): void;
  /** Makes a site that has no channel worth more from now on. */
  raise(vertices: readonly number[], amount: number): void;
}

export interface Annealing {
  readonly start: readonly number[];
  readonly cooling: Cooling;
  /** The vertices of each required site. */
  readonly required: readonly (readonly number[])[];
}

export interface Cooling {
  readonly hot: number;
  readonly cold: number;
}

/** A loss of this many temperatures is never worth a random number. */
const HOPELESS = 12;
/** Until this share of the work is done, no plan is good enough to be worth copying. */
const WARMING = 0.3;
/** What a required site gains, in temperatures, for each sweep that it is left out. So the hardest to seat weigh most. */
const URGING = 0.1;

/** The best packing met, among those with most required sites. Where two of `start` clash, the later stays. */
export function anneal(walk: Walk, { start, cooling, required }: Annealing, random: Random, work: Work): number[] {
  const { hot, cold } = cooling;
  const { gains, chosen } = walk;
  const size = gains.length;
  for (const v of start) if (!chosen[v]) walk.move(v, false);
  let best = { chosen: chosen.slice(), value: walk.value, held: walk.held };
  let raised = 0;
  const note = (): void => {
    const { held } = walk;
    const value = walk.value - raised;
    if (held > best.held || (held === best.held && value > best.value)) best = { chosen: chosen.slice(), value, held };
  };
  while (!work.isOver && size > 0) {
    const progress = work.spent / work.limit;
    const temperature = hot * (cold / hot) ** progress;
    let tried = 0;
    for (let v = 0; v < size; v++) {
      if (gains[v] < -HOPELESS * temperature || chosen[v]) continue;
      tried++;
      if (gains[v] < 0 && random.next() >= Math.exp(gains[v] / temperature)) continue;
      walk.move(v, true);
      if (progress >= WARMING) note();
    }
    for (const vertices of walk.held < required.length ? required : []) {
      if (vertices.some((v) => chosen[v])) continue;
      const amount = URGING * temperature;
      walk.raise(vertices, amount);
      raised += amount;
    }
    work.spent += 100 + 3 * size + 20 * tried + 20 * required.length;
  }
  note();
  return [...best.chosen.keys()].filter((v) => best.chosen[v]);
}
