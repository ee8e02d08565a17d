/** A frontier's questions, one for each level of guarantee: searching one, and making a plan of what is known of it. */

import type { Solution } from '../../solve/goal.js';
import type { Workers } from '../../solve/portfolio/workers.js';
import { allottedSites } from '../../solve/problem.js';
import { auditedPlan } from '../assemble.js';
import type { Checkpoint } from '../checkpoint.js';
import type { Progress } from '../options.js';
import type { Plan } from '../plan.js';
import { type Question, requiring } from '../question.js';
import type { Request } from '../request.js';
import { startingPoint } from '../resume.js';
import { search } from '../run.js';
import { RunLog } from '../run-log.js';
import { serve } from '../serve.js';
import { makeRoom } from './make-room.js';
import { Staircase } from './staircase.js';

const NEAR_MISSES_TRIED = 5;

export class Levels {
  readonly stairs: Staircase;
  /** False while the steps are still to be found. */
  isSettling = false;
  private readonly questions = new Map<number, Question>();

  /** `request` has no guarantee, and `widest` is the same with the largest one. */
  constructor(
    private readonly request: Request,
    private readonly widest: Question,
    private readonly workers?: Workers,
  ) {
    this.stairs = new Staircase(widest.guaranteed ?? []);
  }

  /** Guarantees of one level put the same question, so the first to be asked lends it its name. */
  private questionAt(guarantee: number, resume?: Checkpoint): Question {
    const { request, widest } = this;
    const level = this.stairs.levelOf(guarantee);
    const known = this.questions.get(level);
    if (known && !resume) return known;
    const onProgress = (progress: Progress): void => request.options.onProgress?.({ ...progress, guarantee });
    const options = { ...request.options, screening: widest.screening, resume, onProgress };
    const guaranteed = widest.guaranteed?.slice(0, level) ?? [];
    const terms = requiring({ ...widest.terms, required: request.terms.required }, guaranteed);
    const sharedThrough = widest.guaranteed?.[level] ?? Number(widest.guarantee);
    const log = new RunLog(options, request.log);
    const question = { ...widest, guarantee, guaranteed, sharedThrough, terms, options, log };
    this.questions.set(level, question);
    return question;
  }

  restore(checkpoint: Checkpoint, guarantee: number): void {
    const solution = startingPoint(this.questionAt(guarantee, checkpoint));
    if (solution && Number.isFinite(solution.upperBound)) this.stairs.add(this.stairs.levelOf(guarantee), solution);
  }

  async search(guarantee: number, deadlineMs: number): Promise<void> {
    const { stairs } = this;
    const [question, level] = [this.questionAt(guarantee), stairs.levelOf(guarantee)];
    const { screening, terms } = question;
    const nearMisses = stairs.nearMisses(level).slice(0, NEAR_MISSES_TRIED);
    const mended = nearMisses.map(({ assignment }) => makeRoom(screening.problem, assignment, terms.required ?? []));
    const hints = [stairs.best(level)?.assignment, ...mended, ...question.hints].filter((plan) => plan !== undefined);
    const more = {
      deadlineMs,
      knownBound: stairs.bound(level),
      resume: stairs.own(level),
      settle: this.isSettling,
      workers: this.workers,
    };
    stairs.add(level, await search({ ...question, hints }, more));
  }

  /** A certificate speaks for its own level alone, so a plan that has one claims no more than it shows. */
  solution(level: number): Solution {
    const { stairs } = this;
    const own = stairs.own(level);
    const settled = own?.proof ? undefined : stairs.settled(level);
    const best = settled ?? (stairs.best(level) as Solution);
    const { assignment, value, rankOrderCount } = best;
    const { isUnique, wishesDecided } = best === settled || best === own ? best : {};
    const upperBound = Math.max(value, own?.proof ? own.upperBound : stairs.bound(level));
    const proven = value >= upperBound;
    return {
      assignment,
      value,
      upperBound,
      proven,
      isUnique,
      wishesDecided,
      undecided: [],
      rankOrderCount,
      proof: own?.proof,
    };
  }

  /** The level must have a plan and a bound, its own or another's. */
  async plan(guarantee: number): Promise<Plan> {
    const question = { ...this.questionAt(guarantee), guarantee };
    const solution = this.solution(this.stairs.levelOf(guarantee));
    question.log.reach(allottedSites(solution.assignment).length, solution.value, solution.upperBound);
    const plan = await auditedPlan(question, await serve(question, solution));
    // A signal takes nothing from the points that were proven before it.
    return solution.proven ? { ...plan, status: 'optimal' } : plan;
  }
}
