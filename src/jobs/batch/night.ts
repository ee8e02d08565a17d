/** A batch under way: its clock, and whose turn it is. */

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_TIME_LIMIT_S, type Progress } from '../../planning/options.js';
import type { SharedStudies } from '../../planning/shared-studies.js';
import { asTimeLimitS, type Turn, type TurnState, turns } from '../../planning/turns.js';
import { servingMs } from '../../service/serve-plan.js';
import { CERTIFICATE_FILE } from '../../verify/format.js';
import { Abreast } from './abreast.js';
import type { Ledger } from './ledger.js';
import type { BatchOptions } from './options.js';
import type { Scenario } from './scenarios.js';
import { failedTurn, type TurnListeners, type TurnResult, takeTurn } from './turn.js';

/** Left at the end of the time limit, for the process to close and for a last turn that is slower than the others. */
const CLOSING = { share: 0.01, leastS: 0.3, mostS: 10 };

export class Night {
  private readonly states = new Map<Scenario, TurnState>();
  private readonly warned = new Set<string>();
  private readonly timeLimitS: number;
  private readonly abreast: Abreast;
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
    this.abreast = new Abreast(this.fresh, { ...options, onWarning: this.warn });
  }

  private stateAtStart(scenario: Scenario): TurnState {
    const { plan, settled } = this.parts.ledger.outcomeOf(scenario);
    const lacksProof = scenario.proof && !existsSync(join(this.folder, scenario.name, CERTIFICATE_FILE));
    if (!plan || plan.status === 'interrupted' || lacksProof) return 'new';
    return plan.status === 'optimal' && (settled || !scenario.settle) ? 'done' : 'open';
  }

  private get fresh(): Scenario[] {
    return this.chosen.filter((scenario) => this.states.get(scenario) === 'new');
  }

  private get elapsedS(): number {
    return (performance.now() - this.options.startedAtMs) / 1000;
  }

  private get remainingS(): number {
    const closingS = Math.min(CLOSING.mostS, Math.max(CLOSING.leastS, CLOSING.share * this.timeLimitS));
    const comparingS = this.parts.ledger.comparing.tookMs / 1000;
    return this.timeLimitS - this.elapsedS - this.lateS - closingS - 2 * comparingS;
  }

  /** A scenario's turns repeat their warnings. */
  private readonly warn = (message: string): void => {
    if (!this.warned.has(message)) this.options.onWarning?.(message);
    this.warned.add(message);
  };

  /** Those that go abreast are first, and scenarios that share contours or a screening come together. */
  private turns(): Iterable<Turn<Scenario>> {
    const { chosen, abreast } = this;
    const keys = chosen.map(({ study }) => this.parts.shared.contourKey(study));
    const studies = chosen.map(({ study }) => study);
    const order = [...chosen.keys()].sort(
      (a, b) =>
        Number(abreast.takes(chosen[b])) - Number(abreast.takes(chosen[a])) ||
        keys.indexOf(keys[a]) - keys.indexOf(keys[b]) ||
        studies.indexOf(studies[a]) - studies.indexOf(studies[b]),
    );
    return turns(
      order.map((i) => chosen[i]),
      {
        stateOf: (scenario) => this.states.get(scenario) ?? 'new',
        remainingS: () => this.remainingS,
        overheadS: (scenario) => this.overheadsS.get(scenario) ?? servingMs(scenario.study) / 1000,
        abreast: (scenario) => (abreast.takes(scenario) ? abreast.width : 1),
        once: this.options.effort !== undefined,
      },
    );
  }

  /** Gives out turns until all are done, time is up or the signal comes. The ledger's last save is the caller's. */
  async run(): Promise<void> {
    const { abreast, parts, options } = this;
    const save = () =>
      parts.ledger.save(false).catch(({ message }) => this.warn(`The comparison is not up to date. ${message}`));
    const waiting = new Set(this.fresh.filter((scenario) => abreast.takes(scenario)));
    const running = new Set<Promise<void>>();
    try {
      for (const turn of this.turns()) {
        const isAbreast = waiting.delete(turn.item);
        const { ended } = await this.begin(turn, isAbreast);
        const tracked: Promise<void> = ended.then(() => void running.delete(tracked));
        // A listener's error stays in the set, and is thrown when that is next awaited.
        tracked.catch(() => {});
        running.add(tracked);
        // A turn that is lost to a kill is found again from its checkpoint, so many short ones may be recorded at once.
        if (waiting.size > 0 && parts.ledger.recording.isDue) await save();
        while (running.size >= (waiting.size > 0 ? abreast.width : 1)) await Promise.race(running);
        if (options.signal?.aborted) break;
        if (waiting.size > 0) continue;
        await abreast.close();
        await save();
      }
      await Promise.all(running);
    } finally {
      await abreast.close();
    }
  }

  /** Resolves when the scenario is screened, which is never done for two at once, and its turn has begun. */
  private async begin(
    { item: scenario, timeLimitS: turnS }: Turn<Scenario>,
    isAbreast: boolean,
  ): Promise<{ ended: Promise<void> }> {
    const { signal, threads, effort, solver, workerHeapMb } = this.options;
    const { shared, ledger } = this.parts;
    if (this.elapsedS >= this.timeLimitS)
      this.warn('The time limit is too short. It is overrun to give each scenario a plan.');
    const folder = join(this.folder, scenario.name);
    const onWarning = (message: string): void => this.warn(`${scenario.name}: ${message}`);
    const onProgress = (progress: Omit<Progress, 'elapsedS'>): void => this.report(scenario, progress);
    const listeners: TurnListeners = { signal, onWarning, onProgress };
    const onScreened = ({ done, total }: { done: number; total: number }): void =>
      onProgress({ stage: 'screening', screened: done / total });
    const screened = shared.screen(scenario.study, { signal, threads, onWarning, onProgress: onScreened });
    await Promise.allSettled([screened]);

    // The screen serves other scenarios too, so its time comes out of the turn only when nothing else is left.
    const timeLimitS = turnS && Math.min(turnS, asTimeLimitS(this.remainingS));
    const resume = this.options.resume === true || ledger.outcomeOf(scenario).plan !== undefined;
    const isFirst = this.states.get(scenario) === 'new';
    const order = { folder, isFirst, resume, timeLimitS, threads, effort, solver, workerHeapMb };
    const result = screened.then(async (screening) => {
      if (isAbreast) onProgress({ stage: 'solving' });
      const key = shared.contourKey(scenario.study);
      // A turn that keeps killing its worker, as by wanting more memory, is taken here.
      const reply = isAbreast && (await this.abreast.run(scenario, key, screening, order).catch(() => undefined));
      if (!reply) return takeTurn(scenario, screening, order, listeners);
      for (const warning of reply.warnings) onWarning(warning);
      return reply.result;
    });
    const ended = result.catch((error) => failedTurn(error, scenario, order, listeners));
    return { ended: ended.then((each) => each && this.end(scenario, each, timeLimitS)) };
  }

  private end(scenario: Scenario, { outcome, wantsMoreTime, timeS }: TurnResult, timeLimitS?: number): void {
    const { ledger } = this.parts;
    if (timeS) {
      this.overheadsS.set(scenario, timeS.total - timeS.solving);
      this.lateS = Math.max(0, timeS.total - (timeLimitS ?? timeS.total));
    }
    this.states.set(scenario, wantsMoreTime ? 'open' : 'done');
    ledger.note(scenario, outcome);
    this.options.onScenario?.(ledger.compared(scenario));
  }

  private report(scenario: Scenario, progress: Omit<Progress, 'elapsedS'>): void {
    const { elapsedS, timeLimitS, chosen } = this;
    const remainingS = Number.isFinite(timeLimitS) ? Math.max(0, timeLimitS - elapsedS) : undefined;
    const place = { scenario: scenario.name, position: chosen.indexOf(scenario) + 1, total: chosen.length };
    this.options.onProgress?.({ ...progress, ...place, elapsedS, remainingS });
  }
}
