/** Study in, Problem out: every preclusion and every pair of candidates, worked out in a worker pool. */

import { serialize } from 'node:v8';
import { distanceKm } from '../geo/sphere.js';
import { defaultThreads, WorkerPool } from '../runtime/pool.js';
import { clash, createConflicts, NONE, OFFSETS, type Problem } from '../solve/problem.js';
import { BAND_KHZ, CHANNEL_STEP_KHZ } from '../study/rule-settings.js';
import type { Study } from '../study/study.js';
import type { CandidateFinding } from './finding.js';
import { OUTLINE_STRIDE } from './outlines.js';
import type { ScreenTask } from './screen-worker.js';

export interface ScreenOptions {
  readonly threads?: number;
  /** Aborting rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Also trace the coarse contours that the report draws. */
  readonly outlines?: boolean;
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
  readonly onWarning?: (message: string) => void;
  /** From {@link startScreenWorkers}, in place of `threads` and `onWarning`. The screen closes them. */
  readonly workers?: ScreenWorkers;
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

export type ScreenWorkers = WorkerPool<ScreenTask, CandidateFinding[][]>;

const CANDIDATES_PER_TASK = 64;

/** Workers for one screen. Started before the study is read, they are ready when it is. Close them if it fails. */
export function startScreenWorkers({ threads = defaultThreads(), onWarning }: ScreenOptions = {}): ScreenWorkers {
  return new WorkerPool({ module: 'rules/screen-worker.js', threads, workerData: undefined, onWarning });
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

export async function screen(study: Study, options: ScreenOptions = {}): Promise<Screening> {
  const { signal, onProgress, onWarning } = options;
  const total = study.candidates.length;
  const taskCount = Math.ceil(total / CANDIDATES_PER_TASK);
  const threads = Math.max(1, Math.min(options.threads ?? defaultThreads(), taskCount));
  const pool = options.workers ?? startScreenWorkers({ threads, onWarning });
  const abort = (): void => void pool.close();
  signal?.addEventListener('abort', abort);
  try {
    signal?.throwIfAborted();
    const conflicts = createConflicts(total);
    const outlinesKm = options.outlines
      ? new Float32Array(new SharedArrayBuffer(4 * OUTLINE_STRIDE * total))
      : undefined;
    const common = { study: inSharedMemory(study), conflicts, outlinesKm };
    let done = 0;
    const runTask = async (_: unknown, task: number): Promise<CandidateFinding[][]> => {
      const first = task * CANDIDATES_PER_TASK;
      const findings = await pool.runToEnd({ ...common, first, end: Math.min(total, first + CANDIDATES_PER_TASK) });
      done += findings.length;
      onProgress?.({ done, total });
      return findings;
    };
    const bySite = (await Promise.all(Array.from({ length: taskCount }, runTask))).flat();
    const planned = channelMask(study.rules.channelsKhz);
    const problem: Problem = {
      siteCount: total,
      channelCount: BAND_KHZ.length,
      allowed: Uint16Array.from(bySite, (findings) => planned & ~channelMask(findings.map(({ khz }) => khz))),
      pins: Int8Array.from(study.candidates, ({ pinKhz }) => (pinKhz === undefined ? NONE : channelOf(pinKhz))),
      conflicts,
      sweep: Float64Array.from(study.candidates, ({ lonDeg }) => (lonDeg + 360) % 360),
    };
    return { study, preclusions: bySite.flat(), problem, outlinesKm };
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener('abort', abort);
    await pool.close();
  }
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
