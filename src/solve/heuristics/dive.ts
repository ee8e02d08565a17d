/** Rounds the fractional plan a few vertices at a time, letting the relaxation adapt after each step. Proves nothing. */

import { Relaxation } from '../bound/relaxation.js';
import { packed, unpacked, type WarmStart } from '../bound/state.js';
import type { Context } from '../context.js';
import { hasBit } from '../model/bits.js';
import { coversOf } from '../model/question.js';
import { beside } from './gaps.js';
import type { Guide } from './guide.js';
import { searchBriefly } from './search.js';

export interface Dive {
  readonly state: WarmStart;
  readonly fixed: readonly number[];
}

export interface DiveResult {
  /** Absent once it has ended. */
  readonly dive?: Dive;
  readonly plan: readonly number[];
}

const ROUNDS_PER_STEP = 5;
const FIXES_PER_STEP = 3;
const NOISE = 0.15;
const WHOLE_FROM = 0.97;
const LIKELY_FROM = 0.6;

/** All that are whole already, and the next few. A little noise makes each dive a different one. */
function nextToFix(
  { model, random }: Context,
  { support, shares, available }: Relaxation,
  fixed: Set<number>,
): number[] {
  const order = support
    .filter((vertex) => !fixed.has(vertex))
    .map((vertex) => ({ vertex, score: shares[vertex] + NOISE * random.next() }))
    .sort((a, b) => b.score - a.score);
  const chosen: number[] = [];
  let doubtful = 0;
  for (const { vertex } of order) {
    if (doubtful >= FIXES_PER_STEP || (doubtful > 0 && shares[vertex] < LIKELY_FROM)) break;
    if (!hasBit(available, vertex) || chosen.some((other) => model.adjacent(vertex, other))) continue;
    if (shares[vertex] < WHOLE_FROM) doubtful++;
    chosen.push(vertex);
  }
  return chosen;
}

/** Goes on until the work runs out. It ends when all is fixed, or when no plan that reaches the cutoff seems to be left. */
export function dive(context: Context, from: Dive): DiveResult {
  const { model, question, cutoff, work } = context;
  const covers = coversOf(model, question);
  const fixed = new Set(from.fixed);
  let available = beside(model, question.available, fixed);
  const state = unpacked(from.state);
  let guide: Guide;
  let ended: boolean;
  do {
    const relaxation = new Relaxation(context, { available, covers }, state);
    relaxation.balance();
    let { pricing } = relaxation.price();
    for (let round = 1; round < ROUNDS_PER_STEP; round++) {
      relaxation.balance();
      pricing = relaxation.price().pricing;
    }
    guide = relaxation.guide(pricing);
    const chosen = nextToFix(context, relaxation, fixed);
    for (const vertex of chosen) fixed.add(vertex);
    available = beside(model, available, chosen);
    ended = chosen.length === 0 || pricing.estimate < cutoff;
  } while (!ended && !work.isOver);
  const plan = searchBriefly(context, { best: [...fixed], bound: Number.POSITIVE_INFINITY, guide });
  return { dive: ended ? undefined : { state: packed(state), fixed: [...fixed] }, plan };
}
