/** The top of a batch's folder: the record of every scenario, and the comparison that is made from it. */

import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { InputError } from '../../common/diagnostics.js';
import { quote } from '../../common/wording.js';
import { type BatchComparison, batchFiles } from '../../report/batch-files.js';
import type { ComparedCandidate, ComparedScenario } from '../../report/html/comparison/compared.js';
import { readBatchFile, type ScenarioRecord, type ScenarioRecords, writeBatchFile } from '../../store/batch-file.js';
import { writeFiles } from '../../store/files.js';
import { refuseOtherJobs, refuseToReplaceInputs, sha256OfFile, withJobFolder } from '../../store/job-folder.js';
import { refuseIfHeld } from '../../store/lock.js';
import { COMPARISON_FILES, type Scenario } from './scenarios.js';

/** Other runs hold the folder only while they write. This outlasts the lock of one that died on another machine. */
const LOCK_WAIT = { waitMs: 150_000 };
/** While the batch runs, the comparison is written no more often than keeps it to this share of the time. */
const SHARE_FOR_COMPARING = 0.05;

export type Outcome = Pick<ScenarioRecord, 'plan' | 'failure'>;

function candidatesOf(scenarios: readonly Scenario[]): ComparedCandidate[] {
  const byId = new Map<string, ComparedCandidate>();
  for (const list of new Set(scenarios.map(({ study }) => study.candidates))) {
    for (const candidate of list) if (!byId.has(candidate.id)) byId.set(candidate.id, candidate);
  }
  return [...byId.values()];
}

export class Ledger {
  /** How long the comparison last took to write. */
  comparingMs = 0;
  private comparedAtMs = 0;
  private records: ScenarioRecords = new Map();
  /** This run's news, until it is on disk. */
  private readonly unsaved: ScenarioRecords = new Map();

  constructor(
    private readonly folder: string,
    private readonly table: string,
    private readonly scenarios: readonly Scenario[],
  ) {}

  /** Refuses what would spoil earlier work. A run that does not resume marks its scenarios as begun afresh. */
  async open(chosen: readonly Scenario[], resume = false): Promise<void> {
    const { folder, table } = this;
    refuseOtherJobs(folder, 'batch');
    refuseToReplaceInputs(
      COMPARISON_FILES.map((name) => join(folder, name)),
      [{ sha256: sha256OfFile(table) }, ...this.scenarios.flatMap(({ study }) => study.inputs)],
    );
    for (const { name } of chosen) await refuseIfHeld(join(folder, name));
    if (resume) {
      this.records = await readBatchFile(folder);
      this.refuseChanged(chosen);
    }
    for (const scenario of chosen) {
      if (this.records.get(scenario.name)?.question !== scenario.question) this.note(scenario, {});
    }
    await this.save(false);
  }

  /** A scenario that never had a checkpoint, as when its pins clashed, has nothing to lose by a change. */
  private refuseChanged(chosen: readonly Scenario[]): void {
    const changed = chosen.filter(({ name, question }) => {
      const before = this.records.get(name)?.question ?? question;
      return before !== question && existsSync(join(this.folder, name, 'checkpoint.json'));
    });
    const problems = changed.map(({ name, place }) => ({
      ...place,
      message: `Cannot resume ${quote(name)}: its row, its study or the flags have changed since it was planned.`,
      cure: 'Undo the change, or first plan it afresh with --only and without --resume.',
    }));
    if (problems.length > 0) throw new InputError(problems);
  }

  outcomeOf({ name, question }: Scenario): Outcome {
    const record = this.unsaved.get(name) ?? this.records.get(name);
    return record?.question === question ? { plan: record.plan, failure: record.failure } : {};
  }

  compared(scenario: Scenario): ComparedScenario {
    const { name, settings } = scenario;
    return { name, folder: name, settings, ...this.outcomeOf(scenario) };
  }

  note({ name, question }: Scenario, outcome: Outcome): void {
    this.unsaved.set(name, { name, question, ...outcome });
  }

  /** Merges this run's news with what other runs have recorded. Only a `last` comparison that fails is kept aside. */
  save(last: boolean): Promise<void> {
    const merge = async (): Promise<void> => {
      this.records = new Map([...(await readBatchFile(this.folder)), ...this.unsaved]);
      await writeBatchFile(this.folder, this.records);
      this.unsaved.clear();
      if (last || SHARE_FOR_COMPARING * (performance.now() - this.comparedAtMs) >= this.comparingMs) {
        await this.compare(last);
      }
    };
    return withJobFolder(this.folder, 'batch', merge, LOCK_WAIT);
  }

  private async compare(keepOnFailure: boolean): Promise<void> {
    const beganMs = performance.now();
    const { scenarios } = this;
    const comparison: BatchComparison = {
      kind: 'batch',
      title: parse(this.table).name,
      candidates: candidatesOf(scenarios),
      scenarios: scenarios.map((scenario) => this.compared(scenario)),
    };
    const withPeople = scenarios.some(({ study }) => study.population);
    try {
      await writeFiles(this.folder, batchFiles(comparison, withPeople), { keepOnFailure });
    } finally {
      this.comparedAtMs = performance.now();
      this.comparingMs = this.comparedAtMs - beganMs;
    }
  }
}
