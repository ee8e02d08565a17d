/** The best plan that holds one more site than a plan does, and differs from that plan as little as can be found. */

import type { Screening } from '../rules/screen.js';
import type { SolveControl } from '../solve/control.js';
import type { Measure, Stage } from '../solve/goal.js';
import { keepWhatFits } from '../solve/heuristics/greedy.js';
import { sumOf } from '../solve/model/model.js';
import { unitsOf, weightOfUnits } from '../solve/model/units.js';
import { type Assignment, allottedSites, NONE, type Problem } from '../solve/problem.js';
import { holdRequired, type RequiredClash } from '../solve/rank/required.js';
import { admitByRank } from '../solve/rank/solve-rank.js';
import { solveGoal } from '../solve/solve.js';
import { sitesKept, type Terms, valueMeasure } from '../solve/terms.js';
import { searchSettings } from './options.js';
import { requiring } from './question.js';
import type { Request } from './request.js';
import { controlOf, seatRequired } from './required.js';
import { entriesOf } from './solver-terms.js';
import { LEAST_SEARCH_MS } from './timing.js';

/** In units of effort without a gain. Someone is waiting for the answer. */
const PATIENCE = 1;

export interface Holding {
  readonly site: number;
  /** The plan to stay near. It need not be legal. */
  readonly plan: Assignment;
  readonly guaranteed: readonly number[];
  /** Plans to start from. They need not be legal. */
  readonly hints: readonly Assignment[];
  /** Proven of the plans that hold the guaranteed. */
  readonly knownBound?: number;
}

interface Found {
  readonly status: 'found';
  readonly assignment: Assignment;
  readonly value: number;
  readonly upperBound: number;
  readonly proven: boolean;
}

export type Held =
  | Found
  /** `guaranteed` is whether the guarantee is part of the clash. */
  | (RequiredClash & { readonly guaranteed: boolean })
  | { readonly status: 'undecided' };

/** As the solver counts it. */
export function worthOf({ coverage, weights }: Terms, plan: Assignment): number {
  if (!coverage) {
    const [units, sites] = [unitsOf(plan.length, weights), allottedSites(plan)];
    return weights && !units.exact ? sumOf(weights, sites) : weightOfUnits(units, sumOf(units.bySite, sites));
  }
  const { people, starts, sites } = coverage;
  const isServed = (group: number): boolean =>
    sites.subarray(starts[group], starts[group + 1]).some((site) => plan[site] !== NONE);
  return people.reduce((sum, count, group) => sum + (isServed(group) ? count : 0), 0);
}

function stagesOf(measure: Measure, plan: Assignment): Stage[] {
  return [
    { kind: 'maximize', measure },
    { kind: 'break ties', measure: { of: 'channels kept', plan }, patience: PATIENCE },
    { kind: 'break ties', measure: sitesKept(plan), patience: PATIENCE },
  ];
}

/** The solver fills every gap. A newcomer that is worth nothing would only be one more change. */
function withoutIdle(terms: Terms, { pins }: Problem, found: Assignment, plan: Assignment, value: number): Assignment {
  const assignment = found.slice();
  for (const site of allottedSites(found).reverse()) {
    if (plan[site] !== NONE || pins[site] !== NONE || terms.required?.includes(site)) continue;
    assignment[site] = NONE;
    if (worthOf(terms, assignment) < value) assignment[site] = found[site];
  }
  return assignment;
}

async function bestByValue(problem: Problem, terms: Terms, plan: Assignment, control: SolveControl): Promise<Found> {
  const goal = { required: terms.required, stages: stagesOf(valueMeasure(terms), plan) };
  const { assignment, value, upperBound, proven } = await solveGoal(problem, goal, control);
  return {
    status: 'found',
    assignment: withoutIdle(terms, problem, assignment, plan, value),
    value,
    upperBound,
    proven,
  };
}

/** Rank order decides who is in, with the required first. Only their channels are left to choose. */
async function bestByRank(problem: Problem, terms: Terms, plan: Assignment, control: SolveControl): Promise<Held> {
  const admissions = await admitByRank(problem, terms, control);
  if (admissions.finalBelow < problem.siteCount) return { status: 'undecided' };
  const allowed = problem.allowed.map((channels, site) => (admissions.assignment[site] === NONE ? 0 : channels));
  const admitted = { ...terms, required: allottedSites(admissions.assignment) };
  const found = await bestByValue({ ...problem, allowed }, admitted, plan, {
    ...control,
    hints: [admissions.assignment],
    knownBound: undefined,
  });
  return { ...found, upperBound: found.value, proven: true };
}

/** `request.terms` are whole. Throws RequiredError when the required and guaranteed have no plan even without the site. */
export async function bestHolding(request: Request, screening: Screening, holding: Holding): Promise<Held> {
  const { site, plan, guaranteed, hints, knownBound } = holding;
  const { problem } = screening;
  const { options, log } = request;
  const promised = requiring(request.terms, guaranteed);
  await seatRequired({ ...request, terms: promised, start: entriesOf(request.study, plan) }, screening);
  const terms = requiring(promised, [site]);
  const hold = ({ required = [] }: Terms) =>
    log.during('solving', () => holdRequired(problem, required, { ...controlOf(request), hints }));

  const unguaranteed = await hold(requiring(request.terms, [site]));
  if (unguaranteed.status === 'clash') return { ...unguaranteed, guaranteed: false };
  const seated = guaranteed.length > 0 ? await hold(terms) : unguaranteed;
  if (seated.status !== 'held') return seated.status === 'clash' ? { ...seated, guaranteed: true } : seated;

  const control: SolveControl = {
    ...searchSettings(options),
    deadlineMs: Math.max(log.deadlineMs, performance.now() + LEAST_SEARCH_MS),
    hints: [seated.assignment, ...hints.map((hint) => keepWhatFits(problem, hint))],
    knownBound,
    onSolution: ({ assignment, value, upperBound }) => log.reach(allottedSites(assignment).length, value, upperBound),
    onWarning: log.warn,
  };
  const best = terms.objective === 'rank' ? bestByRank : bestByValue;
  return log.during('solving', () => best(problem, terms, plan, control));
}
