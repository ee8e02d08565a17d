/** `allot screen`: a study in, its constraints out. */

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { refuse } from '../common/problem-log.js';
import { conflictsCsv, findingsCsv } from '../report/tables.js';
import { candidatePairs, type Screening, type ScreenOptions, screen } from '../rules/screen.js';
import { writeFiles } from '../store/files.js';
import { holdsResultsOf } from '../store/job-folder.js';
import { withFolderLock } from '../store/lock.js';
import type { Study } from '../study/study.js';

const PRECLUSIONS_FILE = 'preclusions.csv';

/** A plan's folder has a table of the same name. Its own study may add conflicts.csv to it, and no other. */
async function refuseToContradictPlan(folder: string, preclusions: Iterable<string>): Promise<void> {
  if (!holdsResultsOf(folder, 'plan')) return;
  const own = await readFile(join(folder, PRECLUSIONS_FILE), 'utf8').catch(() => undefined);
  if (own === undefined || own === [...preclusions].join('')) return;
  refuse({ file: folder }, 'This folder holds a plan whose preclusions differ from these.', 'Choose another --out.');
}

export function screenInto(
  folder: string,
  study: Study,
  options: ScreenOptions & { readonly conflicts?: boolean } = {},
): Promise<Screening> {
  return withFolderLock(folder, async () => {
    const screening = await screen(study, options);
    await refuseToContradictPlan(folder, findingsCsv(study, screening.preclusions));
    await writeFiles(folder, {
      [PRECLUSIONS_FILE]: findingsCsv(study, screening.preclusions),
      ...(options.conflicts && { 'conflicts.csv': conflictsCsv(candidatePairs(screening)) }),
    });
    return screening;
  });
}
