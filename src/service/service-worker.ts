/** What runs inside the worker pool. A pool serves one study. */

import { Piscina } from 'piscina';
import type { Point } from '../geo/sphere.js';
import type { PopulatedStudy } from './populated.js';
import { dayPoints } from './reach.js';
import { dayAndNight, type LimitedSite } from './tally.js';

const JOBS = {
  dayPoints: (study: PopulatedStudy, site: Point) => dayPoints(study, site),
  dayAndNight: (study: PopulatedStudy, site: LimitedSite) => dayAndNight(study, site),
};

export type Job = keyof typeof JOBS;
export type JobInput<Name extends Job> = Parameters<(typeof JOBS)[Name]>[1];
export type JobOutput<Name extends Job> = ReturnType<(typeof JOBS)[Name]>;

export interface ServiceTask {
  readonly job: Job;
  readonly inputs: readonly unknown[];
}

export default function runServiceTask({ job, inputs }: ServiceTask): unknown[] {
  return inputs.map((input) => JOBS[job](Piscina.workerData as PopulatedStudy, input as never));
}
