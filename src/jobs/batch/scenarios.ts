/** From a scenario table to studies and options that are ready to plan, or to a list of all that is wrong. */

import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Diagnostic, formatDiagnostic, InputError } from '../../common/diagnostics.js';
import { type Place, ProblemLog, refuse } from '../../common/problem-log.js';
import { quote, suggestName } from '../../common/wording.js';
import type { SavedPlan } from '../../planning/as-planned.js';
import { droppedFromStart } from '../../planning/caveats.js';
import { fingerprint } from '../../planning/fingerprint.js';
import { parseGuarantee } from '../../planning/guarantee.js';
import type { PlanOptions } from '../../planning/options.js';
import { checkRequest } from '../../planning/request.js';
import type { SharedStudies } from '../../planning/shared-studies.js';
import { COMPARISON_FILES } from '../../report/batch-files.js';
import { OBJECTIVES, type Objective } from '../../solve/terms.js';
import { MARK_NAMES } from '../../store/job-folder.js';
import { readSavedPlan } from '../../store/saved-plan.js';
import { loadStudy } from '../../study/load.js';
import { isSpacing, respaced } from '../../study/respaced.js';
import { readScenarioTable, type ScenarioColumn, type ScenarioRow } from '../../study/scenario-table.js';
import { DEFAULT_SERVICE, type ServiceSettings } from '../../study/service-settings.js';
import { pathFrom } from '../../study/settings/input-paths.js';
import type { Study } from '../../study/study.js';
import { withoutRules } from '../../study/without.js';
import type { ScenarioChoices, ScenarioDefaults } from './options.js';

/** `id` is the first column of channels.csv. */
const RESERVED_NAMES = [...COMPARISON_FILES, ...MARK_NAMES, 'id'];

export interface Scenario {
  readonly name: string;
  readonly place: Place;
  readonly settings: ScenarioRow['settings'];
  readonly study: Study;
  readonly choices: ScenarioChoices;
  /** These two ask more of the same question, so a batch may be resumed with them. */
  readonly proof: boolean;
  readonly settle: boolean;
  /** A hash of all that its answer depends on. */
  readonly question: string;
  /** The same of its cells and its study alone, which no flag changes but `--study`. */
  readonly row: string;
}

function parseObjective(text: string): Objective {
  const objective = OBJECTIVES.find((each) => each === text.toLowerCase());
  return objective ?? refuse({}, `There is no objective named ${quote(text)}.`, suggestName(text, OBJECTIVES));
}

/** Spaces separate rules too, except inside the name of a zone. */
function ruleNames(text: string, { rules }: Study): string[] {
  const isZone = (name: string): boolean => rules.zones.some((zone) => zone.name.toLowerCase() === name.toLowerCase());
  const pieces = isZone(text) ? [text] : text.split(/[;,|+]/).map((piece) => piece.trim());
  return pieces.flatMap((piece) => (isZone(piece) ? piece : piece.split(/\s+/))).filter(Boolean);
}

/** A setting that the first release lacked counts only when it is changed, so that the batches of that release resume. */
function asFirstReleased(service: ServiceSettings): object {
  const { upperDepartureFactor, ...skywave } = service.skywave;
  return upperDepartureFactor === DEFAULT_SERVICE.skywave.upperDepartureFactor ? { ...service, skywave } : service;
}

/** Files count by their content, so that a night can be moved, or resumed from another folder. */
function questionOf(study: Study, choices: ScenarioChoices): string {
  const { inputs, waivers, without } = study;
  const { newTis, community, ...rules } = study.rules;
  const service = study.population && study.service && asFirstReleased(study.service);
  const files = inputs.filter(({ role }) => role !== 'settings').map(({ role, sha256 }) => [role, sha256]);
  const { objective, guarantee, start, seed } = choices;
  // batch.json keeps the hash, so a choice that is added must be undefined unless it is made.
  const parts = { files, rules, waivers, without, service, objective, guarantee, start, seed };
  return fingerprint(parts satisfies Record<keyof ScenarioChoices, unknown>);
}

class ScenarioReader {
  private readonly loaded = new Map<string, Study>();
  private readonly reported = new Set<string>();

  constructor(
    private readonly table: string,
    private readonly defaults: ScenarioDefaults,
    private readonly shared: SharedStudies,
    private readonly log: ProblemLog,
  ) {}

  /** An error with no line of its own is laid at the cell that led to it. One that many rows meet is listed once. */
  private report(problem: Diagnostic, cell: Place): void {
    const { message, cure, ...own } = problem;
    const found =
      own.line === undefined ? { ...cell, message: formatDiagnostic({ ...own, message }) } : { ...own, message };
    const text = formatDiagnostic(found);
    if (!this.reported.has(text)) this.log.error(found, found.message, cure);
    this.reported.add(text);
  }

