/** The lanes that choose among plans of equal value. They give up after a while without a gain. */

import { WORK_PER_EFFORT } from '../work.js';
import { job, type Lane } from './lane.js';
import type { Standing } from './standing.js';
import { Tree } from './tree.js';
import { SPELL } from './value-lanes.js';

export const PT = { rank: 0.4, start: 6, tree: 1 };

function changesStart(standing: Standing): boolean {
  return standing.keptCount < standing.scoring.start.length;
}

export function polishLane(standing: Standing): Lane {
  let spent = 0;
  let fruitless = 0;
  let seen = { value: -1, keptCount: -1 };
  /** A gain in rank alone does not renew its patience: there is nearly always one more to be had. */
  const isPatient = (): boolean => {
    const { value, keptCount } = standing;
    if (value !== seen.value || keptCount !== seen.keptCount) fruitless = 0;
    seen = { value, keptCount };
    return fruitless < WORK_PER_EFFORT * (changesStart(standing) ? PT.start : PT.rank);
  };
  return {
    name: 'choice among equal plans',
    get share() {
      return changesStart(standing) ? 2 : 0.5;
    },
    get wanted() {
      return !standing.polished && (!standing.proven || isPatient());
    },
    next() {
      if (!isPatient() && !changesStart(standing) && spent > 0) return undefined;
      return job({
        kind: 'polish',
        request: { best: standing.best, toMatch: standing.value },
        workLimit: SPELL / 2,
        done({ plan }, work) {
          spent += work;
          fruitless += work;
          standing.offer(plan);
        },
      });
    },
  };
}

/** Branch and price again, once the value is proven, with a little more weight on each allotment of the start plan. */
export function nearStartLane(standing: Standing): Lane {
  const step = standing.scoring.start.length + 1;
  const weight = (): number => step * standing.value + standing.keptCount;
  let tree: Tree | undefined;
  let fruitless = 0;
  return {
    name: 'search for the fewest changes',
    share: 4,
    get wanted() {
      const open = !tree || tree.bound > weight();
      return (
        PT.tree > 0 &&
        open &&
        standing.scoring.uniform &&
        !standing.polished &&
        changesStart(standing) &&
        fruitless < 2 * PT.start * WORK_PER_EFFORT
      );
    },
    next() {
      if (!standing.proven) return undefined;
      tree ??= new Tree(standing.model, step * standing.value + step - 1);
      const cutoff = weight() + 1;
      const taken = tree.take(cutoff);
      if (!taken) return undefined;
      return job({
        kind: 'node',
        request: { node: taken.entry.node, state: taken.state, cutoff, history: tree.history, toMatch: standing.value, nearStart: true },
        workLimit: SPELL,
        done(result, work) {
          tree?.replace(taken.entry, result);
          standing.offer(result.plan);
          fruitless = weight() >= cutoff ? 0 : fruitless + work;
        },
      });
    },
  };
}
