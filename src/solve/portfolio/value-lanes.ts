/** The two main lanes, which raise the value and lower the bound. They end when the two meet. */

import { job, type Lane, SPELL } from './lane.js';
import type { Standing } from './standing.js';
import { Tree } from './tree.js';

const GUIDES_KEPT = 8;
const ROUNDS_BEFORE_DIVING = 16;

export function searchLane(standing: Standing): Lane {
  let count = 0;
  return {
    name: 'local search',
    share: 3,
    get wanted() {
      return !standing.proven;
    },
    next() {
      const { best, value, bound, guides } = standing;
      const guide = guides[++count % 3 === 0 ? 0 : count % guides.length];
      return job({
        kind: 'search',
        request: { best, enough: bound, guide, toMatch: value },
        workLimit: guide ? SPELL : SPELL / 2,
        done: ({ plan }) => standing.offer(plan),
      });
    },
  };
}

export function treeLane(standing: Standing): Lane {
  const tree = new Tree(standing.model, standing.bound);
  return {
    name: 'branch and price',
    share: 6,
    get wanted() {
      return !standing.proven;
    },
    next() {
      const request = tree.take(standing.value + 1);
      if (!request) return undefined;
      return job({
        kind: 'node',
        request: { ...request, toMatch: standing.value, nearStart: false },
        workLimit: SPELL,
        done(result) {
          const { nodes, state, guide, plan } = result;
          tree.replace(request, result);
          if (request.node.depth === 0) {
            standing.guides[0] = guide;
            if (nodes.length > 1 || state.round >= ROUNDS_BEFORE_DIVING) standing.rootState = state;
          } else if (nodes.length > 1) {
            standing.guides.splice(1, 0, guide);
            standing.guides.splice(GUIDES_KEPT);
          }
          standing.offer(plan);
          standing.tighten(tree.bound);
        },
      });
    },
  };
}
