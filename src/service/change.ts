/** The people that one plan gains and loses against another. */

import type { PlanEntry, Population, Study } from '../study/study.js';
import { populated } from './populated.js';
import { BY_DAY, BY_NIGHT, type Service } from './service.js';
import { serviceOf } from './tally.js';

/** Each person once, so `after` is `before + gained − lost`. */
export interface PeopleChange {
  readonly before: number;
  readonly after: number;
  readonly gained: number;
  readonly lost: number;
}

export interface ServiceChange {
  readonly day: PeopleChange;
  readonly night: PeopleChange;
}

type Served = Pick<Service, 'served'>;

/** Both must have been counted on `population`. */
export function compareService({ people }: Pick<Population, 'people'>, before: Served, after: Served): ServiceChange {
  if (before.served.length !== people.length || after.served.length !== people.length) {
    throw new RangeError('The two plans were not counted on this population.');
  }
  const changeIn = (time: number): PeopleChange => {
    let [kept, gained, lost] = [0, 0, 0];
    for (let point = 0; point < people.length; point++) {
      const was = before.served[point] & time;
      const is = after.served[point] & time;
      if (was && is) kept += people[point];
      else if (is) gained += people[point];
      else if (was) lost += people[point];
    }
    return { before: kept + lost, after: kept + gained, gained, lost };
  };
  return { day: changeIn(BY_DAY), night: changeIn(BY_NIGHT) };
}

/** Throws InputError without a population. */
export function serviceChange(study: Study, before: readonly PlanEntry[], after: readonly PlanEntry[]): ServiceChange {
  return compareService(populated(study).population, serviceOf(study, before), serviceOf(study, after));
}
