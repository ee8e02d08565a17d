import type { SolveControl } from '../control.js';
import type { Solution } from '../goal.js';
import { rankStrategy } from '../portfolio/rank-strategy.js';
import { Scheduler } from '../portfolio/scheduler.js';
import { type Assignment, allottedSites, NONE, type Problem } from '../problem.js';
import type { RankState, RankTerms } from './rank-order.js';
import { holdRequired, type RequiredOutcome, requiredPart } from './required.js';

/** The search cannot begin, because the required sites clash or because time ran out before they had channels. */
export class RequiredNotHeld extends Error {
  override readonly name = 'RequiredNotHeld';

  constructor(readonly outcome: Exclude<RequiredOutcome, { status: 'held' }>) {
    super(
      outcome.status === 'clash'
        ? 'The required sites cannot all have channels.'
        : 'Time ran out before the required sites had channels.',
    );
  }
}

/** Undefined when the earlier plan does not hold the required sites, as after a change of constraints. */
function resumedState(problem: Problem, required: readonly number[], resume: Solution): RankState | undefined {
  const assignment = requiredPart(problem, required, resume.assignment);
  if (!assignment) return undefined;
  const [next = problem.siteCount] = resume.undecided;
  assignment.set(resume.assignment.subarray(0, next));
  return { assignment, next };
}

/** The pins and the required sites. Throws RequiredNotHeld. */
export async function seated(
  problem: Problem,
  required: readonly number[],
  control: SolveControl,
): Promise<Assignment> {
  const outcome = await holdRequired(problem, required, control);
  if (outcome.status !== 'held') throw new RequiredNotHeld(outcome);
  return outcome.assignment;
}

function solutionOf({ allowed }: Problem, { assignment, next }: RankState, proven: boolean): Solution {
  const undecided = [...allowed.keys()].filter(
    (site) => site >= next && allowed[site] !== 0 && assignment[site] === NONE,
  );
  const value = allottedSites(assignment).length;
  return { assignment, value, upperBound: value + undecided.length, proven, undecided };
}

async function runRankOrder(
  problem: Problem,
  terms: RankTerms,
  control: SolveControl,
  settle: boolean,
): Promise<Solution> {
  const { required = [] } = terms;
  const resumed = control.resume && resumedState(problem, required, control.resume);
  const from = resumed ?? { assignment: await seated(problem, required, control), next: 0 };
  // A start plan may be new to this run, and bears on the channels.
  let solution = solutionOf(problem, from, resumed !== undefined && control.resume?.proven === true && !terms.start);
  control.onSolution?.(solution);
  const strategy = rankStrategy(
    { terms, from, settle },
    () => !solution.proven,
    (state, done) => {
      solution = solutionOf(problem, state, done);
      control.onSolution?.(solution);
    },
  );
  const scheduler = new Scheduler({ problem, measures: [] }, { ...control, threads: 1 });
  await scheduler.run([strategy], () => solution.proven).finally(() => scheduler.close());
  return solution;
}

/**
 * The `rank` objective, with the required sites first. It is `proven` when every site is decided and every channel is
 * the lowest it can be. Throws RequiredNotHeld, unless a hint or `resume` holds the required sites.
 */
export function solveRank(problem: Problem, terms: RankTerms, control: SolveControl): Promise<Solution> {
  return runRankOrder(problem, terms, control, true);
}

export interface Admissions {
  /** A legal plan of those admitted so far. Its channels are not the lowest. */
  readonly assignment: Assignment;
  /** The sites below this are in or out for good. It is the number of sites unless time or effort ran out. */
  readonly finalBelow: number;
}

/** Whom {@link solveRank} admits, without the cost of settling their channels. */
export async function admitByRank(
  problem: Problem,
  { required, mayReplace }: RankTerms,
  control: SolveControl,
): Promise<Admissions> {
  // The caller's `resume` is of another objective. It may still show where the required sites fit.
  const hints = [...(control.resume ? [control.resume.assignment] : []), ...(control.hints ?? [])];
  const afresh = { ...control, hints, resume: undefined, onSolution: undefined };
  const { assignment, undecided } = await runRankOrder(problem, { required, mayReplace }, afresh, false);
  const safe = new Set(required);
  const isAtRisk = (site: number): boolean => assignment[site] !== NONE && !safe.has(site);
  const atRisk = undecided.flatMap((site) => mayReplace?.get(site)?.filter(isAtRisk) ?? []);
  return { assignment, finalBelow: [...undecided, ...atRisk].reduce((a, b) => Math.min(a, b), problem.siteCount) };
}
