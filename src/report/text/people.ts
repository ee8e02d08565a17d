/** People served, gained and lost, as `explain` and `diff` say it. */

import type { Explanation, WayIn } from '../../explain/explanation.js';
import type { PeopleChange, ServiceChange } from '../../service/change.js';
import { figure, people } from '../labels.js';
import { km } from './finding.js';
import { listed, type Naming, named } from './phrases.js';

function gainAndLoss({ gained, lost }: PeopleChange, count: (people: number) => string): string {
  if (gained > 0 && lost > 0) return `gain ${count(gained)} and lose ${figure(lost)}`;
  if (gained > 0) return `gain ${count(gained)}`;
  return lost > 0 ? `lose ${count(lost)}` : 'serve the same people';
}

/** `gain 12 people and lose 3 by day, and lose 5 by night` */
function changeText({ day, night }: ServiceChange): string {
  return `${gainAndLoss(day, people)} by day, and ${gainAndLoss(night, figure)} by night`;
}

export function wayPeopleLines({ people: change }: WayIn): string[] {
  return change ? [`The plan would ${changeText(change)}.`] : [];
}

export function peopleLines({ people: counts }: Explanation, naming: Naming): string[] {
  if (!counts) return [];
  const { dayPeople, unservedDayPeople, night, withoutIt } = counts;
  if (!night || !withoutIt) {
    const unserved = unservedDayPeople === dayPeople ? 'all' : figure(unservedDayPeople);
    return [`By day it would reach ${people(dayPeople)}${dayPeople > 0 ? `, ${unserved} of them now unserved` : ''}.`];
  }
  const interferers = named(
    night.interferers,
    naming,
    ({ kind, khz, distanceKm }, name) =>
      `${kind === 'station' ? 'station ' : ''}${name} on ${khz} at ${km(distanceKm, 0)}`,
  );
  return [
    `It serves ${people(dayPeople)} by day and ${figure(night.people)} by night. Without it the plan would ${changeText(withoutIt)}.`,
    interferers.length === 0
      ? 'Nothing that is counted interferes at night.'
      : `Its night limit is ${figure(night.limitMvm, 2)} mV/m, set by ${listed(interferers)}.`,
  ];
}

/** Empty when the answer has no night figure. */
export function nightCaveatLines({ people: counts, wayIn }: Explanation): string[] {
  return counts && (counts.night || wayIn?.fewest) ? [counts.nightCaveat] : [];
}

export function peopleDiffLine(time: 'day' | 'night', { before, after, gained, lost }: PeopleChange): string {
  const totals = `People by ${time}: ${figure(before)} before, ${figure(after)} after.`;
  return `${totals} Gained: ${figure(gained)}. Lost: ${figure(lost)}.`;
}
