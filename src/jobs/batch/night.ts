/** A batch under way: its clock, and one scenario's turn. */

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../common/diagnostics.js';
import { checkResumable, subjectOf } from '../../planning/checkpoint.js';
import { DEFAULT_TIME_LIMIT_S, objectiveOf, type Progress } from '../../planning/options.js';
import { PinError } from '../../planning/pin-error.js';
import type { Plan } from '../../planning/plan.js';
import { RequiredError } from '../../planning/required-error.js';
import type { SharedStudies } from '../../planning/shared-studies.js';
import { type Turn, type TurnState, turns } from '../../planning/turns.js';
import { comparedPlan } from '../../report/html/comparison/compared.js';
import { servingMs } from '../../service/serve-plan.js';
import { CheckpointSaver } from '../../store/checkpoint-file.js';
import { CERTIFICATE_FILE } from '../../verify/format.js';
import { planInto } from '../plan.js';
import type { Ledger } from './ledger.js';
import type { BatchOptions } from './options.js';
import type { Scenario } from './scenarios.js';

/** Left at the end of the time limit, for the process to close and for a last turn that is slower than the others. */
const CLOSING = { share: 0.01, leastS: 0.3, mostS: 10 };
/** A plan keeps about this much of its time limit for the audit and the writing. */
const FINISHING_S = 2;
/** A search that leaves this much of its turn unused, and has no proof, has run out of methods. */
const GIVEN_UP_S = 30;

function wantsMoreTime({ study, status, objective, run, timingsS }: Plan, wasFirstTurn: boolean): boolean {
  const unusedS = (run.timeLimitS ?? Number.POSITIVE_INFINITY) - timingsS.total;
  if (status !== 'optimal') return unusedS < GIVEN_UP_S;
  // A first turn may prove the value and still be too short to choose well among the plans that have it.
  return wasFirstTurn && objective !== 'rank' && unusedS < FINISHING_S + servingMs(study) / 1000;
}

export class Night {
  private readonly states = new Map<Scenario, TurnState>();
  private readonly warned = new Set<string>();
  private readonly timeLimitS: number;
  /** What each scenario's latest turn spent beside its search. */
  private readonly overheadsS = new Map<Scenario, number>();
  /** How far the latest turn ran over, as turns do on a slow or a busy machine. The last is given that much less. */
  private lateS = 0;

  constructor(
    private readonly folder: string,
    private readonly chosen: readonly Scenario[],
    private readonly parts: { readonly shared: SharedStudies; readonly ledger: Ledger },
    private readonly options: BatchOptions & { readonly startedAtMs: number },
  ) {
    const { timeLimitS, effort } = options;
    this.timeLimitS = timeLimitS ?? (effort === undefined ? DEFAULT_TIME_LIMIT_S : Number.POSITIVE_INFINITY);
    for (const scenario of chosen) this.states.set(scenario, this.stateAtStart(scenario));
  }

  private stateAtStart(scenario: Scenario): TurnState {
    const { plan } = this.parts.ledger.outcomeOf(scenario);
    const wanted = ['summary.json', ...(scenario.proof ? [CERTIFICATE_FILE] : [])];
    const isWritten = wanted.every((file) => existsSync(join(this.folder, scenario.name, file)));
    if (!plan || plan.status === 'interrupted' || !isWritten) return 'new';
    return plan.status === 'optimal' ? 'done' : 'open';
  }

  private get elapsedS(): number {
    return (performance.now() - this.options.startedAtMs) / 1000;
  }

  private get remainingS(): number {
    const closingS = Math.min(CLOSING.mostS, Math.max(CLOSING.leastS, CLOSING.share * this.timeLimitS));
    const comparingS = this.parts.ledger.comparingMs / 1000;
    return this.timeLimitS - this.elapsedS - this.lateS - closingS - 2 * comparingS;
  }

  /** A scenario's turns repeat their warnings. */
  readonly warn = (message: string): void => {
    if (!this.warned.has(message)) this.options.onWarning?.(message);
    this.warned.add(message);
  };

  /** Scenarios that share contours or a screening come together. */
  turns(): Iterable<Turn<Scenario>> {
    const keys = this.chosen.map(({ study }) => this.parts.shared.contourKey(study));
    const studies = this.chosen.map(({ study }) => study);
    const order = [...this.chosen.keys()].sort(
      (a, b) =>
        keys.indexOf(keys[a]) - keys.indexOf(keys[b]) || studies.indexOf(studies[a]) - studies.indexOf(studies[b]),
    );
    return turns(
      order.map((i) => this.chosen[i]),
      {
        stateOf: (scenario) => this.states.get(scenario) ?? 'new',
        remainingS: () => this.remainingS,
        overheadS: (scenario) => this.overheadsS.get(scenario) ?? servingMs(scenario.study) / 1000,
        once: this.options.effort !== undefined,
      },
    );
  }

