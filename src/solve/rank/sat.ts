/** A clause-learning SAT solver that takes clauses between questions, keeps what it learns, and can run out of work. */

import type { Work } from '../work.js';
import { Activity } from './activity.js';
import { FALSE, HEADER, NO_REASON, Propagator, TRUE } from './propagator.js';

/** Running out of work is never a no. */
export type Answer = 'yes' | 'no' | 'unknown';

const CONFLICTS_PER_RESTART = 100;
const LEARNED_KEPT = { first: 4000, growth: 1.05, most: 200_000 };
const DEEPEST_PROOF = 30;

const [UNSEEN, IN_CLAUSE, NEEDED] = [0, 1, 2];

export class Sat {
  /** By variable: the value to try first. After a yes, the solution. */
  readonly phases: boolean[] = [];
  private readonly clauses = new Propagator();
  private readonly activity = new Activity();
  private readonly marks: number[] = [];
  private readonly marked: number[] = [];
  private contradicted = false;
  private mostLearned = LEARNED_KEPT.first;

  constructor(private readonly work: Work) {}

  /** Returns its literal. */
  addVariable(): number {
    this.phases.push(false);
    this.marks.push(UNSEEN);
    this.activity.add();
    return this.clauses.addVariable();
  }

  addClause(literals: readonly number[]): void {
    const { clauses } = this;
    this.work.spent += 150;
    if (literals.some((literal) => clauses.values[literal] === TRUE)) return;
    const open = literals.filter((literal) => clauses.values[literal] !== FALSE);
    if (open.length > 1) clauses.attach(open, 0);
    else if (open.length === 1) clauses.assign(open[0], NO_REASON);
    if (open.length === 0 || clauses.propagate(this.work) >= 0) this.contradicted = true;
  }

  /**
   * Whether the clauses can hold together with `assumptions`. Gives up once the work spent passes `limit`. Most answers
   * need no choice, so `setPhases` is called only before the first.
   */
  solve(assumptions: readonly number[], limit: number, setPhases?: () => void): Answer {
    const answer = this.search(assumptions, limit, setPhases);
    this.backtrack(0);
    return answer;
  }

  /** All the assumptions stand on level 1, so a conflict there is the answer no. */
  private search(assumptions: readonly number[], limit: number, setPhases?: () => void): Answer {
    const { clauses, work } = this;
    const { levelStarts } = clauses;
    let hasChosen = false;
    for (let untilRestart = CONFLICTS_PER_RESTART; !this.contradicted; ) {
      const conflict = clauses.propagate(work);
      if (conflict >= 0) {
        if (levelStarts.length === 0) this.contradicted = true;
        if (levelStarts.length <= 1) break;
        this.learn(conflict);
        if (work.spent >= limit) return 'unknown';
        untilRestart--;
      } else if (levelStarts.length === 0) {
        if (clauses.learnedCount > this.mostLearned) {
          clauses.forget();
          this.mostLearned = Math.min(LEARNED_KEPT.most, this.mostLearned * LEARNED_KEPT.growth);
        }
        levelStarts.push(clauses.trailLength);
        for (const literal of assumptions) {
          if (clauses.values[literal] === FALSE) return 'no';
          if (clauses.values[literal] === 0) clauses.assign(literal, NO_REASON);
        }
      } else if (untilRestart <= 0) {
        untilRestart = CONFLICTS_PER_RESTART;
        this.backtrack(clauses.learnedCount > this.mostLearned ? 0 : 1);
      } else {
        if (!hasChosen) setPhases?.();
        hasChosen = true;
        if (this.decide()) continue;
        for (let v = 0; v < this.phases.length; v++) this.phases[v] = clauses.values[2 * v] === TRUE;
        return 'yes';
      }
    }
    return 'no';
  }

  private decide(): boolean {
    const { clauses } = this;
    let variable = this.activity.pop();
    while (variable >= 0 && clauses.values[2 * variable] !== 0) variable = this.activity.pop();
    if (variable < 0) return false;
    clauses.levelStarts.push(clauses.trailLength);
    clauses.assign(2 * variable + (this.phases[variable] ? 0 : 1), NO_REASON);
    return true;
  }

  private backtrack(level: number): void {
    const { clauses } = this;
    const end = clauses.trailLength;
    clauses.undo(level);
    for (let i = clauses.trailLength; i < end; i++) {
      this.phases[clauses.trail[i] >> 1] = (clauses.trail[i] & 1) === 0;
      this.activity.insert(clauses.trail[i] >> 1);
    }
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  /** Resolves back to the first unique implication point, then jumps to where the new clause decides it. */
  private learn(conflict: number): void {
    const { clauses, marks } = this;
    const { arena, levels, reasons, trail } = clauses;
    const level = clauses.levelStarts.length;
    const earlier: number[] = [];
    let pending = 0;
    const meet = (literal: number): void => {
      const variable = literal >> 1;
      if (marks[variable] !== UNSEEN || levels[variable] === 0) return;
      this.mark(variable, IN_CLAUSE);
      this.activity.bump(variable);
      if (levels[variable] === level) pending++;
      else earlier.push(literal);
    };
    let at = clauses.trailLength;
    for (let reason = conflict; ; reason = reasons[trail[at] >> 1]) {
      if (reason < 0) meet(-2 - reason);
      else for (let k = 0; k < arena[reason]; k++) meet(arena[reason + HEADER + k]);
      do at--;
      while (marks[trail[at] >> 1] === UNSEEN);
      if (--pending === 0) break;
    }
    const rest = earlier.filter((literal) => !this.follows(literal >> 1, 0));
    rest.sort((a, b) => levels[b >> 1] - levels[a >> 1]);
    const glue = 1 + rest.filter((literal, i) => i === 0 || levels[literal >> 1] !== levels[rest[i - 1] >> 1]).length;
    const asserted = trail[at] ^ 1;
    this.work.spent += 2000 + 100 * this.marked.length;
    for (const variable of this.marked) marks[variable] = UNSEEN;
    this.marked.length = 0;
    this.backtrack(rest.length > 0 ? levels[rest[0] >> 1] : 0);
    clauses.assign(asserted, clauses.attach([asserted, ...rest], glue));
    this.activity.decay();
  }

  /** Whether the rest of the new clause already implies this variable's literal. */
  private follows(variable: number, depth: number): boolean {
    const { arena, reasons } = this.clauses;
    const reason = reasons[variable];
    if (reason === NO_REASON || depth > DEEPEST_PROOF) return false;
    if (reason < 0) return this.isImplied((-2 - reason) >> 1, depth);
    for (let k = 1; k < arena[reason]; k++) if (!this.isImplied(arena[reason + HEADER + k] >> 1, depth)) return false;
    return true;
  }

  private isImplied(variable: number, depth: number): boolean {
    if (this.clauses.levels[variable] === 0) return true;
    if (this.marks[variable] === UNSEEN) this.mark(variable, this.follows(variable, depth + 1) ? IN_CLAUSE : NEEDED);
    return this.marks[variable] === IN_CLAUSE;
  }
}
