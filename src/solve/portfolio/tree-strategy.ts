/** The strategy that lowers the bound, and guides the others. */

import type { NodeResult } from '../tree/explore.js';
import type { OpenQuestion } from './open-question.js';
import { job, type Strategy, sliceAt } from './strategy.js';

const ROUNDS_BEFORE_DIVING = 40;
const SHARE = 6;
/** Dives find the plans of most weight, so a node is searched less often than for a count. */
const NODE_SEARCH = { count: 3, other: 0.5 };

function learn(open: OpenQuestion, result: NodeResult): void {
  const { node, branch, state } = result;
  const isReady = branch || state.round >= ROUNDS_BEFORE_DIVING;
  if (isReady && (node.depth === 0 || !open.diveFrom)) open.diveFrom = state;
  open.guides.learn(result);
}

export function treeStrategy(open: OpenQuestion): Strategy {
  const { asker, opening, tree } = open;
  let count = 0;
  return {
    name: 'branch and price',
    share: SHARE,
    get wanted() {
      return asker.isOpen;
    },
    next() {
      const { cutoff } = open;
      const hope = open.hope * NODE_SEARCH[opening.objective.isCount ? 'count' : 'other'];
      const request = tree.take(cutoff);
      if (!request) return undefined;
      return job({
        kind: 'explore',
        request: { ...request, question: asker.question, hope, isRecorded: opening.isRecorded },
        workLimit: sliceAt(++count),
        done(result) {
          tree.replace(request.node, cutoff, result);
          learn(open, result);
          if (result.plan) asker.offer(result.plan);
          asker.onTreeChange();
        },
      });
    },
  };
}
