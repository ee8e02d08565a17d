/** `allot site`: test a point for a new station, and write its exhibit. */

import type { Point } from '../geo/sphere.js';
import { siteFiles } from '../report/siting/site-files.js';
import { checkNewSite, type NewSiteCheck, type NewSiteOptions } from '../siting/new-station.js';
import { type Community, readCommunity } from '../study/community.js';
import type { Study } from '../study/study.js';
import { readSitingInputs, type SitingInputOptions, sourceFile, writeAnswer } from './siting-inputs.js';

export interface SiteJobOptions extends SitingInputOptions, Pick<NewSiteOptions, 'withinKm' | 'as'> {
  /** As text, a GeoJSON file or `LAT,LON`. */
  readonly community?: Community | string;
}

/** Writes channels.csv, open-areas.geojson and exhibit.html. Throws InputError. */
export async function siteInto(
  studyPath: string,
  point: Point,
  folder: string,
  options: SiteJobOptions = {},
): Promise<{ study: Study; check: NewSiteCheck }> {
  const { community: given, withinKm, as } = options;
  const community = typeof given === 'string' ? await readCommunity(given) : given;
  const { study, entries, warnings, ...inputs } = await readSitingInputs(studyPath, options);
  const sources = [...inputs.sources, ...(typeof given === 'string' ? sourceFile('community', given) : [])];
  const check = checkNewSite(study, point, entries, { withinKm, as, community, warnings });
  await writeAnswer(folder, 'site', siteFiles(study, check, sources), sources);
  return { study, check };
}
