/** `allot amend`: an adopted plan's folder in, a new folder out. */

import { statSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { type AmendOptions, amend } from '../amend/amend.js';
import { refuse } from '../common/problem-log.js';
import type { SavedPlan } from '../planning/as-planned.js';
import type { Plan } from '../planning/plan.js';
import { CheckpointSaver } from '../store/checkpoint-file.js';
import { writeFiles } from '../store/files.js';
import { holdsResultsOf, refuseOtherJobs, refuseToReplaceInputs, withJobFolder } from '../store/job-folder.js';
import type { Study } from '../study/study.js';
import { filesFor } from './plan.js';

/** By what the file system says a folder is, which no link or letter case can hide. */
function identityOf(path: string): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

/** Whether `path`, which need not exist yet, is `folder` or, with `orInside`, lies in it. */
async function isAt(path: string, folder: string, orInside: boolean): Promise<boolean> {
  const real = await realpath(path).catch(() => undefined);
  if (real && identityOf(real) === identityOf(folder)) return true;
  const parent = dirname(real ?? path);
  return orInside && parent !== (real ?? path) && isAt(parent, folder, true);
}

/** A bare table may stand in any folder, such as the one that the planner works in. That is not the plan's own. */
async function refuseOldFolder(folder: string, { file }: SavedPlan): Promise<void> {
  for (const oldFolder of new Set([dirname(file), dirname(await realpath(file))])) {
    if (!(await isAt(folder, oldFolder, holdsResultsOf(oldFolder, 'plan')))) continue;
    const message = 'This is the folder of the plan to be amended, or lies in it. That folder is never changed.';
    refuse({ file: folder }, message, 'Choose another --out.');
  }
}

/** As {@link amend}, and writes a plan's folder with changes.csv. It has no checkpoint: an amendment is not resumed. */
export async function amendInto(out: string, study: Study, old: SavedPlan, options: AmendOptions = {}): Promise<Plan> {
  const folder = resolve(out);
  await refuseOldFolder(folder, old);
  refuseOtherJobs(folder, 'plan');
  const plan = await amend(study, old, options);
  await withJobFolder(folder, 'plan', async () => {
    const files = await filesFor(folder, plan);
    refuseToReplaceInputs(
      Object.keys(files).map((name) => join(folder, name)),
      study.inputs,
    );
    await new CheckpointSaver(folder, options.onWarning).open();
    await writeFiles(folder, files);
  });
  return plan;
}
