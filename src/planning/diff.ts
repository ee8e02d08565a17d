/** Who gained, lost or changed a channel between two plans. */

import { ProblemLog } from '../common/problem-log.js';
import { compareText, quote } from '../common/wording.js';
import type { PlanEntry } from '../study/study.js';
import type { SavedPlan } from './as-planned.js';

export interface PlanDifference {
  readonly id: string;
  readonly change: 'gained' | 'lost' | 'changed';
  /** Null is no allotment. */
  readonly khzBefore: number | null;
  readonly khzAfter: number | null;
}

type Comparable = readonly PlanEntry[] | SavedPlan;

function channelsById(plan: Comparable, log: ProblemLog): Map<string, number> {
  const file = 'file' in plan ? plan.file : undefined;
  const entries: readonly (PlanEntry & { line?: number })[] = 'file' in plan ? plan.entries : plan;
  const channels = new Map<string, number>();
  for (const { id, khz, line } of entries) {
    if (channels.has(id)) log.error({ file, line, column: 'id' }, `${quote(id)} is allotted twice.`, 'Keep one row.');
    channels.set(id, khz);
  }
  return channels;
}

/** Only those that differ, in order of id. Throws InputError if a plan lists an id twice. */
export function diffPlans(before: Comparable, after: Comparable): PlanDifference[] {
  const log = new ProblemLog();
  const [was, is] = [channelsById(before, log), channelsById(after, log)];
  log.throwIfErrors();
  return [...new Set([...was.keys(), ...is.keys()])].sort(compareText).flatMap((id): PlanDifference[] => {
    const khzBefore = was.get(id) ?? null;
    const khzAfter = is.get(id) ?? null;
    if (khzBefore === khzAfter) return [];
    const unlessGained = khzAfter === null ? 'lost' : 'changed';
    return [{ id, change: khzBefore === null ? 'gained' : unlessGained, khzBefore, khzAfter }];
  });
}
