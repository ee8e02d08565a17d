/** A measure as a function of the model's vertices. Its values are whole numbers, so sums are exact. */

import type { Measure } from '../goal.js';
import { allottedSites, type Problem } from '../problem.js';
import { hasBit } from './bits.js';
import { countedAgain, type Groups, peopleOf } from './groups.js';
import { type Model, sumOf } from './model.js';
import { type Units, unitsOf, wholeUnits } from './units.js';

export interface ObjectiveFunction {
  /** By vertex. With `groups`, a plan is worth less than the sum of these. */
  readonly values: Float64Array;
  readonly groups?: Groups;
  /** Every value is 0 or 1. */
  readonly isCount: boolean;
  /** A site's value depends on its channel. */
  readonly isByChannel: boolean;
}

export interface MeasuredObjective extends ObjectiveFunction {
  readonly units: Units;
  /** What the pins are worth, which no other value in the solver includes. */
  readonly pinnedUnits: number;
}

/** `figure` takes the model's number for a site. */
export function byVertex(model: Model, figure: (site: number, channel: number) => number): Float64Array {
  const figures = new Float64Array(model.size);
  for (let channel = 0; channel < model.channelCount; channel++) {
    for (let site = 0; site < model.siteCount; site++) figures[channel * model.stride + site] = figure(site, channel);
  }
  return figures;
}

export function objectiveOf(model: Model, problem: Problem, measure: Measure): MeasuredObjective {
  const { sites } = model.data;
  const pinned = allottedSites(problem.pins);
  if (measure.of === 'channels kept') {
    const values = byVertex(model, (site, channel) => Number(measure.plan[sites[site]] === channel));
    const pinnedUnits = pinned.filter((site) => measure.plan[site] === problem.pins[site]).length;
    return { values, isCount: true, isByChannel: true, units: unitsOf(problem.siteCount), pinnedUnits };
  }
  const people = measure.of === 'people' ? peopleOf(model, problem, measure.coverage) : undefined;
  const weights = measure.of === 'sites' ? measure.weights : undefined;
  const units = people ? wholeUnits(people.reached) : unitsOf(problem.siteCount, weights);
  return {
    values: byVertex(model, (site) => units.bySite[sites[site]]),
    groups: people?.groups,
    isCount: !people && sites.every((site) => units.bySite[site] <= 1),
    isByChannel: false,
    units,
    pinnedUnits: people ? people.pinned : sumOf(units.bySite, pinned),
  };
}

/** How many of some sites a plan has. */
export function countOf(model: Model, sites: Iterable<number>): ObjectiveFunction {
  const values = new Float64Array(model.size);
  for (const site of sites) for (let vertex = site; vertex < model.size; vertex += model.stride) values[vertex] = 1;
  return { values, isCount: true, isByChannel: false };
}

export function valueOfPlan({ values, groups }: ObjectiveFunction, plan: readonly number[]): number {
  return sumOf(values, plan) - (groups ? countedAgain(groups, plan) : 0);
}

/** Above zero when `a` is the better, by the first objective on which they differ. Scores that `b` lacks do not count. */
export function compareScores(a: readonly number[], b: readonly number[]): number {
  const first = b.findIndex((score, i) => score !== a[i]);
  return first < 0 ? 0 : a[first] - b[first];
}

/** By the model's site: the most that one of its `available` vertices is worth. */
export function bestBySite(model: Model, values: Float64Array, available: Int32Array): Float64Array {
  const best = new Float64Array(model.siteCount);
  for (let site = 0; site < best.length; site++) {
    for (let vertex = site; vertex < model.size; vertex += model.stride) {
      if (values[vertex] > best[site] && hasBit(available, vertex)) best[site] = values[vertex];
    }
  }
  return best;
}
