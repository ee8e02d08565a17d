/** A spell of local search: many short runs, each in a core of its own. */

import type { Context } from '../context.js';
import { members } from '../model/bits.js';
import { worth } from '../model/objective.js';
import { Work } from '../work.js';
import { type Aim, Core } from './core.js';
import { drawPackings, type Guide } from './guide.js';
import { standIns } from './stand-ins.js';

export interface SearchRequest {
  /** Empty when the search should not lean on it. */
  readonly best: readonly number[];
  /** The spell ends when it has a plan of this value. */
  readonly enough: number;
  readonly guide?: Guide;
}

/** What a run draws its recipe from. */
const RANDOM_VERTICES = [0, 0, 0, 150, 150, 1000];
const KERNEL_SHARES = [0, 0, 0.3, 0.3, 1];
const MOVES_PER_VERTEX = [30, 30, 30, 30, 120];
const LONGER_WITH_REQUIRED = 3;
const CHANCES = { lenient: 0.25, onward: 0.15 };

const UNGUIDED_SAMPLE = 2000;
const LARGEST_KERNEL = 3000;

const BRIEF_WORK = 4e7;
/** What a required site gets on top, in typical values. With too much, the search could not move one past another. */
const BONUSES = [1, 2, 3];

/** It cools from a fifth to a twentieth of a typical value: the median, since populations span a thousandfold. */
function aimFrom({ scoring, random }: Context, plan: readonly number[]): Aim {
  const { values, groups, required, isRequired } = scoring;
  const ascending = plan.map((vertex) => values[vertex]).sort((a, b) => a - b);
  const typical = ascending[plan.length >> 1] || 1;
  // A count changes by whole steps, and freezes sooner.
  const cold = typical / (scoring.uniform ? 6.5 : 20);
  if (required.length === 0) return { weights: values, groups, cooling: { hot: typical / 5, cold } };
  const bonus = random.pick(BONUSES) * random.pick([typical, ascending.at(-1) || 1]);
  const weights = values.map((value, vertex) => value + bonus * isRequired[vertex]);
  return { weights, groups, cooling: { hot: (typical + bonus) / 7, cold } };
}

/** The core, the start and the length of a run are drawn at random, because no one recipe suits every study. */
export function search(context: Context, { best, enough, guide }: SearchRequest): readonly number[] {
  const { model, scoring, random, work } = context;
  const everything = members(model.available);
  const required = scoring.required.flatMap((site) => model.verticesAt(site));
  let found = best;
  let last: readonly number[] = [];
  do {
    const onward = !guide || (found.length > 0 && random.next() < CHANCES.onward);
    if (onward) last = found;
    const core = new Core(context, [
      ...last,
      ...required,
      ...(last.length > 0 && guide ? standIns(context, last, random.next() < CHANCES.lenient) : []),
      ...random.sample(everything, guide ? random.pick(RANDOM_VERTICES) : UNGUIDED_SAMPLE),
      ...(guide?.support ?? []),
      ...(guide
        ? random.sample(guide.kernel, Math.min(LARGEST_KERNEL, guide.kernel.length) * random.pick(KERNEL_SHARES))
        : []),
    ]);
    const start = onward ? found : drawPackings(guide, random);
    const limit = Math.min(
      core.workFor((required.length > 0 ? LONGER_WITH_REQUIRED : 1) * random.pick(MOVES_PER_VERTEX)),
      work.limit,
    );
    const isCounting = scoring.uniform && required.length === 0;
    last = isCounting ? core.mostVertices(start, enough, limit) : core.heaviest(aimFrom(context, start), start, limit);
    if (worth(scoring, last) >= worth(scoring, found)) found = last;
  } while (!work.isOver && worth(scoring, found) < enough);
  return found;
}

/** A few runs, at the end of some other task. `hope` is the chance that they are made. */
export function searchBriefly(context: Context, request: SearchRequest, hope = 1): readonly number[] {
  if (context.random.next() >= hope) return request.best;
  const work = new Work(BRIEF_WORK);
  const plan = search({ ...context, work }, request);
  context.work.spent += work.spent;
  return plan;
}
