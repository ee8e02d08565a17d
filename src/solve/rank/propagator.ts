/** The clauses of a SAT problem, a partial assignment, and unit propagation. Literal 2v is variable v; 2v + 1 its negation. */

import type { Work } from '../work.js';

export const TRUE = 1;
export const FALSE = -1;

/** The reason of a decision or a fact. A reason from 0 is a clause; one below this is a binary clause's other literal. */
export const NO_REASON = -1;

/** A clause in the arena is its length, its glue (0 when it was given, not learned), then its literals. */
export const HEADER = 2;

function grown<T extends Int8Array | Int32Array>(array: T, least: number): T {
  if (array.length >= least) return array;
  const longer = new (array.constructor as new (length: number) => T)(2 * least);
  longer.set(array);
  return longer;
}

export class Propagator {
  variableCount = 0;
  /** By literal: TRUE, FALSE or 0. */
  values = new Int8Array(0);
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  trail = new Int32Array(0);
  trailLength = 0;
  /** Where each decision level begins in the trail. */
  readonly levelStarts: number[] = [];
  /** The first clause is scratch space, in which a binary conflict is spelled out. */
  arena = Int32Array.of(2, 0, 0, 0);
  learnedCount = 0;
  private arenaLength = this.arena.length;
  private propagated = 0;
  /** By literal, for when it turns false: the literals that must then hold; and pairs of a clause and a blocker. */
  private readonly binaries: number[][] = [];
  private readonly watches: number[][] = [];

  addVariable(): number {
    const count = ++this.variableCount;
    this.values = grown(this.values, 2 * count);
    this.levels = grown(this.levels, count);
    this.reasons = grown(this.reasons, count);
    this.trail = grown(this.trail, count);
    this.binaries.push([], []);
    this.watches.push([], []);
    return 2 * (count - 1);
  }

  /** Watches the first two literals, and returns the clause as the reason of the first. */
  attach(literals: readonly number[], glue: number): number {
    const [first, second] = literals;
    if (literals.length === 1) return NO_REASON;
    if (literals.length === 2) {
      this.binaries[first].push(second);
      this.binaries[second].push(first);
      return -2 - second;
    }
    const clause = this.arenaLength;
    this.arenaLength += HEADER + literals.length;
    this.arena = grown(this.arena, this.arenaLength);
    this.arena[clause] = literals.length;
    this.arena[clause + 1] = glue;
    this.arena.set(literals, clause + HEADER);
    this.watches[first].push(clause, second);
    this.watches[second].push(clause, first);
    if (glue > 0) this.learnedCount++;
    return clause;
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.trail[this.trailLength++] = literal;
  }

  /** Goes back to `level`. The literals taken back stay in the trail, past its end. */
  undo(level: number): void {
    if (this.levelStarts.length <= level) return;
    const { trail, values } = this;
    for (let i = this.levelStarts[level]; i < this.trailLength; i++) values[trail[i]] = values[trail[i] ^ 1] = 0;
    this.trailLength = this.propagated = this.levelStarts[level];
    this.levelStarts.length = level;
  }

  /** A clause that has turned false, or -1. */
  propagate(work: Work): number {
    const { values, arena } = this;
    let conflict = -1;
    let steps = 0;
    while (conflict < 0 && this.propagated < this.trailLength) {
      const falsified = this.trail[this.propagated++] ^ 1;
      const implied = this.binaries[falsified];
      for (let i = 0; i < implied.length && conflict < 0; i++) {
        if (values[implied[i]] === 0) this.assign(implied[i], -2 - falsified);
        else if (values[implied[i]] === FALSE) {
          conflict = 0;
          arena[HEADER] = falsified;
          arena[HEADER + 1] = implied[i];
        }
      }
      steps += 40 + 2 * implied.length + 6 * this.watches[falsified].length;
      if (conflict < 0) conflict = this.visitWatches(falsified);
    }
    work.spent += steps;
    return conflict;
  }

  private visitWatches(falsified: number): number {
    const { values, arena, watches } = this;
    const list = watches[falsified];
    let conflict = -1;
    let kept = 0;
    for (let i = 0; i < list.length; i += 2) {
      const clause = list[i];
      let blocker = list[i + 1];
      if (conflict < 0 && values[blocker] !== TRUE) {
        const at = clause + HEADER;
        blocker = arena[at] ^ arena[at + 1] ^ falsified;
        if (values[blocker] !== TRUE) {
          arena[at] = blocker;
          const end = at + arena[clause];
          let k = at + 2;
          while (k < end && values[arena[k]] === FALSE) k++;
          if (k < end) {
            arena[at + 1] = arena[k];
            arena[k] = falsified;
            watches[arena[at + 1]].push(clause, blocker);
            continue;
          }
          arena[at + 1] = falsified;
          if (values[blocker] === FALSE) conflict = clause;
          else this.assign(blocker, clause);
        }
      }
      list[kept++] = clause;
      list[kept++] = blocker;
    }
    if (kept < list.length) list.length = kept;
    return conflict;
  }

  /** At level 0, all propagated: drops the learned half with the most glue, older first, and what facts have settled. */
  forget(): void {
    const { values } = this;
    const old = this.arena.slice(0, this.arenaLength);
    const given: number[] = [];
    const learned: number[] = [];
    for (let clause = HEADER + 2; clause < old.length; clause += HEADER + old[clause]) {
      (old[clause + 1] === 0 ? given : learned).push(clause);
    }
    learned.sort((a, b) => old[a + 1] - old[b + 1] || b - a);
    for (const list of this.watches) list.length = 0;
    this.arenaLength = HEADER + 2;
    this.learnedCount = 0;
    for (const clause of given.concat(learned.slice(0, learned.length >> 1).sort((a, b) => a - b))) {
      const open: number[] = [];
      let satisfied = false;
      for (let k = clause + HEADER; k < clause + HEADER + old[clause]; k++) {
        if (values[old[k]] === 0) open.push(old[k]);
        else if (values[old[k]] === TRUE) satisfied = true;
      }
      if (!satisfied) this.attach(open, old[clause + 1]);
    }
  }
}
