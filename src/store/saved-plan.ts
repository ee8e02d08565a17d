/** A plan read back from the folder that `plan` wrote, or from a bare table. */

import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { ProblemLog, refuse } from '../common/problem-log.js';
import { unguardText } from '../common/text-guard.js';
import type { PlanRecord, SavedPlan } from '../planning/as-planned.js';
import { STATUSES } from '../planning/plan.js';
import { PLAN_FORMAT_VERSION } from '../report/summary.js';
import { OBJECTIVES } from '../solve/terms.js';
import { JsonNode } from '../study/formats/json-node.js';
import { readText } from '../study/formats/text.js';
import { readPlan } from '../study/plan-table.js';
import { openSource } from '../study/source.js';
import { CANDIDATE_ID, type TableSpec } from '../study/table/columns.js';
import { readTable } from '../study/table/table.js';

const UNALLOTTED: TableSpec<'id' | 'outcome'> = {
  columns: { id: CANDIDATE_ID, outcome: {} },
  required: [['id'], ['outcome']],
  sheetName: /unallot/i,
  open: true,
};

async function readUnallotted(file: string, log: ProblemLog): Promise<Record<'id' | 'outcome', string>[]> {
  const rows = await readTable(await openSource(file, log), UNALLOTTED);
  return rows.map((row) => ({ id: unguardText(row.text('id')), outcome: row.text('outcome') }));
}

/** A word that is not known must not pass for the default. */
function wordOf<Word extends string>(summary: JsonNode, key: string, words: readonly Word[]): Word | undefined {
  const node = summary.get(key);
  if (!node) return undefined;
  const word = words.find((each) => each === node.value);
  return word ?? refuse(node.place, `The plan's ${key} is not one of ${words.join(', ')}.`, 'Restore the file.');
}

/** What was asked, and how far it was proven. */
function resultOf(summary: JsonNode): Partial<PlanRecord> {
  const [value, upperBound, settledThroughRank] = ['value', 'upperBound', 'settledThroughRank']
    .map((key) => summary.get(key)?.value)
    .map((figure) => (typeof figure === 'number' ? figure : undefined));
  const [settled, amendment] = [summary.get('settled'), summary.get('amendment')];
  return {
    version: summary.get('version')?.text(),
    objective: wordOf(summary, 'objective', OBJECTIVES),
    status: wordOf(summary, 'status', STATUSES),
    value,
    upperBound,
    settled: settled && settled.value === true,
    settledThroughRank,
    hadStart: Boolean(summary.get('start')?.value),
    ...(amendment?.value ? { amendment: { exact: amendment.get('exact')?.value === true } } : {}),
  };
}

async function readRecord(file: string, log: ProblemLog): Promise<PlanRecord> {
  const source = await openSource(file, log);
  const summary = JsonNode.parse(source, await readText(source));
  const version = summary.get('formatVersion');
  if (typeof version?.value === 'number' && version.value > PLAN_FORMAT_VERSION) {
    const message = `The plan is of format ${version.value}, and this am-allot reads format ${PLAN_FORMAT_VERSION}.`;
    refuse(version.place, message, 'Install a newer am-allot.');
  }
  if (version?.value !== PLAN_FORMAT_VERSION) {
    refuse({ file }, 'This is not the summary of a plan.', "Name the plan's allotments.csv to do without it.");
  }
  const texts = (key: string): string[] => (summary.get(key)?.list() ?? []).flatMap((node) => node.text() ?? []);
  const inputs = (summary.get('inputs')?.list() ?? []).map((node) => {
    const [role, path, sha256] = ['role', 'path', 'sha256'].map((key) => node.require(key)?.text() ?? '');
    return { role, path, sha256 };
  });
  const asked = summary.get('guarantee')?.value;
  const isGuarantee = typeof asked === 'number' || asked === 'all';
  const [dayPeople, nightPeople] = ['dayPeople', 'nightPeople'].map((key) => summary.get('service')?.get(key)?.value);
  const overridden = summary.get('overrides');
  const overrides = overridden?.keys().map((name) => [name, overridden.get(name)?.text() ?? '']);
  return {
    ...resultOf(summary),
    ...(summary.get('withdrawn') && { withdrawn: texts('withdrawn') }),
    without: texts('without'),
    ...(overrides && { overrides: Object.fromEntries(overrides) }),
    inputs,
    caveats: texts('caveats'),
    ...(isGuarantee && { guarantee: { asked, ids: texts('guaranteed') } }),
    ...(typeof dayPeople === 'number' && typeof nightPeople === 'number' && { service: { dayPeople, nightPeople } }),
  };
}

/** Throws InputError. Rows that a study would refuse are kept, for the audit to report. */
export async function readSavedPlan(dirOrFile: string): Promise<SavedPlan> {
  const cure = 'Name a folder that `allot plan` wrote, or a table with the columns id and khz.';
  const stats = await stat(dirOrFile).catch(() => refuse({ file: dirOrFile }, 'There is no such plan.', cure));
  if (!stats.isDirectory()) return { file: dirOrFile, entries: await readPlan(dirOrFile), undecidedIds: [] };

  const file = join(dirOrFile, 'allotments.csv');
  if (!existsSync(file)) refuse({ file: dirOrFile }, 'The folder has no allotments.csv.', cure);
  const log = new ProblemLog();
  const ifThere = <T>(name: string, read: (file: string, log: ProblemLog) => Promise<T>) =>
    existsSync(join(dirOrFile, name)) ? log.attempt(() => read(join(dirOrFile, name), log)) : undefined;
  const entries = (await log.attempt(() => readPlan(file))) ?? [];
  const unallotted = await ifThere('unallotted.csv', readUnallotted);
  const undecidedIds = unallotted?.filter(({ outcome }) => outcome === 'undecided').map(({ id }) => id) ?? [];
  const record = await ifThere('summary.json', readRecord);
  log.throwIfErrors();
  return { file, entries, undecidedIds, unallottedIds: unallotted?.map(({ id }) => id), record };
}
