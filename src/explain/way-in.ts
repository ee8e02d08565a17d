/** What a plan would have to change to let one more candidate in. */

import type { Allotment } from '../rules/audit.js';
import type { Candidate } from '../study/study.js';
import { type Chain, shortestChains } from './chain.js';
import type { Change, WayIn, WaysIn } from './explanation.js';
import { testPromises } from './promises.js';
import { rivalOf, type StandingPlan } from './standing-plan.js';

/** Of the ways that touch equally few allotments, so many are compared. Without promises there is one a channel. */
const MOST_COMPARED = 200;
/** Reached only when dozens are displaced at once. */
const MOST_RESETTLING_STEPS = 100_000;

function lostIn({ moves, displaced }: Chain): Candidate[] {
  return displaced.filter((candidate) => !moves.some((move) => move.candidate === candidate));
}

/**
 * New channels for as many more of the displaced as can have one while the rest of the plan stays put. They come in
 * rank order and a move is tried before a loss, so among equals the better-ranked keep theirs.
 */
function resettled(plan: StandingPlan, chain: Chain): Chain {
  const displaced = chain.displaced.toSorted((a, b) => a.rank - b.rank);
  const fits = (move: Allotment): boolean =>
    !chain.moves.some((made) => plan.clash(move, made)) &&
    plan.blockers(move).every((other) => displaced.includes(other.candidate)) &&
    plan.allows(move.candidate, move.khz);
  const choices = lostIn({ ...chain, displaced })
    .map((candidate) => plan.study.rules.channelsKhz.map((khz) => ({ candidate, khz })).filter(fits))
    .filter((moves) => moves.length > 0);
  let steps = 0;
  let best: Allotment[] = [];
  const extend = (next: number, moves: Allotment[]): void => {
    if (moves.length > best.length) best = moves;
    for (let at = next; moves.length + choices.length - at > best.length && ++steps < MOST_RESETTLING_STEPS; at++) {
      for (const move of choices[at]) {
        if (!moves.some((other) => plan.clash(move, other))) extend(at + 1, [...moves, move]);
      }
    }
  };
  extend(0, []);
  return { moves: [...chain.moves, ...best], displaced };
}

function toWayIn(plan: StandingPlan, { moves, displaced }: Chain): WayIn {
  const [wanted] = moves;
  const change = (candidate: Candidate): Change => ({
    ...rivalOf(candidate),
    khzBefore: plan.khzOf(candidate) ?? null,
    khzAfter: moves.find((move) => move.candidate === candidate)?.khz ?? null,
  });
  const moved = moves.length - 1;
  return {
    khz: wanted.khz,
    moved,
    lost: displaced.length - moved,
    changes: [wanted.candidate, ...displaced].map(change),
  };
}

/** Fewest lost, then the loss of worst rank, then the lowest channel. */
function leastHarmful(plan: StandingPlan, chains: readonly Chain[]): Chain | undefined {
  const bestRankLost = (chain: Chain): number => lostIn(chain)[0]?.rank ?? Number.MAX_SAFE_INTEGER;
  return chains
    .map((chain) => resettled(plan, chain))
    .sort((a, b) => lostIn(a).length - lostIn(b).length || bestRankLost(b) - bestRankLost(a))[0];
}

/** The newcomer takes its seat, and of the promised only those move to theirs who are pushed. */
function chainTowards(plan: StandingPlan, [wanted, ...seats]: readonly Allotment[]): Chain {
  const moves = [wanted];
  const displaced = new Set<Candidate>();
  for (const move of moves) {
    for (const { candidate } of plan.blockers(move).filter((other) => !displaced.has(other.candidate))) {
      displaced.add(candidate);
      moves.push(...seats.filter((seat) => seat.candidate === candidate));
    }
  }
  return { moves, displaced: [...displaced] };
}

/** Every blocker must change, and those who are promised a channel must find another. */
function fewestChanges(
  plan: StandingPlan,
  starts: readonly Allotment[],
): Omit<WaysIn, 'withoutLoss' | 'noChainWithinMoves'> {
  const mustMove = (candidate: Candidate): boolean => plan.mustKeep(candidate);
  const direct = starts.filter((start) => !plan.blockers(start).some(({ candidate }) => mustMove(candidate)));
  const { seats, keptOut } = direct.length > 0 ? {} : testPromises(plan, starts[0].candidate);
  if (keptOut) return { fewest: null, keptOut };
  const { chains } = shortestChains(plan, { starts, mustMove, mostDisplaced: Infinity, mostChains: MOST_COMPARED });
  const atHand = (seats ? [seats] : direct.map((start) => [start])).map((each) => chainTowards(plan, each));
  const best = leastHarmful(plan, chains.length > 0 ? chains : atHand);
  return { fewest: best ? toWayIn(plan, best) : null, ...(chains.length === 0 && { searchCutShort: true }) };
}

/** `legalKhz` are the channels that the rules allow the candidate, lowest first. */
export function waysIn(
  plan: StandingPlan,
  candidate: Candidate,
  legalKhz: readonly number[],
  maxMoves: number,
): WaysIn {
  const starts = legalKhz
    .map((khz) => ({ candidate, khz }))
    .filter((start) => plan.blockers(start).every((other) => other.candidate.pinKhz === undefined));
  if (starts.length === 0) return { fewest: null, withoutLoss: null, noChainWithinMoves: null };
  const found = fewestChanges(plan, starts);
  if (found.keptOut || found.fewest?.lost === 0)
    return { ...found, withoutLoss: found.fewest, noChainWithinMoves: null };

  const question = { starts, mustMove: () => true, mostDisplaced: maxMoves, mostChains: 1 };
  const {
    chains: [chain],
    noneWithinMoves = null,
  } = shortestChains(plan, question);
  const withoutLoss = chain ? toWayIn(plan, chain) : null;
  return { ...found, fewest: found.fewest ?? withoutLoss, withoutLoss, noChainWithinMoves: noneWithinMoves };
}
