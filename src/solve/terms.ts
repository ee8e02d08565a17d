/** The terms of a plan, and the stages that they come to. */

import type { Coverage, Goal, Measure, Stage } from './goal.js';
import { type Assignment, NONE } from './problem.js';

export const OBJECTIVES = ['count', 'weight', 'rank', 'population'] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** Checkpoints hold a hash of these, so a field that is added must be absent unless it is used. */
export interface Terms {
  readonly objective: Objective;
  /** Sites that must get a channel, whichever. */
  readonly required?: readonly number[];
  /** For `population`. */
  readonly coverage?: Coverage;
  /** For `weight`: one for each site, zero or more. */
  readonly weights?: Float64Array;
  /** An earlier plan, legal or not, to change as little as the objective allows. */
  readonly start?: Assignment;
  /** For `rank`: the earlier sites that a site may replace when it is about to be passed over, first choice first. */
  readonly mayReplace?: ReadonlyMap<number, readonly number[]>;
}

/** In units of effort without a gain. A better rank is nearly always to be had, and matters less. */
const PATIENCE = { channelsKept: 8, sitesKept: 2, ranks: 0.1, ranksOfFew: 1 };
/** Among so few sites the best ranks are soon proven. */
const FEW_SITES = 100;

export function valueMeasure({ coverage, weights }: Terms): Measure {
  return coverage ? { of: 'people', coverage } : { of: 'sites', weights };
}

/** How many of a plan's sites have a channel, whichever. */
export function sitesKept(plan: Assignment): Measure {
  return { of: 'sites', weights: Float64Array.from(plan, (channel) => Number(channel !== NONE)) };
}

function nearStart({ start }: Terms, patience?: typeof PATIENCE): Stage[] {
  if (!start) return [];
  return [
    { kind: 'break ties', measure: { of: 'channels kept', plan: start }, patience: patience?.channelsKept },
    { kind: 'break ties', measure: sitesKept(start), patience: patience?.sitesKept },
  ];
}

/** The best value; then the fewest changes from the start plan; then the most allotments, with the lowest sum of places. */
export function bestPlan(terms: Terms, siteCount: number): Goal {
  const patience = siteCount <= FEW_SITES ? PATIENCE.ranksOfFew : PATIENCE.ranks;
  const placesFromLast = Float64Array.from({ length: siteCount }, (_, site) => siteCount - site);
  const measures: Measure[] = [
    ...(terms.objective === 'count' ? [] : [{ of: 'sites' } as const]),
    { of: 'sites', weights: placesFromLast },
  ];
  const byRank = measures.map((measure): Stage => ({ kind: 'break ties', measure, patience }));
  const stages: Stage[] = [
    { kind: 'maximize', measure: valueMeasure(terms) },
    ...nearStart(terms, PATIENCE),
    ...byRank,
  ];
  return { required: terms.required, stages };
}

/** The one plan that is left when every tie is broken by the order. A certificate numbers its measures as they are here. */
export function settledPlan(terms: Terms, siteCount: number): Goal {
  const sites = Array.from({ length: siteCount }, (_, site) => site);
  const stages: Stage[] = [
    { kind: 'maximize', measure: valueMeasure(terms) },
    ...nearStart(terms),
    { kind: 'in turn', wishes: sites.map((site) => ({ site })) },
    { kind: 'lowest channels', sites },
  ];
  return { required: terms.required, stages };
}
