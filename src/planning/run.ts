/** The steps from a study to its plan: screen, pose, search, serve, audit. */

import { helpersFor, type Screening, screen } from '../rules/screen.js';
import type { PlanControl } from '../solve/control.js';
import type { Solution } from '../solve/goal.js';
import { Workers } from '../solve/portfolio/workers.js';
import { allottedSites } from '../solve/problem.js';
import { solveProblem } from '../solve/solve.js';
import type { Study } from '../study/study.js';
import { auditedPlan } from './assemble.js';
import { type PlanOptions, searchSettings } from './options.js';
import { narrowed } from './passed-over.js';
import type { Plan } from './plan.js';
import { proveGuarantee, wholeProof } from './proofs.js';
import { pose, type Question } from './question.js';
import { type Request, requestOf } from './request.js';
import { checkpointMaker, startingPoint } from './resume.js';
import { serve } from './serve.js';
import { solverDeadlineMs } from './timing.js';

export function screenFor({ study, options: { threads, signal }, log }: Request): Promise<Screening> {
  const settings = { threads, signal, outlines: true, onProgress: log.noteScreened, onWarning: log.warn };
  return log.during('screening', () => screen(study, settings));
}

/** The solver's workers start during the screen, or after one that has its own. Those that are `lent` stay open. */
export async function screenAndSearch(request: Request, lent?: Workers): Promise<[Question, Solution]> {
  const { study, options, log } = request;
  const workers = lent ?? new Workers({ ...searchSettings(options), onWarning: log.warn });
  try {
    const { length } = study.candidates;
    const prepare = (): void => (request.terms.objective === 'rank' ? undefined : workers.prepareFor(length));
    if (helpersFor(length, options.threads) === 0) prepare();
    const screening = options.screening ?? (await screenFor(request));
    prepare();
    const question = await pose(request, screening);
    return [question, await search(question, { workers })];
  } finally {
    if (!lent) await workers.close();
  }
}

/** `more` is for a caller that shares out the time itself, or knows of plans and bounds from other questions. */
export async function search(question: Question, more: Partial<PlanControl> = {}): Promise<Solution> {
  const { screening, terms, hints, refusals, options, log } = question;
  // A certificate numbers every site that has an open channel.
  const problem =
    refusals && !options.proof ? narrowed(screening.problem, refusals, terms.required) : screening.problem;
  const checkpointOf = checkpointMaker(question);
  const onSolution = (solution: Solution): void => {
    log.reach(allottedSites(solution.assignment).length, solution.value, solution.upperBound);
    if (solution.wishesDecided !== undefined) log.settle(solution.wishesDecided, problem.siteCount);
    more.onSolution?.(solution);
    options.onCheckpoint?.(checkpointOf(solution));
  };
  const { deadlineMs = solverDeadlineMs(question), resume = startingPoint(question) } = more;
  if (!more.deadlineMs && performance.now() > deadlineMs)
    log.warn('Screening left no time to search. Raise the time limit.');
  const settings = { ...searchSettings(options), proof: options.proof, settle: question.settle, hints };
  const control = { ...settings, ...more, deadlineMs, resume, onSolution, onWarning: log.warn };
  // The guarantee's reasons come first, since the search may take all the time that is left.
  const admissions = await proveGuarantee(question, control);
  const solution = await log.during('solving', () => solveProblem(problem, terms, control));
  if (options.effort !== undefined && performance.now() >= deadlineMs) {
    log.warn('The time limit came before the effort was spent, so another run may give another plan.');
  }
  return options.proof ? { ...solution, proof: await wholeProof(question, solution, admissions, control) } : solution;
}

/** Screens a study, finds its best plan and audits it. Throws PinError or RequiredError when there is none. */
export async function plan(study: Study, options: PlanOptions = {}): Promise<Plan> {
  const [question, solution] = await screenAndSearch(requestOf(study, options));
  return auditedPlan(question, await serve(question, solution));
}

/** As {@link plan}, for a study that is screened already. */
export function solve(screening: Screening, options: PlanOptions = {}): Promise<Plan> {
  return plan(screening.study, { ...options, screening });
}
