/** What a run saves so that another can go on from it. docs/outputs.md describes the format. */

import { createHash } from 'node:crypto';
import { refuse } from '../common/problem-log.js';
import { VERSION } from '../runtime/version.js';
import type { Objective } from '../solve/terms.js';
import type { InputRole, PlanEntry, Study } from '../study/study.js';
import { changedInputs } from './as-planned.js';
import type { GuaranteeSize } from './guarantee.js';
import type { Milestone } from './plan.js';

export const CHECKPOINT_FORMAT_VERSION = 3;

/** What the planner asked. It serves to tell them what they have changed; the proof rests on `constraints`. */
export interface CheckpointSubject {
  readonly objective: Objective;
  readonly guarantee?: GuaranteeSize;
  readonly inputs: readonly { readonly role: InputRole; readonly path: string; readonly sha256: string }[];
  /** For each setting under `rules` that a plan depends on, and for `waivers`, a hash of its value. */
  readonly settings: Readonly<Record<string, string>>;
  readonly without: readonly string[];
}

export interface CheckpointState {
  /** A hash of the whole problem and terms that the solver was given. The bound holds only for these. */
  readonly constraints: string;
  readonly allotments: readonly PlanEntry[];
  readonly value: number;
  readonly upperBound: number;
  readonly proven: boolean;
  readonly undecided: readonly string[];
  readonly rankOrderAllotted?: number;
  readonly start?: readonly PlanEntry[];
  /** From version 3: the run is to settle the plan. */
  readonly settle?: boolean;
  readonly elapsedS: number;
  readonly history: readonly Milestone[];
  /** The state of the proof, which only the solver reads. */
  readonly searchState?: string;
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

export function subjectOf(study: Study, objective: Objective, guarantee?: GuaranteeSize): CheckpointSubject {
  const { newTis, community, ...bearingOnPlans } = study.rules;
  const settings = Object.entries({ ...bearingOnPlans, waivers: study.waivers });
  return {
    objective,
    guarantee,
    inputs: study.inputs.map(({ role, path, sha256 }) => ({ role, path, sha256 })),
    settings: Object.fromEntries(
      settings.flatMap(([name, value]) => (value === undefined ? [] : [[name, hashOf(value)]])),
    ),
    without: study.without,
  };
}

export function makeCheckpoint(subject: CheckpointSubject, state: CheckpointState): Checkpoint {
  return sealed({ formatVersion: CHECKPOINT_FORMAT_VERSION, version: VERSION, ...subject, ...state });
}

const START_AFRESH = 'Run without --resume; with --start and an earlier allotments.csv, what is still legal is kept.';

export function sealed<Body extends object>(body: Body): Body & { readonly checksum: string } {
  return { ...body, checksum: hashOf(body) };
}

/** Reads what {@link sealed} made, in any format version up to `latestVersion`. */
export function parseSealed<T>(text: string, latestVersion: number, file?: string): T {
  let stored: { formatVersion?: number; checksum?: string } | undefined;
  try {
    stored = JSON.parse(text);
  } catch {
    // Reported below, as any other damage is.
  }
  const { checksum, ...body } = stored ?? {};
  if ((body.formatVersion ?? 0) > latestVersion) {
    const message = `The checkpoint has format version ${body.formatVersion}, from a later release.`;
    refuse({ file }, message, 'Upgrade am-allot.');
  }
  if (checksum !== hashOf(body)) refuse({ file }, 'The checkpoint is damaged, or has been edited.', START_AFRESH);
  return stored as T;
}

export function parseCheckpoint(text: string, file?: string): Checkpoint {
  return parseSealed(text, CHECKPOINT_FORMAT_VERSION, file);
}

/** Throws, with every reason, unless the checkpoint answers the same question. */
export function checkResumable(before: Checkpoint, now: CheckpointSubject): void {
  const listed = (names: readonly string[]): string => names.join(', ') || 'none';
  // The settings file counts by what it sets, so that a new `name` or `notice` does not cost a night's work.
  // Nor does a population, unless it is what the plan is made for.
  const matters = (role: InputRole): boolean =>
    role !== 'settings' && (role !== 'population' || now.objective === 'population');
  const data = ({ inputs }: CheckpointSubject) => inputs.filter(({ role }) => matters(role));
  const [was, is] = [before.guarantee || 'none', now.guarantee || 'none'];
  const settings = Object.keys({ ...before.settings, ...now.settings }).filter(
    (name) => before.settings[name] !== now.settings[name],
  );
  const reasons = [
    ...changedInputs(data(now), data(before)).map((path) => `the input ${path} has changed`),
    ...settings.map((name) => `the rules have changed (${name})`),
    listed(before.without) !== listed(now.without) &&
      `the rules switched off have changed, from ${listed(before.without)} to ${listed(now.without)}`,
    before.objective !== now.objective && `the objective has changed, from ${before.objective} to ${now.objective}`,
    was !== is && `the guarantee has changed, from ${was} to ${is}`,
  ].filter(Boolean);
  if (reasons.length > 0) refuse({}, `Cannot resume: ${reasons.join('; ')}.`, START_AFRESH);
}
