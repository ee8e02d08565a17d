/** Checks a plan's folder. Only the study, allotments.csv and the certificate are read. */

import { join } from 'node:path';
import { readCertificate } from '../store/certificate-file.js';
import { loadStudy } from '../study/load.js';
import { readPlan } from '../study/plan-table.js';
import { overridesOf } from '../study/settings/overrides.js';
import type { Study } from '../study/study.js';
import { type Header, Refusal, readHeader } from '../verify/format.js';
import { type Verdict, type VerifyOptions, verifyPlan } from '../verify/verify.js';

/** Undefined for a first line that cannot be read, which the check then refuses. */
function headerOf(certificate: string): Header | undefined {
  try {
    return readHeader(certificate.split('\n', 1)[0]);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Throws InputError when a file is missing or the study cannot be read. The study comes back as it was judged. */
export async function verify(
  studyPath: string,
  folder: string,
  options: VerifyOptions = {},
): Promise<Verdict & { study: Study }> {
  const { text, refusal } = await readCertificate(folder);
  const header = headerOf(text);
  const study = await loadStudy(studyPath, { without: header?.without, overrides: overridesOf(header?.overrides) });
  const plan = await readPlan(join(folder, 'allotments.csv'));
  const verdict = await verifyPlan(study, plan, text, options);
  return { ...verdict, ...(refusal && { failure: { line: 1, message: refusal } }), study };
}
