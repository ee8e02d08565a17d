/** Simulated annealing over the legal choices of channels for one set of sites, for most people at night. */

import { Random } from '../../solve/random.js';
import { Work } from '../../solve/work.js';
import { Audience } from './audience.js';
import type { Listeners } from './listeners.js';
import type { NightModel } from './night-model.js';
import { Outsiders } from './outsiders.js';
import { Reshuffle } from './reshuffle.js';

export interface AnnealRequest {
  readonly model: NightModel;
  /** For each site. */
  readonly listeners: readonly Listeners[];
  readonly seedKeys: readonly number[];
  readonly workLimit: number;
  /** In shared memory. Anything but zero ends the run with the best so far. */
  readonly stop: Int32Array;
}

export interface Annealed {
  readonly channels: Int8Array;
  /** By the field at each point, and so within a point on a contour's edge of the count by polygons. */
  readonly people: number;
}

/** As shares of the people that a site serves on average. */
const FIRST_HEAT = 0.5;
const LAST_HEAT = 0.003;

export function annealChannels(peopleAt: Float64Array, request: AnnealRequest): Annealed {
  const { model, listeners, seedKeys, workLimit, stop } = request;
  const random = new Random(...seedKeys);
  const work = new Work(workLimit);
  const reshuffle = new Reshuffle(model, random, work);
  const { channels, moved, left } = reshuffle;
  const audience = new Audience(model, listeners, peopleAt, channels, work);
  const outsiders = new Outsiders(model, channels, work);
  const peoplePerSite = audience.people / channels.length;
  let best: Annealed = { channels: channels.slice(), people: audience.people };
  while (reshuffle.canMove && !work.isOver && Atomics.load(stop, 0) === 0) {
    if (!reshuffle.step()) continue;
    const heat = peoplePerSite * FIRST_HEAT * (LAST_HEAT / FIRST_HEAT) ** (work.spent / workLimit);
    const leastPeople = audience.people + heat * Math.log(1 - random.next());
    audience.follow(moved, left);
    if (audience.people < leastPeople || !outsiders.follow(moved)) {
      audience.undo();
      reshuffle.undo();
      continue;
    }
    reshuffle.keep();
    if (audience.people > best.people) best = { channels: channels.slice(), people: audience.people };
  }
  return best;
}
