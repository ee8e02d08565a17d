/** What a worker can be asked. A task's result depends on nothing but the task, so any worker can run it, or rerun it. */

import { solveSmall } from '../backends/small.js';
import type { PricingState } from '../bound/column-generation/state.js';
import type { CuttingState } from '../bound/lp/state.js';
import type { Context } from '../context.js';
import type { Goal, SolverName } from '../goal.js';
import { climb } from '../heuristics/climb.js';
import { type Dive, dive } from '../heuristics/dive.js';
import { polish } from '../heuristics/polish.js';
import { type SearchRequest, search } from '../heuristics/search.js';
import { Model, type ModelData } from '../model/model.js';
import { nearStart, scoringOf, worth } from '../model/objective.js';
import type { Problem } from '../problem.js';
import { Random } from '../random.js';
import { advanceRankOrder, type RankRequest } from '../rank/rank-order.js';
import { exploreByPricing } from '../tree/explore.js';
import type { NodeRequest } from '../tree/node.js';
import { Work } from '../work.js';

export interface WorkerSetup {
  readonly problem: Problem;
  readonly goal: Goal;
  /** Absent for the `rank` objective, which has no use for it. */
  readonly model?: ModelData;
  readonly solver: SolverName;
  readonly seed: number;
}

/** `toMatch` is the best value so far. A plan that reaches it is finished by {@link climb}; any other is dropped. */
type Matching = { readonly toMatch: number };

function handlers({ problem, goal }: WorkerSetup, work: Work, context: () => Context) {
  const finished = (plan: readonly number[], { toMatch }: Matching): readonly number[] =>
    plan.length > 0 && worth(context().scoring, plan) >= toMatch ? climb(context(), plan) : [];
  return {
    search: (request: SearchRequest & Matching) => ({
      plan: finished(search(context(), request), request),
    }),
    polish: (request: { readonly best: readonly number[] } & Matching) => ({
      plan: finished(polish(context(), request.best), request),
    }),
    async small(request: { readonly provenPlan?: readonly number[] } & Matching) {
      const result = await solveSmall(context(), request.provenPlan);
      return { ...result, plan: finished(result.plan, request) };
    },
    price(request: NodeRequest<PricingState> & Matching & { readonly nearStart?: boolean }) {
      const { scoring } = context();
      const result = exploreByPricing(
        { ...context(), scoring: request.nearStart ? nearStart(scoring) : scoring },
        request,
      );
      return { ...result, plan: finished(result.plan, request) };
    },
    async cut(request: NodeRequest<CuttingState> & Matching) {
      // Loading HiGHS takes a tenth of a second, which most counts never need.
      const { exploreByCutting } = await import('../bound/lp/explore.js');
      const result = exploreByCutting(context(), request);
      return { ...result, plan: finished(result.plan, request) };
    },
    dive(request: { readonly dive: Dive } & Matching) {
      const result = dive(context(), request.dive, request.toMatch + 1);
      return { ...result, plan: finished(result.plan, request) };
    },
    rank: (request: RankRequest) => advanceRankOrder(problem, goal, request, work),
  };
}

type Handlers = ReturnType<typeof handlers>;
export type TaskKind = keyof Handlers;
export type RequestOf<Kind extends TaskKind> = Parameters<Handlers[Kind]>[0];
export type ResultOf<Kind extends TaskKind> = Awaited<ReturnType<Handlers[Kind]>>;

export interface Task<Kind extends TaskKind = TaskKind> {
  readonly kind: Kind;
  readonly request: RequestOf<Kind>;
  readonly workLimit: number;
  readonly workLeft: number;
  /** Tells this task's random numbers from those of the run's other tasks. */
  readonly stream: number;
}

export interface Outcome {
  readonly result: unknown;
  readonly spent: number;
}

export function taskRunner(setup: WorkerSetup): (task: Task) => Promise<Outcome> {
  const { problem, goal, solver, seed } = setup;
  const model = setup.model && new Model(setup.model);
  const scoring = model && scoringOf(model, problem, goal);
  return async ({ kind, request, workLimit, workLeft, stream }) => {
    const work = new Work(workLimit);
    const random = new Random(seed, stream);
    const context = (): Context => {
      if (!model || !scoring) throw new Error(`A ${kind} task needs the model.`);
      return { model, scoring, solver, random, work, workLeft };
    };
    const result = await handlers(setup, work, context)[kind](request as never);
    return { result, spent: work.spent };
  };
}
