/** Chooses a branch by trying a few in the relaxation. */

import type { Relaxation } from '../bound/relaxation.js';
import type { BranchOption } from './branching.js';

/** As shares of the gap. A child that closes is worth a little more than the gap, and one that stays is not worth nothing. */
const DROPS = { least: 0.005, most: 1.2 };

export function strongest(relaxation: Relaxation, options: readonly BranchOption[]): BranchOption {
  const { context, value, available } = relaxation;
  const gap = Math.max(1, value - context.cutoff);
  const dropTo = (tried = value): number => Math.min(DROPS.most, Math.max(DROPS.least, (value - tried) / gap));
  let best = { option: options[0], score: 0 };
  for (const option of options) {
    const { vertices } = option;
    const without = dropTo(relaxation.valueIf?.({ dropped: vertices }));
    if (without * DROPS.most <= best.score) continue;
    const dropped = context.model.inTheWayOfAll(vertices, available);
    const score = without * dropTo(relaxation.valueIf?.({ dropped, covered: vertices }));
    if (score > best.score) best = { option, score };
  }
  return best.option;
}
