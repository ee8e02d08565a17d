/** The main job: screen, solve, audit. */

import { type Screening, screen } from '../rules/screen.js';
import { defaultThreads } from '../runtime/pool.js';
import type { Goal, Solution } from '../solve/goal.js';
import { allottedSites } from '../solve/problem.js';
import { solveProblem } from '../solve/solve.js';
import type { PlanEntry, Study } from '../study/study.js';
import { auditedAllotments, fateOfStart, unallottedOf } from './assemble.js';
import { type Checkpoint, checkResumable, hashConstraints, makeCheckpoint, subjectOf } from './checkpoint.js';
import { checkOptions, DEFAULT_SEED, type PlanOptions } from './options.js';
import { checkPins } from './pins.js';
import type { Plan } from './plan.js';
import { RunLog } from './run-log.js';
import { assignmentOf, entriesOf, goalOf, someIds } from './solver-terms.js';

/** A limit that leaves less than this is overrun a little, because the first moments of search gain the most. */
const LEAST_SEARCH_MS = 600;

/** The solver must leave time for the audit and for writing. On a slow machine the screen shows how much. */
function solverDeadlineMs(study: Study, { deadlineMs, timingsS }: RunLog): number {
  const finishingMs = Math.max(1300 + 0.18 * study.candidates.length, 700 * (timingsS.screening ?? 0));
  return Math.min(deadlineMs, Math.max(deadlineMs - finishingMs, performance.now() + LEAST_SEARCH_MS));
}

/** The request, checked before any time is spent on it. */
interface Job {
  readonly goal: Goal;
  readonly start?: readonly PlanEntry[];
  readonly options: PlanOptions;
  readonly log: RunLog;
}

function prepare(study: Study, options: PlanOptions): Job {
  checkOptions(options);
  options.signal?.throwIfAborted();
  const log = new RunLog(options);
  const objective = options.objective ?? options.resume?.objective ?? 'count';
  if (options.resume) checkResumable(options.resume, subjectOf(study, objective));
  const start = options.start ?? options.resume?.start;
  const goal = goalOf(study, objective, start);
  checkPins(study);
  const ids = new Set(study.candidates.map(({ id }) => id));
  const strangers = start?.filter(({ id }) => !ids.has(id)) ?? [];
  if (strangers.length > 0) log.warn(`The start plan names ids that are not candidates: ${someIds(strangers)}.`);
  return { goal, start, options, log };
}

/** A later release may derive other constraints from the same inputs. The plan then carries over, but no proof does. */
function restore(study: Study, checkpoint: Checkpoint, constraints: string, log: RunLog): Solution {
  const { value, upperBound, proven, rankOrderAllotted: rankOrderCount } = checkpoint;
  const assignment = assignmentOf(study, checkpoint.allotments);
  if (checkpoint.constraints === constraints) {
    const undecidedIds = new Set(checkpoint.undecided);
    const undecided = study.candidates.flatMap(({ id }, site) => (undecidedIds.has(id) ? [site] : []));
    return { assignment, value, upperBound, proven, undecided, rankOrderCount };
  }
  log.warn(
    `The constraints differ from those of the checkpoint (am-allot ${checkpoint.version}). Its bound is dropped.`,
  );
  const undecided = [...study.candidates.keys()];
  return { assignment, value, upperBound: Number.POSITIVE_INFINITY, proven: false, undecided };
}

async function finish(screening: Screening, { goal, start, options, log }: Job): Promise<Plan> {
  const { study, problem, preclusions, outlinesKm } = screening;
  const { seed = DEFAULT_SEED, threads = defaultThreads(), solver = 'auto', effort, signal, resume } = options;
  const constraints = resume || options.onCheckpoint ? hashConstraints(problem) : '';
  const subject = subjectOf(study, goal.objective);
  const onSolution = ({ assignment, value, upperBound, proven, undecided, rankOrderCount }: Solution): void => {
    log.reach(allottedSites(assignment).length, value, upperBound);
    options.onCheckpoint?.(
      makeCheckpoint(subject, {
        constraints,
        allotments: entriesOf(study, assignment),
        value,
        upperBound,
        proven,
        undecided: undecided.map((site) => study.candidates[site].id),
        rankOrderAllotted: rankOrderCount,
        start: start?.map(({ id, khz }) => ({ id, khz })),
        elapsedS: log.totalElapsedS,
        history: [...log.history],
      }),
    );
  };

  const deadlineMs = solverDeadlineMs(study, log);
  if (performance.now() > deadlineMs) log.warn('Screening left no time to search. Raise the time limit.');
  const solution = await log.during('solving', () =>
    solveProblem(problem, goal, {
      ...{ seed, threads, solver, effort, signal, deadlineMs, onSolution },
      resume: resume && restore(study, resume, constraints, log),
      workerHeapMb: options.workerHeapMb,
      onWarning: log.warn,
    }),
  );
  const { assignment, value, upperBound, proven } = solution;
  if (effort !== undefined && performance.now() >= deadlineMs) {
    log.warn('The time limit came before the effort was spent, so another run may give another plan.');
  }
  const fate = goal.start && fateOfStart(screening, goal.start, start?.length ?? 0, assignment);
  const [allotments, unallotted] = await log.during('auditing', () => {
    return [auditedAllotments(screening, solution), unallottedOf(screening, solution)] as const;
  });
  if (fate && goal.objective !== 'count' && allotments.length < (start?.length ?? 0) - fate.illegal) {
    log.warn(`The ${goal.objective} objective comes first, and gives fewer allotments than the start plan has.`);
  }
  return {
    ...{ study, objective: goal.objective, allotments, unallotted, preclusions, value, upperBound, seed, outlinesKm },
    status: signal?.aborted ? 'interrupted' : proven ? 'optimal' : 'feasible',
    history: log.history,
    rankOrderAllotted: solution.rankOrderCount,
    start: fate,
    run: { solver, threads, timeLimitS: log.timeLimitS, effort, resumed: resume !== undefined },
    timingsS: { ...log.timingsS, total: log.elapsedS },
    warnings: log.warnings,
  };
}

/** Screens a study, finds its best plan and audits it. Throws PinError when the pins cannot hold. */
export async function plan(study: Study, options: PlanOptions = {}): Promise<Plan> {
  const job = prepare(study, options);
  const { log } = job;
  const screening = await log.during('screening', () =>
    screen(study, {
      threads: options.threads,
      signal: options.signal,
      outlines: true,
      onProgress: ({ done, total }) => log.noteScreened(done / total),
      onWarning: log.warn,
    }),
  );
  return finish(screening, job);
}

/** As {@link plan}, for a study that is screened already. */
export async function solve(screening: Screening, options: PlanOptions = {}): Promise<Plan> {
  return finish(screening, prepare(screening.study, options));
}
