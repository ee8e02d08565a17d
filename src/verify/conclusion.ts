/** From a certificate's facts to its claims: the guarantee's members, the bound, and the settled plan. */

import { quote } from '../common/wording.js';
import type { Allotment } from '../rules/audit.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Study } from '../study/study.js';
import type { Facts } from './facts.js';
import { demand, type Header, type Measures } from './format.js';
import { admittedByRank, type Contender, isSettled, sitesOf } from './order.js';
import type { Worth } from './worth.js';

export interface Evidence {
  readonly study: Study;
  readonly header: Header;
  readonly order: readonly Contender[];
  readonly worth: Worth;
  readonly facts: Facts;
  readonly table: { readonly allotments: readonly Allotment[]; readonly isLegal: boolean; readonly units: bigint };
}

export interface Conclusion {
  readonly optimal: boolean;
  readonly settled: boolean;
  /** The guarantee's members, but for the pinned and the required. */
  readonly guaranteed: readonly string[];
}

/** Of a packing that, with the pins, is worth more than the bound. */
export function floorsAbove({ bound }: Header, { pinned }: Worth): Measures {
  return [bound < pinned ? 0n : bound + 1n - pinned, 0n, 0n];
}

/** The table's channel for each contender that it has. */
export function winnersOf({ order, table }: Evidence): Map<number, number> {
  const channels = new Map(table.allotments.map(({ candidate, khz }) => [candidate, BAND_KHZ.indexOf(khz)]));
  return new Map(
    order.flatMap(({ candidate, site }) =>
      channels.has(candidate) ? [[site, channels.get(candidate) as number]] : [],
    ),
  );
}

const idsOf = (members: readonly Contender[]): string[] =>
  members.flatMap(({ candidate }) => (candidate.required ? [] : candidate.id));

export function concludeRank(evidence: Evidence): Conclusion {
  const { study, header, order, worth, facts, table } = evidence;
  const admitted = admittedByRank(study, order, facts, study.candidates.length);
  const count = BigInt(admitted.length) + worth.pinned;
  demand(count === header.bound, `Its bound is ${header.bound}, but rank order admits ${count}.`);
  const winners = winnersOf(evidence);
  const optimal = table.isLegal && table.units === count && admitted.every(({ site }) => winners.has(site));
  return { optimal, settled: optimal, guaranteed: idsOf(admitted.filter(({ place }) => place < header.guarantee)) };
}

export function concludeBound(evidence: Evidence, members: readonly Contender[]): Conclusion {
  const { header, order, worth, facts, table } = evidence;
  const winners = winnersOf(evidence);
  const guaranteed = members.filter(({ candidate }) => !candidate.required);
  for (const { candidate, site } of guaranteed) {
    demand(winners.has(site), `It is of another plan: this one leaves out the guaranteed ${quote(candidate.id)}.`);
  }
  demand(!table.isLegal || table.units <= header.bound, "Its bound is below the plan's own value.");
  const holds = sitesOf([...order.filter(({ candidate }) => candidate.required), ...guaranteed]);
  demand(
    facts.ask({ holds, floors: floorsAbove(header, worth) }).isImpossible,
    'The file ends before its bound is proven: a branch is missing.',
  );
  const optimal = table.isLegal && table.units === header.bound;
  const started = [...winners].filter(([site]) => worth.startChannels[site] !== undefined);
  const unmoved = started.filter(([site, channel]) => worth.startChannels[site] === channel);
  const own: Measures = [table.units - worth.pinned, BigInt(unmoved.length), BigInt(started.length)];
  // Version 1 does not say whether there was a start plan.
  const settled =
    optimal &&
    header.version > 1 &&
    isSettled(order, facts, holds, new Set(winners.keys()), own, header.start.length > 0);
  return { optimal, settled, guaranteed: idsOf(members) };
}
