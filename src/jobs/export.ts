/** `allot export`: the problem in other solvers' formats. It comes in pieces, because a nation's runs to many megabytes. */

import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { refuse } from '../common/problem-log.js';
import type { PlanOptions } from '../planning/options.js';
import { checkPins } from '../planning/pins.js';
import type { Objective } from '../planning/plan.js';
import { pose } from '../planning/question.js';
import { requestOf } from '../planning/request.js';
import { termsOf } from '../planning/solver-terms.js';
import { lpText } from '../report/model/lp.js';
import { metisText } from '../report/model/metis.js';
import { variablesOf } from '../report/model/variables.js';
import { type Screening, screen } from '../rules/screen.js';
import type { Terms } from '../solve/terms.js';
import { writeFiles } from '../store/files.js';
import { refuseToReplaceInputs } from '../store/job-folder.js';
import type { Study } from '../study/study.js';

export interface ExportOptions extends Pick<PlanOptions, 'onWarning'> {
  readonly format: 'lp' | 'metis';
  /** Default `count`. */
  readonly objective?: 'count' | 'weight';
}

export interface ExportStudyOptions
  extends Omit<ExportOptions, 'objective'>,
    Pick<PlanOptions, 'guarantee' | 'timeLimitS' | 'threads' | 'signal'> {
  readonly objective?: Exclude<Objective, 'rank'>;
}

function modelText(screening: Screening, terms: Terms, { format, onWarning }: ExportStudyOptions): Iterable<string> {
  const variables = variablesOf(screening, terms);
  return format === 'lp' ? lpText(variables) : metisText(variables, onWarning);
}

/** The very question that `plan` would put to its own solver. Throws PinError or RequiredError when it has no answer. */
export async function exportStudy(study: Study, options: ExportStudyOptions): Promise<Iterable<string>> {
  const request = requestOf(study, options);
  const { threads, signal, onWarning } = options;
  const { screening, terms } = await pose(request, await screen(study, { threads, signal, onWarning }));
  return modelText(screening, terms, options);
}

/** As {@link exportStudy}, into a file, which is replaced whole or not at all. */
export async function exportInto(file: string, study: Study, options: ExportStudyOptions): Promise<void> {
  if (/[\\/]$/.test(file) || (existsSync(file) && !statSync(file).isFile())) {
    refuse({ file }, 'This is not a regular file.', 'Give --out the name of a file, such as model.lp.');
  }
  refuseToReplaceInputs([file], study.inputs);
  await writeFiles(dirname(file), { [basename(file)]: await exportStudy(study, options) });
}

/** For a study that is screened already, and has no guarantee. Throws PinError when the pins cannot hold. */
export function exportModel(screening: Screening, options: ExportOptions): Iterable<string> {
  checkPins(screening.study);
  return modelText(screening, termsOf(screening.study, options.objective ?? 'count'), options);
}
