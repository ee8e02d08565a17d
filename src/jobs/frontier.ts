/** `allot frontier`: a study in, a plan's folder for each guarantee and their comparison out. */

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type FrontierOptions, frontierPlans } from '../planning/frontier/frontier.js';
import {
  FRONTIER_FILE,
  type FrontierPoint,
  frontierFiles,
  frontierPoint,
  pointFolder,
} from '../report/frontier-files.js';
import type { ComparedPlan } from '../report/html/comparison/compared.js';
import { readFolderPlan } from '../store/compared-plan.js';
import { writeFiles } from '../store/files.js';
import { FrontierCheckpoints } from '../store/frontier-checkpoints.js';
import { withJobFolder } from '../store/job-folder.js';
import type { Study } from '../study/study.js';
import { writePlan } from './plan.js';

export interface FrontierFolderOptions extends Omit<FrontierOptions, 'resume' | 'onCheckpoint'> {
  /** Go on from the folder's checkpoints. */
  readonly resume?: boolean;
}

/** The points that the folder lists, of those whose plans are there, are of this study, and answer what `like` does. */
async function listedPoints(folder: string, study: Study, like: ComparedPlan): Promise<FrontierPoint[]> {
  const table = await readFile(join(folder, FRONTIER_FILE), 'utf8').catch(() => '');
  const points: FrontierPoint[] = [];
  for (const guarantee of table.match(/^\d+/gm)?.map(Number) ?? []) {
    const found = await readFolderPlan(join(folder, pointFolder(guarantee)), study);
    if (found?.guarantee !== guarantee) continue;
    const { plan, guaranteed, settled } = found;
    if (plan.objective !== like.objective || !isDeepStrictEqual(plan.caveats, like.caveats)) continue;
    points.push({ guarantee, guaranteed, folder: pointFolder(guarantee), ...(settled && { settled }), plan });
  }
  return points;
}

/** By rising guarantee. Of two for one guarantee, the later counts. */
function merged(...points: readonly FrontierPoint[]): FrontierPoint[] {
  const byGuarantee = new Map(points.map((point) => [point.guarantee, point]));
  return [...byGuarantee.values()].sort((a, b) => a.guarantee - b.guarantee);
}

/**
 * Each point is written as soon as it is final, so the folder can be read while the run goes on. A resumed run lists
 * the earlier points too until it ends, so that a kill takes none away.
 */
export function frontierInto(
  folder: string,
  study: Study,
  options: FrontierFolderOptions = {},
): Promise<FrontierPoint[]> {
  const list = (points: readonly FrontierPoint[]): Promise<void> =>
    writeFiles(folder, frontierFiles(study, points), { keepOnFailure: false });
  return withJobFolder(folder, 'frontier', async () => {
    const checkpoints = new FrontierCheckpoints(folder, options.onWarning);
    const resume = await checkpoints.open(options.resume);
    let earlier: FrontierPoint[] | undefined;
    let points: FrontierPoint[] = [];
    try {
      for await (const plan of frontierPlans(study, { ...options, resume, onCheckpoint: checkpoints.offer })) {
        const point = frontierPoint(plan);
        earlier ??= resume ? await listedPoints(folder, study, point.plan) : [];
        await checkpoints.flush();
        await writePlan(plan, join(folder, point.folder), 'frontier');
        points = merged(...points, point);
        await list(merged(...earlier, ...points));
      }
    } finally {
      await checkpoints.close();
    }
    if (!earlier?.length) return points;
    // With less time, rank order may not get as far as it did before.
    const reached = points[points.length - 1].guarantee;
    points = merged(...earlier.filter(({ guarantee }) => !options.guarantees && guarantee > reached), ...points);
    await list(points);
    return points;
  });
}
