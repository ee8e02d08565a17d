/** What a refusal costs, as it is put to the applicant. */

import type { Change, Cost, Explanation, Forbidden, Tie } from '../../explain/explanation.js';
import { counted, figure, people } from '../labels.js';
import { listed, type Naming, named } from './phrases.js';

/** Weights are given in full, so that two which differ never read alike. */
function amount({ objective }: Cost, value: number): string {
  return objective === 'weight' ? String(value) : figure(value);
}

/** `has 110 allotments` */
function has(cost: Cost, value: number): string {
  if (cost.objective === 'weight') return `has a weight of ${amount(cost, value)}`;
  return cost.objective === 'population' ? `serves ${people(value)} by day` : `has ${counted(value, 'allotment')}`;
}

function forbiddenText({ by, rules, rivals }: Forbidden, naming: Naming): string {
  if (by === 'withdrawal') return 'you have withdrawn';
  if (by === 'rule') return `the rules close every channel at your site (${rules.join(', ')})`;
  const names = listed(named(rivals, naming));
  if (by === 'pin')
    return rivals.length > 0
      ? `every channel that the rules leave you is closed by the ${rivals.length > 1 ? 'pins' : 'pin'} of ${names}`
      : "every channel that the rules leave you is closed by a pin, or by a row of the plan that is not this study's";
  const promise = by === 'guarantee' ? 'the guarantee holds' : 'the required candidates keep their allotments';
  return `while ${promise}, no choice of channels fits you in beside ${names}`;
}

function tieText({ decidedBy, cannotAllStay }: Tie, naming: Naming): string {
  if (decidedBy === 'amendment') return '';
  if (decidedBy === 'search')
    return 'The plan is not settled: the search chose between equals. `allot plan --settle` decides by rank.';
  const count = cannotAllStay.length;
  if (count === 0) return 'The plan is settled: with you, fewer would keep what they had in its start plan.';
  const names = listed(named(cannotAllStay, naming));
  const winners =
    count === 1 ? `the better-ranked winner ${names} could not` : `the ${count} better-ranked winners could not all`;
  const plans = decidedBy === 'order' ? 'as good' : 'as good and as near its start plan, which comes before rank';
  // To name only some would claim more than is proven.
  const which = count > 1 && count <= naming.most ? ` They are ${names}.` : '';
  return `The plan is settled: with you, ${winners} stay in any plan ${plans}.${which}`;
}

function valueLine(cost: Cost, value: number, upperBound: number): string {
  const { outcome, proven, planValue } = cost;
  const [before, bound] = [amount(cost, planValue), amount(cost, upperBound)];
  const against = value === planValue ? 'as this one does' : `not ${before}`;
  if (outcome === 'out-of-turn') return `With you taken first, rank order's plan ${has(cost, value)}, ${against}.`;
  const best = proven
    ? `With you the best plan ${has(cost, value)}, ${against} (proven).`
    : `With you the best plan found in the time ${has(cost, value)}, ${against}; none can exceed ${bound}.`;
  if (outcome === 'free') return `${best} Admitting you costs nothing.`;
  if (outcome === 'gains') return `${best} Admitting you costs nothing: this plan is not the best there is.`;
  if (proven) return best;
  const sure = outcome === 'costs' ? 'So admitting you has a cost' : 'Admitting you may yet cost nothing';
  return `${best} ${sure}; a longer --time-limit may tell how much.`;
}

function changesText([own, ...others]: readonly Change[], naming: Naming): string {
  const losers = others.filter(({ khzAfter }) => khzAfter === null);
  const gainers = others.filter(({ khzBefore }) => khzBefore === null);
  const moved = others.length - losers.length - gainers.length;
  const clauses = [
    `${losers.length > 0 ? listed(named(losers, naming)) : 'nobody'} would lose an allotment`,
    ...(gainers.length > 0 ? [`${listed(named(gainers, naming))} would gain one`] : []),
    ...(moved > 0 ? [`${counted(moved, 'other')} would change channel`] : []),
  ];
  return `In the plan found you have ${own.khzAfter} kHz; ${clauses.join('; ')}.`;
}

export function costLines({ cost, objective, amendment, outcome: standing }: Explanation, naming: Naming): string[] {
  if (!cost) return [];
  const { outcome, value, upperBound, forbidden, tie, changes } = cost;
  if (outcome === 'allotted') return ['You are in the plan, so there is no refusal to cost.'];
  if (forbidden) return [`No plan can hold you: ${forbiddenText(forbidden, naming)}.`];
  if (value === null || upperBound === null)
    return ['Time ran out before a plan with you was worked out. That is not a no: give a longer --time-limit.'];
  const byRank = outcome === 'out-of-turn' && standing !== 'undecided' && !amendment;
  const sentences = [
    valueLine(cost, value, upperBound),
    ...(objective === null ? ['The plan records no objective, so allotments are counted.'] : []),
    ...(tie ? [tieText(tie, naming)] : []),
    ...(amendment ? ['But an amendment moves nobody in order to admit another.'] : []),
    ...(byRank ? ['But rank order takes each in turn, whatever the total.'] : []),
  ];
  return [sentences.filter(Boolean).join(' '), changesText(changes, naming)];
}
