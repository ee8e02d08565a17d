/** A set of admitted sites as a SAT problem: each must have a channel. It only grows, so what is learned stays true. */

import { countBits, members } from '../model/bits.js';
import { type Assignment, clash, NONE, OFFSETS, type Problem } from '../problem.js';
import type { Work } from '../work.js';
import { type Answer, Sat } from './sat.js';

/** A clique with more channels to spare than this is no pigeonhole, and would take many clauses to count. */
const MOST_SPARE = 3;
const CLIQUES_PER_SITE = 200;

export function channelsIn(mask: number): number[] {
  return members(Int32Array.of(mask));
}

/** A bit for each channel that an admitted site could be on. */
export function choicesOf({ pins, allowed }: Problem, site: number): number {
  return pins[site] === NONE ? allowed[site] : 1 << pins[site];
}

function* subsets<T>(items: readonly T[], size: number, from = 0): Generator<T[]> {
  if (size === 0) yield [];
  else
    for (let i = from; i < items.length; i++)
      for (const rest of subsets(items, size - 1, i + 1)) yield [items[i], ...rest];
}

export class Roster {
  private readonly sat: Sat;
  /** For each site, the literal of each channel that it may take. */
  private readonly literals = new Map<number, number[]>();

  constructor(
    private readonly problem: Problem,
    private readonly work: Work,
  ) {
    this.sat = new Sat(work);
  }

  private literal(site: number, channel: number): number {
    return (this.literals.get(site) as number[])[channel];
  }

  /** The literals of the admitted that must be false for `site` to take `channel`. */
  private rivals(site: number, channel: number): number[] {
    const { conflicts } = this.problem;
    const found: number[] = [];
    for (const other of this.literals.keys()) {
      for (let near = Math.max(0, channel - OFFSETS + 1); near < channel + OFFSETS; near++) {
        const literal = clash(conflicts, site, other, near - channel) ? this.literal(other, near) : undefined;
        if (literal !== undefined) found.push(literal);
      }
    }
    this.work.spent += 40 * this.literals.size;
    return found;
  }

  admit(site: number): void {
    const { sat } = this;
    const literals: number[] = [];
    for (const channel of channelsIn(choicesOf(this.problem, site))) {
      const literal = sat.addVariable();
      for (const rival of [...this.rivals(site, channel), ...literals.flat()]) sat.addClause([literal ^ 1, rival ^ 1]);
      literals[channel] = literal;
    }
    sat.addClause(literals.flat());
    const near = [...this.literals.keys()].filter((other) => clash(this.problem.conflicts, site, other, 0));
    this.literals.set(site, literals);
    let counted = 0;
    for (const clique of this.maximalCliques([site], near, [])) {
      this.countChannels(clique);
      if (++counted === CLIQUES_PER_SITE) break;
    }
  }

  /** Bron and Kerbosch's method, among sites that cannot share a channel. */
  private *maximalCliques(clique: number[], open: number[], closed: number[]): Generator<number[]> {
    const touching = (site: number) => (other: number) =>
      other !== site && clash(this.problem.conflicts, site, other, 0);
    const [pivot] = [...closed, ...open];
    if (pivot === undefined) yield clique;
    let [left, done] = [open, closed];
    for (const site of open.filter((other) => !touching(pivot)(other))) {
      yield* this.maximalCliques([...clique, site], left.filter(touching(site)), done.filter(touching(site)));
      left = left.filter((other) => other !== site);
      done = [...done, site];
    }
  }

  /**
   * Says that a clique of k sites uses k different channels. That follows from the other clauses, but only by the
   * pigeonhole principle, which clause learning takes exponential time to see.
   */
  private countChannels(clique: readonly number[]): void {
    const { sat } = this;
    const mask = clique.reduce((union, site) => union | choicesOf(this.problem, site), 0);
    const spare = countBits(mask) - clique.length;
    if (spare > MOST_SPARE || clique.length < 4) return;
    const used = channelsIn(mask).map((channel) => {
      const takers = clique.flatMap((site) => this.literal(site, channel) ?? []);
      const literal = sat.addVariable();
      sat.addClause([literal ^ 1, ...takers]);
      for (const taker of takers) sat.addClause([taker ^ 1, literal]);
      return literal;
    });
    for (const some of subsets(used, spare + 1)) sat.addClause(some);
  }

  /** Whether the admitted can leave `channel` clear for a newcomer. On yes, `assignment` is changed to do so. */
  makeRoom(site: number, channel: number, assignment: Assignment, limit: number): Answer {
    return this.ask(
      this.rivals(site, channel).map((literal) => literal ^ 1),
      assignment,
      limit,
    );
  }

  /** Whether an admitted site can have `channel`. On yes, `assignment` is changed to give it that. */
  move(site: number, channel: number, assignment: Assignment, limit: number): Answer {
    return this.ask([this.literal(site, channel)], assignment, limit);
  }

  fix(site: number, channel: number): void {
    this.sat.addClause([this.literal(site, channel)]);
  }

  private ask(assumptions: readonly number[], assignment: Assignment, limit: number): Answer {
    const { phases } = this.sat;
    const answer = this.sat.solve(assumptions, limit, () => {
      for (const [site, literals] of this.literals) {
        for (let channel = 0; channel < literals.length; channel++) {
          if (literals[channel] !== undefined) phases[literals[channel] >> 1] = assignment[site] === channel;
        }
      }
    });
    if (answer !== 'yes') return answer;
    for (const [site, literals] of this.literals) {
      assignment[site] = literals.findIndex((literal) => literal !== undefined && phases[literal >> 1]);
    }
    return answer;
  }
}
