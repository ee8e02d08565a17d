/** Takes the turns of small scenarios inside the worker pool. */

import { workerData } from 'piscina';
import { type Rulebook, rulebookOf } from '../../rules/rulebook.js';
import type { Screening } from '../../rules/screen.js';
import { Workers } from '../../solve/portfolio/workers.js';
import type { Scenario } from './scenarios.js';
import { type TurnOrder, type TurnResult, takeTurn } from './turn.js';

export interface TurnWorkerData {
  /** They come in one message, so they share here whatever they share in the batch. */
  readonly scenarios: readonly Scenario[];
  /** In shared memory: not zero once the batch is to stop. */
  readonly stop: Int32Array;
}

export interface TurnTask {
  /** Among the `scenarios`. */
  readonly index: number;
  readonly contourKey: string;
  readonly screening: Omit<Screening, 'study'>;
  readonly order: TurnOrder;
}

export interface TurnReply {
  readonly result?: TurnResult;
  readonly warnings: readonly string[];
}

const LOOK_FOR_STOP_MS = 100;

/** Scenarios that share their contours come together, so only the latest are kept. */
let latest: { readonly contourKey: string; readonly rulebook: Rulebook } | undefined;

/** Starting a solver's worker and loading its back end take longer than most turns. It ends with this thread. */
let workers: Workers | undefined;
const warnings: string[] = [];
const onWarning = (message: string): void => void warnings.push(message);

export default async function runTurn({ index, contourKey, screening, order }: TurnTask): Promise<TurnReply> {
  const { scenarios, stop } = workerData as TurnWorkerData;
  // A copy, so that what is cached for it is freed with the turn.
  const study = { ...scenarios[index].study };
  latest = { contourKey, rulebook: rulebookOf(study, latest?.contourKey === contourKey ? latest.rulebook : undefined) };
  latest.rulebook.rememberSites();
  const stopping = new AbortController();
  const watch = setInterval(() => Atomics.load(stop, 0) && stopping.abort(), LOOK_FOR_STOP_MS);
  const listeners = { signal: stopping.signal, onWarning };
  workers ??= new Workers({ threads: 1, workerHeapMb: order.workerHeapMb, onWarning });
  try {
    const result = await takeTurn(scenarios[index], { ...screening, study }, order, listeners, workers);
    return { result, warnings: warnings.splice(0) };
  } finally {
    clearInterval(watch);
  }
}
