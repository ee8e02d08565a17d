/** Works out, beside a search for the largest plan, how many sites rank order would admit. */

import { climb } from '../heuristics/climb.js';
import { rankStrategy } from '../portfolio/rank-strategy.js';
import type { Strategy } from '../portfolio/strategy.js';
import { type Assignment, allottedSites } from '../problem.js';
import type { Solver } from '../stages/solver.js';
import { WORK_PER_EFFORT } from '../work.js';
import type { RankTerms } from './rank-order.js';

/** Once the plan is done, the comparison may keep the run going until it has had this much. */
const PATIENCE = 10 * WORK_PER_EFFORT;

export class RankComparison {
  count?: number;
  private isLast = false;
  private readonly strategy: Strategy;

  /** `seated` has the pins and the required sites, and nobody else. */
  constructor(
    private readonly solver: Solver,
    { required, mayReplace }: RankTerms,
    seated: Assignment,
  ) {
    this.count = solver.control.resume?.rankOrderCount;
    this.strategy = rankStrategy(
      { terms: { required, mayReplace }, from: { assignment: seated, next: 0 }, settle: false },
      (spent) => this.count === undefined && (!this.isLast || spent < PATIENCE),
      ({ assignment }, done) => {
        if (!done) return;
        this.count = allottedSites(assignment).length;
        // So that a run cut short is never behind rank order.
        solver.offer(climb(solver.context, solver.model.verticesOf(assignment)));
        solver.onChange();
      },
    );
    solver.background.push(this.strategy);
  }

  async finish(): Promise<void> {
    this.isLast = true;
    await this.solver.run([], () => !this.strategy.wanted);
  }
}
