/** A plan read back from the folder that `plan` wrote, or from a bare table. */

import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { JsonNode } from '../study/formats/json-node.js';
import { readText } from '../study/formats/text.js';
import { readPlan } from '../study/plan-table.js';
import { ProblemLog, refuse } from '../study/problem-log.js';
import { openSource } from '../study/source.js';
import type { PlanEntry, Study } from '../study/study.js';
import { CANDIDATE_ID, type TableSpec } from '../study/table/columns.js';
import { readTable } from '../study/table/table.js';
import { unguardText } from '../study/text-guard.js';
import { knownRules, withoutRules } from '../study/without.js';
import { quote } from '../study/wording.js';

const READS_FORMAT_VERSION = 1;

export interface RecordedInput {
  readonly role: string;
  readonly path: string;
  readonly sha256: string;
}

/** What summary.json records of how a plan was made. */
export interface PlanRecord {
  readonly without: readonly string[];
  readonly inputs: readonly RecordedInput[];
  readonly caveats: readonly string[];
}

export interface SavedPlan {
  /** The table that the entries came from. */
  readonly file: string;
  readonly entries: readonly (PlanEntry & { readonly line: number })[];
  /** Those that the run neither admitted nor passed over. */
  readonly undecidedIds: readonly string[];
  /** Absent for a bare table. */
  readonly record?: PlanRecord;
}

const UNALLOTTED: TableSpec<'id' | 'outcome'> = {
  columns: { id: CANDIDATE_ID, outcome: {} },
  required: [['id'], ['outcome']],
  sheetName: /unallot/i,
  open: true,
};

async function readUndecided(file: string, log: ProblemLog): Promise<string[]> {
  const source = await openSource(file, log);
  const rows = await readTable(source, UNALLOTTED);
  return rows.filter((row) => row.text('outcome') === 'undecided').map((row) => unguardText(row.text('id')));
}

async function readRecord(file: string, log: ProblemLog): Promise<PlanRecord> {
  const source = await openSource(file, log);
  const summary = JsonNode.parse(source, await readText(source));
  const version = summary.get('formatVersion');
  if (typeof version?.value === 'number' && version.value > READS_FORMAT_VERSION) {
    const message = `The plan is of format ${version.value}, and this am-allot reads format ${READS_FORMAT_VERSION}.`;
    refuse(version.place, message, 'Install a newer am-allot.');
  }
  if (version?.value !== READS_FORMAT_VERSION) {
    refuse({ file }, 'This is not the summary of a plan.', "Name the plan's allotments.csv to do without it.");
  }
  const texts = (key: string): string[] => (summary.get(key)?.list() ?? []).flatMap((node) => node.text() ?? []);
  const inputs = (summary.get('inputs')?.list() ?? []).map((node) => {
    const [role, path, sha256] = ['role', 'path', 'sha256'].map((key) => node.require(key)?.text() ?? '');
    return { role, path, sha256 };
  });
  return { without: texts('without'), inputs, caveats: texts('caveats') };
}

/** Throws InputError. Rows that a study would refuse are kept, for the audit to report. */
export async function readSavedPlan(dirOrFile: string): Promise<SavedPlan> {
  const cure = 'Name a folder that `allot plan` wrote, or a table with the columns id and khz.';
  const stats = await stat(dirOrFile).catch(() => refuse({ file: dirOrFile }, 'There is no such plan.', cure));
  if (!stats.isDirectory()) return { file: dirOrFile, entries: await readPlan(dirOrFile), undecidedIds: [] };

  const file = join(dirOrFile, 'allotments.csv');
  if (!existsSync(file)) refuse({ file: dirOrFile }, 'The folder has no allotments.csv.', cure);
  const log = new ProblemLog();
  const ifThere = async <T>(
    name: string,
    read: (file: string, log: ProblemLog) => Promise<T>,
  ): Promise<T | undefined> =>
    existsSync(join(dirOrFile, name)) ? log.attempt(() => read(join(dirOrFile, name), log)) : undefined;
  const entries = (await log.attempt(() => readPlan(file))) ?? [];
  const undecidedIds = (await ifThere('unallotted.csv', readUndecided)) ?? [];
  const record = await ifThere('summary.json', readRecord);
  log.throwIfErrors();
  return { file, entries, undecidedIds, record };
}

/** By content, so that a study may be moved or its files renamed. */
function changedInputs(now: readonly RecordedInput[], then: readonly RecordedInput[]): string[] {
  const missingFrom = (these: readonly RecordedInput[], those: readonly RecordedInput[]): string[] =>
    these.filter((a) => !those.some((b) => a.role === b.role && a.sha256 === b.sha256)).map(({ path }) => path);
  return [...new Set([...missingFrom(now, then), ...missingFrom(then, now)])];
}

/** The study with the plan's what-ifs applied, and warnings if it is not the study that the plan was made from. */
export function studyAsPlanned(study: Study, { record }: SavedPlan): { study: Study; warnings: string[] } {
  if (!record) return { study, warnings: [] };
  const warnings: string[] = [];
  const changed = changedInputs(study.inputs, record.inputs);
  if (changed.length > 0) {
    warnings.push(
      `The study's inputs differ from those that the plan was made from: ${changed.map(quote).join(', ')}.`,
    );
  }
  const known = record.without.filter((name) => knownRules([name], study.rules, new ProblemLog()).length > 0);
  for (const name of record.without.filter((each) => !known.includes(each))) {
    warnings.push(`The plan was made without ${quote(name)}, which is not a rule of this study.`);
  }
  return { study: withoutRules(study, known), warnings };
}
