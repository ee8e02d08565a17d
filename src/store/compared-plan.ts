/** What a plan's folder holds now, for a comparison that is resumed and must not take that on trust. */

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { changedInputs, type RecordedInput } from '../planning/as-planned.js';
import { subjectOf } from '../planning/checkpoint.js';
import { fingerprint } from '../planning/fingerprint.js';
import type { GuaranteeSize } from '../planning/guarantee.js';
import type { ComparedPlan } from '../report/html/comparison/compared.js';
import { NIGHT_CAVEAT } from '../service/service.js';
import type { Study } from '../study/study.js';
import { readSavedPlan } from './saved-plan.js';
import { readServed } from './served-file.js';

type Summary = Omit<ComparedPlan, 'allotments' | 'service'> &
  Pick<Study, 'rules' | 'waivers' | 'inputs'> & { readonly settled?: boolean };

export interface FolderPlan {
  readonly plan: ComparedPlan;
  /** Zero for none. */
  readonly guarantee: GuaranteeSize;
  readonly guaranteed: number;
  readonly settled: boolean;
}

function isOfStudy({ objective, rules, waivers, inputs }: Summary, study: Study): boolean {
  const data = (all: readonly RecordedInput[]) => all.filter(({ role }) => role !== 'settings');
  const settingsOf = (each: Study): string => fingerprint(subjectOf(each, objective).settings);
  const sameSettings = settingsOf({ ...study, rules, waivers }) === settingsOf(study);
  return sameSettings && changedInputs(data(study.inputs), data(inputs)).length === 0;
}

/** Undefined unless the folder holds a whole plan of the files, rules and waivers of `study`. Its caveats give its what-ifs. */
export async function readFolderPlan(folder: string, study: Study): Promise<FolderPlan | undefined> {
  try {
    const summary: Summary = JSON.parse(await readFile(join(folder, 'summary.json'), 'utf8'));
    if (!isOfStudy(summary, study)) return undefined;
    const saved = await readSavedPlan(folder);
    const { service, guarantee } = saved.record ?? {};
    const { objective, status, value, upperBound } = summary;
    const plan: ComparedPlan = {
      objective,
      status,
      value,
      upperBound,
      caveats: summary.caveats.filter((caveat) => caveat !== NIGHT_CAVEAT),
      allotments: saved.entries.map(({ id, khz }) => ({ id, khz })),
      guaranteedIds: guarantee?.ids,
      service: service && { ...service, served: await readServed(saved) },
    };
    return {
      plan,
      guarantee: guarantee?.asked ?? 0,
      guaranteed: guarantee?.ids.length ?? 0,
      settled: summary.settled === true,
    };
  } catch {
    // Missing, damaged or edited: whichever it is, the folder is no longer what was written.
    return undefined;
  }
}
