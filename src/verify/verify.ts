/** A plan and its certificate against the study: is the plan legal, what is it worth, and can any be worth more? */

import { setImmediate } from 'node:timers/promises';
import { quote } from '../common/wording.js';
import { audit } from '../rules/audit.js';
import type { CandidateFinding } from '../rules/finding.js';
import type { PlanEntry, Study } from '../study/study.js';
import { CHANNELS, conflictsOf, type Pause } from './conflicts.js';
import { demand, type Header, Refusal, readHeader, readStep } from './format.js';
import { Reasoning } from './reasoning.js';
import { valueOfUnits, worthOf, worthOfPlan } from './worth.js';

export interface VerifyProgress {
  readonly stage: 'conflicts' | 'steps';
  readonly done: number;
  readonly total: number;
}

export interface VerifyOptions {
  readonly onProgress?: (progress: VerifyProgress) => void;
  /** Aborting rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface Verdict {
  /** The plan is legal, and the certificate proves its bound. */
  readonly valid: boolean;
  readonly objective: Header['objective'] | null;
  readonly value: number | null;
  readonly provenBound: number | null;
  readonly optimal: boolean;
  readonly violations: readonly CandidateFinding[];
  /** The certificate's first line that does not hold. */
  readonly failure: { readonly line: number; readonly message: string } | null;
  /** The bound is on plans that hold these. That rank order admits them is the certificate's word, and is not checked. */
  readonly guaranteed: readonly string[];
}

const PAUSE_EVERY_MS = 200;

function pausing(stage: VerifyProgress['stage'], { onProgress, signal }: VerifyOptions): Pause {
  let lastMs = Number.NEGATIVE_INFINITY;
  return async (done, total) => {
    if (performance.now() - lastMs < PAUSE_EVERY_MS) return;
    onProgress?.({ stage, done, total });
    await setImmediate();
    signal?.throwIfAborted();
    lastMs = performance.now();
  };
}

/** Those that the certificate requires and the study does not. */
function guaranteedOf(
  { candidates }: Study,
  { required, guarantee, sites }: Header,
  plan: readonly PlanEntry[],
): string[] {
  return required.filter((id) => {
    const place = candidates.findIndex((candidate) => candidate.id === id);
    demand(
      place >= 0 && sites.includes(id),
      `It is of another study: it requires ${quote(id)}, which is no site here.`,
    );
    if (candidates[place].required) return false;
    demand(place < guarantee, `It requires ${quote(id)}, which neither the study nor its guarantee does.`);
    demand(
      plan.some((entry) => entry.id === id),
      `It is of another plan: this one leaves out the guaranteed ${quote(id)}.`,
    );
    return true;
  });
}

/** `study` must be loaded with the what-ifs that the certificate's first line names. */
export async function verifyPlan(
  study: Study,
  plan: readonly PlanEntry[],
  certificate: string,
  options: VerifyOptions = {},
): Promise<Verdict> {
  const { violations, allotments } = audit(study, plan);
  const lines = certificate.trimEnd().split('\n');
  let verdict: Verdict = {
    valid: false,
    objective: null,
    value: null,
    provenBound: null,
    optimal: false,
    violations,
    failure: null,
    guaranteed: [],
  };
  let line = 1;
  try {
    const header = readHeader(lines[0]);
    const { objective, unit, bound, sites, required } = header;
    const units = worthOfPlan(
      study,
      header,
      allotments.map(({ candidate }) => candidate),
    );
    verdict = {
      ...verdict,
      objective,
      value: valueOfUnits(units, unit),
      guaranteed: guaranteedOf(study, header, plan),
    };

    const conflicts = await conflictsOf(study, sites, pausing('conflicts', options));
    const reasoning = new Reasoning(
      conflicts,
      worthOf(study, header, conflicts),
      required.map((id) => sites.indexOf(id)),
      bound,
    );
    const pause = pausing('steps', options);
    while (line < lines.length) {
      await pause(line, lines.length);
      reasoning.follow(readStep(lines[line++], sites.length, CHANNELS * sites.length));
    }
    demand(reasoning.isComplete, 'The file ends before the proof does: a branch is missing.');
    const valid = violations.length === 0;
    return { ...verdict, valid, provenBound: valueOfUnits(bound, unit), optimal: valid && units === bound };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...verdict, failure: { line, message: error.message } };
  }
}
