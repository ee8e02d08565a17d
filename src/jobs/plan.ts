/** `allot plan`: a study in, a folder out. */

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { auditedPlan } from '../planning/assemble.js';
import type { PlanOptions } from '../planning/options.js';
import type { Plan } from '../planning/plan.js';
import { requestOf } from '../planning/request.js';
import { screenAndSearch } from '../planning/run.js';
import { serve } from '../planning/serve.js';
import { CHANGES_FILE, CHANGES_HEADER } from '../report/amendment.js';
import { prepareReport } from '../report/html/report.js';
import { type PartOf, planFiles } from '../report/plan-files.js';
import { audit } from '../rules/audit.js';
import type { Workers } from '../solve/portfolio/workers.js';
import { CHECKPOINT_FILE, CheckpointSaver } from '../store/checkpoint-file.js';
import { type FileSet, writeFiles } from '../store/files.js';
import { withJobFolder } from '../store/job-folder.js';
import type { Study } from '../study/study.js';

export interface FolderOptions extends Omit<PlanOptions, 'resume' | 'onCheckpoint'> {
  /** Go on from the folder's checkpoint. */
  readonly resume?: boolean;
  /** The report then links to the comparison in the folder above. */
  readonly partOf?: PartOf;
}

/** A run that has lasted this long, and has as much again to go, can spare a second for its caches. */
const LONG_RUN_S = 5;

/** Holds the folder, plans with a checkpoint kept there, and writes the outputs. */
export function planInto(folder: string, study: Study, options: FolderOptions = {}): Promise<Plan> {
  return planWith(undefined, folder, study, options);
}

/** As {@link planInto}, for a caller that keeps the solver's workers from one plan to the next. */
export function planWith(
  workers: Workers | undefined,
  folder: string,
  study: Study,
  options: FolderOptions,
): Promise<Plan> {
  return withJobFolder(folder, 'plan', async () => {
    const checkpoints = new CheckpointSaver(folder, options.onWarning);
    const resume = await checkpoints.open(options.resume);
    const onProgress = warmingCaches(study, checkpoints, options);
    const request = requestOf(study, { ...options, resume, onProgress, onCheckpoint: checkpoints.offer });
    const [question, solution] = await screenAndSearch(request, workers).finally(() => checkpoints.close());
    const served = await serve(question, solution);
    const plan = await auditedPlan(question, served);
    await writeFiles(folder, await filesFor(folder, plan, options.partOf));
    return plan;
  });
}

/** Writes the tables, the summary, the report and the map files. */
export function writePlan(plan: Plan, folder: string, partOf?: PartOf): Promise<void> {
  return withJobFolder(folder, 'plan', async () => writeFiles(folder, await filesFor(folder, plan, partOf)));
}

/**
 * With what must go, lest it pass for a part of this plan: a checkpoint beside an amendment, which has none, and an
 * amendment's changes beside any other plan. A planner's own file of that name stays.
 */
export async function filesFor(folder: string, plan: Plan, partOf?: PartOf): Promise<FileSet> {
  if (plan.amendment) return { [CHECKPOINT_FILE]: undefined, ...planFiles(plan, partOf) };
  const changes = await readFile(join(folder, CHANGES_FILE), 'utf8').catch(() => '');
  return {
    ...(changes.startsWith(CHANGES_HEADER.join(',')) && { [CHANGES_FILE]: undefined }),
    ...planFiles(plan, partOf),
  };
}

/** Fills the audit's and the report's caches, so that a signal gets the plan sooner. */
function warmingCaches(study: Study, checkpoints: CheckpointSaver, options: FolderOptions): PlanOptions['onProgress'] {
  let warm = false;
  return (progress) => {
    options.onProgress?.(progress);
    const { stage, elapsedS, remainingS = Number.POSITIVE_INFINITY } = progress;
    if (warm || stage !== 'solving' || Math.min(elapsedS, remainingS) <= LONG_RUN_S) return;
    warm = true;
    audit(study, checkpoints.latest?.allotments ?? []);
    prepareReport(study);
  };
}
