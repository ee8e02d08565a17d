/** Goes down the order of 47 CFR 73.30, asking the facts: whom rank order admits, and whether a plan is the settled one. */

import { quote } from '../common/wording.js';
import type { Candidate, Study } from '../study/study.js';
import { hasBit } from './bits.js';
import { type Conflicts, siteOf } from './conflicts.js';
import { type Facts, NO_FLOORS } from './facts.js';
import { demand, type Measures } from './format.js';

/** Keeps a difference of exactly the margin, such as 1.1 against 1, inside it. */
const ROUNDING = 1e-12;

/** Note 5: a candidate with stereo may replace one without, of its group, whose factor is near its own. */
function givesWay({ rules }: Study, earlier: Candidate, later: Candidate): boolean {
  const [own, other] = [later.improvementFactor, earlier.improvementFactor];
  if (own === undefined || other === undefined || !later.stereo || earlier.stereo || earlier.required) return false;
  const margin = Math.abs(own) * (rules.stereoMarginPercent / 100 + ROUNDING);
  return earlier.group === later.group && Math.abs(other - own) <= margin;
}

/** A candidate that has an open vertex. The others, and so the pins, are never in question. */
export interface Contender {
  readonly candidate: Candidate;
  /** In the study's order, from 0. */
  readonly place: number;
  readonly site: number;
}

/** Best rank first. */
export function contendersOf({ candidates }: Study, { sites, open }: Conflicts): Contender[] {
  const numbers = new Map([...new Set(open.map(siteOf))].map((site) => [sites[site], site]));
  return candidates.flatMap((candidate, place) => {
    const site = numbers.get(candidate);
    return site === undefined ? [] : [{ candidate, place, site }];
  });
}

export const sitesOf = (some: readonly Contender[]): number[] => some.map(({ site }) => site);

/** Those among the first `places` candidates whom rank order admits. Refuses when the facts leave that open. */
export function admittedByRank(study: Study, order: readonly Contender[], facts: Facts, places: number): Contender[] {
  let admitted = order.filter(({ candidate }) => candidate.required);
  const waiting = order.filter(({ candidate }) => !candidate.required);
  const replaceable = (later: Contender): Contender[] =>
    admitted.filter(({ candidate }) => givesWay(study, candidate, later.candidate));
  const isThreat = (later: Contender): boolean => replaceable(later).some(({ place }) => place < places);
  const excludedBeside = (some: readonly Contender[]) =>
    facts.ask({ holds: sitesOf(some), floors: NO_FLOORS }).excluded;
  let excluded = excludedBeside(admitted);
  for (const [turn, next] of waiting.entries()) {
    if (next.place >= places && !waiting.slice(turn).some(isThreat)) break;
    // First beside them all. Then in the place of each that gives way to it, the worst-ranked first.
    for (const absent of [undefined, ...replaceable(next).reverse()]) {
      const others = admitted.filter((each) => each !== absent);
      if (hasBit(absent ? excludedBeside(others) : excluded, next.site)) continue;
      const instead = absent ? ` in place of ${quote(absent.candidate.id)}` : '';
      demand(
        facts.isWitnessed([next.site, ...sitesOf(others)]),
        `It does not show whether rank order admits ${quote(next.candidate.id)}${instead}.`,
      );
      admitted = [...others, next];
      excluded = excludedBeside(admitted);
      break;
    }
  }
  return admitted.filter(({ place }) => place < places);
}

/** Of an optimal plan that holds `promised`: whether its winners, whose measures are `own`, are those of the settled plan. */
export function isSettled(
  order: readonly Contender[],
  facts: Facts,
  promised: readonly number[],
  winners: ReadonlySet<number>,
  own: Measures,
  hasStart: boolean,
): boolean {
  const [value, keptChannels, keptSites] = own;
  const holds = [...promised];
  const better: Measures[] = [
    [value, keptChannels + 1n, 0n],
    [value, keptChannels, keptSites + 1n],
  ];
  if (hasStart && !better.every((floors) => facts.ask({ holds, floors }).isImpossible)) return false;
  let { excluded } = facts.ask({ holds, floors: own });
  for (const { site } of order) {
    if (winners.has(site)) {
      holds.push(site);
      ({ excluded } = facts.ask({ holds, floors: own }));
    } else if (!hasBit(excluded, site)) return false;
  }
  return true;
}
