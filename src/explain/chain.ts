/** The shortest chain of channel changes that makes room for a newcomer and takes no allotment away. */

import type { Allotment } from '../rules/audit.js';
import type { Candidate } from '../study/study.js';
import type { StandingPlan } from './standing-plan.js';

/** A count and not a clock, so that the answer is the same on every machine. */
const MOST_STEPS = 100_000;

export interface ChainResult {
  /** The newcomer, then each allotment that moves, on its new channel. */
  readonly chain?: readonly Allotment[];
  /** Without a chain: the length up to which there is none. Absent when there is none of any length. */
  readonly noneWithinMoves?: number;
}

/** A channel for one candidate, and whom it would push out. */
interface Move extends Allotment {
  readonly displaces: readonly Candidate[];
}

class ChainSearch {
  steps = 0;
  /** Some branch was dropped only for its length. */
  cutShort = false;
  private readonly movesByCandidate = new Map<Candidate, Move[]>();

  constructor(private readonly plan: StandingPlan) {}

  toMove(allotment: Allotment): Move {
    return { ...allotment, displaces: this.plan.blockers(allotment).map(({ candidate }) => candidate) };
  }

  private movesOf(candidate: Candidate): Move[] {
    const moves =
      this.movesByCandidate.get(candidate) ??
      this.plan.study.rules.channelsKhz
        .map((khz) => this.toMove({ candidate, khz }))
        .filter(({ displaces }) => displaces.every(({ pinKhz }) => pinKhz === undefined));
    this.movesByCandidate.set(candidate, moves);
    return moves;
  }

  /**
   * Makes `move` after `made`, then moves the first of those still without a channel. Each moves once, straight to
   * where it ends, which leaves out no rearrangement. `involved` lists those in `made`, the mover, then those waiting.
   */
  extend(made: readonly Move[], move: Move, involved: readonly Candidate[], maxMoves: number): Move[] | undefined {
    if (++this.steps > MOST_STEPS || made.some((other) => this.plan.clash(move, other))) return undefined;
    const nowInvolved = [...involved, ...move.displaces.filter((candidate) => !involved.includes(candidate))];
    const tooLong = nowInvolved.length - 1 > maxMoves;
    // The rules need contours, so they are asked last, and only when the answer can matter.
    if ((tooLong && this.cutShort) || !this.plan.allows(move.candidate, move.khz)) return undefined;
    if (tooLong) {
      this.cutShort = true;
      return undefined;
    }
    const chain = [...made, move];
    if (chain.length === nowInvolved.length) return chain;
    for (const next of this.movesOf(nowInvolved[chain.length])) {
      const found = this.extend(chain, next, nowInvolved, maxMoves);
      if (found) return found;
    }
    return undefined;
  }
}

/** Iterative deepening, so the first chain found is a shortest one. No start may displace a pinned allotment. */
export function shortestChain(plan: StandingPlan, starts: readonly Allotment[], maxMoves: number): ChainResult {
  const search = new ChainSearch(plan);
  const firstMoves = starts.map((start) => search.toMove(start));
  for (let moves = 1; moves <= maxMoves; moves++) {
    search.cutShort = false;
    for (const first of firstMoves) {
      const chain = search.extend([], first, [first.candidate], moves);
      if (chain) return { chain };
    }
    if (search.steps > MOST_STEPS) return { noneWithinMoves: moves - 1 };
    if (!search.cutShort) return {};
  }
  return { noneWithinMoves: maxMoves };
}
