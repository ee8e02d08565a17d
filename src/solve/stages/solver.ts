/** A loaded problem. It answers one question after another, and keeps its workers, rows, columns and plans between them. */

import { plainBound, plainDuals } from '../bound/safe-bound.js';
import type { WarmStart } from '../bound/state.js';
import { type Context, contextOf } from '../context.js';
import type { SolveControl } from '../control.js';
import type { Measure } from '../goal.js';
import { buildModel, Model } from '../model/model.js';
import { compareScores, type MeasuredObjective, objectiveOf } from '../model/objective.js';
import { answers, cutoffOf, type Question, scoresOf, steeringOf } from '../model/question.js';
import { type Asker, OpenQuestion } from '../portfolio/open-question.js';
import { diveStrategy, searchStrategy } from '../portfolio/plan-strategies.js';
import { Scheduler } from '../portfolio/scheduler.js';
import type { Strategy } from '../portfolio/strategy.js';
import { treeStrategy } from '../portfolio/tree-strategy.js';
import type { Problem } from '../problem.js';
import { blankRecord, type NodeRecord, recordedBound } from '../proof/record.js';
import { ProofWriter } from '../proof/writer.js';
import { Random } from '../random.js';
import type { Subproblem } from '../tree/node.js';
import type { TreeContents } from '../tree/tree.js';
import { Work } from '../work.js';
import { Trunk } from './trunk.js';

const WITNESSES_KEPT = 100;

export type Reply =
  | { readonly answer: 'yes'; readonly plan: readonly number[] }
  /** The record is there when a proof is asked for. */
  | { readonly answer: 'no'; readonly record?: NodeRecord }
  /** Running out of time is never a no. */
  | { readonly answer: 'unknown' };

export interface Asking {
  /** Names the question, so that a checkpoint can hold its tree. */
  readonly name?: string;
  readonly warmStart?: WarmStart;
  /** Strategies that work on something else meanwhile, and whether they have made the answer needless. */
  readonly beside?: readonly Strategy[];
  readonly isMoot?: () => boolean;
}

export class Solver {
  readonly model: Model;
  readonly objectives: readonly MeasuredObjective[];
  readonly scheduler: Scheduler;
  /** The plans that the stages so far have left. */
  readonly trunk: Trunk;
  /** The incumbent: the best plan of the trunk that is known, and its value by each objective. */
  best: readonly number[] = [];
  scores: readonly number[] = [];
  /** The latest question that has a name. */
  latest?: { readonly name: string; readonly open: OpenQuestion };
  /** They have a claim on the workers throughout. */
  readonly background: Strategy[] = [];
  /** Gives the tree that an earlier run left of a question. */
  savedTree = (_name: string, _question: Question): TreeContents | undefined => undefined;
  onChange = (): void => {};
  /** Every plan found answers yes for all that it holds. */
  private witnesses: (readonly number[])[] = [];
  private readonly warmStarts = new Map<number, WarmStart | undefined>();
  private readonly random: Random;

  constructor(
    readonly problem: Problem,
    measures: readonly Measure[],
    readonly control: SolveControl,
  ) {
    this.model = new Model(buildModel(problem));
    this.objectives = measures.map((measure) => objectiveOf(this.model, problem, measure));
    this.scheduler = new Scheduler({ problem, model: this.model.data, measures }, control);
    this.trunk = new Trunk(this.model, control.proof ? new ProofWriter(this.model) : undefined);
    this.random = new Random(control.seed);
  }

  /** For the little that is done on the calling thread. */
  get context(): Context {
    const { model, objectives, random, trunk } = this;
    return contextOf({ model, objectives, random, work: new Work(0), workLeft: 0 }, trunk.question);
  }

  /** Any legal plan. One that is not of the trunk is passed over. */
  offer(plan: readonly number[]): void {
    if (!answers(this.model, this.objectives, this.trunk.question, plan)) return;
    this.witnesses = [...this.witnesses.slice(1 - WITNESSES_KEPT), plan];
    const scores = scoresOf(this.objectives, plan);
    if (this.scores.length > 0 && compareScores(scores, this.scores) <= 0) return;
    [this.best, this.scores] = [plan, scores];
    this.onChange();
  }

