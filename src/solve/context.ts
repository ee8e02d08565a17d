import type { Model } from './model/model.js';
import { countOf, type ObjectiveFunction } from './model/objective.js';
import { cutoffOf, floorsOf, type Question, steeringOf } from './model/question.js';
import type { Row } from './model/row.js';
import type { Random } from './random.js';
import type { Work } from './work.js';

/** What a task works with, whatever it is asked. */
export interface Bench {
  readonly model: Model;
  /** Those of all the goal's stages, in order. */
  readonly objectives: readonly ObjectiveFunction[];
  readonly random: Random;
  readonly work: Work;
  /** What remains of the whole run's effort, for a step that may outlast its task's own limit. */
  readonly workLeft: number;
}

export interface Context extends Bench {
  readonly question: Question;
  /** The steering objective, and the value that it must reach. */
  readonly objective: ObjectiveFunction;
  readonly cutoff: number;
  readonly floors: readonly Row[];
  /** By vertex, 1 if the question holds its site. */
  readonly isHeld: Float64Array;
}

export function contextOf(bench: Bench, question: Question): Context {
  const { model, objectives } = bench;
  return {
    ...bench,
    question,
    objective: steeringOf(model, objectives, question),
    cutoff: cutoffOf(question),
    floors: floorsOf(model, objectives, question),
    isHeld: countOf(model, question.held).values,
  };
}
