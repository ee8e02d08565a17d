/** A stage that makes an objective largest: one question, whose floor rises with each plan that answers it. */

import { suitsBackend } from '../backends/whole.js';
import { plainBound, plainDuals } from '../bound/safe-bound.js';
import { cutoffOf, floorOf, type Question } from '../model/question.js';
import type { Asker, OpenQuestion } from '../portfolio/open-question.js';
import { backendStrategy, polishStrategy } from '../portfolio/plan-strategies.js';
import type { Strategy } from '../portfolio/strategy.js';
import { recordedBound } from '../proof/record.js';
import { WORK_PER_EFFORT } from '../work.js';
import type { Solver } from './solver.js';

/** With less patience than this no tree would get far, and the stage is only polished. */
const LEAST_TREE_PATIENCE = 1;
/** While the value is in doubt, each better plan gets so much work to bring it near the start plan. */
const NEAR_START_WORK = 2 * WORK_PER_EFFORT;

/** About what starting a worker and loading a back end take. */
const WORK_BEFORE_BACKEND = WORK_PER_EFFORT / 5;

export interface Maximizing {
  /** The number of the objective. It steers, unless it only breaks ties. */
  readonly objective: number;
  readonly breaksTies: boolean;
  readonly patience?: number;
  /** In the objective's units, without the pins. */
  readonly knownBound?: number;
  readonly name?: string;
}

export class Maximization implements Asker {
  private readonly open: OpenQuestion;
  private readonly ceiling: number;
  private readonly isRecorded: boolean;
  /**
   * Of the objectives so far the finest steers, since a row is met only roughly. Weights and people could not be rows at all.
   * Once a tie is broken, the value steers again.
   */
  private readonly steers: boolean;
  private readonly steeringAfter: number;
  private hasEnded = false;
  /** The scheduler's work at the last gain, and that of polishing since. */
  private gainedAt: number;
  private polished = 0;

  constructor(
    private readonly solver: Solver,
    private readonly stage: Maximizing,
  ) {
    const { model, objectives, trunk, scheduler } = solver;
    const { objective, breaksTies, patience, knownBound = Number.POSITIVE_INFINITY, name } = stage;
    this.steers =
      !breaksTies || (!objectives[objective].isCount && objectives.slice(0, objective).every(({ isCount }) => isCount));
    this.steeringAfter = breaksTies ? trunk.question.steering : objective;
    if (this.steers) trunk.aimAt({ steering: objective });
    this.ceiling = Math.min(knownBound, plainBound(model, objectives[objective], trunk.available));
    this.isRecorded = trunk.writer !== undefined && patience === undefined;
    this.gainedAt = scheduler.spent;
    this.open = solver.open(this, { available: trunk.available, covers: trunk.covers }, { name }, this.isRecorded);
  }

  get best(): readonly number[] {
    return this.solver.best;
  }

  private get value(): number {
    return this.solver.scores[this.stage.objective];
  }

  get question(): Question {
    const { solver, steers } = this;
    const { objective } = this.stage;
    const floors = [...solver.scores.slice(0, objective), this.value + 1];
    return { ...solver.trunk.question, floors, ...(steers && { steering: objective, isOpenEnded: true }) };
  }

  get isProven(): boolean {
    return this.value >= this.ceiling || this.open.bound < this.open.cutoff;
  }

  /** On an objective that steers. */
  get bound(): number {
    return Math.max(this.value, Math.min(this.ceiling, this.open.bound));
  }

  get isOpen(): boolean {
    const { patience = Number.POSITIVE_INFINITY } = this.stage;
    return !this.hasEnded && !this.isProven && this.solver.scheduler.spent - this.gainedAt < patience * WORK_PER_EFFORT;
  }

  private get hasTree(): boolean {
    return (this.stage.patience ?? LEAST_TREE_PATIENCE) >= LEAST_TREE_PATIENCE;
  }

  offer(plan: readonly number[]): void {
    const { solver, value } = this;
    const { scores } = solver;
    solver.offer(plan);
    if (this.value > this.ceiling) throw new Error(`A plan of ${this.value} beats the bound of ${this.ceiling}.`);
    if (scores.some((score, i) => solver.objectives[i].isCount && solver.scores[i] > score)) this.polished = 0;
    if (this.value <= value) return;
    this.open.fruitless = this.polished = 0;
    if (this.hasTree) this.gainedAt = solver.scheduler.spent;
  }

  onTreeChange(): void {
    this.solver.onChange();
  }

  /** A stage that breaks ties polishes its own objective. One that may never end polishes the next, if it is of a start plan. */
  private toPolish(): number | undefined {
    const { model, objectives, scores, trunk } = this.solver;
    const { objective, breaksTies } = this.stage;
    if (breaksTies) return this.hasTree && this.polished > NEAR_START_WORK ? undefined : objective;
    const next = objectives[objective + 1];
    const isShort = next?.isByChannel && scores[objective + 1] < plainBound(model, next, trunk.available);
    return isShort && this.polished < NEAR_START_WORK ? objective + 1 : undefined;
  }

  /** One that is asked for by name goes first. Otherwise it ends a small stage that may give up, if the tree is slow to. */
  private backend(): Strategy[] {
    const { solver, stage, open } = this;
    const { control, scheduler, objectives } = solver;
    const isNamed = control.solver !== 'auto';
    if (!(isNamed || stage.patience) || !suitsBackend(control.solver, objectives, this.question)) return [];
    const dueAt = scheduler.spent + (isNamed ? 0 : WORK_BEFORE_BACKEND);
    const giveUp = (): void => {
      this.hasEnded = stage.patience !== undefined;
    };
    return [backendStrategy(open, control.solver, () => scheduler.spent >= dueAt, giveUp)];
  }

  /** False when the run must end first. Otherwise the trunk keeps only the plans that are as good as the best. */
  async run(): Promise<boolean> {
    const { solver, open } = this;
    const polishing = polishStrategy(
      open,
      () => this.toPolish(),
      (work) => {
        this.polished += work;
      },
    );
    const strategies = this.hasTree ? [...this.backend(), ...solver.strategiesFor(open)] : [];
    const hasEnded = await solver.run(
      this.stage.breaksTies ? [polishing, ...strategies] : [...strategies, polishing],
      () => !this.isOpen,
    );
    this.hasEnded = true;
    if (!hasEnded) return false;
    solver.warm = open.tree.rootState;
    solver.trunk.aimAt({ floors: solver.scores.slice(0, this.stage.objective + 1), steering: this.steeringAfter });
    solver.review();
    return true;
  }

  /** Writes the reasons that no plan is better, or else for the bound so far. Returns that bound, on the steering objective. */
  writeProof(): number {
    const { model, objectives, trunk } = this.solver;
    const { objective } = this.stage;
    let record = this.solver.recordOf(this.open);
    let { question } = this;
    if (this.steers)
      question = {
        ...question,
        floors: question.floors.with(objective, Math.max(this.value, recordedBound(record)) + 1),
      };
    else if (this.value >= this.ceiling) {
      const floor = floorOf(model, objectives[objective], this.value + 1, objective);
      record = {
        bound: Number.NEGATIVE_INFINITY,
        deductions: [{ duals: plainDuals(model, objectives[objective], trunk.available, floor) }],
      };
    }
    // A record that is full proves less than its tree has.
    if (this.isRecorded && recordedBound(record) < cutoffOf(question)) {
      trunk.writer?.suppose(question);
      trunk.writer?.refute(question, cutoffOf(question), record);
    }
    return cutoffOf(question) - 1;
  }
}
