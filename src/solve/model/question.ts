/** "Is there a plan like this?" Making something largest is asking again and again for a little more. */

import { members } from './bits.js';
import type { Model } from './model.js';
import { compareScores, countOf, type ObjectiveFunction, valueOfPlan } from './objective.js';
import { coverRow, floorRow, type Row } from './row.js';

/** In place of an objective's number: how many of the held sites a plan has. It suits a question that is only of fitting. */
export const HELD = -1;

/** Sites are the model's. */
export interface Question {
  /** No plan that would answer it has any other vertex. */
  readonly available: Int32Array;
  /** The plan must have each of these sites, and at least one of each list of `oneOf`. */
  readonly held: readonly number[];
  readonly oneOf: readonly (readonly number[])[];
  /** The least that it must be worth by each of the first objectives. */
  readonly floors: readonly number[];
  /** The objective that the relaxation bounds. The other floors are its rows. */
  readonly steering: number;
  /** A plan that passes the steering objective's floor is wanted too, the farther the better. */
  readonly isOpenEnded?: boolean;
}

export function coverOf(model: Model, sites: readonly number[]): Row {
  return coverRow(sites.flatMap((site) => model.verticesAt(site)));
}

export function coversOf(model: Model, { held, oneOf }: Pick<Question, 'held' | 'oneOf'>): Row[] {
  return [...held.map((site) => [site]), ...oneOf].map((sites) => coverOf(model, sites));
}

/** The value that the steering objective must reach. */
export function cutoffOf({ steering, floors, held }: Question): number {
  return steering === HELD ? held.length : floors[steering];
}

export function steeringOf(
  model: Model,
  objectives: readonly ObjectiveFunction[],
  { steering, held }: Question,
): ObjectiveFunction {
  return steering === HELD ? countOf(model, held) : objectives[steering];
}

export function floorOf(model: Model, { values }: ObjectiveFunction, least: number, objective: number): Row {
  const counted = members(model.available).filter((vertex) => values[vertex] > 0);
  return floorRow(new Map(counted.map((vertex) => [vertex, values[vertex]])), least, objective);
}

/** Under `HELD` the sites are decided, and with them every objective that does not depend on channels. */
export function floorsOf(
  model: Model,
  objectives: readonly ObjectiveFunction[],
  { floors, steering }: Question,
): Row[] {
  const isRow = (i: number): boolean =>
    floors[i] > 0 && (steering === HELD ? objectives[i].isByChannel : i !== steering);
  return [...floors.keys()].filter(isRow).map((i) => floorOf(model, objectives[i], floors[i], i));
}

export function scoresOf(objectives: readonly ObjectiveFunction[], plan: readonly number[]): number[] {
  return objectives.map((objective) => valueOfPlan(objective, plan));
}

/**
 * A plan that passes one floor may fall short of later ones. That can only happen after a stage was given up, and the
 * plan is then the better for it.
 */
export function answers(
  model: Model,
  objectives: readonly ObjectiveFunction[],
  { available, held, oneOf, floors }: Question,
  plan: readonly number[],
): boolean {
  const sites = new Set(model.within(plan, available).map((vertex) => vertex % model.stride));
  const isIn = (site: number): boolean => sites.has(site);
  if (sites.size < plan.length || !held.every(isIn) || !oneOf.every((some) => some.some(isIn))) return false;
  return compareScores(scoresOf(objectives.slice(0, floors.length), plan), floors) >= 0;
}
