/** A plan that was made earlier, and the study as it was planned then. */

import { ProblemLog } from '../common/problem-log.js';
import { quote } from '../common/wording.js';
import type { PlanEntry, Study } from '../study/study.js';
import { knownRules, withoutRules } from '../study/without.js';
import type { Guarantee } from './guarantee.js';
import type { Objective, Status } from './plan.js';
import { withdrawing } from './withdrawals.js';

export type RecordedInput = Readonly<Record<'role' | 'path' | 'sha256', string>>;

/** What summary.json records of how a plan was made. What an older release did not write is absent. */
export interface PlanRecord {
  /** Of am-allot. */
  readonly version?: string;
  readonly objective?: Objective;
  readonly status?: Status;
  readonly value?: number;
  /** Absent too when none was proven. */
  readonly upperBound?: number;
  readonly settled?: boolean;
  readonly settledThroughRank?: number;
  /** It was made with a start plan. */
  readonly hadStart?: boolean;
  /** Only for a plan that `amend` made. It is `exact` when every step was proven. */
  readonly amendment?: { readonly exact: boolean };
  /** Ids, from this amendment and all before it. */
  readonly withdrawn?: readonly string[];
  readonly without: readonly string[];
  /** Settings that replaced those of study.json, as in a batch's scenario. */
  readonly overrides?: Readonly<Record<string, string>>;
  readonly inputs: readonly RecordedInput[];
  readonly caveats: readonly string[];
  readonly guarantee?: Guarantee;
  /** Each person once. */
  readonly service?: { readonly dayPeople: number; readonly nightPeople: number };
}

export interface SavedPlan {
  /** The table that the entries came from. */
  readonly file: string;
  readonly entries: readonly (PlanEntry & { readonly line: number; readonly call?: string })[];
  /** Those that the run neither admitted nor passed over. */
  readonly undecidedIds: readonly string[];
  /** All who got no channel. Absent for a bare table. */
  readonly unallottedIds?: readonly string[];
  /** Absent for a bare table. */
  readonly record?: PlanRecord;
}

/** By content, so that a study may be moved or its files renamed. */
export function changedInputs(now: readonly RecordedInput[], then: readonly RecordedInput[]): string[] {
  const missingFrom = (these: readonly RecordedInput[], those: readonly RecordedInput[]): string[] =>
    these.filter((a) => !those.some((b) => a.role === b.role && a.sha256 === b.sha256)).map(({ path }) => path);
  return [...new Set([...missingFrom(now, then), ...missingFrom(then, now)])];
}

/** The study with the plan's what-ifs and withdrawals applied, and warnings if it is not the study that the plan was made from. */
export function studyAsPlanned(study: Study, { record }: SavedPlan): { study: Study; warnings: string[] } {
  if (!record) return { study, warnings: [] };
  const warnings: string[] = [];
  const changed = changedInputs(study.inputs, record.inputs).map(quote).join(', ');
  if (changed) warnings.push(`The study's inputs differ from those that the plan was made from: ${changed}.`);
  const known = record.without.filter((name) => knownRules([name], study.rules, new ProblemLog()).length > 0);
  for (const name of record.without.filter((each) => !known.includes(each))) {
    warnings.push(`The plan was made without ${quote(name)}, which is not a rule of this study.`);
  }
  return { study: withdrawing(withoutRules(study, known), record.withdrawn), warnings };
}
