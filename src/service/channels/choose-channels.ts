/** Other channels for the same sites, for more people at night. */

import { type Assignment, allottedSites, type Problem } from '../../solve/problem.js';
import { WORK_PER_EFFORT } from '../../solve/work.js';
import type { PopulatedStudy } from '../populated.js';
import type { ServiceWorkers } from '../workers.js';
import { nightModel } from './night-model.js';

export interface ChannelChoice {
  /** A site that has the same channel here and in the plan keeps it. */
  readonly start?: Assignment;
  readonly seed: number;
  /** An effort under 1 shortens the choice. */
  readonly effort?: number;
  /** On the clock of `performance.now()`. Either of these ends the choice; the people are counted all the same. */
  readonly deadlineMs: number;
  readonly signal?: AbortSignal;
}

/** As many on any number of threads, so that the seed alone decides the result. */
const RUNS = 2;
/** A plan that fills the band leaves few choices, and more work than this finds next to nothing. */
const WORK_PER_SITE = WORK_PER_EFFORT / 1000;
const MOST_WORK = WORK_PER_EFFORT / 4;
/** The model grows with the square of the allotments. Only a study with next to no spacing has so many. */
const MOST_ALLOTMENTS = 1500;
const WATCH_EVERY_MS = 25;

/** Undefined when no choice was made: the time is up, or there are no allotments or too many. */
export async function chooseChannels(
  study: PopulatedStudy,
  problem: Problem,
  assignment: Assignment,
  workers: ServiceWorkers,
  { start, seed, effort = 1, deadlineMs, signal }: ChannelChoice,
): Promise<Assignment | undefined> {
  const isOver = (): boolean => signal?.aborted === true || performance.now() >= deadlineMs;
  const sites = allottedSites(assignment);
  if (isOver() || sites.length === 0 || sites.length > MOST_ALLOTMENTS) return undefined;
  const pendingListeners = workers.map(
    'listeners',
    sites.map((site) => study.candidates[site]),
  );
  const model = nightModel(study, problem, assignment, start);
  const listeners = await pendingListeners;
  if (isOver()) return undefined;

  const stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const watch = setInterval(() => Atomics.store(stop, 0, Number(isOver())), WATCH_EVERY_MS);
  const workLimit = Math.min(1, effort) * Math.min(MOST_WORK, WORK_PER_SITE * sites.length);
  const request = { model, listeners, workLimit, stop };
  const requests = Array.from({ length: RUNS }, (_, run) => ({ ...request, seedKeys: [seed, run] }));
  const runs = await workers.map('anneal', requests, 1).finally(() => clearInterval(watch));
  const best = runs.reduce((leader, run) => (run.people > leader.people ? run : leader));
  const chosen = assignment.slice();
  sites.forEach((site, at) => {
    chosen[site] = best.channels[at];
  });
  return chosen;
}
