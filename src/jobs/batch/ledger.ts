/** The top of a batch's folder: the record of every scenario, and the comparison that is made from it. */

import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { type Diagnostic, InputError } from '../../common/diagnostics.js';
import { quote, shortList } from '../../common/wording.js';
import { caveats } from '../../planning/caveats.js';
import { fingerprint } from '../../planning/fingerprint.js';
import { type BatchComparison, batchFiles, COMPARISON_FILES } from '../../report/batch-files.js';
import type { ComparedCandidate, ComparedPlan, ComparedScenario } from '../../report/html/comparison/compared.js';
import { readBatchFile, type ScenarioRecord, type ScenarioRecords, writeBatchFile } from '../../store/batch-file.js';
import { CHECKPOINT_FILE } from '../../store/checkpoint-file.js';
import { readFolderPlan } from '../../store/compared-plan.js';
import { writeFiles } from '../../store/files.js';
import { refuseOtherJobs, refuseToReplaceInputs, sha256OfFile, withJobFolder } from '../../store/job-folder.js';
import { refuseIfHeld } from '../../store/lock.js';
import type { BatchOptions } from './options.js';
import type { Scenario } from './scenarios.js';

/** Other runs hold the folder only while they write. This outlasts the lock of one that died on another machine. */
const LOCK_WAIT_MS = 150_000;
/** While the batch runs, a chore that can wait is done no more often than keeps it to this share of the time. */
const SHARE_FOR_A_CHORE = 0.03;

export type Outcome = Pick<ScenarioRecord, 'plan' | 'settled' | 'failure'>;

class Chore {
  /** How long it last took. */
  tookMs = 0;
  private doneAtMs = 0;

  get isDue(): boolean {
    return SHARE_FOR_A_CHORE * (performance.now() - this.doneAtMs) >= this.tookMs;
  }

  async do(work: () => Promise<void>): Promise<void> {
    const beganMs = performance.now();
    try {
      await work();
    } finally {
      this.doneAtMs = performance.now();
      this.tookMs = this.doneAtMs - beganMs;
    }
  }
}

function candidatesOf(scenarios: readonly Scenario[]): ComparedCandidate[] {
  const byId = new Map<string, ComparedCandidate>();
  for (const list of new Set(scenarios.map(({ study }) => study.candidates))) {
    for (const candidate of list) if (!byId.has(candidate.id)) byId.set(candidate.id, candidate);
  }
  return [...byId.values()];
}

function gistOf({ objective, status, value, caveats, allotments }: ComparedPlan): string {
  return fingerprint({ objective, status, value, caveats, allotments });
}

export class Ledger {
  readonly recording = new Chore();
  readonly comparing = new Chore();
  private records: ScenarioRecords = new Map();
  /** This run's news, until it is on disk. */
  private readonly unsaved: ScenarioRecords = new Map();
  /** By name, the gist of each recorded plan that its folder was found not to hold. */
  private readonly gone = new Map<string, string>();

  constructor(
    private readonly folder: string,
    private readonly table: string,
    private readonly scenarios: readonly Scenario[],
    private readonly options: Pick<BatchOptions, 'resume' | 'signal' | 'onWarning'>,
  ) {}

  /** Refuses what would spoil earlier work. A run that does not resume marks its scenarios as begun afresh. */
  async open(chosen: readonly Scenario[]): Promise<void> {
    const { folder, table, scenarios } = this;
    const { resume } = this.options;
    refuseOtherJobs(folder, 'batch');
    refuseToReplaceInputs(
      COMPARISON_FILES.map((name) => join(folder, name)),
      [{ sha256: sha256OfFile(table) }, ...scenarios.flatMap(({ study }) => study.inputs)],
    );
    for (const { name } of chosen) await refuseIfHeld(join(folder, name));
    this.records = await readBatchFile(folder);
    const others = scenarios.filter((scenario) => !chosen.includes(scenario));
    for (const scenario of resume ? scenarios : others) await this.inspectFolder(scenario);
    const changes = resume ? chosen.flatMap((scenario) => this.changeOf(scenario) ?? []) : [];
    if (changes.length > 0) {
      // The records stay, for a change that is undone. The comparison must not show them for rows that they do not answer.
      await this.save(false);
      throw new InputError(changes);
    }
    this.warnOfEarlierResults(others);
    for (const scenario of chosen) {
      const stands = resume && this.standing(scenario)?.question === scenario.question;
      if (!stands) this.note(scenario, {});
    }
    await this.save(false);
  }

