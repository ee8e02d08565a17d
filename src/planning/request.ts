/** What a planner asks for, checked before any time is spent on it. */

import { refuse } from '../common/problem-log.js';
import { shortList } from '../common/wording.js';
import type { Goal } from '../solve/goal.js';
import { proofObstacle } from '../solve/proof/proof.js';
import type { PlanEntry, Study } from '../study/study.js';
import { checkResumable, subjectOf } from './checkpoint.js';
import type { GuaranteeSize } from './guarantee.js';
import { checkOptions, objectiveOf, type PlanOptions } from './options.js';
import { checkPins } from './pins.js';
import { RunLog } from './run-log.js';
import { goalOf } from './solver-terms.js';

export interface Request {
  readonly study: Study;
  readonly goal: Goal;
  readonly guarantee?: GuaranteeSize;
  readonly start?: readonly PlanEntry[];
  readonly options: PlanOptions;
  readonly log: RunLog;
}

function checkProvable(goal: Goal, { proof }: PlanOptions): void {
  const obstacle = proof && proofObstacle(goal);
  if (obstacle) refuse({}, `No certificate can be written. ${obstacle}`, 'Run without --proof.');
}

/** Throws the InputError that planning would, such as for missing weights, without screening anything. */
export function checkRequest(study: Study, options: PlanOptions): void {
  checkOptions(options);
  checkProvable(goalOf(study, objectiveOf(options)), options);
}

export function requestOf(study: Study, options: PlanOptions): Request {
  checkOptions(options);
  options.signal?.throwIfAborted();
  const log = new RunLog(options);
  const objective = objectiveOf(options);
  const { resume, guarantee = resume?.guarantee, start = resume?.start } = options;
  if (resume) checkResumable(resume, subjectOf(study, objective, guarantee));
  const goal = goalOf(study, objective, start);
  checkProvable(goal, options);
  checkPins(study);
  const ids = new Set(study.candidates.map(({ id }) => id));
  const strangers = start?.map(({ id }) => id).filter((id) => !ids.has(id)) ?? [];
  if (strangers.length > 0) log.warn(`The start plan names ids that are not candidates: ${shortList(strangers)}.`);
  return { study, goal, guarantee, start, options, log };
}
