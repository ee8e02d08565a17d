/** What a plan amounts to, in sentences. */

import type { Plan } from '../planning/plan.js';
import { counted, figure, people } from './labels.js';

export function undecidedCount({ unallotted }: Plan): number {
  return unallotted.filter(({ outcome }) => outcome === 'undecided').length;
}

function proof(plan: Plan): string {
  const { objective, status, upperBound, value } = plan;
  if (objective === 'rank') {
    if (status === 'optimal') return 'Every candidate was admitted or passed over in rank order (47 CFR 73.30(b)).';
    const undecided = undecidedCount(plan);
    return undecided > 0
      ? `Taken in rank order, with ${counted(undecided, 'candidate')} still undecided.`
      : 'Taken in rank order; the run ended before the result was proven final.';
  }
  const exceed = objective === 'population' ? 'serve more than' : 'exceed';
  const [total, betters] = {
    count: ['', 'allots'],
    weight: [`Their total weight is ${figure(value, 3)}. `, 'weighs'],
    population: [`They serve ${people(value)} by day. `, 'serves'],
  }[objective];
  const keeping = plan.guarantee?.ids.length ? ' that keeps the guarantee' : '';
  if (status === 'optimal') return `${total}Proven optimal: no legal plan${keeping} ${betters} more.`;
  if (!Number.isFinite(upperBound)) return `${total}A better plan may exist.`;
  return `${total}A better plan may exist, but none${keeping} can ${exceed} ${figure(upperBound, 3)}.`;
}

export const UNSETTLED = 'Other plans may be as good: the search chose between equals, and --settle decides by rank.';

/** Whether chance had a part in who won. Undefined where the question does not arise. */
export function settlement(plan: Plan): string | undefined {
  const { objective, settled, settledThroughRank: rank, study } = plan;
  if (objective === 'rank' || plan.amendment) return undefined;
  if (settled) return 'The plan is settled: the order decided between equals, and no seed can change it.';
  if (rank === undefined) return UNSETTLED;
  if (rank === 0) return 'It is not settled yet, so other plans may be as good. --resume goes on with --settle.';
  return rank === study.candidates.at(-1)?.rank
    ? 'Every winner is settled, but not yet the channels. --resume goes on with --settle.'
    : `It is settled only down to rank ${figure(rank)}, and below that other plans may be as good. --resume goes on with --settle.`;
}

function guaranteeClause({ guarantee }: Plan): string {
  if (!guarantee?.ids.length) return '';
  const kept = figure(guarantee.ids.length);
  return guarantee.asked === 'all'
    ? `, with a guarantee for the ${kept} whom rank order admits`
    : `, with a guarantee for ${kept} of the top ${figure(guarantee.asked)}`;
}

export function verdict(plan: Plan): string {
  const stopped = plan.status === 'interrupted' ? ' The run was interrupted.' : '';
  const among = counted(plan.study.candidates.length, 'candidate');
  const claims = plan.verdict ?? [proof(plan), settlement(plan)].filter(Boolean).join(' ');
  return `${counted(plan.allotments.length, 'allotment')} among ${among}${guaranteeClause(plan)}. ${claims}${stopped}`;
}