  /** The record, if it is of the row and the study as they are now. It may have been made under other flags. */
  private standing({ name, question, row }: Scenario): ScenarioRecord | undefined {
    const record = this.unsaved.get(name) ?? this.records.get(name);
    if (record?.question !== question && record?.row !== row) return undefined;
    return record.plan && this.gone.has(name) && this.gone.get(name) === gistOf(record.plan) ? undefined : record;
  }

  private guaranteeOf(scenario: Scenario, record = this.standing(scenario)): ComparedScenario['guarantee'] {
    return record && record.question !== scenario.question ? record.guarantee : scenario.choices.guarantee;
  }

  /** Any command may have written to a scenario's folder since its plan was recorded. */
  private async inspectFolder(scenario: Scenario): Promise<void> {
    const { name, study, question } = scenario;
    const record = this.standing(scenario);
    if (!record?.plan) return;
    const found = await readFolderPlan(join(this.folder, name), study);
    // A new notice changes no answer, but every output must carry it.
    const wanted = record.question === question ? { ...record.plan, caveats: caveats(study) } : record.plan;
    const isThere = found?.guarantee === (this.guaranteeOf(scenario) ?? 0) && gistOf(found.plan) === gistOf(wanted);
    if (!isThere || (record.settled && !found.settled)) this.gone.set(name, gistOf(record.plan));
  }

  /** A scenario that failed, or never had a checkpoint, has nothing to lose by a change. */
  private changeOf({ name, question, place }: Scenario): Diagnostic | undefined {
    const record = this.records.get(name);
    if (!record || record.question === question || record.failure !== undefined) return undefined;
    if (!existsSync(join(this.folder, name, CHECKPOINT_FILE))) return undefined;
    return {
      ...place,
      message: `Cannot resume ${quote(name)}: its row, its study or the flags have changed since it was planned.`,
      cure: 'Undo the change, or first plan it afresh with --only and without --resume.',
    };
  }

  private warnOfEarlierResults(others: readonly Scenario[]): void {
    const planned = others.filter(({ name }) => this.records.get(name)?.plan);
    const warn = (holds: (scenario: Scenario) => boolean, what: string): void => {
      const names = planned.filter(holds).map(({ name }) => name);
      if (names.length > 0) this.options.onWarning?.(`${what}: ${shortList(names)}.`);
    };
    warn(
      (scenario) => (this.standing(scenario)?.question ?? scenario.question) !== scenario.question,
      "These were planned with other flags than this run's, and are compared as they were planned",
    );
    warn(
      (scenario) => !this.standing(scenario),
      'These are now shown as pending, because their row, study, folder or flags have changed since they were planned',
    );
  }

  outcomeOf(scenario: Scenario): Outcome {
    const record = this.standing(scenario);
    return record ? { plan: record.plan, settled: record.settled, failure: record.failure } : {};
  }

  compared(scenario: Scenario): ComparedScenario {
    const { name, settings } = scenario;
    return { name, folder: name, settings, guarantee: this.guaranteeOf(scenario), ...this.outcomeOf(scenario) };
  }

  note({ name, question, row, choices: { guarantee } }: Scenario, outcome: Outcome): void {
    this.gone.delete(name);
    this.unsaved.set(name, { name, question, row, guarantee, ...outcome });
  }

  /** Merges this run's news with what other runs have recorded. Only a `last` comparison that fails is kept aside. */
  save(last: boolean): Promise<void> {
    const record = async (): Promise<void> => {
      const news = [...this.unsaved];
      this.records = new Map([...(await readBatchFile(this.folder)), ...news]);
      if (news.length > 0) await writeBatchFile(this.folder, this.records);
      // A turn may have ended meanwhile.
      for (const [name, saved] of news) if (this.unsaved.get(name) === saved) this.unsaved.delete(name);
    };
    const merge = async (): Promise<void> => {
      await this.recording.do(record);
      if (last || this.comparing.isDue) await this.comparing.do(() => this.compare(last));
    };
    return withJobFolder(this.folder, 'batch', merge, { waitMs: LOCK_WAIT_MS, signal: this.options.signal });
  }

  private compare(keepOnFailure: boolean): Promise<void> {
    const { scenarios } = this;
    const comparison: BatchComparison = {
      kind: 'batch',
      title: parse(this.table).name,
      candidates: candidatesOf(scenarios),
      scenarios: scenarios.map((scenario) => ({ ...this.compared(scenario), candidates: scenario.study.candidates })),
    };
    const withPeople = scenarios.some(({ study }) => study.population);
    return writeFiles(this.folder, batchFiles(comparison, withPeople), { keepOnFailure });
  }
}
