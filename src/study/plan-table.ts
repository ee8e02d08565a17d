import { ProblemLog } from '../common/problem-log.js';
import { unguardText } from '../common/text-guard.js';
import { hasNoSite, readSite } from './coordinates/site.js';
import { withSites } from './coordinates/table.js';
import { openSource, type Source, Tally } from './source.js';
import type { PlanEntry } from './study.js';
import { CALL, CANDIDATE_ID, KHZ, type TableSpec } from './table/columns.js';
import { frequencyParser } from './table/frequency-column.js';
import { idColumnOf } from './table/identity.js';
import { readTable } from './table/table.js';

type Key = 'id' | 'call' | 'khz';

const PLAN: TableSpec<Key> = {
  columns: { id: CANDIDATE_ID, call: CALL, khz: KHZ },
  required: [['id', 'call'], ['khz']],
  sheetName: /plan|^allot/i,
  open: true,
};

const PLAN_WITH_SITES = withSites(PLAN, 'optional');

type OwnSite = Pick<PlanEntry, 'site' | 'siteError'>;

/** By the index of a row. Read apart from the channels, so that faulty coordinates stop no job that has no use for them. */
async function readOwnSites(source: Source): Promise<(index: number) => OwnSite> {
  const log = new ProblemLog();
  const rows = await log.attempt(() => readTable({ ...source, log, tally: new Tally() }, PLAN_WITH_SITES));
  return (index) => {
    const row = rows?.[index];
    if (row && hasNoSite(row)) return {};
    const site = row && readSite(row);
    const errors = log.errorsListed();
    return site ? { site } : { siteError: errors.find(({ line }) => line === row?.line) ?? errors[0] };
  };
}

/** Any table with `id` and `khz`. Repeated or unknown ids and off-band frequencies are kept for the audit to report. */
export async function readPlan(path: string): Promise<(PlanEntry & { line: number; call?: string })[]> {
  const log = new ProblemLog();
  const source = openSource(path, log);
  const rows = (await log.attempt(() => readTable(source, PLAN))) ?? [];
  const ownSiteOf = await readOwnSites(source);
  const parseKhz = frequencyParser(rows);
  const entries = rows.flatMap((row, i) => {
    const khz = row.optional('khz', parseKhz);
    if (khz === undefined) return [];
    const id = unguardText(row.text(idColumnOf(row))) || row.missing(idColumnOf(row));
    const call = row.optional('call', unguardText);
    return id ? [{ id, khz, line: row.line, ...(call && { call }), ...ownSiteOf(i) }] : [];
  });
  log.throwIfErrors();
  return entries;
}
