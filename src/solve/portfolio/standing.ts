/** The best plan and the best bound so far, which every lane reads and adds to. */

import type { Goal, Solution } from '../goal.js';
import { type Model, sumOf } from '../graph/model.js';
import { allottedSites, type Problem } from '../problem.js';
import type { RelaxationState } from '../relax/relaxation.js';
import {
  comparePlans,
  type Scoring,
  scoringOf,
  type Units,
  unitsIn,
  unitsOf,
  unitsOfWeight,
  weightOfUnits,
} from '../scoring.js';
import type { Guide } from '../search/guide.js';

/** Values here are whole units, and leave out the pins. */
export class Standing {
  readonly scoring: Scoring;
  best: readonly number[] = [];
  value = 0;
  bound: number;
  /** No plan of the best value is preferable to `best`. */
  polished = false;
  rankOrderCount?: number;
  /** From the root of the tree, then from the nodes last split. */
  readonly guides: Guide[] = [];
  /** Once the root's relaxation is near enough to its optimum to dive from. */
  rootState?: RelaxationState;
  onChange = (): void => {};
  private readonly units: Units;
  private readonly pinnedUnits: number;

  constructor(
    readonly model: Model,
    private readonly problem: Problem,
    private readonly goal: Goal,
  ) {
    this.units = unitsOf(problem, goal.weights);
    this.scoring = scoringOf(model, problem, goal, this.units);
    this.pinnedUnits = unitsIn(this.units, problem.pins);
    this.bound = sumOf(this.units.bySite, model.data.sites);
  }

  get proven(): boolean {
    return this.value >= this.bound;
  }

  /** How many of the start plan's allotments the best plan has as they were. */
  get keptCount(): number {
    const best = new Set(this.best);
    return this.scoring.start.filter((vertex) => best.has(vertex)).length;
  }

  offer(plan: readonly number[]): boolean {
    if (comparePlans(this.scoring, plan, this.best) <= 0) return false;
    this.best = plan;
    this.value = sumOf(this.scoring.values, plan);
    if (this.value > this.bound) throw new Error(`A plan of ${this.value} beats the bound of ${this.bound}.`);
    this.onChange();
    return true;
  }

  tighten(bound: number): void {
    if (Math.max(bound, this.value) >= this.bound) return;
    this.bound = Math.max(bound, this.value);
    this.onChange();
  }

  /** Takes up the bound of an earlier run. */
  inherit({ upperBound, proven, rankOrderCount }: Solution): void {
    this.rankOrderCount = rankOrderCount;
    this.tighten(proven ? this.value : unitsOfWeight(this.units, upperBound) - this.pinnedUnits);
  }

  get solution(): Solution {
    const { units, problem, proven, rankOrderCount } = this;
    const assignment = this.model.assignmentOf(problem, this.best);
    const { weights } = this.goal;
    const weightOf = (amount: number): number => weightOfUnits(units, amount + this.pinnedUnits);
    const value = units.exact || !weights ? weightOf(this.value) : sumOf(weights, allottedSites(assignment));
    // Each rounded weight may be half a step short.
    const slack = units.exact ? 0 : problem.siteCount / 10 ** units.decimals;
    const upperBound = proven ? value : weightOf(this.bound) + slack;
    return { assignment, value, upperBound, proven, undecided: [], rankOrderCount };
  }
}
