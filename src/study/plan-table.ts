import { ProblemLog } from '../common/problem-log.js';
import { unguardText } from '../common/text-guard.js';
import { openSource } from './source.js';
import type { PlanEntry } from './study.js';
import { CALL, CANDIDATE_ID, KHZ, type TableSpec } from './table/columns.js';
import { frequencyParser } from './table/frequency-column.js';
import { idColumnOf } from './table/identity.js';
import { readTable } from './table/table.js';

const PLAN: TableSpec<'id' | 'call' | 'khz'> = {
  columns: { id: CANDIDATE_ID, call: CALL, khz: KHZ },
  required: [['id', 'call'], ['khz']],
  sheetName: /plan|^allot/i,
  open: true,
};

/** Any table with `id` and `khz`. Repeated or unknown ids and off-band frequencies are kept for the audit to report. */
export async function readPlan(path: string): Promise<(PlanEntry & { line: number })[]> {
  const log = new ProblemLog();
  const rows = (await log.attempt(() => readTable(openSource(path, log), PLAN))) ?? [];
  const parseKhz = frequencyParser(rows);
  const entries = rows.flatMap((row) => {
    const khz = row.optional('khz', parseKhz);
    if (khz === undefined) return [];
    const id = unguardText(row.text(idColumnOf(row))) || row.missing(idColumnOf(row));
    return id ? [{ id, khz, line: row.line }] : [];
  });
  log.throwIfErrors();
  return entries;
}
