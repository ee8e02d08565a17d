/** What a planner asks for, checked before any time is spent on it. */

import { refuse } from '../common/problem-log.js';
import { shortList } from '../common/wording.js';
import { areDecimal, areWhole } from '../solve/model/units.js';
import type { Terms } from '../solve/terms.js';
import type { PlanEntry, Study } from '../study/study.js';
import { checkResumable, subjectOf } from './checkpoint.js';
import type { GuaranteeSize } from './guarantee.js';
import { checkOptions, objectiveOf, type PlanOptions } from './options.js';
import { checkPins } from './pins.js';
import { RunLog } from './run-log.js';
import { termsOf } from './solver-terms.js';

export interface Request {
  readonly study: Study;
  readonly terms: Terms;
  readonly guarantee?: GuaranteeSize;
  readonly start?: readonly PlanEntry[];
  readonly settle?: true;
  readonly options: PlanOptions;
  readonly log: RunLog;
}

/** A proof and a tie both need exact sums. */
function checkExact({ weights }: Terms, { proof, settle }: PlanOptions): void {
  if (!weights) return;
  const why = 'The weights have more than 11 significant digits between them, so they cannot be summed exactly.';
  if (proof && !areDecimal(weights))
    refuse({}, `No certificate can be written. ${why}`, 'Round them, or run without --proof.');
  if (settle && !areWhole(weights))
    refuse({}, `The plan cannot be settled. ${why}`, 'Round them, or run without --settle.');
}

/** Throws the InputError that planning would, such as for missing weights, without screening anything. */
export function checkRequest(study: Study, options: PlanOptions): void {
  checkOptions(options);
  checkExact(termsOf(study, objectiveOf(options)), options);
}

export function requestOf(study: Study, options: PlanOptions): Request {
  checkOptions(options);
  options.signal?.throwIfAborted();
  const log = new RunLog(options);
  const objective = objectiveOf(options);
  const { resume, guarantee = resume?.guarantee, start = resume?.start, settle = resume?.settle } = options;
  if (resume) checkResumable(resume, subjectOf(study, objective, guarantee));
  const terms = termsOf(study, objective, start);
  checkExact(terms, { ...options, settle });
  checkPins(study);
  const ids = new Set(study.candidates.map(({ id }) => id));
  const strangers = start?.map(({ id }) => id).filter((id) => !ids.has(id)) ?? [];
  if (strangers.length > 0) log.warn(`The start plan names ids that are not candidates: ${shortList(strangers)}.`);
  return { study, terms, guarantee, start, settle: settle || undefined, options, log };
}
