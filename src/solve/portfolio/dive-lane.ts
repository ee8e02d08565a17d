import type { Dive } from '../heuristics/dive.js';
import { Random } from '../random.js';
import { job, type Lane, SPELL } from './lane.js';
import type { Standing } from './standing.js';

const PARTIAL_SHARE = 0.7;

/** The best plan without a band of channels or a strip of the map, for a dive to fill in again. */
function withGap({ best, model }: Standing, random: Random): number[] {
  const byChannel = random.next() < 0.5;
  const placeOf = (vertex: number): number => (byChannel ? vertex : vertex % model.stride);
  const ordered = best.toSorted((a, b) => placeOf(a) - placeOf(b));
  const length = Math.ceil(ordered.length * (0.3 + 0.4 * random.next()));
  return ordered.toSpliced(Math.max(0, random.below(ordered.length) - (length >> 1)), length);
}

/** Dives from the root of the tree: the first from nothing, and most later ones from a part of the best plan. */
export function diveLane(standing: Standing, seed: number): Lane {
  const random = new Random(seed);
  const paused: Dive[] = [];
  let count = 0;
  return {
    name: 'dive',
    // With one allotment between plan and bound, the tree is about to settle the matter.
    get share() {
      return (standing.bound - standing.value > 1 ? 3 : 0.5) * standing.hope;
    },
    get wanted() {
      return !standing.proven;
    },
    next() {
      const { rootState: state, value } = standing;
      if (!state) return undefined;
      const dive = paused.shift() ?? {
        state,
        fixed: count++ > 0 && random.next() < PARTIAL_SHARE ? withGap(standing, random) : [],
      };
      return job({
        kind: 'dive',
        request: { dive, toMatch: value },
        workLimit: 2 * SPELL,
        done(result, spent) {
          standing.fruitless += spent;
          if (result.dive) paused.push(result.dive);
          standing.offer(result.plan);
        },
      });
    },
  };
}
