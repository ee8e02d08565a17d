/** What a run saves so that another can go on from it. docs/outputs.md describes the format. */

import { createHash } from 'node:crypto';
import { VERSION } from '../runtime/version.js';
import type { Objective } from '../solve/goal.js';
import type { Problem } from '../solve/problem.js';
import { InputError } from '../study/diagnostics.js';
import type { InputRole, PlanEntry, Study } from '../study/study.js';
import type { Milestone } from './plan.js';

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

export function hashConstraints({ allowed, pins, conflicts }: Problem): string {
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

const START_AFRESH = 'Run without --resume; with --start and an earlier allotments.csv, what is still legal is kept.';

export function parseCheckpoint(text: string, file?: string): Checkpoint {
  const refuse = (message: string, cure: string): InputError => new InputError([{ file, message, cure }]);
  let stored: Partial<Checkpoint> | undefined;
  try {
    stored = JSON.parse(text);
  } catch {
    // Reported below, as any other damage is.
  }
  const { checksum, ...body } = stored ?? {};
  if ((body.formatVersion ?? 0) > CHECKPOINT_FORMAT_VERSION) {
    throw refuse(`The checkpoint has format version ${body.formatVersion}, from a later release.`, 'Upgrade am-allot.');
  }
  if (checksum !== hashOf(body)) throw refuse('The checkpoint is damaged, or has been edited.', START_AFRESH);
  return stored as Checkpoint;
}

/** The settings file counts by what it sets, so that a new `name` or `notice` does not cost a night's work. */
function changedInputs(before: CheckpointSubject, now: CheckpointSubject): string[] {
  const missingFrom = (side: CheckpointSubject, other: CheckpointSubject): string[] =>
    side.inputs
      .filter(
        ({ role, sha256 }) => role !== 'settings' && !other.inputs.some((i) => i.role === role && i.sha256 === sha256),
      )
      .map(({ path }) => path);
  return [...new Set([...missingFrom(now, before), ...missingFrom(before, now)])];
}

/** Throws, with every reason, unless the checkpoint answers the same question. */
export function checkResumable(before: Checkpoint, now: CheckpointSubject): void {
  const listed = (names: readonly string[]): string => names.join(', ') || 'none';
  const settings = Object.keys(before.settings).filter((name) => before.settings[name] !== now.settings[name]);
  const reasons = [
    ...changedInputs(before, now).map((path) => `the input ${path} has changed`),
    ...settings.map((name) => `the rules have changed (${name})`),
    listed(before.without) !== listed(now.without) &&
      `the rules switched off have changed, from ${listed(before.without)} to ${listed(now.without)}`,
    before.objective !== now.objective && `the objective has changed, from ${before.objective} to ${now.objective}`,
  ].filter(Boolean);
  if (reasons.length > 0) {
    throw new InputError([{ message: `Cannot resume: ${reasons.join('; ')}.`, cure: START_AFRESH }]);
  }
}
