/** The difference between two plans: its table, and what to say beside it. */

import { shortList } from '../../common/wording.js';
import type { SavedPlan } from '../../planning/as-planned.js';
import type { PlanDifference } from '../../planning/diff.js';
import type { ServiceChange } from '../../service/change.js';
import { NIGHT_CAVEAT } from '../../service/service.js';
import { csvChunks } from '../csv.js';
import { peopleDiffLine } from './people.js';
import { printable } from './printable.js';

export function diffCsv(differences: readonly PlanDifference[]): Iterable<string> {
  return csvChunks(
    ['id', 'change', 'khz_before', 'khz_after'],
    differences.map(({ id, change, khzBefore, khzAfter }) => [printable(id), change, khzBefore ?? '', khzAfter ?? '']),
  );
}

/** The caveats that the plans recorded, but for that of the night figures. One that holds for only one of them says which. */
export function diffCaveats(before: SavedPlan, after: SavedPlan): string[] {
  const [was, is] = [before, after].map(({ record }) =>
    (record?.caveats ?? []).filter((each) => each !== NIGHT_CAVEAT),
  );
  return [
    ...was.map((caveat) => (is.includes(caveat) ? caveat : `Before: ${caveat}`)),
    ...is.filter((caveat) => !was.includes(caveat)).map((caveat) => `After: ${caveat}`),
  ].map(printable);
}

export function diffPeopleLines(before: SavedPlan, after: SavedPlan, change?: ServiceChange): string[] {
  if (change) return [peopleDiffLine('day', change.day), peopleDiffLine('night', change.night), NIGHT_CAVEAT];
  if (!before.record?.service && !after.record?.service) return [];
  return [
    'For the people gained and lost, add --study: these plans do not both record whom they serve, of one population.',
  ];
}

export function diffCount(differences: readonly PlanDifference[], before: SavedPlan, after: SavedPlan): string {
  const having = (change: PlanDifference['change']): PlanDifference[] =>
    differences.filter((each) => each.change === change);
  const lostAmong = (ids: readonly string[] = []): string[] =>
    having('lost').flatMap(({ id }) => (ids.includes(id) ? [id] : []));
  const [undecided, withdrawn] = [lostAmong(after.undecidedIds), lostAmong(after.record?.withdrawn)];
  const lost = [
    having('lost').length,
    ...(undecided.length > 0 ? [`(${undecided.length} only undecided)`] : []),
    ...(withdrawn.length > 0 ? [`(${withdrawn.length} withdrew: ${shortList(withdrawn)})`] : []),
  ].join(' ');
  const totals = `Allotments: ${before.entries.length} before, ${after.entries.length} after.`;
  return `${totals} Gained: ${having('gained').length}. Lost: ${lost}. Changed: ${having('changed').length}.`;
}
