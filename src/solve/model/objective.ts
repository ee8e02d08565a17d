/** How plans are compared: by value, and among equal values by preference. Both are whole numbers, so sums are exact. */

import type { Goal } from '../goal.js';
import { allottedSites, NONE, type Problem } from '../problem.js';
import { countedAgain, type Groups, peopleOf } from './groups.js';
import { type Model, sumOf } from './model.js';
import { type Units, unitsOf, wholeUnits } from './units.js';

export interface Scoring {
  readonly units: Units;
  /** What the pins are worth, which no other value here includes. */
  readonly pinnedUnits: number;
  /** By vertex of the model. With `groups`, a plan is worth less than the sum of these. */
  readonly values: Float64Array;
  readonly groups?: Groups;
  /** First keep the start plan's allotments as they are; then keep them on any channel; then take better ranks. */
  readonly preferences: Float64Array;
  /** The vertices of the start plan. */
  readonly start: readonly number[];
  /** Every vertex has the same value. */
  readonly uniform: boolean;
  /** The model's sites that must have a channel. */
  readonly required: readonly number[];
  /** By vertex, 1 if its site is one of those. */
  readonly isRequired: Float64Array;
}

function byVertex(model: Model, figure: (site: number, channel: number) => number): Float64Array {
  const figures = new Float64Array(model.size);
  for (let channel = 0; channel < model.channelCount; channel++) {
    model.data.sites.forEach((site, i) => {
      figures[channel * model.stride + i] = figure(site, channel);
    });
  }
  return figures;
}

function preferencesOf(model: Model, { start }: Goal): Float64Array {
  const rankOrder = model.data.sites.toSorted();
  const places = new Map(Array.from(rankOrder, (site, place) => [site, place]));
  const startCount = start ? allottedSites(start).length : 0;
  // Each step outweighs all that the steps below it can add up to, in any plan of a realistic size.
  const stayAllotted = rankOrder.length * Math.min(rankOrder.length, 1000) + 1;
  const stayPut = stayAllotted * (startCount + 1);
  return byVertex(model, (site, channel) => {
    const before = start?.[site] ?? NONE;
    const staying = (before === NONE ? 0 : stayAllotted) + (channel === before ? stayPut : 0);
    return rankOrder.length - (places.get(site) as number) + staying;
  });
}

export function scoringOf(model: Model, problem: Problem, goal: Goal): Scoring {
  const people = goal.coverage && peopleOf(model, problem, goal.coverage);
  const units = people ? wholeUnits(people.reached) : unitsOf(problem.siteCount, goal.weights);
  const required = new Set(goal.required);
  const { sites } = model.data;
  return {
    units,
    pinnedUnits: people ? people.pinned : sumOf(units.bySite, allottedSites(problem.pins)),
    values: byVertex(model, (site) => units.bySite[site]),
    groups: people?.groups,
    preferences: preferencesOf(model, goal),
    start: goal.start ? model.verticesOf(goal.start) : [],
    uniform: !people && sites.every((site) => units.bySite[site] === 1),
    required: [...sites.keys()].filter((i) => required.has(sites[i])),
    isRequired: byVertex(model, (site) => Number(required.has(site))),
  };
}

/** Minus infinity for a plan that leaves out a required site. */
export function worth({ values, groups, required, isRequired }: Scoring, plan: readonly number[]): number {
  if (required.length > 0 && sumOf(isRequired, plan) < required.length) return Number.NEGATIVE_INFINITY;
  return sumOf(values, plan) - (groups ? countedAgain(groups, plan) : 0);
}

/** Above zero when plan `a` is the better. */
export function comparePlans(scoring: Scoring, a: readonly number[], b: readonly number[]): number {
  return worth(scoring, a) - worth(scoring, b) || sumOf(scoring.preferences, a) - sumOf(scoring.preferences, b);
}

/** Values whose heaviest plan has the best value, and among those keeps most of the start plan. */
export function nearStart(scoring: Scoring): Scoring {
  const values = scoring.values.map((value) => value * (scoring.start.length + 1));
  for (const vertex of scoring.start) values[vertex]++;
  return { ...scoring, values, uniform: false };
}