  private async attempt<T>(cell: Place, read: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) this.report(problem, cell);
      return undefined;
    }
  }

  private pathIn({ row }: ScenarioRow, column: 'study' | 'start'): string | undefined {
    return row.isBlank(column) ? undefined : pathFrom(dirname(this.table), row.text(column));
  }

  private ownFolder(): string {
    const folder = dirname(this.table);
    if (readdirSync(folder).some((name) => /^(study\.json|candidates\.\w+)$/i.test(name))) return folder;
    return refuse({}, "No study is named, and the table's folder is not one.", 'Fill in this column, or give --study.');
  }

  private async study(source: ScenarioRow): Promise<Study> {
    const { overrides } = source;
    const path = this.pathIn(source, 'study') ?? this.defaults.study ?? this.ownFolder();
    const key = JSON.stringify([
      path,
      overrides.filter((each) => !isSpacing(each)).map(({ name, text }) => [name, text]),
    ]);
    const twin = this.loaded.get(key);
    const study = this.shared.share(await (twin ? respaced(twin, path, overrides) : loadStudy(path, { overrides })));
    this.loaded.set(key, study);
    return study;
  }

  /** Undefined for a row that has no start plan, or has one that is only a list of entries. */
  private async startPlan(source: ScenarioRow): Promise<SavedPlan | undefined> {
    const path = this.pathIn(source, 'start');
    if (path) return this.attempt(source.row.place('start'), () => readSavedPlan(path));
    return /^none$/i.test(source.row.text('start')) ? undefined : this.defaults.startPlan;
  }

  /** A blank takes the default, so "none" is how a row does without a default guarantee or start. */
  private choices(source: ScenarioRow, saved?: SavedPlan): ScenarioChoices {
    const { row } = source;
    const { defaults } = this;
    const whole = row.number({ min: 0, whole: true });
    // A data frame writes 25 as 25.0 in a column that has blanks.
    const guarantee = row.optional('guarantee', (text) => (/^\d/.test(text) ? whole(text) : parseGuarantee(text)));
    const unlessNone = <T>(column: ScenarioColumn, value: T) => (/^none$/i.test(row.text(column)) ? undefined : value);
    return {
      objective: row.optional('objective', parseObjective) ?? defaults.objective ?? 'count',
      guarantee: guarantee ?? unlessNone('guarantee', defaults.guarantee),
      start: (saved?.entries ?? unlessNone('start', defaults.start))?.map(({ id, khz }) => ({ id, khz })),
      seed: row.optional('seed', whole) ?? defaults.seed,
    };
  }

  async read(source: ScenarioRow): Promise<Scenario | undefined> {
    const { name, row, settings } = source;
    const { defaults } = this;
    const startPlan = await this.startPlan(source);
    const choices = this.choices(source, startPlan);
    const whole = await this.attempt(row.place('study'), () => this.study(source));
    if (!whole) return undefined;
    const [proof, settle] = [defaults.proof === true, source.settle ?? defaults.settle === true];
    await this.attempt(row.place('objective'), () => checkRequest(whole, { ...choices, proof, settle }));
    const common = await this.attempt({}, () => withoutRules(whole, defaults.without ?? []));
    const without = row.optional('without', (text) => ruleNames(text, whole)) ?? [];
    const study = await this.attempt(row.place('without'), () => withoutRules(common ?? whole, without));
    if (!study || name === undefined) return undefined;
    // A seed given for the whole run may change from night to night, as its time limit may.
    const question = questionOf(study, { ...choices, seed: row.isBlank('seed') ? undefined : choices.seed });
    const own = { study: questionOf(whole, {}), settings, start: row.isBlank('start') ? undefined : choices.start };
    for (const dropped of startPlan ? droppedFromStart(startPlan, study, choices.guarantee) : []) {
      this.log.warn(row.place('start'), `${dropped} Scenarios`, undefined, name);
    }
    const hashes = { question, row: fingerprint(own) };
    return {
      name,
      place: row.place('name'),
      settings,
      study: this.shared.share(study),
      choices,
      proof,
      settle,
      ...hashes,
    };
  }
}

/** Throws InputError with the errors of every row and of every study. */
export async function readScenarios(
  table: string,
  options: ScenarioDefaults & Pick<PlanOptions, 'signal'>,
  shared: SharedStudies,
): Promise<{ scenarios: Scenario[]; warnings: Diagnostic[] }> {
  const log = new ProblemLog();
  const reader = new ScenarioReader(table, options, shared, log);
  const scenarios: Scenario[] = [];
  for (const row of (await log.attempt(() => readScenarioTable(table, log, RESERVED_NAMES))) ?? []) {
    options.signal?.throwIfAborted();
    const scenario = await reader.read(row);
    if (scenario) scenarios.push(scenario);
  }
  log.throwIfErrors();
  return { scenarios, warnings: log.warnings() };
}
