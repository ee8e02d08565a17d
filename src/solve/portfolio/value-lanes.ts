/** The lanes that raise the value and lower the bound. They end when the two meet. */

import { members } from '../graph/bits.js';
import { LARGEST_SMALL_PROBLEM } from '../mip/small.js';
import { WORK_PER_EFFORT } from '../work.js';
import { job, type Lane } from './lane.js';
import type { Standing } from './standing.js';
import { Tree } from './tree.js';

/** Long enough to be worth a message, and short enough that news soon reaches the other workers. */
export const SPELL = WORK_PER_EFFORT / 5;
const GUIDES_KEPT = 8;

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
      count++;
      return job({
        kind: 'search',
        request: { best, enough: bound, guide: guides[count % 3 === 0 ? 0 : count % guides.length], toMatch: value },
        workLimit: guides.length > 0 ? SPELL : SPELL / 2,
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
      const cutoff = standing.value + 1;
      const taken = tree.take(cutoff);
      if (!taken) return undefined;
      const { entry, state } = taken;
      return job({
        kind: 'node',
        request: { node: entry.node, state, cutoff, history: tree.history, toMatch: standing.value, nearStart: false },
        workLimit: SPELL,
        done(result) {
          tree.replace(entry, result);
          if (entry.node.depth === 0) standing.guides[0] = result.guide;
          else if (result.nodes.length > 1) standing.guides.splice(1, 0, result.guide);
          standing.guides.splice(GUIDES_KEPT);
          if (entry.node.depth === 0 && (result.nodes.length > 1 || result.state.round >= 16)) standing.rootState = result.state;
          standing.offer(result.plan);
          standing.tighten(tree.bound);
        },
      });
    },
  };
}

/** One job, and only for a small problem. */
export function smallLane(standing: Standing): Lane {
  let state = members(standing.model.available).length <= LARGEST_SMALL_PROBLEM ? 'due' : 'done';
  return {
    name: 'exact solve',
    share: 10,
    get wanted() {
      return state !== 'done' && !standing.polished;
    },
    next() {
      if (state !== 'due') return undefined;
      state = 'running';
      return job({
        kind: 'small',
        request: { toMatch: standing.value },
        workLimit: SPELL,
        done({ plan, bound, polished }) {
          state = 'done';
          standing.offer(plan);
          standing.tighten(bound);
          standing.polished = polished;
        },
      });
    },
  };
}
