/** The public notice of a plan: plain data, from which its table and its page are written. */

import { quote } from '../../common/wording.js';
import { type SavedPlan, studyAsPlanned } from '../../planning/as-planned.js';
import { caveats, rowNotes } from '../../planning/caveats.js';
import { type AuditedAllotment, NO_CHANNEL_KHZ } from '../../rules/audit.js';
import type { CandidateFinding } from '../../rules/finding.js';
import { checkPlan } from '../../rules/table-sites.js';
import { type Licence, licencesOf } from '../../study/licences.js';
import type { Candidate, Study } from '../../study/study.js';
import { csvChunks } from '../csv.js';
import { counted } from '../labels.js';

export interface NoticeRow extends Licence {
  readonly candidate: Candidate;
  readonly khz: number;
  /** The notes of allotments.csv, but for `guaranteed` and `required`, which say only how it was chosen. */
  readonly conditions: readonly string[];
}

export interface Notice {
  /** With the plan's what-ifs and withdrawals. */
  readonly study: Study;
  /** By state and city. */
  readonly rows: readonly NoticeRow[];
  /** What a reader must know of the study and of the plan. */
  readonly caveats: readonly string[];
  /** Whether the plan amends an earlier one, and who has withdrawn. */
  readonly isAmendment: boolean;
  readonly withdrawn: readonly string[];
  /** For the planner, before publishing. */
  readonly warnings: readonly string[];
}

const VIOLATIONS_NAMED = 5;

/** The plan breaks the study's rules, so it is not to be published. */
export class IllegalPlanError extends Error {
  override readonly name = 'IllegalPlanError';

  constructor(readonly violations: readonly CandidateFinding[]) {
    const lines = violations.slice(0, VIOLATIONS_NAMED).map(({ id, khz, rule, protectedId }) => {
      const where = khz === NO_CHANNEL_KHZ ? 'has no channel' : `on ${khz} kHz`;
      return `\n  ${quote(id)} ${where}: ${rule}${protectedId && ` (${protectedId})`}`;
    });
    super(`The plan is not legal for this study. It has ${counted(violations.length, 'violation')}:${lines.join('')}`);
  }
}

/** How far it is proven that these, and no others, are the allotments. */
function standingOf({ record }: SavedPlan): string | undefined {
  if (!record) return 'The plan is a table with no record of how it was chosen.';
  if (record.amendment) return record.amendment.exact ? undefined : 'The amendment is not proven to be the exact one.';
  if (record.status !== 'optimal') return 'The run that made the plan ended before its result was proven.';
  const isSettled = record.settled || record.objective === 'rank';
  return isSettled ? undefined : 'The plan is not settled: other plans, with other winners, may be as good.';
}

const { compare } = new Intl.Collator('en', { sensitivity: 'base' });

function byPlace({ candidate: a }: AuditedAllotment, { candidate: b }: AuditedAllotment): number {
  return compare(a.state, b.state) || compare(a.city, b.city) || compare(a.call, b.call) || a.rank - b.rank;
}

/** Audits the plan afresh. `loaded` is from `loadAsPlanned`. Throws IllegalPlanError, or InputError. */
export function notice(loaded: Study, plan: SavedPlan): Notice {
  const { study, warnings: aboutStudy } = studyAsPlanned(loaded, plan);
  const { violations, allotments, warnings: aboutTable } = checkPlan(study, plan.entries);
  if (violations.length > 0) throw new IllegalPlanError(violations);
  const sorted = allotments.toSorted(byPlace);
  const { licences, warnings } = licencesOf(
    study,
    sorted.map(({ candidate }) => candidate),
  );
  const aboutPlan = [standingOf(plan) ?? [], aboutStudy, aboutTable].flat();
  return {
    study,
    rows: sorted.map(({ candidate, khz, notes }, i) => ({
      candidate,
      khz,
      ...licences[i],
      conditions: rowNotes(study, notes),
    })),
    caveats: [...caveats(study), ...aboutPlan],
    isAmendment: plan.record?.amendment !== undefined,
    withdrawn: plan.record?.withdrawn ?? [],
    warnings: [...aboutPlan, ...warnings],
  };
}

const TENTHS_PER_MINUTE = 600;

/** `35-03-04.2 N`: plain ASCII, which every spreadsheet opens as text. It is rounded first, so that no part reads 60. */
function dms(angleDeg: number, [positive, negative]: string): string {
  const tenths = Math.round(Math.abs(angleDeg) * 60 * TENTHS_PER_MINUTE);
  const minutes = Math.floor(tenths / TENTHS_PER_MINUTE);
  const seconds = ((tenths % TENTHS_PER_MINUTE) / 10).toFixed(1).padStart(4, '0');
  return `${Math.floor(minutes / 60)}-${String(minutes % 60).padStart(2, '0')}-${seconds} ${angleDeg < 0 ? negative : positive}`;
}

export function siteInDms({ latDeg, lonDeg }: Candidate): [lat: string, lon: string] {
  return [dms(latDeg, 'NS'), dms(lonDeg, 'EW')];
}

export function noticeCsv({ rows }: Notice): Iterable<string> {
  return csvChunks(
    ['state', 'city', 'call', 'id', 'licensee', 'present_khz', 'khz', 'lat_dms', 'lon_dms', 'conditions'],
    rows.map(({ candidate, licensee, presentKhz, khz, conditions }) => {
      const { state, city, call, id } = candidate;
      return [state, city, call, id, licensee, presentKhz, khz, ...siteInDms(candidate), conditions.join(';')];
    }),
  );
}
