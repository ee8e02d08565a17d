/** Takes a loaded problem through a goal's stages, and knows at any moment what has been proven. */

import type { Goal, Measure, Solution, Stage, Wish } from '../goal.js';
import { sumOf } from '../model/model.js';
import { HELD } from '../model/question.js';
import { unitsOfWeight, weightOfUnits } from '../model/units.js';
import { allottedSites } from '../problem.js';
import { provenExactly } from './fine-weights.js';
import { decideInTurn, type Turns } from './in-turn.js';
import { Maximization } from './maximize.js';
import type { Solver } from './solver.js';
import type { ModelWish } from './trunk.js';

export function measuresOf({ stages }: Goal): Measure[] {
  return stages.flatMap((stage) => ('measure' in stage ? [stage.measure] : []));
}

export class Stages {
  /** The stage at hand, and how many of its wishes are decided. */
  stage = 0;
  turns: Turns = { wishes: [], at: 0 };
  /** In units and without the pins: what the certificate's steps prove of the value. */
  recordedBound?: number;
  /** The stage that gives the solution's value, and its objective. */
  private readonly main: { readonly stage: number; readonly objective: number; readonly weights?: Float64Array };
  private maximization?: Maximization;
  /** Whether weights that had to be rounded are proven too. */
  private isExact: boolean;
  private roundedBound?: number;
  private hasGivenUp = false;

  /** `knownBound` is in the goal's own terms. */
  constructor(
    private readonly solver: Solver,
    readonly goal: Goal,
    private readonly knownBound = Number.POSITIVE_INFINITY,
  ) {
    const stage = goal.stages.findLastIndex(({ kind }) => kind === 'maximize');
    const measure = measuresOf(goal)[this.objectiveAt(stage)];
    this.main = {
      stage,
      objective: this.objectiveAt(stage),
      weights: measure.of === 'sites' ? measure.weights : undefined,
    };
    this.isExact = solver.objectives[this.main.objective].units.exact;
  }

  private objectiveAt(stage: number): number {
    return this.goal.stages.slice(0, stage).filter((each) => 'measure' in each).length;
  }

  /** Whether every stage is worked to its proof, so that what it has decided is worth saving. */
  get isExhaustive(): boolean {
    return this.goal.stages.every((stage) => !('patience' in stage && stage.patience !== undefined));
  }

  /** Whether a question of this name is of the stage at hand. */
  isAt(name: string): boolean {
    return name.split(',')[0] === `stage ${this.stage}`;
  }

  /** To be called before the first solution is asked for. */
  begin(): void {
    const stage = this.goal.stages[this.stage];
    this.maximization = undefined;
    if (!stage || !('measure' in stage)) return;
    const objective = this.objectiveAt(this.stage);
    const { units, pinnedUnits } = this.solver.objectives[objective];
    const patience = stage.kind === 'break ties' ? stage.patience : undefined;
    // A bound on the true weights need not bound the rounded ones.
    const isBounded = this.stage === this.main.stage && units.exact;
    this.maximization = new Maximization(this.solver, {
      objective,
      breaksTies: stage.kind === 'break ties',
      patience,
      knownBound: isBounded ? unitsOfWeight(units, this.knownBound) - pinnedUnits : undefined,
      name: patience === undefined ? `stage ${this.stage}` : undefined,
    });
  }

  private async maximize(maximization: Maximization): Promise<boolean> {
    const { solver, main } = this;
    const hasEnded = await maximization.run();
    const isMain = this.stage === main.stage;
    if (solver.trunk.writer && (hasEnded || isMain)) {
      const bound = maximization.writeProof();
      if (isMain) this.recordedBound = bound;
    }
    this.hasGivenUp ||= !maximization.isProven;
    if (hasEnded && isMain && !this.isExact) {
      this.roundedBound = maximization.bound;
      this.isExact = await provenExactly(solver, main.weights as Float64Array);
      this.hasGivenUp ||= !this.isExact;
    }
    return hasEnded;
  }

  private inModel(wishes: readonly Wish[]): (ModelWish | undefined)[] {
    const { places } = this.solver.model;
    return wishes.map(({ site, channel }) =>
      places.has(site) ? { site: places.get(site) as number, channel } : undefined,
    );
  }

  private decide(stage: Extract<Stage, { kind: 'in turn' | 'lowest channels' }>, at: number): Promise<boolean> {
    const { model, trunk } = this.solver;
    const channels = Array.from({ length: model.channelCount }, (_, channel) => channel);
    const wishes =
      stage.kind === 'in turn'
        ? stage.wishes
        : stage.sites.flatMap((site) => channels.map((channel) => ({ site, channel })));
    if (stage.kind === 'lowest channels') {
      trunk.leaveProof();
      trunk.aimAt({ steering: HELD });
    }
    this.turns = { wishes: this.inModel(wishes), at, name: `stage ${this.stage}` };
    return decideInTurn(this.solver, this.turns);
  }

  /** Until the last stage has ended, or the run must. */
  async run(): Promise<void> {
    for (const stage of this.goal.stages.slice(this.stage)) {
      const hasEnded =
        'measure' in stage
          ? await this.maximize(this.maximization as Maximization)
          : await this.decide(stage, this.turns.at);
      if (!hasEnded) return;
      this.stage++;
      this.turns = { wishes: [], at: 0 };
      if (this.goal.stages[this.stage]?.kind === 'in turn')
        this.solver.trunk.writer?.suppose(this.solver.trunk.question);
      this.begin();
    }
  }

  private get wishesDecided(): number | undefined {
    const latest = this.goal.stages.findLastIndex(({ kind }, i) => kind === 'in turn' && i <= this.stage);
    const stage = this.goal.stages[latest];
    if (stage?.kind !== 'in turn') return undefined;
    return latest === this.stage ? this.turns.at : stage.wishes.length;
  }

  get solution(): Solution {
    const { model, problem, objectives, best, scores } = this.solver;
    const { stage, objective, weights } = this.main;
    const { units, pinnedUnits } = objectives[objective];
    const assignment = model.assignmentOf(problem, best);
    const inOwnTerms = (amount: number): number => weightOfUnits(units, amount + pinnedUnits);
    const value = units.exact || !weights ? inOwnTerms(scores[objective]) : sumOf(weights, allottedSites(assignment));
    const reached =
      this.stage > stage ? scores[objective] : this.stage === stage ? this.maximization?.bound : undefined;
    const bound = this.roundedBound ?? reached ?? Number.POSITIVE_INFINITY;
    const proven = this.isExact && (!units.exact || bound <= scores[objective]);
    const lowest = Math.min(this.knownBound, Number.isFinite(bound) ? inOwnTerms(bound) : bound);
    // A bound must not look met where only the rounding of a sum makes it so.
    const upperBound = proven ? value : Math.max(lowest, value * (1 + 2 * Number.EPSILON));
    const isUnique =
      this.stage === this.goal.stages.length && !this.hasGivenUp && this.goal.stages.at(-1)?.kind === 'lowest channels';
    return { assignment, value, upperBound, proven, isUnique, wishesDecided: this.wishesDecided, undecided: [] };
  }
}
