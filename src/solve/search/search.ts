/** A spell of local search: many short runs, each in a core of its own. */

import type { Context } from '../context.js';
import { members } from '../graph/bits.js';
import { sumOf } from '../graph/model.js';
import { Work } from '../work.js';
import { Core } from './core.js';
import { drawPackings, type Guide, supportOf } from './guide.js';
import { standIns } from './stand-ins.js';

export interface SearchRequest {
  /** Empty when the search should not lean on it. */
  readonly best: readonly number[];
  /** The spell ends when it has a plan of this weight. */
  readonly enough: number;
  readonly guide?: Guide;
}

/** What a run draws its recipe from. */
const RANDOM_VERTICES = [0, 0, 0, 150, 150, 1000];
const KERNEL_SHARES = [0, 0, 0.3, 0.3, 1];
const MOVES_PER_VERTEX = [30, 30, 30, 30, 120];
const CHANCES = { lenient: 0.25, onward: 0.15 };

const UNGUIDED_SAMPLE = 2000;
const LARGEST_KERNEL = 3000;

const BRIEF_WORK = 4e7;

/** From a fifth to a twentieth of a typical weight: the median, since populations span a thousandfold. */
function cooling(weights: Float64Array, plan: readonly number[]): [number, number] {
  const typical = plan.map((vertex) => weights[vertex]).sort((a, b) => a - b)[plan.length >> 1] || 1;
  return [typical / 5, typical / 20];
}

/** The core, the start and the length of a run are drawn at random, because no one recipe suits every study. */
export function search(context: Context, weights: Float64Array, request: SearchRequest): readonly number[] {
  const { model, scoring, random, work } = context;
  const { best, enough, guide } = request;
  const everything = members(model.available);
  let found = best;
  let last: readonly number[] = [];
  do {
    const onward = !guide || (found.length > 0 && random.next() < CHANCES.onward);
    if (onward) last = found;
    const core = new Core(context, [
      ...last,
      ...(last.length > 0 && guide ? standIns(context, weights, last, random.next() < CHANCES.lenient) : []),
      ...random.sample(everything, guide ? random.pick(RANDOM_VERTICES) : UNGUIDED_SAMPLE),
      ...(guide ? supportOf(guide) : []),
      ...(guide
        ? random.sample(guide.kernel, Math.min(LARGEST_KERNEL, guide.kernel.length) * random.pick(KERNEL_SHARES))
        : []),
    ]);
    const start = onward ? found : drawPackings(guide, random);
    const limit = Math.min(core.workFor(random.pick(MOVES_PER_VERTEX)), work.limit);
    const counting = scoring.uniform && weights === scoring.values;
    last = counting
      ? core.mostVertices(start, enough, limit)
      : core.heaviest(weights, start, cooling(weights, start), limit);
    if (sumOf(weights, last) >= sumOf(weights, found)) found = last;
  } while (!work.isOver && sumOf(weights, found) < enough);
  return found;
}

/** A few runs, at the end of some other task. */
export function searchBriefly(context: Context, weights: Float64Array, request: SearchRequest): readonly number[] {
  const work = new Work(BRIEF_WORK);
  const plan = search({ ...context, work }, weights, request);
  context.work.spent += work.spent;
  return plan;
}
