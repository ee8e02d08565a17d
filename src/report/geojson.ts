/** plan.geojson (RFC 7946): a point for every candidate, and the 0.5 mV/m contour of every allotment. */

import type { Plan } from '../planning/plan.js';
import { CONTOUR_LEVEL_MVM, type MapSite, mapSites } from './map-sites.js';
import { verdict } from './verdict.js';

function feature(kind: 'site' | 'contour', site: MapSite): string {
  const { id, call, city, state, rank, latDeg, lonDeg } = site.candidate;
  return JSON.stringify({
    type: 'Feature',
    // Every feature has every property, so that a GIS shows one table.
    properties: {
      kind,
      id,
      call,
      city,
      state,
      rank,
      outcome: site.outcome,
      khz: site.khz ?? null,
      level_mvm: kind === 'contour' ? CONTOUR_LEVEL_MVM : null,
      reason: site.reason ?? null,
      notes: site.notes,
    },
    geometry: kind === 'contour' ? site.contour : { type: 'Point', coordinates: [lonDeg, latDeg] },
  });
}

/** One feature a line, so that two plans can be compared with diff. */
export function planGeoJson(plan: Plan): string {
  const { sites, caveats } = mapSites(plan);
  const head = JSON.stringify({
    type: 'FeatureCollection',
    name: plan.study.name,
    description: [verdict(plan), ...caveats].join(' '),
    objective: plan.objective,
    status: plan.status,
    caveats,
  });
  // Contours first: a viewer that draws in file order then leaves the points on top.
  const features = [
    ...sites.filter(({ contour }) => contour).map((site) => feature('contour', site)),
    ...sites.map((site) => feature('site', site)),
  ];
  return `${head.slice(0, -1)},"features":[\n${features.join(',\n')}\n]}\n`;
}
