/** plan.geojson (RFC 7946): a point for every candidate, and the contours of every allotment. */

import type { Plan } from '../planning/plan.js';
import { jsonText } from '../runtime/json-text.js';
import { populated } from '../service/populated.js';
import { nameOf } from './labels.js';
import { CONTOUR_LEVEL_MVM, coarse, isCoarse, type MapSite, mapSites } from './map-sites.js';
import { type ContourGeometry, contourGeometry, geometryJson } from './shapes.js';
import { verdict } from './verdict.js';

interface Area {
  readonly kind: 'contour' | 'day-service' | 'night-service';
  readonly levelMvm: number;
  readonly geometry: ContourGeometry;
}

function roundMvm(fieldMvm: number): number {
  return Number(fieldMvm.toFixed(3));
}

function serviceProperties({ service }: MapSite): Record<string, number | string | null> {
  return {
    day_population: service?.dayPeople ?? null,
    day_population_alone: service?.soleDayPeople ?? null,
    night_limit_mvm: service ? roundMvm(service.nightLimitMvm) : null,
    night_population: service?.nightPeople ?? null,
    night_population_alone: service?.soleNightPeople ?? null,
    night_interferers: service?.interferers.map(nameOf).join(';') ?? null,
  };
}

function areasOf(plan: Plan, { candidate, contour, service }: MapSite): Area[] {
  if (!contour) return [];
  const outer: Area = { kind: 'contour', levelMvm: CONTOUR_LEVEL_MVM, geometry: contour };
  if (!service) return [outer];
  const { dayLevelMvm, nightLevelMvm } = populated(plan.study).service;
  const nightMvm = roundMvm(Math.max(nightLevelMvm, service.nightLimitMvm));
  const inside = (radiiKm: readonly number[]): ContourGeometry =>
    contourGeometry(candidate, isCoarse(plan) ? coarse(radiiKm) : radiiKm);
  return [
    outer,
    { kind: 'day-service', levelMvm: dayLevelMvm, geometry: inside(service.dayContourKm) },
    { kind: 'night-service', levelMvm: nightMvm, geometry: inside(service.nightContourKm) },
  ];
}

/** Without an area, the site's point. */
function feature(plan: Plan, site: MapSite, area?: Area): string {
  const { id, call, city, state, rank, latDeg, lonDeg } = site.candidate;
  // Every feature has every property, so that a GIS shows one table.
  const properties = {
    kind: area?.kind ?? 'site',
    id,
    call,
    city,
    state,
    rank,
    outcome: site.outcome,
    khz: site.khz ?? null,
    level_mvm: area?.levelMvm ?? null,
    reason: site.reason ?? null,
    notes: site.notes,
    ...(plan.service && serviceProperties(site)),
  };
  const geometry = area ? geometryJson(area.geometry) : jsonText({ type: 'Point', coordinates: [lonDeg, latDeg] }, 0);
  return `{"type":"Feature","properties":${jsonText(properties, 0)},"geometry":${geometry}}`;
}

/** One feature a line, so that two plans can be compared with diff. */
export function* planGeoJson(plan: Plan): Generator<string> {
  const { sites, caveats } = mapSites(plan);
  const head = jsonText(
    {
      type: 'FeatureCollection',
      name: plan.study.name,
      description: [verdict(plan), ...caveats].join(' '),
      objective: plan.objective,
      status: plan.status,
      caveats,
      service: plan.service && { dayPeople: plan.service.dayPeople, nightPeople: plan.service.nightPeople },
    },
    0,
  );
  yield `${head.slice(0, -1)},"features":[\n`;
  // Contours first: a viewer that draws in file order then leaves the points on top.
  for (const site of sites) for (const area of areasOf(plan, site)) yield `${feature(plan, site, area)},\n`;
  for (const site of sites) yield feature(plan, site) + (site === sites.at(-1) ? '' : ',\n');
  yield '\n]}\n';
}
