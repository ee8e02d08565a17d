/** batch.json: what each scenario of a folder has come to. Runs that share the folder meet here, under its lock. */

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { refuse } from '../common/problem-log.js';
import { parseSealed, sealed } from '../planning/checkpoint.js';
import type { GuaranteeSize } from '../planning/guarantee.js';
import type { ComparedPlan } from '../report/html/comparison/compared.js';
import { jsonText } from '../runtime/json-text.js';
import { writeFiles } from './files.js';

export const BATCH_FILE = 'batch.json';
const FORMAT_VERSION = 1;

/** With neither a plan nor a failure, the scenario has been begun and has not ended. */
export interface ScenarioRecord {
  readonly name: string;
  /** A hash of what the scenario asked, so that a result is never shown for a row that has changed since. */
  readonly question: string;
  /** The same of its row and its study alone, without the flags. The first release wrote neither this nor `guarantee`. */
  readonly row?: string;
  /** Whether from its row or from the flag. */
  readonly guarantee?: GuaranteeSize;
  readonly plan?: ComparedPlan;
  /** Absent unless it was asked to be. */
  readonly settled?: boolean;
  readonly failure?: string;
}

export type ScenarioRecords = Map<string, ScenarioRecord>;

export async function readBatchFile(folder: string): Promise<ScenarioRecords> {
  const file = join(folder, BATCH_FILE);
  const text = await readFile(file, 'utf8').catch(({ code }: NodeJS.ErrnoException) =>
    code === 'ENOENT' ? undefined : refuse({ file }, `Cannot read this (${code}).`, 'Choose another --out.'),
  );
  if (text === undefined) return new Map();
  try {
    const { scenarios } = parseSealed<{ scenarios: ScenarioRecord[] }>(text, FORMAT_VERSION, file);
    return new Map(scenarios.map((record) => [record.name, record]));
  } catch {
    const cure = "Delete it. --resume then goes on from each scenario's own checkpoint.";
    return refuse({ file }, 'This record of a batch is damaged, or is from a later release.', cure);
  }
}

export function writeBatchFile(folder: string, records: ScenarioRecords): Promise<void> {
  const stored = sealed({ formatVersion: FORMAT_VERSION, scenarios: [...records.values()] });
  return writeFiles(folder, { [BATCH_FILE]: `${jsonText(stored, 0)}\n` });
}
