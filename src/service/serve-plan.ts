/** The step after the search: choose the channels for the night, and count whom the plan serves. */

import { type Assignment, allottedSites, type Problem } from '../solve/problem.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { PlanEntry, Study } from '../study/study.js';
import { type ChannelChoice, chooseChannels } from './channels/choose-channels.js';
import { type PopulatedStudy, populated } from './populated.js';
import type { Service } from './service.js';
import { limitedSites, tally } from './tally.js';
import { ServiceWorkers, type WorkerOptions } from './workers.js';

export interface ServeOptions extends WorkerOptions {
  /** Without it, every channel stands. */
  readonly chooseChannels?: ChannelChoice;
}

export interface ServedPlan {
  readonly assignment: Assignment;
  /** Its allotments are in rank order. */
  readonly service: Service;
}

const CUT_SHORT =
  'The time limit came while channels were being chosen for the night, so another run may give other channels.';

const LEAST_SERVING_MS = 1500;
const POINTS_PER_MS = 200;

/** How long to leave for {@link servePlan} when it chooses channels. */
export function servingMs({ population }: Study): number {
  return population ? LEAST_SERVING_MS + population.people.length / POINTS_PER_MS : 0;
}

async function count(study: PopulatedStudy, workers: ServiceWorkers, assignment: Assignment): Promise<Service> {
  const entryOf = (site: number): PlanEntry => ({ id: study.candidates[site].id, khz: BAND_KHZ[assignment[site]] });
  const sites = limitedSites(study, allottedSites(assignment).map(entryOf));
  return tally(study.population, sites, await workers.map('dayAndNight', sites));
}

/** `assignment` must be legal, and so is the one returned. Throws InputError without a population. */
export async function servePlan(
  screening: { readonly study: Study; readonly problem: Problem },
  assignment: Assignment,
  options: ServeOptions = {},
): Promise<ServedPlan> {
  const study = populated(screening.study);
  const choice = options.chooseChannels;
  const workers = new ServiceWorkers(study, allottedSites(assignment).length, options);
  try {
    const before = await count(study, workers, assignment);
    const chosen = choice && (await chooseChannels(study, screening.problem, assignment, workers, choice));
    if (choice?.effort !== undefined && performance.now() >= choice.deadlineMs) options.onWarning?.(CUT_SHORT);
    if (!chosen) return { assignment, service: before };
    // The choice goes by the field at each point and the count by polygons, so the count has the last word.
    const after = await count(study, workers, chosen);
    const nightPeopleGained = after.nightPeople - before.nightPeople;
    if (nightPeopleGained <= 0) return { assignment, service: { ...before, nightPeopleGained: 0 } };
    return { assignment: chosen, service: { ...after, nightPeopleGained } };
  } finally {
    await workers.close();
  }
}
