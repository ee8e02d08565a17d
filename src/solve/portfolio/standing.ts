/** The best plan and the best bound so far, which every lane reads and adds to. */

import type { RelaxationState } from '../bound/column-generation/state.js';
import type { Goal, Solution } from '../goal.js';
import type { Guide } from '../heuristics/guide.js';
import { type Model, sumOf } from '../model/model.js';
import { comparePlans, type Scoring, scoringOf, worth } from '../model/objective.js';
import { unitsOfWeight, weightOfUnits } from '../model/units.js';
import { allottedSites, type Problem } from '../problem.js';
import { plainBound } from '../proof/writer.js';

/** Hope halves with so much work. */
const PATIENCE = 7e8;
const LEAST_HOPE = 0.05;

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
  /** The work that searches and dives have spent since the value last rose. */
  fruitless = 0;
  onChange = (): void => {};

  constructor(
    readonly model: Model,
    private readonly problem: Problem,
    private readonly goal: Goal,
  ) {
    this.scoring = scoringOf(model, problem, goal);
    this.bound = plainBound(model, this.scoring);
  }

  get proven(): boolean {
    return this.value >= this.bound;
  }

  /**
   * Up to 1. The longer no better plan turns up, the likelier it is that only the bound can move, unless the gap still has
   * room for whole allotments.
   */
  get hope(): number {
    const room = ((this.bound - this.value - 1) * this.best.length) / Math.max(1, this.value);
    return Math.min(1, Math.max(LEAST_HOPE, room, 2 ** (-this.fruitless / PATIENCE)));
  }

  /** How many of the start plan's allotments the best plan has as they were. */
  get keptCount(): number {
    const best = new Set(this.best);
    return this.scoring.start.filter((vertex) => best.has(vertex)).length;
  }

  offer(plan: readonly number[]): boolean {
    const value = worth(this.scoring, plan);
    if (value < this.value || comparePlans(this.scoring, plan, this.best) <= 0) return false;
    this.best = plan;
    if (value > this.value) this.fruitless = 0;
    this.value = value;
    if (this.value > this.bound) throw new Error(`A plan of ${this.value} beats the bound of ${this.bound}.`);
    this.onChange();
    return true;
  }

  tighten(bound: number): void {
    if (Math.max(bound, this.value) >= this.bound) return;
    this.bound = Math.max(bound, this.value);
    this.onChange();
  }

  /** Takes up a bound from elsewhere, in the goal's own terms. */
  inherit(upperBound: number): void {
    const { units, pinnedUnits } = this.scoring;
    this.tighten(unitsOfWeight(units, upperBound) - pinnedUnits);
  }

  get solution(): Solution {
    const { problem, proven, rankOrderCount } = this;
    const { units, pinnedUnits } = this.scoring;
    const assignment = this.model.assignmentOf(problem, this.best);
    const { weights } = this.goal;
    const weightOf = (amount: number): number => weightOfUnits(units, amount + pinnedUnits);
    const value = units.exact || !weights ? weightOf(this.value) : sumOf(weights, allottedSites(assignment));
    // Each rounded weight may be half a step short.
    const slack = units.exact ? 0 : problem.siteCount / 10 ** units.decimals;
    const upperBound = proven ? value : weightOf(this.bound) + slack;
    return { assignment, value, upperBound, proven, undecided: [], rankOrderCount };
  }
}
