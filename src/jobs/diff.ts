/** `allot diff`: two plans in, the sites and the people gained and lost out. */

import { ProblemLog } from '../common/problem-log.js';
import { quote } from '../common/wording.js';
import type { SavedPlan } from '../planning/as-planned.js';
import { servedChange } from '../planning/served.js';
import { matchEntries } from '../rules/audit.js';
import { type ServiceChange, serviceChange } from '../service/change.js';
import { readServed } from '../store/served-file.js';
import type { Study } from '../study/study.js';

/** A row that is no allotment in the study would go uncounted, and its people would pass for lost. */
function requireCountable(study: Study, plans: readonly SavedPlan[]): void {
  const log = new ProblemLog();
  for (const { file, entries } of plans) {
    const [, badRows] = matchEntries(study, entries);
    for (const { id, khz, rule } of badRows) {
      const line = entries.find((entry) => entry.id === id)?.line;
      const message = `${quote(id)} on ${khz} kHz cannot be counted in this study (${rule}).`;
      log.error({ file, line }, message, 'Name a study that has the candidates and channels of both plans.');
    }
  }
  log.throwIfErrors();
}

/**
 * Counted on `study`, or else taken from the two folders: then undefined unless both record whom they serve, of one
 * population. Throws InputError.
 */
export async function diffPeople(
  before: SavedPlan,
  after: SavedPlan,
  study?: Study,
): Promise<ServiceChange | undefined> {
  if (!study) return servedChange(await readServed(before), await readServed(after));
  requireCountable(study, [before, after]);
  return serviceChange(study, before.entries, after.entries);
}
