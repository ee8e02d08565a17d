/** From a plan's entries to its service: the night limits first, and then the people inside the contours. */

import type { Point } from '../geo/sphere.js';
import { matchEntries } from '../rules/audit.js';
import type { PlanEntry, Population, Study } from '../study/study.js';
import { interferingStations, type NightLimit, nightLimit, type Transmitter } from './night-limit.js';
import { type PopulatedStudy, populated } from './populated.js';
import { dayReach, nightReach, type Reach } from './reach.js';
import { type AllotmentService, BY_DAY, BY_NIGHT, type Service } from './service.js';

export type LimitedSite = Point & PlanEntry & NightLimit;

export interface DayAndNight {
  readonly day: Reach;
  readonly night: Reach;
}

/** Rows that cannot be an allotment, such as those that name no candidate, are left out. */
export function limitedSites(study: PopulatedStudy, entries: readonly PlanEntry[]): LimitedSite[] {
  const [allotments] = matchEntries(study, entries);
  const allotted = allotments.map(({ candidate, khz }): Transmitter => ({ ...candidate, kind: 'allotment', khz }));
  const onAir = [...allotted, ...interferingStations(study)];
  return allotted.map((site) => {
    const { id, khz, latDeg, lonDeg } = site;
    return { id, khz, latDeg, lonDeg, ...nightLimit(study.service, site, onAir) };
  });
}

/** Each candidate's latest contours, by id. Plans that are compared have most of theirs in common. */
type Traced = Map<string, DayAndNight & { readonly limitMvm: number }>;
const latest = new WeakMap<Study, Traced>();

export function dayAndNight(study: PopulatedStudy, site: LimitedSite): DayAndNight {
  const byId: Traced = latest.get(study) ?? new Map();
  latest.set(study, byId);
  const { id, limitMvm } = site;
  const known = byId.get(id);
  const day = known?.day ?? dayReach(study, site);
  const night = known?.limitMvm === limitMvm ? known.night : nightReach(study, site, limitMvm);
  byId.set(id, { day, night, limitMvm });
  return { day, night };
}

/** How many of some contours hold each point. */
class Cover {
  readonly counts: Int32Array;

  constructor(
    private readonly people: Float64Array,
    reaches: readonly Reach[],
  ) {
    this.counts = new Int32Array(people.length);
    for (const { points } of reaches) for (const point of points) this.counts[point]++;
  }

  get peopleOnce(): number {
    return this.people.reduce((sum, here, point) => (this.counts[point] > 0 ? sum + here : sum), 0);
  }

  peopleIn({ points }: Reach): number {
    return points.reduce((sum, point) => sum + this.people[point], 0);
  }

  peopleOnlyIn({ points }: Reach): number {
    return points.reduce((sum, point) => (this.counts[point] === 1 ? sum + this.people[point] : sum), 0);
  }
}

export function tally({ people }: Population, sites: readonly LimitedSite[], reaches: readonly DayAndNight[]): Service {
  const coverBy = (time: keyof DayAndNight): Cover =>
    new Cover(
      people,
      reaches.map((reach) => reach[time]),
    );
  const [byDay, byNight] = [coverBy('day'), coverBy('night')];
  const allotments = sites.map(({ id, khz, limitMvm, interferers }, at): AllotmentService => {
    const { day, night } = reaches[at];
    return {
      id,
      khz,
      dayPeople: byDay.peopleIn(day),
      nightPeople: byNight.peopleIn(night),
      soleDayPeople: byDay.peopleOnlyIn(day),
      soleNightPeople: byNight.peopleOnlyIn(night),
      nightLimitMvm: limitMvm,
      interferers,
      dayContourKm: day.contourKm,
      nightContourKm: night.contourKm,
    };
  });
  const servedAt = (point: number): number =>
    (byDay.counts[point] > 0 ? BY_DAY : 0) | (byNight.counts[point] > 0 ? BY_NIGHT : 0);
  return {
    allPeople: people.reduce((sum, here) => sum + here, 0),
    dayPeople: byDay.peopleOnce,
    nightPeople: byNight.peopleOnce,
    allotments,
    served: new Uint8Array(people.length).map((_, point) => servedAt(point)),
  };
}

/** The service of any plan, legal or not, worked out on the caller's thread. Throws InputError without a population. */
export function serviceOf(anyStudy: Study, entries: readonly PlanEntry[]): Service {
  const study = populated(anyStudy);
  const sites = limitedSites(study, entries);
  const reaches = sites.map((site) => dayAndNight(study, site));
  return tally(study.population, sites, reaches);
}
