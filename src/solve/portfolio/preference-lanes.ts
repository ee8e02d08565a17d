/** The lanes that choose among plans of equal value. They give up after a while without a gain. */

import type { PricingState } from '../bound/column-generation/state.js';
import { rootNode } from '../tree/node.js';
import { newTree, Tree } from '../tree/tree.js';
import { WORK_PER_EFFORT } from '../work.js';
import { job, type Lane, SPELL } from './lane.js';
import type { Standing } from './standing.js';
import { STATES_KEPT } from './trees.js';

const PATIENCE = { ranks: 0.4 * WORK_PER_EFFORT, start: 2 * WORK_PER_EFFORT, tree: 15 * WORK_PER_EFFORT };

function changesStart(standing: Standing): boolean {
  return standing.keptCount < standing.scoring.start.length;
}

export function polishLane(standing: Standing): Lane {
  let fruitless = 0;
  let seen = '';
  /** A gain in rank alone does not renew its patience: there is nearly always one more to be had. */
  const isPatient = (): boolean => {
    const now = `${standing.value} ${standing.keptCount}`;
    if (now !== seen) fruitless = 0;
    seen = now;
    return fruitless < (changesStart(standing) ? PATIENCE.start : PATIENCE.ranks);
  };
  return {
    name: 'choice among equal plans',
    get share() {
      return changesStart(standing) ? 1.5 : 0.5;
    },
    get wanted() {
      return !standing.polished && (!standing.proven || isPatient());
    },
    next() {
      if (!isPatient()) return undefined;
      return job({
        kind: 'polish',
        request: { best: standing.best, toMatch: standing.value },
        workLimit: SPELL / 2,
        done({ plan }) {
          fruitless += SPELL / 2;
          standing.offer(plan);
        },
      });
    },
  };
}

/** For the count: branch and price again, with a little more weight on each allotment of the start plan. */
export function nearStartLane(standing: Standing): Lane {
  const step = standing.scoring.start.length + 1;
  const weight = (): number => step * standing.value + standing.keptCount;
  const applies = (): boolean => standing.scoring.uniform && !standing.polished && changesStart(standing);
  let tree: Tree<PricingState> | undefined;
  let fruitless = 0;
  return {
    name: 'search for the fewest changes',
    share: 4,
    get wanted() {
      return !standing.proven || (applies() && fruitless < PATIENCE.tree && (!tree || tree.bound > weight()));
    },
    next() {
      if (!applies() || !(standing.proven || standing.rootState)) return undefined;
      const { model, scoring, bound } = standing;
      tree ??= new Tree(newTree(rootNode(model, scoring.required, step * (bound + 1) - 1)), STATES_KEPT.pricing);
      const request = tree.take(weight() + 1);
      if (!request) return undefined;
      return job({
        kind: 'price',
        request: { ...request, toMatch: standing.value, nearStart: true },
        workLimit: SPELL,
        done(result, spent) {
          tree?.replace(request, result);
          standing.offer(result.plan);
          fruitless = weight() >= request.cutoff ? 0 : fruitless + spent;
        },
      });
    },
  };
}
