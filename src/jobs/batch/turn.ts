/** One scenario's turn, on whichever thread: it plans into the scenario's folder, and says in plain data how that went. */

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../common/diagnostics.js';
import { checkResumable, subjectOf } from '../../planning/checkpoint.js';
import { objectiveOf, type PlanOptions } from '../../planning/options.js';
import { PinError } from '../../planning/pin-error.js';
import type { Plan } from '../../planning/plan.js';
import { RequiredError } from '../../planning/required-error.js';
import { LEAST_SEARCH_MS } from '../../planning/timing.js';
import { comparedPlan } from '../../report/html/comparison/compared.js';
import { PLAN_FILES } from '../../report/plan-files.js';
import type { Screening } from '../../rules/screen.js';
import { servingMs } from '../../service/serve-plan.js';
import type { Workers } from '../../solve/portfolio/workers.js';
import { CHECKPOINT_FILE, readCheckpoint } from '../../store/checkpoint-file.js';
import { setAside } from '../../store/files.js';
import { withJobFolder } from '../../store/job-folder.js';
import { planWith } from '../plan.js';
import type { Outcome } from './ledger.js';
import type { Scenario } from './scenarios.js';

/** A plan keeps about this much of its time limit for the audit and the writing. */
const FINISHING_S = 2;
/** A search that leaves this much of its turn unused, and has no proof, has run out of methods. */
const GIVEN_UP_S = 30;

export interface TurnOrder extends Pick<PlanOptions, 'timeLimitS' | 'threads' | 'effort' | 'solver' | 'workerHeapMb'> {
  /** The scenario's own. */
  readonly folder: string;
  readonly isFirst: boolean;
  /** Go on from the folder's checkpoint, if that is of this scenario. */
  readonly resume: boolean;
}

export type TurnListeners = Pick<PlanOptions, 'signal' | 'onProgress' | 'onWarning'>;

export interface TurnResult {
  readonly outcome: Outcome;
  readonly wantsMoreTime: boolean;
  /** Absent without a plan. */
  readonly timeS?: { readonly total: number; readonly solving: number };
}

function wantsMoreTime(plan: Plan, { proof, settle }: Scenario, wasFirstTurn: boolean): boolean {
  const { study, status, objective, run, timingsS } = plan;
  const unusedS = (run.timeLimitS ?? Number.POSITIVE_INFINITY) - timingsS.total;
  if (status !== 'optimal' || (settle && !plan.settled) || (proof && !plan.proof)) return unusedS < GIVEN_UP_S;
  if (!wasFirstTurn || objective === 'rank' || settle) return false;
  // A first turn may prove the value and still be too short to choose well among the plans that have it.
  const surelyHadS = Math.min(LEAST_SEARCH_MS / 1000, run.timeLimitS ?? 0);
  const endedByItself = !study.population && timingsS.total < surelyHadS;
  return !endedByItself && unusedS < FINISHING_S + servingMs(study) / 1000;
}

/** The folder may hold the checkpoint of an earlier batch, or of a plan that was made there since. */
async function hasOwnCheckpoint(folder: string, { study, choices }: Scenario): Promise<boolean> {
  try {
    const checkpoint = await readCheckpoint(folder);
    checkResumable(checkpoint, subjectOf(study, objectiveOf(choices), choices.guarantee));
    // A resumed run would otherwise take over the checkpoint's start plan.
    return !checkpoint.start || choices.start !== undefined;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** So that the folder says nothing which the comparison does not, and nothing is lost. */
async function clear(folder: string, files: readonly string[], { onWarning }: TurnListeners): Promise<void> {
  if (!files.some((name) => existsSync(join(folder, name)))) return;
  const kept = await withJobFolder(folder, 'plan', () => setAside(folder, files));
  onWarning?.(
    `What its folder held does not answer its row as that now stands, or is damaged. It is moved to ${kept}.`,
  );
}

function reasonFor(error: Error, { onWarning }: TurnListeners): string {
  const oneLine = error.message.replace(/\s*\n\s*/g, ' ');
  if (error instanceof PinError) return `Its pins cannot hold. ${oneLine}`;
  if (error instanceof InputError || error instanceof RequiredError) return oneLine;
  onWarning?.(`am-allot has a fault. Please report it with what follows.\n${error.stack}`);
  return `am-allot has a fault: ${oneLine}`;
}

/** Undefined when the error is only the signal to stop. */
export async function failedTurn(
  error: unknown,
  scenario: Scenario,
  { folder }: Pick<TurnOrder, 'folder'>,
  listeners: TurnListeners,
): Promise<TurnResult | undefined> {
  if (listeners.signal?.aborted && error === listeners.signal.reason) return undefined;
  const failure = reasonFor(error as Error, listeners);
  const stale = (await hasOwnCheckpoint(folder, scenario)) ? PLAN_FILES : [...PLAN_FILES, CHECKPOINT_FILE];
  // A folder that is another run's, or cannot be written to, is what the failure itself reports.
  await clear(folder, stale, listeners).catch(() => {});
  return { outcome: { failure }, wantsMoreTime: error instanceof RequiredError && error.outcome === 'undecided' };
}

/** A failure is the scenario's alone. Undefined when the signal came before there was a plan. */
export async function takeTurn(
  scenario: Scenario,
  screening: Screening,
  order: TurnOrder,
  listeners: TurnListeners,
  workers?: Workers,
): Promise<TurnResult | undefined> {
  const { folder, isFirst, ...settings } = order;
  const beganMs = performance.now();
  try {
    const resume = order.resume && (await hasOwnCheckpoint(folder, scenario));
    if (order.resume && !resume && isFirst) await clear(folder, [...PLAN_FILES, CHECKPOINT_FILE], listeners);
    const { choices, proof, settle } = scenario;
    const options = { ...choices, ...settings, ...listeners, proof, settle, screening, resume };
    const plan = await planWith(workers, folder, screening.study, { ...options, partOf: 'batch' });
    return {
      outcome: { plan: comparedPlan(plan), settled: settle ? plan.settled : undefined },
      wantsMoreTime: wantsMoreTime(plan, scenario, isFirst),
      timeS: { total: (performance.now() - beganMs) / 1000, solving: plan.timingsS.solving },
    };
  } catch (error) {
    return failedTurn(error, scenario, order, listeners);
  }
}
