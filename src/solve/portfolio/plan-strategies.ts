/** The strategies that look for plans. */

import type { SolverName } from '../goal.js';
import type { Dive } from '../heuristics/dive.js';
import { withGap } from '../heuristics/gaps.js';
import type { Random } from '../random.js';
import type { OpenQuestion } from './open-question.js';
import { job, SLICE, type Strategy, sliceAt } from './strategy.js';

const SEARCH_SHARES = { count: 3, other: 1 };
/** With one allotment between plan and bound, the tree is about to settle the matter. */
const DIVE_SHARES = { far: 3, near: 0.5 };
/** For the largest count, search usually gains sooner than a dive ends. Dives wait until it has failed for so long. */
const SEARCH_BEFORE_DIVING = 4 * SLICE;
/** Most dives keep a part of the best plan. */
const GAP_CHANCE = 0.7;
/** A search without a guide finds little, and must not be in the way when the first comes. Each is a step longer. */
const UNGUIDED = { step: SLICE / 20, most: SLICE / 2 };
/** On a small problem a slice has no more work than this for each site. */
const WORK_PER_SITE = 2e5;

function sliceFor({ opening }: OpenQuestion, most: number): number {
  return Math.min(most, WORK_PER_SITE * opening.model.siteCount);
}

export function searchStrategy(open: OpenQuestion): Strategy {
  const { asker, guides, opening } = open;
  let [guided, unguided] = [0, 0];
  return {
    name: 'local search',
    get share() {
      return SEARCH_SHARES[opening.objective.isCount ? 'count' : 'other'] * open.hope;
    },
    get wanted() {
      return asker.isOpen;
    },
    next() {
      const { best, question } = asker;
      const guide = guides.next();
      return job({
        kind: 'search',
        request: { question, best, bound: open.bound, guide },
        workLimit: sliceFor(open, guide ? sliceAt(++guided) : Math.min(UNGUIDED.most, UNGUIDED.step * ++unguided)),
        done({ plan }, spent) {
          open.fruitless += spent;
          if (plan) asker.offer(plan);
        },
      });
    },
  };
}

/** Dives from the root of the tree: the first from nothing, and most later ones from a part of the best plan. */
export function diveStrategy(open: OpenQuestion, random: Random): Strategy {
  const { asker } = open;
  const { model, objective } = open.opening;
  const paused: Dive[] = [];
  let count = 0;
  return {
    name: 'dive',
    get share() {
      return DIVE_SHARES[open.bound > open.cutoff ? 'far' : 'near'] * open.hope;
    },
    get wanted() {
      return asker.isOpen;
    },
    next() {
      const { diveFrom: state } = open;
      const isSearchSooner = objective.isCount && asker.question.isOpenEnded && open.fruitless < SEARCH_BEFORE_DIVING;
      if (!state || isSearchSooner) return undefined;
      const dive = paused.shift() ?? {
        state,
        fixed:
          count++ > 0 && random.next() < GAP_CHANCE
            ? withGap(model, model.within(asker.best, asker.question.available), random)
            : [],
      };
      return job({
        kind: 'dive',
        request: { ...dive, question: asker.question },
        workLimit: 2 * SLICE,
        done(result, spent) {
          open.fruitless += spent;
          if (result.dive) paused.push(result.dive);
          if (result.plan) asker.offer(result.plan);
        },
      });
    },
  };
}

/** `objective` names the one that is worth polishing for now, if any. */
export function polishStrategy(
  open: OpenQuestion,
  objective: () => number | undefined,
  onSpent: (work: number) => void,
): Strategy {
  const { asker } = open;
  let count = 0;
  return {
    name: 'choice among equal plans',
    get share() {
      return asker.question.floors.length > 1 ? 2 * open.hope : 1;
    },
    get wanted() {
      return asker.isOpen;
    },
    next() {
      const later = objective();
      if (later === undefined) return undefined;
      return job({
        kind: 'polish',
        request: { question: asker.question, best: asker.best, objective: later },
        workLimit: sliceFor(open, sliceAt(++count) / 2),
        done({ plan }, spent) {
          onSpent(spent);
          open.fruitless += spent;
          if (plan) asker.offer(plan);
        },
      });
    },
  };
}

/** One job, once `isDue`. */
export function backendStrategy(
  { asker }: OpenQuestion,
  name: SolverName,
  isDue: () => boolean,
  onDone: () => void,
): Strategy {
  let hasBegun = false;
  return {
    name: 'back end',
    share: 1,
    get wanted() {
      return asker.isOpen;
    },
    next() {
      if (hasBegun || !isDue()) return undefined;
      hasBegun = true;
      return job({
        kind: 'backend',
        request: { question: asker.question, name },
        workLimit: SLICE,
        done({ plan }) {
          if (plan) asker.offer(plan);
          onDone();
        },
      });
    },
  };
}