  /** To be called when the trunk has lost some plans. One of those that are known must be left. */
  review(): void {
    const isLeft = (plan: readonly number[]): boolean =>
      answers(this.model, this.objectives, this.trunk.question, plan);
    this.witnesses = this.witnesses.filter(isLeft);
    if (isLeft(this.best)) return;
    const newest = this.witnesses.at(-1);
    if (!newest) throw new Error('No plan is left.');
    [this.best, this.scores] = [newest, scoresOf(this.objectives, newest)];
  }

  knowsPlanOf(question: Question): boolean {
    return this.witnesses.some((plan) => answers(this.model, this.objectives, question, plan));
  }

  /** Whether a known plan of the trunk has one of these. */
  hasWitness(vertices: readonly number[]): boolean {
    const holds = (plan: readonly number[]): boolean => vertices.some((vertex) => plan.includes(vertex));
    return holds(this.best) || this.witnesses.some(holds);
  }

  /** What the relaxation has learned of the trunk, under its steering objective. */
  get warm(): WarmStart | undefined {
    return this.warmStarts.get(this.trunk.question.steering);
  }

  set warm(state: WarmStart | undefined) {
    this.warmStarts.set(this.trunk.question.steering, state ?? this.warm);
  }

  open(asker: Asker, root: Subproblem, { name, warmStart = this.warm }: Asking, isRecorded: boolean): OpenQuestion {
    const { model } = this;
    const objective = steeringOf(model, this.objectives, asker.question);
    const open = new OpenQuestion(asker, {
      model,
      objective,
      root: { ...root, bound: plainBound(model, objective, root.available), depth: 0 },
      isRecorded,
      warmStart,
      saved: name === undefined ? undefined : this.savedTree(name, asker.question),
    });
    if (name !== undefined) this.latest = { name, open };
    return open;
  }

  /** The whole portfolio. */
  strategiesFor(open: OpenQuestion): Strategy[] {
    return [treeStrategy(open), searchStrategy(open), diveStrategy(open, this.random)];
  }

  run(strategies: readonly Strategy[], isDone: () => boolean): Promise<boolean> {
    // Until the first strategy has a result, the others have nothing to go by.
    return this.scheduler.run(strategies.toSpliced(1, 0, ...this.background), isDone);
  }

  /** The reasons for a question's bound: its tree's, unless they show no more than counting sites does. */
  recordOf({ tree, opening: { objective, root } }: OpenQuestion): NodeRecord {
    const record = tree.recorder?.root;
    if (record && recordedBound(record) < root.bound) return record;
    return { bound: root.bound, deductions: [{ duals: plainDuals(this.model, objective, root.available) }] };
  }

  /** Stops at the first yes, or the proven no. `root` is absent when narrowing has shown that no plan is left. */
  async ask(question: Question, root: Subproblem | undefined, asking: Asking = {}): Promise<Reply> {
    if (!root) return { answer: 'no', record: blankRecord(false) };
    const solver = this;
    let found: readonly number[] | undefined;
    let hasEnded = false;
    const isRefuted = (): boolean => open.bound < cutoffOf(question);
    const asker: Asker = {
      question,
      get best() {
        return solver.best;
      },
      get isOpen() {
        return !hasEnded && !found && !isRefuted() && !asking.isMoot?.();
      },
      offer(plan) {
        if (answers(solver.model, solver.objectives, question, plan)) found ??= plan;
        solver.offer(plan);
      },
      onTreeChange: () => this.onChange(),
    };
    const isRecorded = this.trunk.writer !== undefined;
    const open = this.open(asker, root, asking, isRecorded);
    await this.run([...this.strategiesFor(open), ...(asking.beside ?? [])], () => !asker.isOpen);
    hasEnded = true;
    if (found) {
      this.warm = open.tree.rootState;
      return { answer: 'yes', plan: found };
    }
    const record = isRecorded ? this.recordOf(open) : undefined;
    // A record that is full proves less than its tree has.
    return isRefuted() && (!record || recordedBound(record) < cutoffOf(question))
      ? { answer: 'no', record }
      : { answer: 'unknown' };
  }
}
