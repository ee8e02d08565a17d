/** What a worker can be asked. A task's result depends on nothing but the task, so any worker can run it, or rerun it. */

import { solveWhole } from '../backends/whole.js';
import { type Context, contextOf } from '../context.js';
import { engine } from '../engine.js';
import type { Measure, SolverName } from '../goal.js';
import { climb } from '../heuristics/climb.js';
import { dive } from '../heuristics/dive.js';
import { polish } from '../heuristics/polish.js';
import { type SearchRequest, search } from '../heuristics/search.js';
import { Model, type ModelData, sumOf } from '../model/model.js';
import { type ObjectiveFunction, objectiveOf, valueOfPlan } from '../model/objective.js';
import { answers, type Question } from '../model/question.js';
import type { Problem } from '../problem.js';
import { Random } from '../random.js';
import { advanceRankOrder, type RankRequest } from '../rank/rank-order.js';
import { explore, type NodeRequest, type NodeResult } from '../tree/explore.js';
import { probe } from '../tree/probe.js';
import { Work } from '../work.js';

/** The same for all the tasks of one solve. What is large in it is in shared memory. */
export interface Setup {
  readonly id: string;
  readonly problem: Problem;
  /** Absent for rank order, which has no use for it. */
  readonly model?: ModelData;
  readonly measures: readonly Measure[];
  readonly seed: number;
  /** A task is cancelled when its `stream` stands in the slot that the stream's last digits name. */
  readonly cancelled: Int32Array;
}

type Asking<Request> = Request & { readonly question: Question };

/** A plan that could beat the best, or tie with it, is climbed to the top. Any other is dropped. */
function finished(context: Context, plan: readonly number[] = []): readonly number[] | undefined {
  const { model, objectives, objective, question, cutoff, isHeld } = context;
  const isNear = sumOf(isHeld, plan) >= question.held.length && valueOfPlan(objective, plan) >= cutoff - 1;
  if (plan.length === 0 || !isNear) return undefined;
  const climbed = climb(context, plan);
  // Climbing knows nothing of `oneOf`.
  return answers(model, objectives, question, plan) && !answers(model, objectives, question, climbed) ? plan : climbed;
}

const ASKING = {
  /** A deduction's rows are slow to send, and only a record has a use for them. */
  explore(context: Context, request: NodeRequest & { readonly isRecorded: boolean }): NodeResult {
    const result = explore(context, request);
    return request.isRecorded ? result : { ...result, deduction: undefined };
  },
  probe,
  search: (context: Context, request: SearchRequest) => ({ plan: search(context, request) }),
  polish: (context: Context, request: { readonly best: readonly number[]; readonly objective: number }) => ({
    plan: polish(context, request.best, request.objective),
  }),
  dive,
  backend: async (context: Context, { name }: { readonly name: SolverName }) => ({
    plan: await solveWhole(context, name),
  }),
};

type Handlers = {
  [Kind in keyof typeof ASKING]: {
    request: Asking<Parameters<(typeof ASKING)[Kind]>[1]>;
    result: Omit<Awaited<ReturnType<(typeof ASKING)[Kind]>>, 'plan'> & { readonly plan?: readonly number[] };
  };
} & { rank: { request: RankRequest; result: ReturnType<typeof advanceRankOrder> } };

export type TaskKind = keyof Handlers;
export type RequestOf<Kind extends TaskKind> = Handlers[Kind]['request'];
export type ResultOf<Kind extends TaskKind> = Handlers[Kind]['result'];

export interface Task {
  readonly setup: Setup;
  readonly kind: TaskKind;
  readonly request: RequestOf<TaskKind>;
  readonly workLimit: number;
  readonly workLeft: number;
  /** Tells this task, and its random numbers, from the run's other tasks. From 1. */
  readonly stream: number;
}

export interface Outcome {
  readonly result: unknown;
  readonly spent: number;
}

/** What the thread's last task was of. */
let loaded: { readonly id: string; readonly model: Model; readonly objectives: ObjectiveFunction[] } | undefined;

function load({ id, problem, model: data, measures }: Setup): NonNullable<typeof loaded> {
  if (loaded?.id === id) return loaded;
  if (!data) throw new Error('The task needs the model.');
  const model = new Model(data);
  engine().openModel(model);
  loaded = { id, model, objectives: measures.map((measure) => objectiveOf(model, problem, measure)) };
  return loaded;
}

/** It may change the request. */
export async function runTask({ setup, kind, request, workLimit, workLeft, stream }: Task): Promise<Outcome> {
  const { cancelled } = setup;
  const slot = stream % cancelled.length;
  const work = new Work(workLimit, () => cancelled[slot] === stream);
  if (kind === 'rank')
    return { result: advanceRankOrder(setup.problem, request as RankRequest, work), spent: work.spent };
  const { question } = request as Asking<unknown>;
  const context = contextOf({ ...load(setup), random: new Random(setup.seed, stream), work, workLeft }, question);
  const result = await ASKING[kind](context, request as never);
  return {
    result: { ...result, plan: finished(context, result.plan) },
    spent: work.spent,
  };
}
