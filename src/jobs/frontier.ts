/** `allot frontier`: a study in, a plan's folder for each guarantee and their comparison out. */

import { join } from 'node:path';
import { type FrontierOptions, frontierPlans } from '../planning/frontier/frontier.js';
import { type FrontierPoint, frontierFiles, frontierPoint } from '../report/frontier-files.js';
import { writeFiles } from '../store/files.js';
import { FrontierCheckpoints } from '../store/frontier-checkpoints.js';
import { withJobFolder } from '../store/job-folder.js';
import type { Study } from '../study/study.js';
import { writePlan } from './plan.js';

export interface FrontierFolderOptions extends Omit<FrontierOptions, 'resume' | 'onCheckpoint'> {
  /** Go on from the folder's checkpoints. */
  readonly resume?: boolean;
}

/** Each point is written as soon as it is final, so the folder can be read while the run goes on. */
export function frontierInto(
  folder: string,
  study: Study,
  options: FrontierFolderOptions = {},
): Promise<FrontierPoint[]> {
  return withJobFolder(folder, 'frontier', async () => {
    const checkpoints = new FrontierCheckpoints(folder, options.onWarning);
    const resume = await checkpoints.open(options.resume);
    const points: FrontierPoint[] = [];
    try {
      for await (const plan of frontierPlans(study, { ...options, resume, onCheckpoint: checkpoints.offer })) {
        const point = frontierPoint(plan);
        await checkpoints.flush();
        await writePlan(plan, join(folder, point.folder), 'frontier');
        points.push(point);
        points.sort((a, b) => a.guarantee - b.guarantee);
        await writeFiles(folder, frontierFiles(study, points), { keepOnFailure: false });
      }
    } finally {
      await checkpoints.close();
    }
    return points;
  });
}
