/** A plan's output folder. */

import type { Checkpoint } from '../planning/checkpoint.js';
import type { PlanOptions, Progress } from '../planning/options.js';
import type { Plan } from '../planning/plan.js';
import { plan } from '../planning/run.js';
import { prepareReport } from '../report/html/report.js';
import { planFiles } from '../report/plan-files.js';
import { audit } from '../rules/audit.js';
import { CheckpointSaver, keepOrphanedCheckpoint, readCheckpoint } from '../store/checkpoint-file.js';
import { writeFiles } from '../store/files.js';
import { withFolderLock } from '../store/lock.js';
import type { PlanEntry, Study } from '../study/study.js';

/** Preparing the outputs holds the search up for a second, which only a longer run can afford. */
function hasTimeToSpare({ stage, elapsedS, remainingS = Number.POSITIVE_INFINITY }: Progress): boolean {
  return stage === 'solving' && elapsedS > 5 && remainingS > 5;
}

/** Writes the tables, the summary, the report and the map files. */
export function writePlan(result: Plan, folder: string): Promise<void> {
  return withFolderLock(folder, () => writeFiles(folder, planFiles(result)));
}

export interface FolderOptions extends Omit<PlanOptions, 'resume' | 'onCheckpoint'> {
  /** Go on from the folder's checkpoint. */
  readonly resume?: boolean;
}

/** What `allot plan` does: holds the folder, plans with a checkpoint kept there, and writes the outputs. */
export function planInto(folder: string, study: Study, options: FolderOptions = {}): Promise<Plan> {
  return withFolderLock(folder, async () => {
    const resume = options.resume ? await readCheckpoint(folder) : undefined;
    if (!resume) await keepOrphanedCheckpoint(folder, options.onWarning);
    const saver = new CheckpointSaver(folder, options.onWarning);
    let allotments: readonly PlanEntry[] = [];
    let prepared = false;
    const onCheckpoint = (checkpoint: Checkpoint): void => {
      saver.offer(checkpoint);
      ({ allotments } = checkpoint);
    };
    const onProgress = (progress: Progress): void => {
      options.onProgress?.(progress);
      if (prepared || !hasTimeToSpare(progress)) return;
      // Fills the caches of the audit and the report, so that a signal gets the plan written sooner.
      prepared = true;
      audit(study, allotments);
      prepareReport(study);
    };
    const result = await plan(study, { ...options, resume, onCheckpoint, onProgress }).finally(() => saver.close());
    await writeFiles(folder, planFiles(result));
    return result;
  });
}
