/** A plan that holds every required site, or the reason that there is none. */

import { withTimedPool } from '../../runtime/timed-pool.js';
import type { SolveControl } from '../control.js';
import { keepWhatFits } from '../heuristics/greedy.js';
import { type Assignment, NONE, type Problem } from '../problem.js';
import { WORK_PER_EFFORT } from '../work.js';
import { type Inquiry, isSettled, openInquiry } from './inquiry.js';
import runInquiryTask, { type InquiryOutcome, type InquiryTask } from './inquiry-worker.js';

export interface RequiredClash {
  readonly status: 'clash';
  /** Required sites without a pin, in rank order. They cannot all have channels beside the pins of `pinned`. */
  readonly sites: readonly number[];
  /** Empty when the sites clash among themselves. */
  readonly pinned: readonly number[];
  /**
   * None can be dropped: without any one of `sites` the rest fit beside all of the problem's pins, and without any one
   * of `pinned` they all fit beside the others. False when time ran out before that was shown. The clash is proven still.
   */
  readonly minimal: boolean;
}

export type RequiredOutcome =
  /** The pins and the required sites, and nobody else. */
  | { readonly status: 'held'; readonly assignment: Assignment }
  | RequiredClash
  /** Time or effort ran out. Nothing is known. */
  | { readonly status: 'undecided' };

export type RequiredControl = Pick<
  SolveControl,
  'deadlineMs' | 'effort' | 'signal' | 'hints' | 'resume' | 'workerHeapMb' | 'onWarning'
>;

/** Less than it costs to start a worker, and enough for most studies. */
const MAIN_THREAD_WORK = WORK_PER_EFFORT / 25;

/** The pins, and the required sites as `plan` has them. Undefined unless that is legal and holds them all. */
export function requiredPart(problem: Problem, required: readonly number[], plan: Assignment): Assignment | undefined {
  const wished = problem.pins.slice();
  for (const site of required) wished[site] = plan[site];
  const kept = keepWhatFits(problem, wished);
  return required.every((site) => kept[site] !== NONE) ? kept : undefined;
}

function outcomeOf({ pins }: Problem, inquiry: Inquiry): RequiredOutcome {
  const { needed, suspects, assignment } = inquiry;
  if (needed.length === 0) return isSettled(inquiry) ? { status: 'held', assignment } : { status: 'undecided' };
  const blamed = [...needed, ...suspects].sort((a, b) => a - b);
  return {
    status: 'clash',
    sites: blamed.filter((site) => pins[site] === NONE),
    pinned: blamed.filter((site) => pins[site] !== NONE),
    minimal: isSettled(inquiry),
  };
}

/** The pins must be able to hold together. `resume` and `hints` are tried first, and need not be legal. */
export async function holdRequired(
  problem: Problem,
  required: readonly number[],
  control: RequiredControl,
): Promise<RequiredOutcome> {
  for (const plan of [control.resume?.assignment, ...(control.hints ?? [])]) {
    const assignment = plan && requiredPart(problem, required, plan);
    if (assignment) return { status: 'held', assignment };
  }
  let inquiry = openInquiry(problem, required);
  let spent = 0;
  while (!isSettled(inquiry) && spent < MAIN_THREAD_WORK) {
    const outcome = runInquiryTask({ problem, inquiry, workLimit: MAIN_THREAD_WORK - spent });
    inquiry = outcome.inquiry;
    spent += outcome.spent;
  }
  const budget = (control.effort ?? Number.POSITIVE_INFINITY) * WORK_PER_EFFORT;
  const isWanted = (): boolean => !isSettled(inquiry) && spent < budget;
  if (!isWanted()) return outcomeOf(problem, inquiry);

  const { workerHeapMb: heapLimitMb, onWarning } = control;
  const pool = { module: 'solve/rank/inquiry-worker.js', threads: 1, workerData: undefined, heapLimitMb, onWarning };
  await withTimedPool<InquiryTask, InquiryOutcome>(pool, control, async (run) => {
    // What a work slice has learned ends with it, so each is twice as long as the last.
    for (let workLimit = WORK_PER_EFFORT; isWanted(); workLimit *= 2) {
      const outcome = await run({ problem, inquiry, workLimit: Math.min(workLimit, budget - spent) });
      if (!outcome) return;
      inquiry = outcome.inquiry;
      spent += outcome.spent;
    }
  });
  return outcomeOf(problem, inquiry);
}
