/** What sites and plans are worth, in whole units. */

import { quote } from '../common/wording.js';
import { dayPoints } from '../service/reach.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Candidate, Study } from '../study/study.js';
import { type Conflicts, siteOf } from './conflicts.js';
import { demand, type Header } from './format.js';

export interface Worth {
  readonly pinned: bigint;
  /** For each of the certificate's sites. For people, all whom it reaches and no pin does. */
  readonly bySite: readonly number[];
  /** By the numbers of some sites, joined by commas: the people whom just those reach. */
  readonly groups: ReadonlyMap<string, number>;
  /** For each of the certificate's sites that the start plan has. */
  readonly startChannels: readonly (number | undefined)[];
}

/** A decimal number as its digits and its power of ten. */
function decimal(text: string): [digits: bigint, exponent: number] {
  const [mantissa, exponent = '0'] = text.split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

export function valueOfUnits(units: bigint, unit: string): number {
  const [digits, exponent] = decimal(unit);
  return Number(`${units * digits}e${exponent}`);
}

function unitsOf({ id, weight }: Candidate, { objective, unit }: Header): bigint {
  if (objective !== 'weight') return 1n;
  demand(weight !== undefined, `It is of another study: here ${quote(id)} has no weight.`);
  const [[digits, exponent], [unitDigits, unitExponent]] = [decimal(String(weight)), decimal(unit)];
  const above = digits * 10n ** BigInt(Math.max(0, exponent - unitExponent));
  const below = unitDigits * 10n ** BigInt(Math.max(0, unitExponent - exponent));
  demand(above % below === 0n, `It is of another study: the weight of ${quote(id)} is no whole number of its unit.`);
  return above / below;
}

function pointsReached(study: Study, sites: readonly Candidate[]): Set<number> {
  return new Set(sites.flatMap((site) => [...dayPoints(study, site)]));
}

function peopleOf({ population }: Study): Float64Array {
  demand(population !== undefined, 'It is of another study: this one has no population.');
  demand(population.people.every(Number.isSafeInteger), 'The population is not in whole people.');
  demand(
    Number.isSafeInteger(population.people.reduce((a, b) => a + b, 0)),
    'The population is too large to add exactly.',
  );
  return population.people;
}

export function worthOfPlan(study: Study, header: Header, sites: readonly Candidate[]): bigint {
  demand(header.objective === 'weight' || header.unit === '1e0', 'Its unit must be "1e0".');
  if (header.objective !== 'population') return sites.reduce((sum, site) => sum + unitsOf(site, header), 0n);
  const people = peopleOf(study);
  return [...pointsReached(study, sites)].reduce((sum, point) => sum + BigInt(people[point]), 0n);
}

/** As in planning: of two entries for one candidate the first holds, and one that names no channel is as none. */
function startChannelsOf({ sites, start }: Header): (number | undefined)[] {
  const channels = new Map(start.toReversed().map(({ id, khz }) => [id, BAND_KHZ.indexOf(khz)]));
  return sites.map((id) => channels.get(id)).map((channel) => (channel === -1 ? undefined : channel));
}

export function worthOf(study: Study, header: Header, { sites, open }: Conflicts): Worth {
  const pins = study.candidates.filter(({ pinKhz }) => pinKhz !== undefined);
  const pinned = worthOfPlan(study, header, pins);
  const startChannels = startChannelsOf(header);
  const groups = new Map<string, number>();
  if (header.objective !== 'population')
    return { pinned, bySite: sites.map((site) => Number(unitsOf(site, header))), groups, startChannels };

  const people = peopleOf(study);
  const served = pointsReached(study, pins);
  const bySite = sites.map(() => 0);
  const reachedBy = Array.from(people, (): number[] => []);
  for (const site of new Set(open.map(siteOf))) {
    for (const point of dayPoints(study, sites[site]).filter((each) => !served.has(each))) {
      bySite[site] += people[point];
      reachedBy[point].push(site);
    }
  }
  reachedBy.forEach((reaching, point) => {
    groups.set(reaching.join(), (groups.get(reaching.join()) ?? 0) + people[point]);
  });
  return { pinned, bySite, groups, startChannels };
}
