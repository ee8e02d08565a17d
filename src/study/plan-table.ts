import { ProblemLog } from './problem-log.js';
import { openSource } from './source.js';
import type { PlanEntry } from './study.js';
import { CANDIDATE_ID, KHZ, type TableSpec } from './table/columns.js';
import { readTable } from './table/table.js';
import { unguardText } from './text-guard.js';
import { parseFrequencyKhz } from './values/frequency.js';

const PLAN: TableSpec<'id' | 'khz'> = {
  columns: { id: CANDIDATE_ID, khz: KHZ },
  required: [['id'], ['khz']],
  sheetName: /plan|^allot/i,
  open: true,
};

/** Any table with `id` and `khz`. Repeated or unknown ids and off-band frequencies are kept for the audit to report. */
export async function readPlan(path: string): Promise<(PlanEntry & { line: number })[]> {
  const log = new ProblemLog();
  const rows = (await log.attempt(() => readTable(openSource(path, log), PLAN))) ?? [];
  const entries = rows.flatMap((row) => {
    const khz = row.optional('khz', parseFrequencyKhz);
    if (khz === undefined) return [];
    const id = unguardText(row.text('id')) || row.missing('id');
    return id ? [{ id, khz, line: row.line }] : [];
  });
  log.throwIfErrors();
  return entries;
}
