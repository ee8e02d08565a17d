import { job, type Lane, SPELL } from './lane.js';
import type { Standing } from './standing.js';

export function searchLane(standing: Standing): Lane {
  let count = 0;
  return {
    name: 'local search',
    get share() {
      return (standing.scoring.uniform ? 3 : 1) * standing.hope;
    },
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
        done({ plan }, spent) {
          standing.fruitless += spent;
          standing.offer(plan);
        },
      });
    },
  };
}
