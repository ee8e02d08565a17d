/** What a candidate, and each way in for it, is worth to listeners. */

import { compareService, type ServiceChange } from '../service/change.js';
import { dayPoints } from '../service/reach.js';
import { BY_DAY, NIGHT_CAVEAT, type Service } from '../service/service.js';
import { serviceOf } from '../service/tally.js';
import type { Candidate, PlanEntry, Population } from '../study/study.js';
import type { Change, PeopleExplanation, WayIn, WaysIn } from './explanation.js';
import type { StandingPlan } from './standing-plan.js';

export class PeopleCount {
  private readonly entries: readonly PlanEntry[];
  private readonly standing: Service;

  constructor(
    private readonly plan: StandingPlan,
    private readonly population: Population,
  ) {
    this.entries = plan.allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));
    this.standing = serviceOf(plan.study, this.entries);
  }

  /** The whole plan is counted again, since one change of channel moves the night limits of others. */
  private after(changes: readonly Pick<Change, 'id' | 'khzAfter'>[]): ServiceChange {
    const entries = [
      ...this.entries.filter(({ id }) => !changes.some((change) => change.id === id)),
      ...changes.flatMap(({ id, khzAfter }) => (khzAfter === null ? [] : { id, khz: khzAfter })),
    ];
    return compareService(this.population, this.standing, serviceOf(this.plan.study, entries));
  }

  withPeople(ways: WaysIn): WaysIn {
    const counted = (way: WayIn | null): WayIn | null => way && { ...way, people: this.after(way.changes) };
    const fewest = counted(ways.fewest);
    return { ...ways, fewest, withoutLoss: ways.withoutLoss === ways.fewest ? fewest : counted(ways.withoutLoss) };
  }

  of(candidate: Candidate): PeopleExplanation {
    const { people } = this.population;
    const { served, allotments } = this.standing;
    const own = allotments.find(({ id }) => id === candidate.id);
    const points = dayPoints(this.plan.study, candidate);
    const peopleAt = (some: Int32Array): number => some.reduce((sum, point) => sum + people[point], 0);
    return {
      dayPeople: peopleAt(points),
      unservedDayPeople: peopleAt(points.filter((point) => !(served[point] & BY_DAY))),
      night: own ? { people: own.nightPeople, limitMvm: own.nightLimitMvm, interferers: own.interferers } : null,
      withoutIt: own ? this.after([{ id: own.id, khzAfter: null }]) : null,
      nightCaveat: NIGHT_CAVEAT,
    };
  }
}