  /** Plans the scenario into its folder, and notes how that went. A failure is the scenario's alone. */
  async take({ item: scenario, timeLimitS }: Turn<Scenario>): Promise<void> {
    const { ledger } = this.parts;
    if (this.elapsedS >= this.timeLimitS)
      this.warn('The time limit is too short. It is overrun to give each scenario a plan.');
    try {
      const plan = await this.plan(scenario, timeLimitS);
      this.states.set(scenario, wantsMoreTime(plan, this.states.get(scenario) === 'new') ? 'open' : 'done');
      ledger.note(scenario, { plan: comparedPlan(plan) });
    } catch (error) {
      if (this.options.signal?.aborted && error === this.options.signal.reason) return;
      const needsTime = error instanceof RequiredError && error.outcome === 'undecided';
      this.states.set(scenario, needsTime ? 'open' : 'done');
      ledger.note(scenario, { failure: this.reasonFor(error as Error, scenario) });
    }
    this.options.onScenario?.(ledger.compared(scenario));
  }

  private async plan(scenario: Scenario, turnS: number | undefined): Promise<Plan> {
    const { signal, threads, effort, solver, workerHeapMb } = this.options;
    const onWarning = (message: string): void => this.warn(`${scenario.name}: ${message}`);
    const onProgress = (progress: Omit<Progress, 'elapsedS'>): void => this.report(scenario, progress);
    const onScreened = ({ done, total }: { done: number; total: number }): void =>
      onProgress({ stage: 'screening', screened: done / total });
    const screening = await this.parts.shared.screen(scenario.study, {
      signal,
      threads,
      onWarning,
      onProgress: onScreened,
    });
    // The screen serves other scenarios too, so its time comes out of the turn only when nothing else is left.
    const timeLimitS = turnS && Math.min(turnS, Math.max(0.001, Math.floor(100 * this.remainingS) / 100));
    const resume = await this.canResume(scenario, onWarning);
    const settings = { signal, threads, effort, solver, workerHeapMb, onWarning, onProgress };
    const options = { ...scenario.choices, ...settings, proof: scenario.proof, screening, timeLimitS, resume };
    const beganS = this.elapsedS;
    const plan = await planInto(join(this.folder, scenario.name), screening.study, options);
    const tookS = this.elapsedS - beganS;
    this.overheadsS.set(scenario, tookS - plan.timingsS.solving);
    this.lateS = Math.max(0, tookS - (timeLimitS ?? tookS));
    return plan;
  }

  /** The folder may hold the checkpoint of an earlier batch, which this one was killed before it could replace. */
  private async canResume(scenario: Scenario, onWarning: (message: string) => void): Promise<boolean> {
    const { name, study, choices } = scenario;
    const folder = join(this.folder, name);
    if (!this.options.resume && !this.parts.ledger.outcomeOf(scenario).plan) return false;
    if (!existsSync(join(folder, 'checkpoint.json'))) return false;
    try {
      const checkpoint = await new CheckpointSaver(folder).open(true);
      if (checkpoint) checkResumable(checkpoint, subjectOf(study, objectiveOf(choices), choices.guarantee));
      // A resumed run would otherwise take over the checkpoint's start plan.
      return !checkpoint?.start || choices.start !== undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onWarning(`${error.problems[0].message} It is planned afresh.`);
      return false;
    }
  }

  private report(scenario: Scenario, progress: Omit<Progress, 'elapsedS'>): void {
    const { elapsedS, timeLimitS, chosen } = this;
    const remainingS = Number.isFinite(timeLimitS) ? Math.max(0, timeLimitS - elapsedS) : undefined;
    const place = { scenario: scenario.name, position: chosen.indexOf(scenario) + 1, total: chosen.length };
    this.options.onProgress?.({ ...progress, ...place, elapsedS, remainingS });
  }

  private reasonFor(error: Error, { name }: Scenario): string {
    const oneLine = error.message.replace(/\s*\n\s*/g, ' ');
    if (error instanceof PinError) return `Its pins cannot hold. ${oneLine}`;
    if (error instanceof InputError || error instanceof RequiredError) return oneLine;
    this.warn(`${name}: am-allot has a fault. Please report it with what follows.\n${error.stack}`);
    return `am-allot has a fault: ${oneLine}`;
  }
}
