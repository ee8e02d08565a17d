import { caveats } from '../planning/caveats.js';
import type { Plan } from '../planning/plan.js';
import { SERVED_FILE, servedBy } from '../planning/served.js';
import { jsonText } from '../runtime/json-text.js';
import { NIGHT_CAVEAT } from '../service/service.js';
import { CERTIFICATE_FILE } from '../verify/format.js';
import { CHANGES_FILE, changesCsv } from './amendment.js';
import { certificateText } from './certificate.js';
import { inChunks } from './chunks.js';
import { planGeoJson } from './geojson.js';
import { reportHtml } from './html/report.js';
import { planKml } from './kml.js';
import { summaryJson } from './summary.js';
import { allotmentsCsv, findingsCsv, unallottedCsv } from './tables.js';

export const PLAN_FILES = [
  'summary.json',
  'allotments.csv',
  'unallotted.csv',
  'preclusions.csv',
  'report.html',
  'plan.geojson',
  'plan.kml',
  SERVED_FILE,
  CERTIFICATE_FILE,
] as const;

export type PartOf = Parameters<typeof reportHtml>[1];

/**
 * summary.json is last, so that a folder with a new summary has all its other new files. A file without content is one
 * that an earlier run may have left, and that must go.
 */
export function planFiles(
  result: Plan,
  partOf?: PartOf,
): Record<(typeof PLAN_FILES)[number], string | Iterable<string> | undefined> {
  const { study, objective, guarantee, proof } = result;
  const served = servedBy(result);
  return {
    'allotments.csv': allotmentsCsv(result),
    'unallotted.csv': unallottedCsv(result),
    'preclusions.csv': findingsCsv(result.study, result.preclusions),
    'report.html': reportHtml(result, partOf),
    'plan.geojson': inChunks(planGeoJson(result)),
    'plan.kml': inChunks(planKml(result)),
    [SERVED_FILE]: served && `${jsonText({ caveats: [...caveats(study), NIGHT_CAVEAT], ...served })}\n`,
    [CERTIFICATE_FILE]: proof && certificateText({ study, objective, guarantee: guarantee?.asked }, proof),
    ...(result.amendment && { [CHANGES_FILE]: changesCsv(result.amendment) }),
    'summary.json': summaryJson(result),
  };
}
