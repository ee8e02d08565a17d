/** The study under which a saved plan is to be judged. */

import { type SavedPlan, studyAsPlanned } from '../planning/as-planned.js';
import { type LoadOptions, loadStudy } from '../study/load.js';
import { overridesOf } from '../study/settings/overrides.js';
import type { Study } from '../study/study.js';

/** Loads it with the plan's settings and what-ifs. The warnings say where it is not the study that was planned. */
export async function loadAsPlanned(
  path: string,
  saved?: SavedPlan,
  { without }: Pick<LoadOptions, 'without'> = {},
): Promise<{ study: Study; warnings: string[] }> {
  const study = await loadStudy(path, { without, overrides: overridesOf(saved?.record?.overrides) });
  return saved ? studyAsPlanned(study, saved) : { study, warnings: [] };
}
