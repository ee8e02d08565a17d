/** Study in, Problem out: every preclusion and every pair of candidates, with workers' help if there are many. */

import { setImmediate } from 'node:timers/promises';
import { serialize } from 'node:v8';
import { distanceKm } from '../geo/sphere.js';
import { defaultThreads, WorkerPool } from '../runtime/pool.js';
import { clash, createConflicts, NONE, OFFSETS, type Problem } from '../solve/problem.js';
import { BAND_KHZ, CHANNEL_STEP_KHZ } from '../study/rule-settings.js';
import type { Study } from '../study/study.js';
import type { CandidateFinding } from './finding.js';
import { OUTLINE_STRIDE } from './outlines.js';
import { rulebookOf } from './rulebook.js';
import { runScreen, type ScreenTables } from './run-screen.js';
import type { ScreenTask } from './screen-worker.js';

export interface ScreenOptions {
  readonly threads?: number;
  /** Aborting rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Also trace the coarse contours that the report draws. */
  readonly outlines?: boolean;
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
  readonly onWarning?: (message: string) => void;
}

export interface Screening {
  readonly study: Study;
  /** The worst finding for each candidate, channel and rule that precludes; by rank, then channel, then rule. */
  readonly preclusions: readonly CandidateFinding[];
  /** Site n is `study.candidates[n]`; channel n is 1610 + 10n kHz. */
  readonly problem: Problem;
  /** For each candidate, OUTLINE_STRIDE distances. */
  readonly outlinesKm?: Float32Array;
}

/** A worker screens fewer than this in the time that it takes to start and warm up. */
const CANDIDATES_PER_WORKER = 1500;
/** V8's compiler keeps a core of its own busy for about as long as so many take. */
const CANDIDATES_WHILE_COMPILING = 4000;
/** The main thread looks up after each run, to hand out work and heed a signal. A worker's task is several runs. */
const CANDIDATES_PER_RUN = 16;
const CANDIDATES_PER_TASK = 8 * CANDIDATES_PER_RUN;

/** The workers that help the calling thread to screen so many candidates. */
export function helpersFor(total: number, threads = defaultThreads()): number {
  const spareCores = threads - (total < CANDIDATES_WHILE_COMPILING ? 2 : 1);
  return Math.max(0, Math.min(spareCores, Math.floor(total / CANDIDATES_PER_WORKER)));
}

/** No rule looks at the population. */
function inSharedMemory({ population: _, ...study }: Study): Uint8Array {
  const bytes = serialize(study);
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

export function channelOf(khz: number): number {
  return BAND_KHZ.indexOf(khz);
}

export function channelMask(channelsKhz: readonly number[]): number {
  return channelsKhz.reduce((mask, khz) => mask | (1 << channelOf(khz)), 0);
}

/**
 * This thread works up from the first candidate, and the workers down from the last. It waits for none of them, so one
 * that is slow or fails costs only its help.
 */
async function screenAll(study: Study, tables: ScreenTables, options: ScreenOptions): Promise<CandidateFinding[][]> {
  const { threads, signal, onProgress, onWarning } = options;
  const total = study.candidates.length;
  const bySite = new Array<CandidateFinding[]>(total);
  let done = 0;
  const keep = (first: number, findings: readonly CandidateFinding[][]): void => {
    findings.forEach((own, i) => {
      if (!bySite[first + i]) done++;
      bySite[first + i] = own;
    });
  };
  let next = 0;
  let handedOutFrom = CANDIDATES_PER_RUN * Math.ceil(total / CANDIDATES_PER_RUN);
  const help = async (pool: WorkerPool<ScreenTask, CandidateFinding[][]>, bytes: Uint8Array): Promise<void> => {
    while (handedOutFrom - CANDIDATES_PER_TASK > next) {
      handedOutFrom -= CANDIDATES_PER_TASK;
      const first = handedOutFrom;
      keep(first, await pool.runToEnd({ ...tables, study: bytes, first, end: first + CANDIDATES_PER_TASK }));
    }
  };

  const workers = helpersFor(total, threads);
  let pool: WorkerPool<ScreenTask, CandidateFinding[][]> | undefined;
  try {
    if (workers > 0) {
      pool = new WorkerPool({ module: 'rules/screen-worker.js', threads: workers, onWarning });
      const bytes = inSharedMemory(study);
      // A fault in a task shows again when this thread comes to its candidates.
      for (let worker = 0; worker < workers; worker++) help(pool, bytes).catch(() => {});
    }
    const screenRun = runScreen(rulebookOf(study), tables);
    for (; done < total; next += CANDIDATES_PER_RUN) {
      if (bySite[next]) continue;
      await setImmediate();
      signal?.throwIfAborted();
      keep(next, screenRun(next, next + CANDIDATES_PER_RUN));
      if (done < total) onProgress?.({ done, total });
    }
    onProgress?.({ done, total });
    signal?.throwIfAborted();
    return bySite;
  } finally {
    await pool?.close();
  }
}

/** For each candidate, a bit for each planned channel that nothing precludes. */
export function allowedChannels(study: Study, bySite: readonly (readonly CandidateFinding[])[]): Uint16Array {
  const planned = channelMask(study.rules.channelsKhz);
  return Uint16Array.from(bySite, (findings) => planned & ~channelMask(findings.map(({ khz }) => khz)));
}

export async function screen(study: Study, options: ScreenOptions = {}): Promise<Screening> {
  options.signal?.throwIfAborted();
  const total = study.candidates.length;
  const conflicts = createConflicts(total);
  const outlinesKm = options.outlines ? new Float32Array(new SharedArrayBuffer(4 * OUTLINE_STRIDE * total)) : undefined;
  const bySite = await screenAll(study, { conflicts, outlinesKm }, options);
  const problem: Problem = {
    siteCount: total,
    channelCount: BAND_KHZ.length,
    allowed: allowedChannels(study, bySite),
    pins: Int8Array.from(study.candidates, ({ pinKhz }) => (pinKhz === undefined ? NONE : channelOf(pinKhz))),
    conflicts,
    sweep: Float64Array.from(study.candidates, ({ lonDeg }) => (lonDeg + 360) % 360),
  };
  return { study, preclusions: bySite.flat(), problem, outlinesKm };
}

export interface CandidatePair {
  readonly idA: string;
  readonly idB: string;
  readonly distanceKm: number;
  /** Their channels are safe when at least this far apart. */
  readonly minSeparationKhz: number;
}

/** Each pair that constrains the other's channel, once, better rank first. There may be millions. */
export function* candidatePairs({ study: { candidates }, problem }: Screening): Generator<CandidatePair> {
  for (let a = 0; a < candidates.length; a++) {
    for (let b = a + 1; b < candidates.length; b++) {
      let steps = OFFSETS;
      while (steps > 0 && !clash(problem.conflicts, a, b, steps - 1)) steps--;
      if (steps === 0) continue;
      yield {
        idA: candidates[a].id,
        idB: candidates[b].id,
        distanceKm: distanceKm(candidates[a], candidates[b]),
        minSeparationKhz: steps * CHANNEL_STEP_KHZ,
      };
    }
  }
}
