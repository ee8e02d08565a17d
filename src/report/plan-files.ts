import type { Plan } from '../planning/plan.js';
import { planGeoJson } from './geojson.js';
import { reportHtml } from './html/report.js';
import { planKml } from './kml.js';
import { summaryJson } from './summary.js';
import { allotmentsCsv, findingsCsv, unallottedCsv } from './tables.js';

/** summary.json is last, so that a folder with a new summary has all its other new files. */
export function planFiles(result: Plan): Record<string, string | Iterable<string>> {
  return {
    'allotments.csv': allotmentsCsv(result),
    'unallotted.csv': unallottedCsv(result),
    'preclusions.csv': findingsCsv(result.study, result.preclusions),
    'report.html': reportHtml(result),
    'plan.geojson': planGeoJson(result),
    'plan.kml': planKml(result),
    'summary.json': summaryJson(result),
  };
}
