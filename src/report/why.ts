/** Why a candidate has no channel, in a sentence for the applicant. It claims no more than the run has proven. */

import type { Plan, Unallotted } from '../planning/plan.js';
import { isSettledAt } from '../planning/settlement.js';
import { termsOf } from '../planning/solver-terms.js';
import type { Finding } from '../rules/finding.js';
import { TIS_RULES } from '../study/rule-settings.js';
import { counted, figure, people } from './labels.js';
import { listed } from './text/phrases.js';

const RULE_WORDS: ReadonlyMap<string, string> = new Map([
  ['harmonic', 'the protection of stations on half the frequency'],
  ['station-spacing', 'the spacing from existing stations'],
  ['canada', 'the Canadian border zone'],
  ['mexico', 'the Mexican border zone'],
  ['region2', 'the Region 2 agreement'],
  ['channels', 'its own list of channels'],
]);

export const PINNED_OUT = 'A pinned allotment is in its way on every channel that the rules leave.';

function precludedText(obstacles: readonly Finding[]): string {
  const words = ({ rule }: Finding): string =>
    RULE_WORDS.get(rule) ??
    (TIS_RULES.some((name) => name === rule) ? 'the protection of travelers information stations' : `the zone ${rule}`);
  return `The rules close every channel at its site, whoever else is allotted: ${listed([...new Set(obstacles.map(words))])}.`;
}

function promisesOf({ study: { candidates }, guarantee, objective }: Plan): string[] {
  return [
    ...(candidates.some(({ pinKhz }) => pinKhz !== undefined) ? ['the pins'] : []),
    ...(candidates.some(({ required }) => required) ? ['the required candidates'] : []),
    ...(guarantee?.ids.length && objective !== 'rank' ? ['the guarantee'] : []),
  ];
}

/** The ids of those who may have been admitted, and then replaced by a stereo candidate that is in the plan. */
function perhapsReplaced({ study, allotments }: Plan): Set<string> {
  const allotted = new Set(allotments.map(({ candidate }) => candidate.id));
  const idOf = (site: number): string => study.candidates[site].id;
  const preferences = [...(termsOf(study, 'rank').mayReplace ?? [])];
  return new Set(preferences.flatMap(([site, earlier]) => (allotted.has(idOf(site)) ? earlier.map(idOf) : [])));
}

function byRankWriter(plan: Plan): (entry: Unallotted) => string {
  const replaced = perhapsReplaced(plan);
  const beside = listed(['those admitted before it', ...promisesOf(plan)]);
  const passedOver = `In its turn in rank order, no choice of channels made room for it beside ${beside}`;
  return ({ candidate }) =>
    replaced.has(candidate.id)
      ? `${passedOver}, or else it later gave way to a stereo candidate (47 CFR 73.30, note 5).`
      : `${passedOver}.`;
}

/** True of a settled plan's loser whatever else keeps it out, since the start plan and the promises come before the order. */
function settledText(plan: Plan, above: number): string {
  const { objective, value, start } = plan;
  const worth =
    objective === 'count'
      ? `of ${counted(value, 'allotment')}`
      : objective === 'weight'
        ? `with a weight of ${value}`
        : `that serves ${people(value)} by day`;
  const kept = [...promisesOf(plan), ...(start ? ['as much of the start plan'] : [])];
  const keeping = kept.length > 0 ? `, while keeping ${listed(kept)}` : '';
  const winners = above === 1 ? 'the one winner' : `the ${figure(above)} winners`;
  return `No plan ${worth}, the most possible, holds it${above > 0 ? ` beside ${winners} ranked above it` : ''}${keeping}.`;
}

function byValueWriter(plan: Plan): (entry: Unallotted) => string {
  const ranks = plan.allotments.map(({ candidate }) => candidate.rank);
  const unsettled =
    plan.settledThroughRank === undefined
      ? 'The plan is not settled, so other plans may be as good: --settle decides by rank.'
      : 'The run ended before its turn was settled, so other plans may be as good: go on with --resume.';
  return ({ candidate: { rank } }) =>
    isSettledAt(plan, rank)
      ? settledText(plan, ranks.filter((each) => each < rank).length)
      : `Other allotments are in its way. ${unsettled}`;
}

export function whyWriter(plan: Plan): (entry: Unallotted) => string {
  const pinned = new Set(plan.study.candidates.flatMap(({ id, pinKhz }) => (pinKhz === undefined ? [] : id)));
  const isUnmovable = ({ rule, protectedId }: Finding): boolean =>
    rule !== 'allotment-spacing' || pinned.has(protectedId);
  const isPinnedOut = ({ obstacles }: Unallotted): boolean =>
    plan.study.rules.channelsKhz.every((khz) => obstacles.some((each) => each.khz === khz && isUnmovable(each)));
  const blockedText = (plan.objective === 'rank' ? byRankWriter : byValueWriter)(plan);
  return (entry) => {
    if (entry.why !== undefined) return entry.why;
    if (entry.outcome === 'precluded') return precludedText(entry.obstacles);
    if (entry.outcome === 'undecided') return 'The run ended before its turn in rank order: go on with --resume.';
    return isPinnedOut(entry) ? PINNED_OUT : blockedText(entry);
  };
}
