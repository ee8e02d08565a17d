/** How plans are compared: by value, and among equal values by preference. Both are whole numbers, so sums are exact. */

import type { Goal } from './goal.js';
import { type Model, sumOf } from './graph/model.js';
import { type Assignment, allottedSites, NONE, type Problem } from './problem.js';

/** A site's value in whole units. */
export interface Units {
  readonly bySite: Float64Array;
  /** A unit is `multiple / 10^decimals` of a weight. */
  readonly multiple: number;
  readonly decimals: number;
  /** False when the weights have more digits than sums can hold, and were rounded. */
  readonly exact: boolean;
}

const MOST_UNITS = 1e11;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

export function unitsOf(problem: Problem, weights?: Float64Array): Units {
  if (weights) return unitsOfWeights(weights);
  return { bySite: new Float64Array(problem.siteCount).fill(1), multiple: 1, decimals: 0, exact: true };
}

export function areWhole(weights: Float64Array): boolean {
  return unitsOfWeights(weights).exact;
}

function unitsOfWeights(weights: Float64Array): Units {
  const heaviest = weights.reduce((a, b) => Math.max(a, b), 0) || 1;
  const finest = Math.min(300, Math.floor(Math.log10(MOST_UNITS) - Math.log10(heaviest)));
  const isWhole = (scaled: number): boolean => Math.abs(scaled - Math.round(scaled)) <= 1e-15 * scaled;
  const scaled = weights.map((weight) => weight * 10 ** finest);
  const rounded = scaled.map(Math.round);
  const multiple = rounded.reduce(greatestCommonDivisor, 0) || 1;
  return { bySite: rounded.map((units) => units / multiple), multiple, decimals: finest, exact: scaled.every(isWhole) };
}

export function weightOfUnits({ multiple, decimals }: Units, units: number): number {
  return Number(`${units * multiple}e${-decimals}`);
}

export function unitsOfWeight({ multiple, decimals }: Units, weight: number): number {
  return Math.round((weight * 10 ** decimals) / multiple);
}

export interface Scoring {
  /** By vertex of the model. */
  readonly values: Float64Array;
  /** First keep the start plan's allotments as they are; then keep them on any channel; then take better ranks. */
  readonly preferences: Float64Array;
  /** The vertices of the start plan. */
  readonly start: readonly number[];
  /** Every vertex has the same value. */
  readonly uniform: boolean;
}

export function scoringOf(model: Model, problem: Problem, { start }: Goal, units: Units): Scoring {
  const rankOrder = model.data.sites.toSorted();
  const places = new Map(Array.from(rankOrder, (site, place) => [site, place]));
  const startCount = start ? allottedSites(start).length : 0;
  // Each step outweighs all that the steps below it can add up to, in any plan of a realistic size.
  const stayAllotted = rankOrder.length * Math.min(rankOrder.length, 1000) + 1;
  const stayPut = stayAllotted * (startCount + 1);
  const values = new Float64Array(model.size);
  const preferences = new Float64Array(model.size);
  model.data.sites.forEach((site, i) => {
    const before = start?.[site] ?? NONE;
    const preference = rankOrder.length - (places.get(site) as number) + (before === NONE ? 0 : stayAllotted);
    for (let channel = 0; channel < problem.channelCount; channel++) {
      values[channel * model.stride + i] = units.bySite[site];
      preferences[channel * model.stride + i] = preference + (channel === before ? stayPut : 0);
    }
  });
  const uniform = model.data.sites.every((site) => units.bySite[site] === 1);
  return { values, preferences, start: start ? model.verticesOf(start) : [], uniform };
}

export function unitsIn({ bySite }: Units, assignment: Assignment): number {
  return sumOf(bySite, allottedSites(assignment));
}

/** Above zero when plan `a` is the better. */
export function comparePlans({ values, preferences }: Scoring, a: readonly number[], b: readonly number[]): number {
  const lead = (weights: Float64Array): number => sumOf(weights, a) - sumOf(weights, b);
  return lead(values) || lead(preferences);
}

/** Weights whose heaviest plan has the best value, and among those keeps most of the start plan. */
export function startWeights({ values, start }: Scoring): Float64Array {
  const weights = values.map((value) => value * (start.length + 1));
  for (const vertex of start) weights[vertex]++;
  return weights;
}
