/**
 * When local cuts are worth seeking. A tree grows tenfold or more for each vertex's worth of room between estimate and
 * cutoff, so the more room there is, the more a little less of it is worth.
 */

import type { NodeProgress } from '../bound/convergence.js';
import type { Relaxation } from '../bound/relaxation.js';

/**
 * At the first root, cuts go on while the last few batches have gained enough: one more batch is counted for each vertex's
 * worth of room. On a small problem a batch has less work.
 */
const ROOT = { leastBatches: 3, mostBatches: 8, work: 2e8, workPerVertex: 2e5 };
/** Enough is this share of the room, which is taken to lie within bounds. */
const LEAST_GAIN = { share: 0.04, leastRoom: 0.1, mostRoom: 1.5 };
/** Any other node has one batch, after so many rounds, if it has the room. */
const NODE = { afterRounds: 3, leastRoom: 0.3, workPerRoom: 1e7, mostWork: 4e7 };
/** In vertices. Large regions cost ten times more, and pay only once the small ones are spent. */
const REGION = { small: 30, large: 64, growthPerBatch: 3 };

function roomOf({ context, valuePerVertex }: Relaxation, { lowest }: NodeProgress): number {
  return (lowest - context.cutoff) / Math.max(1, valuePerVertex);
}

/** False when cuts have stopped paying. */
export function cutRoot(relaxation: Relaxation, progress: NodeProgress): boolean {
  const { role, beforeCuts } = progress;
  if (role !== 'cold root') return false;
  const { value, valuePerVertex, support } = relaxation;
  const room = roomOf(relaxation, progress);
  const batches = Math.min(ROOT.mostBatches, ROOT.leastBatches + Math.max(0, Math.floor(room)));
  const gain = ((beforeCuts.at(-batches) ?? Number.POSITIVE_INFINITY) - value) / Math.max(1, valuePerVertex);
  const enough = LEAST_GAIN.share * Math.max(LEAST_GAIN.leastRoom, Math.min(LEAST_GAIN.mostRoom, room));
  if (gain <= enough) return false;
  const largest = Math.min(REGION.large, REGION.small + REGION.growthPerBatch * beforeCuts.length);
  beforeCuts.push(value);
  progress.sinceCuts = progress.calmRounds = 0;
  return relaxation.cut(Math.min(ROOT.work, ROOT.workPerVertex * support.length), largest) > 0;
}

export function cutNode(relaxation: Relaxation, progress: NodeProgress): void {
  if (progress.role !== 'other' || progress.rounds !== NODE.afterRounds) return;
  const room = roomOf(relaxation, progress);
  if (room > NODE.leastRoom) relaxation.cut(Math.min(NODE.mostWork, NODE.workPerRoom * room), REGION.small);
}
