/** What a run saves so that another can go on from it. docs/outputs.md describes the format. */

import { createHash } from 'node:crypto';
import { VERSION } from '../runtime/version.js';
import type { Objective, Solution } from '../solve/goal.js';
import type { Problem } from '../solve/problem.js';
import { refuse } from '../study/problem-log.js';
import type { InputRole, PlanEntry, Study } from '../study/study.js';
import { changedInputs } from './as-planned.js';
import type { Milestone } from './plan.js';
import type { RunLog } from './run-log.js';
import { assignmentOf, entriesOf } from './solver-terms.js';

export const CHECKPOINT_FORMAT_VERSION = 1;

/** Everything that the answer depends on. */
export interface CheckpointSubject {
  readonly objective: Objective;
  readonly inputs: readonly { readonly role: InputRole; readonly path: string; readonly sha256: string }[];
  /** For each setting under `rules`, and for `waivers`, a hash of its value. */
  readonly settings: Readonly<Record<string, string>>;
  readonly without: readonly string[];
}

export interface CheckpointState {
  /** A hash of the constraints that the screen derived. The bound holds only for these. */
  readonly constraints: string;
  readonly allotments: readonly PlanEntry[];
  readonly value: number;
  readonly upperBound: number;
  readonly proven: boolean;
  readonly undecided: readonly string[];
  readonly rankOrderAllotted?: number;
  readonly start?: readonly PlanEntry[];
  readonly elapsedS: number;
  readonly history: readonly Milestone[];
}

export interface Checkpoint extends CheckpointSubject, CheckpointState {
  readonly formatVersion: number;
  readonly version: string;
  /** Of all the other fields, so that a damaged file cannot pass a false bound as proven. */
  readonly checksum: string;
}

function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}

function hashConstraints({ allowed, pins, conflicts }: Problem): string {
  const hash = createHash('sha256');
  for (const part of [allowed, pins, ...conflicts.planes]) hash.update(part);
  return hash.digest('hex');
}

export function subjectOf(study: Study, objective: Objective): CheckpointSubject {
  const settings = Object.entries({ ...study.rules, waivers: study.waivers });
  return {
    objective,
    inputs: study.inputs.map(({ role, path, sha256 }) => ({ role, path, sha256 })),
    settings: Object.fromEntries(settings.map(([name, value]) => [name, hashOf(value)])),
    without: study.without,
  };
}

export function makeCheckpoint(subject: CheckpointSubject, state: CheckpointState): Checkpoint {
  const body = { formatVersion: CHECKPOINT_FORMAT_VERSION, version: VERSION, ...subject, ...state };
  return { ...body, checksum: hashOf(body) };
}

export function checkpointMaker(study: Study, problem: Problem, objective: Objective, start?: readonly PlanEntry[]) {
  const [subject, constraints] = [subjectOf(study, objective), hashConstraints(problem)];
  return ({ assignment, value, upperBound, proven, undecided, rankOrderCount }: Solution, log: RunLog): Checkpoint =>
    makeCheckpoint(subject, {
      constraints,
      allotments: entriesOf(study, assignment),
      value,
      upperBound,
      proven,
      undecided: undecided.map((site) => study.candidates[site].id),
      rankOrderAllotted: rankOrderCount,
      start: start?.map(({ id, khz }) => ({ id, khz })),
      elapsedS: log.totalElapsedS,
      history: [...log.history],
    });
}

/** A later release may derive other constraints from the same inputs. The plan then carries over, but no proof does. */
export function restore(study: Study, problem: Problem, checkpoint: Checkpoint, warn: RunLog['warn']): Solution {
  const { value, upperBound, proven, rankOrderAllotted: rankOrderCount } = checkpoint;
  const assignment = assignmentOf(study, checkpoint.allotments);
  if (checkpoint.constraints === hashConstraints(problem)) {
    const undecidedIds = new Set(checkpoint.undecided);
    const undecided = study.candidates.flatMap(({ id }, site) => (undecidedIds.has(id) ? [site] : []));
    return { assignment, value, upperBound, proven, undecided, rankOrderCount };
  }
  warn(`The constraints differ from those of the checkpoint (am-allot ${checkpoint.version}). Its bound is dropped.`);
  return { assignment, value, upperBound: Infinity, proven: false, undecided: [...study.candidates.keys()] };
}

const START_AFRESH = 'Run without --resume; with --start and an earlier allotments.csv, what is still legal is kept.';

export function parseCheckpoint(text: string, file?: string): Checkpoint {
  let stored: Partial<Checkpoint> | undefined;
  try {
    stored = JSON.parse(text);
  } catch {
    // Reported below, as any other damage is.
  }
  const { checksum, ...body } = stored ?? {};
  if ((body.formatVersion ?? 0) > CHECKPOINT_FORMAT_VERSION) {
    refuse(
      { file },
      `The checkpoint has format version ${body.formatVersion}, from a later release.`,
      'Upgrade am-allot.',
    );
  }
  if (checksum !== hashOf(body)) refuse({ file }, 'The checkpoint is damaged, or has been edited.', START_AFRESH);
  return stored as Checkpoint;
}

/** Throws, with every reason, unless the checkpoint answers the same question. */
export function checkResumable(before: Checkpoint, now: CheckpointSubject): void {
  const listed = (names: readonly string[]): string => names.join(', ') || 'none';
  // The settings file counts by what it sets, so that a new `name` or `notice` does not cost a night's work.
  const data = ({ inputs }: CheckpointSubject) => inputs.filter(({ role }) => role !== 'settings');
  const settings = Object.keys(before.settings).filter((name) => before.settings[name] !== now.settings[name]);
  const reasons = [
    ...changedInputs(data(now), data(before)).map((path) => `the input ${path} has changed`),
    ...settings.map((name) => `the rules have changed (${name})`),
    listed(before.without) !== listed(now.without) &&
      `the rules switched off have changed, from ${listed(before.without)} to ${listed(now.without)}`,
    before.objective !== now.objective && `the objective has changed, from ${before.objective} to ${now.objective}`,
  ].filter(Boolean);
  if (reasons.length > 0) refuse({}, `Cannot resume: ${reasons.join('; ')}.`, START_AFRESH);
}
