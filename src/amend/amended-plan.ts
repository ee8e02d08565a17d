/** An audited plan, told as an amendment: what changed, why each is left out, and no claim to be the best. */

import { quote } from '../common/wording.js';
import type { SavedPlan } from '../planning/as-planned.js';
import type { Amendment, Change, Plan, Unallotted } from '../planning/plan.js';
import { counted, figure } from '../report/labels.js';
import { changesOf, WITHDREW } from './changes.js';

export interface Proven {
  /** Steps 1 to 4. */
  readonly holders: boolean;
  /** All seven. */
  readonly whole: boolean;
}

export const NOT_EXACT = 'It is NOT PROVEN to be the exact amendment, so another run may change who gains or loses.';

function verdictOf({ entries }: SavedPlan, { exact, changes }: Amendment): string {
  const [gained, lost, moved] = ['gained', 'lost', 'changed'].map(
    (kind) => changes.filter(({ change }) => change === kind).length,
  );
  const kept = entries.length - lost - moved;
  return [
    `This amends a plan of ${counted(entries.length, 'allotment')}: ${figure(kept)} unchanged, ${figure(moved)} moved, ${figure(lost)} lost and ${figure(gained)} gained.`,
    exact ? 'Every step of the amendment is proven.' : NOT_EXACT,
    'Nobody is moved in order to admit more, so a new plan may be better.',
  ].join(' ');
}

function explained(
  entry: Unallotted,
  { exact, withdrawn }: Amendment,
  losses: ReadonlyMap<string, Change>,
): Unallotted {
  const { id } = entry.candidate;
  if (withdrawn.includes(id)) return { ...entry, outcome: 'withdrawn', obstacles: [], why: WITHDREW };
  const loss = losses.get(id);
  if (loss) return { ...entry, why: `It held ${loss.khzBefore} kHz before this amendment. ${loss.reason}` };
  if (entry.outcome !== 'blocked') return entry;
  const room = exact ? 'leave it no room' : 'leave it no room, though the amendment is not proven exact';
  return { ...entry, why: `The holders come first, whatever their rank. They and the newcomers chosen ${room}.` };
}

export function brokenPromise(id: string, isRequired?: boolean): string {
  if (!isRequired) return `The guaranteed holder ${quote(id)} loses its allotment, and with it the guarantee.`;
  return `The required holder ${quote(id)} loses its allotment. \`check\` and \`notice\` refuse the plan until it withdraws or the study no longer requires it.`;
}

export function asAmendment(plan: Plan, old: SavedPlan, withdrawn: readonly string[], proven: Proven): Plan {
  const amendment = { exact: proven.whole, withdrawn, changes: changesOf(plan, old, withdrawn, proven.holders) };
  const losses = new Map(amendment.changes.map((change) => [change.id, change]));
  return {
    ...plan,
    status: plan.status === 'interrupted' && !proven.whole ? 'interrupted' : 'feasible',
    unallotted: plan.unallotted.map((entry) => explained(entry, amendment, losses)),
    // No rule closes a channel to one who has withdrawn.
    preclusions: plan.preclusions.filter(({ id }) => !withdrawn.includes(id)),
    amendment,
    verdict: verdictOf(old, amendment),
  };
}
