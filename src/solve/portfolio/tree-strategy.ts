/** The strategies that lower the bound. */

import type { ColumnState } from '../bound/column-generation/state.js';
import type { NodeResult } from '../tree/explore.js';
import type { OpenQuestion } from './open-question.js';
import { job, SLICE, type Strategy } from './strategy.js';
import type { Method } from './tasks.js';

const GUIDES_KEPT = 8;
const ROUNDS_BEFORE_DIVING = 16;
/** The LP starts behind, and shows what it is worth only after its first cuts. */
const BATCHES_BEFORE_COMPARING = 3;
/** For the tree with the lower bound, and for the other. */
const SHARES = { leading: 6, trailing: 1 };
/** Dives find the plans of most weight, so branch and price searches its nodes less often than for a count. */
const WEIGHTED_SEARCH = 0.2;

/** While a root is being cut by column generation its fractional plan is unsettled, and a worse guide than the one before. */
function noteGuide(
  { guides }: OpenQuestion,
  method: Method,
  { node, branch, guide, progress }: NodeResult,
  isLeading: boolean,
): void {
  if (!guide) return;
  const { beforeCuts, sinceCuts } = progress;
  const isUncut =
    method === 'branch and cut' || beforeCuts.length === 0 || (beforeCuts.length === 1 && sinceCuts === 0);
  if (guides.length === 0 || (isLeading && node.depth === 0 && isUncut)) guides[0] = guide;
  else if (branch && isLeading) {
    guides.splice(1, 0, guide);
    guides.splice(GUIDES_KEPT);
  }
}

function noteDiveStart(open: OpenQuestion, { node, branch }: NodeResult, state: ColumnState): void {
  const isReady = branch || state.round >= ROUNDS_BEFORE_DIVING;
  if (isReady && (node.depth === 0 || !open.diveFrom)) open.diveFrom = state;
}

/** For a count, the LP stands in only while some channel is too hard to pack, or a floor needs exact duals. */
function isNeeded({ opening, trees, asker }: OpenQuestion, method: Method): boolean {
  if (method === 'branch and price' || !opening.objective.isCount) return true;
  const isHardToPack = ((trees['branch and price'].rootState as ColumnState | undefined)?.proofDebt ?? 0) > 0;
  return isHardToPack || asker.question.floors.length > 1;
}

export function treeStrategy(open: OpenQuestion, method: Method): Strategy {
  const { asker, opening } = open;
  const tree = open.trees[method];
  const isLeading = (): boolean => tree.bound <= open.bound;
  let isWarmingUp = method === 'branch and cut';
  return {
    name: method,
    get share() {
      return isLeading() || isWarmingUp ? SHARES.leading : SHARES.trailing;
    },
    get wanted() {
      return asker.isOpen;
    },
    next() {
      const { cutoff, hope } = open;
      const request = isNeeded(open, method) && tree.take(cutoff);
      if (!request) return undefined;
      const often = method === 'branch and price' && !opening.objective.isCount ? WEIGHTED_SEARCH : 1;
      return job({
        kind: 'explore',
        request: { ...request, method, question: asker.question, hope: often * hope },
        workLimit: SLICE,
        done(result) {
          tree.replace(request.node, cutoff, result);
          isWarmingUp &&= result.node.depth === 0 && result.progress.beforeCuts.length < BATCHES_BEFORE_COMPARING;
          if (method === 'branch and price') noteDiveStart(open, result, result.state as ColumnState);
          noteGuide(open, method, result, isLeading());
          if (result.plan) asker.offer(result.plan);
          asker.onTreeChange();
        },
      });
    },
  };
}
