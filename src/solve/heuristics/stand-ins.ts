import type { Context } from '../context.js';
import { undominated } from '../packing/kernel.js';

/** Under `lenient`, this share of the plan is ignored, and a clash with the rest costs this share of its weight. */
const LENIENCY = 0.3;

/**
 * For each channel, the vertices that would serve it best while the plan's other channels stay as they are. The
 * relaxation does not see these, because it prices only the clashes that a fractional plan has.
 */
export function standIns(
  { model, objective: { values: weights }, question: { available }, random, work }: Context,
  plan: readonly number[],
  lenient: boolean,
): number[] {
  const gains = weights.slice();
  for (const vertex of plan) {
    if (lenient && random.next() < LENIENCY) continue;
    const cost = lenient ? LENIENCY * weights[vertex] : weights[vertex];
    const channel = model.channelOf(vertex);
    model.eachNeighbour(vertex, available, (other) => {
      if (model.channelOf(other) !== channel) gains[other] -= cost;
      work.spent += 15;
    });
  }
  return Array.from({ length: model.channelCount }, (_, channel) => {
    const base = channel * model.stride;
    const sites = undominated(model.graphs[0], gains.subarray(base), model.onChannel(available, channel), work);
    return sites.map((site) => base + site);
  }).flat();
}
