/** The shortest chains of channel changes that make room for a newcomer. */

import type { Allotment } from '../rules/audit.js';
import type { Candidate } from '../study/study.js';
import type { StandingPlan } from './standing-plan.js';

/** A count and not a clock, so that the answer is the same on every machine. */
const MOST_STEPS = 100_000;

export interface Chain {
  /** The newcomer, then each allotment that moves, on its new channel. */
  readonly moves: readonly Allotment[];
  /** All who must leave their channel, whether `moves` has another for them or not. */
  readonly displaced: readonly Candidate[];
}

export interface ChainQuestion {
  /** The newcomer on each channel that it could have. None may displace a pinned allotment. */
  readonly starts: readonly Allotment[];
  /** Whom a chain must find another channel for. The others are only displaced. */
  readonly mustMove: (candidate: Candidate) => boolean;
  readonly mostDisplaced: number;
  readonly mostChains: number;
}

export interface ChainResult {
  /** Each displaces as few as any chain can. */
  readonly chains: readonly Chain[];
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
  readonly chains: Chain[] = [];
  private readonly movesByCandidate = new Map<Candidate, Move[]>();

  constructor(
    private readonly plan: StandingPlan,
    private readonly question: ChainQuestion,
  ) {}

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
   * Makes `move` after `made`, then moves the first of those who still need a channel. Each moves once, straight to
   * where it ends, which leaves out no rearrangement.
   */
  extend(made: readonly Move[], move: Move, before: readonly Candidate[], mostDisplaced: number): void {
    if (this.chains.length === this.question.mostChains || ++this.steps > MOST_STEPS) return;
    if (made.some((other) => this.plan.clash(move, other))) return;
    const displaced = [...before, ...move.displaces.filter((candidate) => !before.includes(candidate))];
    const tooLong = displaced.length > mostDisplaced;
    // The rules need contours, so they are asked last, and only when the answer can matter.
    if ((tooLong && this.cutShort) || !this.plan.allows(move.candidate, move.khz)) return;
    if (tooLong) {
      this.cutShort = true;
      return;
    }
    const moves = [...made, move];
    const waiting = displaced.filter(this.question.mustMove)[made.length];
    if (!waiting) this.chains.push({ moves, displaced });
    else for (const next of this.movesOf(waiting)) this.extend(moves, next, displaced, mostDisplaced);
  }
}

/** Iterative deepening, so the first chains found are the shortest. */
export function shortestChains(plan: StandingPlan, question: ChainQuestion): ChainResult {
  const search = new ChainSearch(plan, question);
  const { chains } = search;
  const firstMoves = question.starts.map((start) => search.toMove(start));
  for (let length = 0; length <= question.mostDisplaced; length++) {
    search.cutShort = false;
    for (const first of firstMoves) search.extend([], first, [], length);
    if (chains.length > 0) return { chains };
    if (search.steps > MOST_STEPS) return { chains, noneWithinMoves: length - 1 };
    if (!search.cutShort) return { chains };
  }
  return { chains, noneWithinMoves: question.mostDisplaced };
}
