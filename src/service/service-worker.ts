/** What runs inside the worker pool. A pool serves one study. */

import { Piscina } from 'piscina';
import { type AnnealRequest, annealChannels } from './channels/anneal-channels.js';
import { listenersOf } from './channels/listeners.js';
import type { PopulatedStudy } from './populated.js';
import { dayPoints } from './reach.js';
import { dayAndNight } from './tally.js';

const JOBS = {
  dayPoints,
  dayAndNight,
  listeners: listenersOf,
  anneal: (study: PopulatedStudy, request: AnnealRequest) => annealChannels(study.population.people, request),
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
