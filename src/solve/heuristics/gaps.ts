/** A plan with a part taken out, for a search or a dive to fill in again while the rest stays at its best. */

import { clearBit } from '../model/bits.js';
import type { Model } from '../model/model.js';
import type { Random } from '../random.js';

/** A gap is between so much of the plan. */
const GAP = { least: 0.3, most: 0.7 };

/** The plan without a band of channels or a strip of the map. */
export function withGap(model: Model, plan: readonly number[], random: Random): number[] {
  const byChannel = random.next() < 0.5;
  const placeOf = (vertex: number): number => (byChannel ? vertex : vertex % model.stride);
  const ordered = plan.toSorted((a, b) => placeOf(a) - placeOf(b));
  const length = Math.ceil(ordered.length * (GAP.least + (GAP.most - GAP.least) * random.next()));
  return ordered.toSpliced(Math.max(0, random.below(ordered.length) - (length >> 1)), length);
}

/** What is left of `available` once some of it is fixed. The fixed stay in it. */
export function beside(model: Model, available: Int32Array, fixed: Iterable<number>): Int32Array {
  const left = available.slice();
  for (const vertex of fixed) for (const other of model.neighbours(vertex, left)) clearBit(left, other);
  return left;
}
