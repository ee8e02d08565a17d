/** The step after the search: count whom the plan serves. */

import { type Assignment, allottedSites, type Problem } from '../solve/problem.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Study } from '../study/study.js';
import { type PopulatedStudy, populated } from './populated.js';
import type { Service } from './service.js';
import { limitedSites, tally } from './tally.js';
import { ServiceWorkers, type WorkerOptions } from './workers.js';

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

export interface ServeOptions extends WorkerOptions {
  /** Without it, every channel stands. */
  readonly chooseChannels?: ChannelChoice;
}

export interface ServedPlan {
  readonly assignment: Assignment;
  /** Its allotments are in rank order. */
  readonly service: Service;
}

/** How long to leave for {@link servePlan} when it chooses channels. */
export function servingMs({ population }: Study): number {
  return population ? 2000 + population.people.length / 200 : 0;
}

async function count(study: PopulatedStudy, workers: ServiceWorkers, assignment: Assignment): Promise<Service> {
  const entryOf = (site: number) => ({ id: study.candidates[site].id, khz: BAND_KHZ[assignment[site]] });
  const sites = limitedSites(study, allottedSites(assignment).map(entryOf));
  return tally(study.population, sites, await workers.map('dayAndNight', sites));
}

/** `assignment` must be legal. Throws InputError without a population. */
export async function servePlan(
  { study: anyStudy }: { readonly study: Study; readonly problem: Problem },
  assignment: Assignment,
  options: ServeOptions = {},
): Promise<ServedPlan> {
  const study = populated(anyStudy);
  const workers = new ServiceWorkers(study, allottedSites(assignment).length, options);
  try {
    return { assignment, service: await count(study, workers, assignment) };
  } finally {
    await workers.close();
  }
}
