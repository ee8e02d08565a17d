/** What `allot site` writes. */

import type { NewSiteCheck, SiteChannel } from '../../siting/new-station.js';
import type { NearestPoint } from '../../siting/surroundings.js';
import type { Study } from '../../study/study.js';
import { type Cell, csvChunks, Fixed, km } from '../csv.js';
import { siteVerdict } from '../text/new-station.js';
import { exhibitPage } from './exhibit.js';
import { areasGeoJson } from './geojson.js';
import type { SourceFile } from './parts.js';

export const NEAREST_COLUMNS = ['nearest_lat', 'nearest_lon', 'nearest_km'];

/** The coordinates are written in full, since they are the ones that passed. */
export function nearestCells(nearest: NearestPoint | null): Cell[] {
  return [nearest?.latDeg, nearest?.lonDeg, km(nearest?.distanceKm)];
}

function channelsCsv({ channels, search, community }: NewSiteCheck): Iterable<string> {
  const yesNo = (answer: boolean): string => (answer ? 'yes' : 'no');
  const rowOf = ({ khz, status, obstacles, passing, nearest, night, notes }: SiteChannel): Cell[] => {
    const first = obstacles.at(0) ?? passing.at(0);
    return [
      ...[khz, status, first?.rule, first?.protectedId ?? undefined, km(first?.marginKm ?? undefined)],
      ...(search ? nearestCells(nearest) : []),
      ...[
        km(first?.distanceKm ?? undefined),
        km(first?.requiredKm ?? undefined),
        first?.protectedName ?? undefined,
        obstacles.length,
      ],
      ...(community && night
        ? [
            yesNo(community.coveredByDay),
            yesNo(night.covered),
            new Fixed(night.percent, 1),
            new Fixed(night.limitMvm, 3),
          ]
        : []),
      notes.join(';'),
    ];
  };
  const header = [
    ...['khz', 'status', 'rule', 'protected_id', 'margin_km'],
    ...(search ? NEAREST_COLUMNS : []),
    ...['distance_km', 'required_km', 'protected_name', 'obstacles'],
    ...(community ? ['community_day', 'community_night', 'night_percent', 'night_limit_mvm'] : []),
    'notes',
  ];
  return csvChunks(header, channels.map(rowOf));
}

export function siteFiles(study: Study, check: NewSiteCheck, sources: readonly SourceFile[]) {
  const { search } = check;
  const areas = check.channels.map(({ khz, openAreas, notes }) => ({
    properties: { khz, within_km: search?.withinKm, resolution_km: search?.resolutionKm, notes_at_site: notes },
    polygons: openAreas,
  }));
  const scope = search ? 'Each area is made of cells whose four corners are open.' : 'No search was asked for.';
  return {
    'channels.csv': channelsCsv(check),
    'open-areas.geojson': areasGeoJson(
      check.study,
      [siteVerdict(check), scope, ...check.caveats, ...check.warnings],
      areas,
    ),
    'exhibit.html': exhibitPage(study, check, sources),
  };
}
