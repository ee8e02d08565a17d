/** What a plan would have to change to let one more candidate in. */

import type { Allotment } from '../rules/audit.js';
import type { Candidate } from '../study/study.js';
import { shortestChain } from './chain.js';
import type { Change, WayIn, WaysIn } from './explanation.js';
import type { StandingPlan } from './standing-plan.js';

/** An opening, the allotments that must leave it, and the new channels of those that find one. */
interface Clearance {
  readonly wanted: Allotment;
  readonly displaced: readonly Allotment[];
  readonly moves: readonly Allotment[];
}

/**
 * New channels for as many of the displaced as can have one while the rest of the plan stays put. They come in rank
 * order and a move is tried before a loss, so among equals the better-ranked keep theirs.
 */
function resettle(plan: StandingPlan, wanted: Allotment, displaced: readonly Allotment[]): Allotment[] {
  const choices = displaced
    .map(({ candidate }) =>
      plan.study.rules.channelsKhz
        .map((khz) => ({ candidate, khz }))
        .filter((move) => !plan.clash(move, wanted) && plan.blockers(move).every((other) => displaced.includes(other)))
        .filter(({ khz }) => plan.allows(candidate, khz)),
    )
    .filter((moves) => moves.length > 0);
  let best: Allotment[] = [];
  const extend = (next: number, moves: Allotment[]): void => {
    if (moves.length > best.length) best = moves;
    for (let at = next; moves.length + choices.length - at > best.length; at++) {
      for (const move of choices[at]) {
        if (!moves.some((other) => plan.clash(move, other))) extend(at + 1, [...moves, move]);
      }
    }
  };
  extend(0, []);
  return best;
}

function toWayIn({ wanted, displaced, moves }: Clearance): WayIn {
  const change = ({ id, call }: Candidate, khzBefore: number | null, khzAfter: number | null): Change => ({
    id,
    call,
    khzBefore,
    khzAfter,
  });
  return {
    khz: wanted.khz,
    moved: moves.length,
    lost: displaced.length - moves.length,
    changes: [
      change(wanted.candidate, null, wanted.khz),
      ...displaced.map(({ candidate, khz }) =>
        change(candidate, khz, moves.find((move) => move.candidate === candidate)?.khz ?? null),
      ),
    ],
  };
}

function bestRankLost({ displaced, moves }: Clearance): number {
  const lost = displaced.find(({ candidate }) => !moves.some((move) => move.candidate === candidate));
  return lost?.candidate.rank ?? Number.MAX_SAFE_INTEGER;
}

/**
 * Every allotment that blocks a channel must change, and giving those up is enough. So the fewest changes are exactly
 * the blockers of the least blocked channel. Among equals: fewest lost, then the loss of worst rank, then lowest channel.
 */
function fewestChanges(plan: StandingPlan, openings: readonly Omit<Clearance, 'moves'>[]): Clearance {
  const fewest = Math.min(...openings.map(({ displaced }) => displaced.length));
  return openings
    .filter(({ displaced }) => displaced.length === fewest)
    .map(({ wanted, displaced }) => ({ wanted, displaced, moves: resettle(plan, wanted, displaced) }))
    .sort((a, b) => b.moves.length - a.moves.length || bestRankLost(b) - bestRankLost(a))[0];
}

/** `legalKhz` are the channels that the rules allow the candidate, lowest first. */
export function waysIn(
  plan: StandingPlan,
  candidate: Candidate,
  legalKhz: readonly number[],
  maxMoves: number,
): WaysIn {
  const openings = legalKhz
    .map((khz) => ({ wanted: { candidate, khz }, displaced: plan.blockers({ candidate, khz }) }))
    .filter(({ displaced }) => displaced.every((other) => other.candidate.pinKhz === undefined));
  if (openings.length === 0) return { fewest: null, withoutLoss: null, noChainWithinMoves: null };
  const fewest = toWayIn(fewestChanges(plan, openings));
  if (fewest.lost === 0) return { fewest, withoutLoss: fewest, noChainWithinMoves: null };

  const starts = openings.map(({ wanted }) => wanted);
  const { chain, noneWithinMoves } = shortestChain(plan, starts, maxMoves);
  if (!chain) return { fewest, withoutLoss: null, noChainWithinMoves: noneWithinMoves ?? null };
  const [wanted, ...moves] = chain;
  const displaced = moves.flatMap((move) => plan.allotments.filter((other) => other.candidate === move.candidate));
  return { fewest, withoutLoss: toWayIn({ wanted, displaced, moves }), noChainWithinMoves: null };
}
