/** There is a maximal plan before any worker starts, whatever then happens to them. */

import type { Context } from '../context.js';
import { members, setOf } from '../model/bits.js';
import { packExactly } from '../packing/exact.js';
import { kernelOf } from '../packing/kernel.js';
import { WORK_PER_EFFORT } from '../work.js';
import { climb } from './climb.js';

const MOST_CLASHING = 1000;
const PACKING_WORK = WORK_PER_EFFORT / 4;

/** An earlier plan with the most of it that can stand together last, where `climb` lets it stay. */
function inOrder({ model, objectives, work }: Context, earlier: readonly number[]): readonly number[] {
  const within = setOf(model.size, earlier);
  const clashing = model.inSweepOrder(earlier.filter((vertex) => model.neighbours(vertex, within).length > 0));
  if (clashing.length > MOST_CLASHING) return earlier;
  const values = Float64Array.from(clashing, (vertex) => objectives[0].values[vertex]);
  const kernel = kernelOf(model.bitsAmongFew(clashing), values, setOf(clashing.length, clashing.keys()), work);
  const most = packExactly(kernel, PACKING_WORK, work)?.vertices ?? [];
  return [...earlier, ...most.map((k) => clashing[kernel.vertices[k]])];
}

/** `seated` has the held sites. `hints` are legal plans, which need not. Any plan whose channels are to be kept is tried too. */
export function firstPlans(
  context: Context,
  seated: readonly number[],
  hints: readonly (readonly number[])[],
): number[][] {
  const { model, objectives, question } = context;
  const toKeep = objectives
    .filter(({ isByChannel }) => isByChannel)
    .map(({ values }) =>
      inOrder(
        context,
        members(model.available).filter((vertex) => values[vertex] > 0),
      ),
    );
  const withHeld = question.held.length > 0 ? toKeep.map((plan) => [...plan, ...seated]) : [];
  return [seated, ...toKeep, ...withHeld, ...hints].map((plan) => climb(context, plan));
}
