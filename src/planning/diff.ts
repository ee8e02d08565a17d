/** Who gained, lost or changed a channel between two plans. */

import { ProblemLog } from '../common/problem-log.js';
import { compareText, quote } from '../common/wording.js';
import type { PlanEntry } from '../study/study.js';
import type { SavedPlan } from './as-planned.js';
import type { PlanDifference } from './plan.js';

export type { PlanDifference };

type Comparable = readonly PlanEntry[] | SavedPlan;

/** Throws InputError if the plan lists an id twice. */
export function channelsById(plan: Comparable): Map<string, number> {
  const log = new ProblemLog();
  const file = 'file' in plan ? plan.file : undefined;
  const entries: readonly (PlanEntry & { line?: number })[] = 'file' in plan ? plan.entries : plan;
  const channels = new Map<string, number>();
  for (const { id, khz, line } of entries) {
    if (channels.has(id)) log.error({ file, line, column: 'id' }, `${quote(id)} is allotted twice.`, 'Keep one row.');
    channels.set(id, khz);
  }
  log.throwIfErrors();
  return channels;
}

/** Only those that differ, in order of id. Throws InputError if a plan lists an id twice. */
export function diffPlans(before: Comparable, after: Comparable): PlanDifference[] {
  const [was, is] = [channelsById(before), channelsById(after)];
  return [...new Set([...was.keys(), ...is.keys()])].sort(compareText).flatMap((id): PlanDifference[] => {
    const khzBefore = was.get(id) ?? null;
    const khzAfter = is.get(id) ?? null;
    if (khzBefore === khzAfter) return [];
    const unlessGained = khzAfter === null ? 'lost' : 'changed';
    return [{ id, change: khzBefore === null ? 'gained' : unlessGained, khzBefore, khzAfter }];
  });
}
