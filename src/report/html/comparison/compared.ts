/** What the comparison page is made from: plain data, all of which a plan's folder holds. */

import { caveats } from '../../../planning/caveats.js';
import type { GuaranteeSize } from '../../../planning/guarantee.js';
import type { Objective, Plan, Status } from '../../../planning/plan.js';
import { type Served, servedBy } from '../../../planning/served.js';
import type { Candidate, PlanEntry } from '../../../study/study.js';
import { counted } from '../../labels.js';

/** The names are those of summary.json, and `allotments` is allotments.csv. */
export interface ComparedPlan {
  readonly objective: Objective;
  readonly status: Status;
  readonly value: number;
  /** Null, as JSON has it, or Infinity when there is none yet. */
  readonly upperBound: number | null;
  readonly caveats: readonly string[];
  readonly allotments: readonly PlanEntry[];
  /** Those whom its guarantee covers, best rank first. Absent without a guarantee. */
  readonly guaranteedIds?: readonly string[];
  /** Each person once. Absent without a population. */
  readonly service?: { readonly dayPeople: number; readonly nightPeople: number; readonly served?: Served };
}

export interface ComparedScenario {
  readonly name: string;
  /** The plan's folder, relative to the page, with forward slashes. */
  readonly folder: string;
  /** What sets it apart: the cells of its row in the scenario table that are not blank, by column. */
  readonly settings?: Readonly<Record<string, string>>;
  /** Whether from its row or from the flag. */
  readonly guarantee?: GuaranteeSize;
  /** Those of its own study, best rank first. Without them, it is taken to have all that are compared. */
  readonly candidates?: readonly ComparedCandidate[];
  /** Absent unless its plan was asked to be settled. */
  readonly settled?: boolean;
  /** A scenario with neither a plan nor a failure has not ended yet. */
  readonly plan?: ComparedPlan;
  readonly failure?: string;
}

/** A row of frontier.csv. */
export interface ComparedPoint {
  readonly guarantee: number;
  /** How many candidates the guarantee covers. */
  readonly guaranteed: number;
  readonly folder: string;
  /** Absent unless its plan was asked to be settled. */
  readonly settled?: boolean;
  readonly plan?: ComparedPlan;
  readonly failure?: string;
}

export type ComparedCandidate = Pick<Candidate, 'id' | 'call' | 'city' | 'state' | 'rank'>;

export type Comparison = {
  /** The study's name, or the scenario table's. */
  readonly title: string;
  /** Those of every study compared, each id once. */
  readonly candidates: readonly ComparedCandidate[];
} & (
  | { readonly kind: 'frontier'; readonly points: readonly ComparedPoint[] }
  | { readonly kind: 'batch'; readonly scenarios: readonly ComparedScenario[] }
);

/** Rank order that ran out of time has decided only the first few candidates, so it cannot be compared with a plan. */
export function isUnfinished({ objective, status }: Pick<ComparedPlan, 'objective' | 'status'>): boolean {
  return objective === 'rank' && status !== 'optimal';
}

/** What a comparison says of the plans in which the search chose between equals. Rank order leaves it no choice. */
export function settlementOf(entries: readonly Pick<ComparedScenario, 'plan' | 'settled'>[]): string | undefined {
  const plans = entries.filter(({ plan }) => plan && plan.objective !== 'rank');
  const unsettled = plans.filter(({ settled }) => !settled);
  if (unsettled.length === 0) return plans.length > 0 ? 'Every plan is settled.' : undefined;
  const cure = unsettled.some(({ settled }) => settled === undefined)
    ? '--settle decides by rank'
    : '--resume goes on with --settle';
  return `${counted(unsettled.length, 'plan is', 'plans are')} not settled, so other plans may be as good: ${cure}.`;
}

export function comparedPlan(plan: Plan): ComparedPlan {
  const { objective, status, value, upperBound } = plan;
  const allotments = plan.allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));
  const guaranteed = plan.guarantee && { guaranteedIds: plan.guarantee.ids };
  const compared = { objective, status, value, upperBound, caveats: caveats(plan.study), allotments, ...guaranteed };
  if (!plan.service) return compared;
  const { dayPeople, nightPeople } = plan.service;
  return { ...compared, service: { dayPeople, nightPeople, served: servedBy(plan) } };
}
