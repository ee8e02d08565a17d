/** The lanes that lower the bound. They end when it meets the plan. */

import type { NodeResult } from '../tree/node.js';
import { job, type Lane, SPELL } from './lane.js';
import type { Standing } from './standing.js';
import type { Trees } from './trees.js';

const GUIDES_KEPT = 8;
const ROUNDS_BEFORE_DIVING = 16;
/** The LP starts behind, and shows what it is worth only after its first cuts. */
const BATCHES_BEFORE_COMPARING = 3;
/** For the tree with the lower bound, and for the other. */
const SHARES = { leading: 6, trailing: 1 };

/** While a root is being cut its fractional plan is unsettled, and a worse guide than the one before. */
function takeUp(
  standing: Standing,
  trees: Trees,
  { split, guide, plan }: NodeResult<unknown>,
  role: { isLeading: boolean; isUncutRoot: boolean },
): void {
  const { isLeading, isUncutRoot } = role;
  if ((isUncutRoot && isLeading) || standing.guides.length === 0) standing.guides[0] = guide;
  else if (split && isLeading) {
    standing.guides.splice(1, 0, guide);
    standing.guides.splice(GUIDES_KEPT);
  }
  standing.offer(plan);
  standing.tighten(trees.bound);
  if (trees.noteChange()) standing.onChange();
}

/** Its prices are rough, but it knows how many sites really fit on a channel. That is what a count turns on. */
export function pricingLane(standing: Standing, trees: Trees): Lane {
  const tree = trees.pricing;
  const isLeading = (): boolean => tree.bound <= trees.cutting.bound;
  return {
    name: 'branch and price',
    get share() {
      return isLeading() ? SHARES.leading : SHARES.trailing;
    },
    get wanted() {
      return !standing.proven;
    },
    next() {
      const request = tree.take(standing.value + 1);
      if (!request) return undefined;
      return job({
        kind: 'price',
        request: { ...request, toMatch: standing.value, hope: standing.hope },
        workLimit: SPELL,
        done(result) {
          const { node, split, state } = result;
          for (const row of state.relaxation.rows) row.limit = tree.shelf.share(row.limit);
          tree.replace(request, result);
          const isReady = split || state.relaxation.round >= ROUNDS_BEFORE_DIVING;
          if (isReady && (node.depth === 0 || !standing.rootState)) standing.rootState = state.relaxation;
          const { rounds, sinceCuts, beforeCuts } = state.progress;
          const isUncutRoot =
            node.depth === 0 && (rounds === sinceCuts || (beforeCuts.length === 1 && sinceCuts === 0));
          takeUp(standing, trees, result, { isLeading: isLeading(), isUncutRoot });
        },
      });
    },
  };
}

/** Its prices are exact, which people and weights need. For a count it stands in only while some channel is too hard to pack. */
export function cuttingLane(standing: Standing, trees: Trees): Lane {
  const tree = trees.cutting;
  const isLeading = (): boolean => tree.bound <= trees.pricing.bound;
  const isNeeded = (): boolean => !standing.scoring.uniform || (trees.pricing.rootState?.proofDebt ?? 0) > 0;
  return {
    name: 'branch and cut',
    get share() {
      return isLeading() || (tree.rootState?.beforeCuts.length ?? 0) < BATCHES_BEFORE_COMPARING
        ? SHARES.leading
        : SHARES.trailing;
    },
    get wanted() {
      return !standing.proven;
    },
    next() {
      const request = isNeeded() && tree.take(standing.value + 1);
      if (!request) return undefined;
      return job({
        kind: 'cut',
        request: { ...request, toMatch: standing.value, hope: standing.hope },
        workLimit: SPELL,
        done(result) {
          for (const row of result.state.rows) row.limit = tree.shelf.share(row.limit);
          tree.replace(request, result);
          takeUp(standing, trees, result, { isLeading: isLeading(), isUncutRoot: result.node.depth === 0 });
        },
      });
    },
  };
}
