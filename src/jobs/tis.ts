/** `allot tis`: test sites for a new TIS, or map where one can go. */

import { formatDiagnostic } from '../common/diagnostics.js';
import type { NewTisOptions, TisPlanOptions } from '../siting/new-tis.js';
import { checkTisList, type TisList, type TisListOptions } from '../siting/tis-list.js';
import { mapNewTis, type TisMap } from '../siting/tis-map.js';
import type { Study } from '../study/study.js';
import { readTisProposals, type TisProposal } from '../study/tis-proposals.js';
import { readSitingInputs, type SitingInputOptions, sourceFile, writeAnswer } from './siting-inputs.js';

export interface TisJobOptions extends SitingInputOptions, Omit<TisListOptions, keyof TisPlanOptions> {}
export interface TisMapJobOptions extends SitingInputOptions, Omit<NewTisOptions, keyof TisPlanOptions> {}

/** Loaded only for a folder: one site's answer needs no page. */
const tisFiles = () => import('../report/siting/tis-files.js');

/**
 * `sites` is the path of a table, or the sites themselves. With a folder, this writes tis-channels.csv,
 * tis-assignments.csv and report.html. Throws InputError.
 */
export async function tisInto(
  studyPath: string,
  sites: string | readonly TisProposal[],
  folder: string | undefined,
  options: TisJobOptions = {},
): Promise<{ study: Study; list: TisList }> {
  const table = typeof sites === 'string' ? await readTisProposals(sites) : { proposals: sites, warnings: [] };
  const { study, entries, guaranteedIds, ...inputs } = await readSitingInputs(studyPath, options);
  const warnings = [...table.warnings.map(formatDiagnostic), ...inputs.warnings];
  const list = await checkTisList(study, table.proposals, entries, { ...options, guaranteedIds, warnings });
  const sources = [...inputs.sources, ...(typeof sites === 'string' ? sourceFile('sites', sites) : [])];
  if (folder !== undefined)
    await writeAnswer(folder, 'tis', (await tisFiles()).tisListFiles(study, list, sources), sources);
  return { study, list };
}

/** Writes tis-map.geojson, report.html and, with a plan, tis-map-allotments.csv. Throws InputError. */
export async function tisMapInto(
  studyPath: string,
  folder: string,
  options: TisMapJobOptions = {},
): Promise<{ study: Study; map: TisMap }> {
  const { study, entries, guaranteedIds, warnings, sources } = await readSitingInputs(studyPath, options);
  const map = mapNewTis(study, entries, { ...options, guaranteedIds, warnings });
  await writeAnswer(folder, 'tis', (await tisFiles()).tisMapFiles(study, map, sources), sources);
  return { study, map };
}
