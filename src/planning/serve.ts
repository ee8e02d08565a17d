/** The steps that a study with a population adds: whom each site would reach, and whom the plan does. */

import type { Screening } from '../rules/screen.js';
import { coverageOf } from '../service/coverage.js';
import { servePlan } from '../service/serve-plan.js';
import type { Service } from '../service/service.js';
import type { Coverage, Solution } from '../solve/goal.js';
import type { Problem } from '../solve/problem.js';
import type { Study } from '../study/study.js';
import { searchSettings } from './options.js';
import type { Request } from './request.js';
import { writingMs } from './timing.js';

export interface ServedSolution extends Solution {
  readonly service?: Service;
}

/** So that a batch traces a study's day contours once, however many turns its scenarios take. */
const coverageKept = new WeakMap<Study, { problem: Problem; coverage: Coverage }>();

export async function coverageFor(request: Request, { problem }: Screening): Promise<Coverage | undefined> {
  const { study, terms, options, log } = request;
  if (terms.objective !== 'population') return undefined;
  const kept = coverageKept.get(study);
  if (kept?.problem === problem) return kept.coverage;
  const settings = { allowed: problem.allowed, threads: options.threads, signal: options.signal, onWarning: log.warn };
  const coverage = await log.during('screening', () => coverageOf(study, settings), 'coverage');
  coverageKept.set(study, { problem, coverage });
  return coverage;
}

/** Chooses channels for the night, except where the order gives each the lowest, and counts the people. The sites stay. */
export async function serve(question: Request & { screening: Screening }, solution: Solution): Promise<ServedSolution> {
  const { study, screening, terms, settle, options, log } = question;
  if (!study.population) return solution;
  const { seed, effort, signal, threads } = searchSettings(options);
  const choice = { start: terms.start, seed, effort, signal, deadlineMs: log.deadlineMs - writingMs(question) };
  const settings = {
    threads,
    onWarning: log.warn,
    chooseChannels: terms.objective === 'rank' || settle ? undefined : choice,
  };
  const count = () => servePlan({ study, problem: screening.problem }, solution.assignment, settings);
  return { ...solution, ...(await log.during('auditing', count, 'service')) };
}
