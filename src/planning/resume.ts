/** Between the solver's solution and a checkpoint, both ways. A proof goes back only to the question that it answers. */

import { createHash } from 'node:crypto';
import type { Solution } from '../solve/goal.js';
import { keepWhatFits } from '../solve/heuristics/greedy.js';
import { areWhole } from '../solve/model/units.js';
import { type Assignment, allottedSites, NONE, type Problem } from '../solve/problem.js';
import type { Terms } from '../solve/terms.js';
import { type Checkpoint, makeCheckpoint, subjectOf } from './checkpoint.js';
import { fingerprint } from './fingerprint.js';
import type { Question } from './question.js';
import { assignmentOf, entriesOf } from './solver-terms.js';

/** All that the solver is given, before sites that no plan can have are dropped, and the ids that name the sites. */
function hashQuestion({ study, screening: { problem } }: Question, terms: Terms): string {
  return fingerprint({ ids: study.candidates.map(({ id }) => id), problem, goal: terms });
}

export function checkpointMaker(question: Question): (solution: Solution) => Checkpoint {
  const { study, terms, start, log } = question;
  const [subject, constraints] = [subjectOf(study, terms.objective, question.guarantee), hashQuestion(question, terms)];
  return ({ assignment, value, upperBound, proven, undecided, rankOrderCount, searchState }) =>
    makeCheckpoint(subject, {
      constraints,
      allotments: entriesOf(study, assignment),
      value,
      upperBound,
      proven,
      undecided: undecided.map((site) => study.candidates[site].id),
      rankOrderAllotted: rankOrderCount,
      settle: question.settle,
      start: start?.map(({ id, khz }) => ({ id, khz })),
      elapsedS: log.totalElapsedS,
      history: [...log.history],
      searchState,
    });
}

function version1Hash({ allowed, pins, conflicts }: Problem): string {
  const hash = createHash('sha256');
  for (const part of [allowed, pins, ...conflicts.planes]) hash.update(part);
  return hash.digest('hex');
}

/** Version 2 rounded weights to the nearest unit, so its bound need not hold for weights that are not whole units. */
function hasRoundedBound({ formatVersion }: Checkpoint, { weights }: Terms): boolean {
  return formatVersion === 2 && weights !== undefined && !areWhole(weights);
}

function whyUnproven(checkpoint: Checkpoint, terms: Terms): string {
  if (checkpoint.formatVersion === 1)
    return 'The checkpoint is of format 1, which does not record all that this proof rests on.';
  if (hasRoundedBound(checkpoint, terms)) return 'The checkpoint is of format 2, whose proof rests on rounded weights.';
  return "The candidates, their order, their weights, the people they reach or the constraints differ from the checkpoint's.";
}

/** The solution as it was saved, if its proof holds for this question. `assignment` is what is legal of its plan. */
function savedSolution(question: Question, checkpoint: Checkpoint, assignment: Assignment): Solution | undefined {
  const { study, screening, terms } = question;
  const { constraints, value, upperBound, proven, rankOrderAllotted: rankOrderCount } = checkpoint;
  if (checkpoint.formatVersion === 1) {
    // Its hash left out the weights and the order of the candidates. Only the bound on a count needs neither.
    const isCount = terms.objective === 'count' && !terms.required && allottedSites(assignment).length === value;
    if (!isCount || constraints !== version1Hash(screening.problem)) return undefined;
    return { assignment, value, upperBound, proven, undecided: [], rankOrderCount };
  }
  if (hasRoundedBound(checkpoint, terms)) return undefined;
  // A start plan only breaks ties, so a new one leaves the bound standing.
  const start = checkpoint.start && assignmentOf(study, checkpoint.start);
  if (constraints !== hashQuestion(question, { ...terms, start })) return undefined;
  const searchState = fingerprint(start) === fingerprint(terms.start) ? checkpoint.searchState : undefined;
  const undecidedIds = new Set(checkpoint.undecided);
  const undecided = study.candidates.flatMap(({ id }, site) => (undecidedIds.has(id) ? [site] : []));
  return { assignment, value, upperBound, proven, undecided, rankOrderCount, searchState };
}

/** A solution that proves nothing. It takes a plan, and what is known of rank order, to the solver. */
function unproven(assignment: Assignment, rankOrderCount?: number): Solution {
  const undecided = [...assignment.keys()];
  return { assignment, value: 0, upperBound: Number.POSITIVE_INFINITY, proven: false, undecided, rankOrderCount };
}

/** What the search goes on from. When the question has changed, the checkpoint's plan carries over, but no proof. */
export function startingPoint(question: Question): Solution | undefined {
  const { study, screening, terms, options, hints, rankOrderCount, log } = question;
  if (options.resume) {
    const assignment = keepWhatFits(screening.problem, assignmentOf(study, options.resume.allotments));
    const saved = savedSolution(question, options.resume, assignment);
    if (saved) return saved;
    log.warn(`${whyUnproven(options.resume, terms)} Its bound is dropped.`);
    log.history.length = 0;
    if ((terms.required ?? []).every((site) => assignment[site] !== NONE)) return unproven(assignment, rankOrderCount);
  }
  return rankOrderCount === undefined ? undefined : unproven(hints[0], rankOrderCount);
}
