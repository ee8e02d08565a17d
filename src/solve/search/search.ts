/** One spell of local search for a more valuable plan. */

import type { Context } from '../context.js';
import { members } from '../graph/bits.js';
import { Core, drawPackings, type Guide, guidedVertices, sample } from './core.js';

export interface SearchRequest {
  readonly best: readonly number[];
  readonly upperBound: number;
  readonly guide?: Guide;
}

export const SE = { wide: 0.3, fromBest: 0.2, moves: 30 };
const WIDE_SAMPLE = 3000;

/** Varies its core, its start and the length of its runs, since studies differ in which suits them. */
export function search(context: Context, { best, upperBound, guide }: SearchRequest): readonly number[] {
  const { model, random, work } = context;
  const others = !guide || random.next() < SE.wide ? sample(members(model.available), WIDE_SAMPLE, random) : [];
  const core = new Core(context, [...best, ...others, ...(guide ? guidedVertices(guide, random) : [])]);
  const runWork = core.workFor(SE.moves * 4 ** random.below(3));
  let found: readonly number[] = [];
  do {
    const start = guide && random.next() >= SE.fromBest ? drawPackings(guide, random) : best;
    const plan = core.mostValuable(
      start,
      upperBound,
      Math.min(runWork, Math.max(work.limit - work.spent, work.limit / 4)),
    );
    if (core.valueOf(plan) >= core.valueOf(found)) found = plan;
  } while (!work.isOver && core.valueOf(found) <= core.valueOf(best));
  return found;
}
