/** A slice of local search: many short runs, each in a core of its own. */

import type { Context } from '../context.js';
import { members } from '../model/bits.js';
import { sumOf } from '../model/model.js';
import { valueOfPlan } from '../model/objective.js';
import { HELD } from '../model/question.js';
import { type Aim, Core } from './core.js';
import { beside, withGap } from './gaps.js';
import { drawPackings, type Guide, handicapsOf } from './guide.js';
import { standIns } from './stand-ins.js';

export interface SearchRequest {
  /** A plan to lean on, which need not answer the question. Empty for none. */
  readonly best: readonly number[];
  /** No plan is worth more, so the search ends when it has one of this value. */
  readonly bound: number;
  readonly guide?: Guide;
}

/** What a run draws its recipe from. */
const RANDOM_VERTICES = [0, 0, 0, 150, 150, 1000];
const MOVES_PER_VERTEX = [60, 100, 150, 300];
/**
 * A leaning is how strongly a run favours the fractional plan's vertices. Left alone, it settles where good plans are many.
 * The best count often needs a few vertices that only the kernel has. Annealing pays more for a wide core than it gains.
 */
const RECIPES = {
  count: { kernelShares: [0, 0.3, 0.3, 1, 1], leanings: [0.6, 0.8, 1, 1.2], lenient: 0.6, onward: 0.25, gap: 0.15 },
  other: {
    kernelShares: [0, 0, 0, 0, 0.3, 0.3, 1],
    leanings: [0.3, 0.6, 0.6, 0.9],
    lenient: 0.25,
    onward: 0.15,
    gap: 0.2,
  },
};
const LONGER_WITH_HELD = 3;
/** What a held site gets on top, in typical values. With too much, the search could not move one past another. */
const BONUSES = [1, 2, 3];
/** The same for a vertex that does most for a floor. */
const FLOOR_BONUSES = [0.1, 0.3, 1];
/** Temperatures, as shares of a typical value. A count changes by whole steps, and freezes sooner. */
const COOLING = { hot: 1 / 5, hotWithBonus: 1 / 7, cold: 1 / 20, coldForCount: 1 / 6.5 };

const UNGUIDED_SAMPLE = 2000;
const GAP_SAMPLE = 1500;
const LARGEST_KERNEL = 1500;
const BRIEF_WORK = { most: 1.5e7, perVertex: 1e4 };

/** Swaps serve when nothing but the number of vertices matters. */
function isCounting({ objective, floors, question }: Context): boolean {
  return objective.isCount && floors.length === 0 && (question.held.length === 0 || question.steering === HELD);
}

const recipeFor = (context: Context) => RECIPES[isCounting(context) ? 'count' : 'other'];

/** The typical value is the median, since populations span a thousandfold. */
function aimFrom({ objective, floors, question, isHeld, random }: Context, plan: readonly number[]): Aim {
  const { values, groups, isCount } = objective;
  const ascending = plan.map((vertex) => values[vertex]).sort((a, b) => a - b);
  const typical = ascending[plan.length >> 1] || 1;
  const cold = typical * (isCount ? COOLING.coldForCount : COOLING.cold);
  const bonus = question.held.length > 0 ? random.pick(BONUSES) * random.pick([typical, ascending.at(-1) || 1]) : 0;
  const weights = values.map((value, vertex) => value + bonus * isHeld[vertex]);
  // The walk for people knows only of sites, and leaves the floors to the tree.
  for (const { vertices, coefficients } of groups ? [] : floors) {
    const each = (random.pick(FLOOR_BONUSES) * typical) / coefficients.reduce((a, b) => Math.max(a, b), 1);
    for (let i = 0; i < vertices.length; i++) weights[vertices[i]] += each * coefficients[i];
  }
  return {
    weights,
    groups,
    cooling: { hot: (typical + bonus) * (bonus > 0 ? COOLING.hotWithBonus : COOLING.hot), cold },
  };
}

/** Minus infinity for a plan that leaves out a held site, or misses a floor. */
function meritOf({ objective, objectives, floors, question, isHeld }: Context, plan: readonly number[]): number {
  const meetsFloors = floors.every((row) => valueOfPlan(objectives[row.objective as number], plan) >= row.rhs);
  return meetsFloors && sumOf(isHeld, plan) >= question.held.length
    ? valueOfPlan(objective, plan)
    : Number.NEGATIVE_INFINITY;
}

/** The vertices that a run may use, and where it starts. `last` is where the run before it ended. */
function drawCore(
  context: Context,
  available: readonly number[],
  found: readonly number[],
  last: readonly number[],
  guide?: Guide,
) {
  const { model, question, random } = context;
  const recipe = recipeFor(context);
  const isOnward = !guide || (found.length > 0 && random.next() < recipe.onward);
  const near = isOnward ? found : last;
  const kernel = guide?.kernel ?? [];
  const vertices = [
    ...near,
    ...question.held.flatMap((site) => model.verticesAt(site)),
    ...(near.length > 0 && guide ? standIns(context, near, random.next() < recipe.lenient) : []),
    ...random.sample(available, guide ? random.pick(RANDOM_VERTICES) : UNGUIDED_SAMPLE),
    ...(guide?.support ?? []),
    ...random.sample(kernel, Math.min(LARGEST_KERNEL, kernel.length) * random.pick(recipe.kernelShares)),
  ];
  const start = isOnward ? found : drawPackings(guide, random);
  // Only a plan that answers for the held sites and the floors is worth keeping in part.
  if (meritOf(context, found) <= 0 || random.next() >= recipe.gap) return { vertices, start };
  const fixed = withGap(model, model.within(found, question.available), random);
  const left = beside(model, question.available, fixed);
  const more = [...found, ...random.sample(members(left), GAP_SAMPLE)];
  return { vertices: model.within([...vertices, ...more], left), start: [...start, ...fixed] };
}

/** The core, the start and the length of a run are drawn at random, because no one recipe suits every study. */
export function search(context: Context, { best, bound, guide }: SearchRequest): readonly number[] {
  const { model, objective, question, floors, cutoff, isHeld, random, work } = context;
  const enough = question.isOpenEnded ? bound : cutoff;
  const hasHeld = question.held.length > 0;
  const isOfUse = (vertex: number): boolean => floors.length > 0 || objective.values[vertex] + isHeld[vertex] > 0;
  const available = members(question.available);
  let found = best;
  let last: readonly number[] = [];
  do {
    const { vertices, start } = drawCore(context, available, found, last, guide);
    const core = new Core(context, vertices.filter(isOfUse));
    const handicaps = guide && handicapsOf(guide, model.size, random.pick(recipeFor(context).leanings));
    const movesEach = (hasHeld ? LONGER_WITH_HELD : 1) * random.pick(MOVES_PER_VERTEX);
    const run = { start, handicaps, movesEach, workLimit: work.limit };
    last = isCounting(context) ? core.mostVertices(enough, run) : core.heaviest(aimFrom(context, start), run);
    if (meritOf(context, last) >= meritOf(context, found)) found = last;
  } while (!work.isOver && meritOf(context, found) < enough);
  return found;
}

/** A few runs, at the end of some other task. `hope` is the chance that they are made. */
export function searchBriefly(context: Context, request: SearchRequest, hope = 1): readonly number[] {
  if (context.random.next() >= hope) return request.best;
  const limit = Math.min(BRIEF_WORK.most, BRIEF_WORK.perVertex * members(context.question.available).length);
  return context.work.within(limit, (work) => search({ ...context, work }, request));
}
