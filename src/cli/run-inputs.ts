/** The study and the start plan that a command which plans is given. */

import { parse, resolve } from 'node:path';
import { droppedFromStart } from '../planning/caveats.js';
import type { GuaranteeSize } from '../planning/guarantee.js';
import { DEMO_STUDY } from '../study/demo.js';
import type { PlanEntry, Study } from '../study/study.js';
import { introduce, warn } from './terminal.js';

/** What a study's outputs are called when `--out` does not say. No path is the demo. */
export function studyLabel(path: string): string {
  return path ? parse(resolve(path)).name : 'demo';
}

/** `guarantee` is the largest that the run keeps. */
export async function readInputs(
  args: { readonly study: string; readonly without?: string[]; readonly start?: string },
  guarantee: GuaranteeSize,
): Promise<{ study: Study; start?: readonly PlanEntry[] }> {
  const { loadStudy } = await import('../study/load.js');
  const study = await loadStudy(args.study || DEMO_STUDY, { without: args.without });
  const saved = args.start ? await (await import('../store/saved-plan.js')).readSavedPlan(args.start) : undefined;
  for (const warning of saved ? droppedFromStart(saved, study, guarantee) : []) warn(warning);
  introduce(study);
  return { study, start: saved?.entries };
}
