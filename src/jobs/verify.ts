/** Checks a plan's folder. Only the study, allotments.csv and the certificate are read. */

import { join } from 'node:path';
import { PinError } from '../planning/pin-error.js';
import { RequiredError } from '../planning/required-error.js';
import { readCertificate } from '../store/certificate-file.js';
import { loadStudy } from '../study/load.js';
import { readPlan } from '../study/plan-table.js';
import { overridesOf } from '../study/settings/overrides.js';
import type { PlanEntry, Study } from '../study/study.js';
import { withoutRules } from '../study/without.js';
import { type Header, Refusal, readHeader } from '../verify/format.js';
import { verifyPlan as checkCertificate, type Verdict, type VerifyOptions } from '../verify/verify.js';

/** A guarantee that a run has worked out once is seldom slow to work out again. */
const RANK_ORDER_LIMIT_S = 600;

/** Undefined for a first line that cannot be read, which the check then refuses. */
function headerOf(certificate: string): Header | undefined {
  try {
    return readHeader(certificate.split('\n', 1)[0]);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** The solver is loaded only here, for the one kind of certificate that needs it. */
async function admittedBySolver(study: Study, places: number, { signal }: VerifyOptions): Promise<string[]> {
  const [{ requestOf }, { rankOrder, seatRequired }, { screenFor }, { entriesOf }] = await Promise.all([
    import('../planning/request.js'),
    import('../planning/required.js'),
    import('../planning/run.js'),
    import('../planning/solver-terms.js'),
  ]);
  const first = study.candidates.slice(0, places);
  try {
    const request = requestOf(study, { objective: 'rank', timeLimitS: RANK_ORDER_LIMIT_S, signal });
    const screening = await screenFor(request);
    const { assignment } = await rankOrder(request, screening, await seatRequired(request, screening), first.length);
    const admitted = new Set(entriesOf(study, assignment).map(({ id }) => id));
    return first.map(({ id }) => id).filter((id) => admitted.has(id));
  } catch (error) {
    if (!(error instanceof PinError || error instanceof RequiredError)) throw error;
    throw new Refusal(`The guarantee's members cannot be worked out. ${error.message.split('\n')[0]}`);
  }
}

/**
 * `study` must be loaded with the what-ifs that the certificate's first line names. A certificate of version 1 does not
 * prove a guarantee's members, so the rank solver is asked for those.
 */
export function verifyPlan(
  study: Study,
  plan: readonly PlanEntry[],
  certificate: string,
  options: VerifyOptions = {},
): Promise<Verdict> {
  return checkCertificate(study, plan, certificate, options, (places) => admittedBySolver(study, places, options));
}

export interface Verification extends Verdict {
  /** As it was judged. */
  readonly study: Study;
  /** The rules that the certificate switches off, and the study itself does not. */
  readonly switchedOff: readonly string[];
}

/** Throws InputError when a file is missing or the study cannot be read. */
export async function verify(studyPath: string, folder: string, options: VerifyOptions = {}): Promise<Verification> {
  const { text, refusal } = await readCertificate(folder);
  const header = headerOf(text);
  const loaded = await loadStudy(studyPath, { overrides: overridesOf(header?.overrides) });
  const study = withoutRules(loaded, header?.without ?? []);
  const switchedOff = study.without.filter((rule) => !loaded.without.includes(rule));
  const plan = await readPlan(join(folder, 'allotments.csv'));
  return {
    ...(await verifyPlan(study, plan, text, options)),
    ...(refusal && { failure: { line: 1, message: refusal } }),
    asWritten: switchedOff.length === 0 && study.overrides === undefined,
    switchedOff,
    study,
  };
}
