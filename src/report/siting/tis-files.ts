/** What `allot tis` writes. A file of the other form is undefined, so that none is left beside a newer page. */

import type { TisList } from '../../siting/tis-list.js';
import type { OpenLand, TisMap } from '../../siting/tis-map.js';
import type { Study } from '../../study/study.js';
import { type Cell, csvChunks, Fixed, km } from '../csv.js';
import { mapCaveats, mapScope, mapVerdict, reasonText } from '../text/new-tis.js';
import { areasGeoJson } from './geojson.js';
import type { SourceFile } from './parts.js';
import { NEAREST_COLUMNS, nearestCells } from './site-files.js';
import { tisMapPage } from './tis-map-page.js';
import { tisListPage } from './tis-page.js';

function* channelRows({ sites, withinKm }: TisList): Generator<Cell[]> {
  for (const { proposal, channels } of sites) {
    for (const { khz, status, tightest, nearest, allocation, notes } of channels) {
      yield [
        ...[proposal.id, khz, status, tightest?.rule, tightest?.id],
        ...[tightest?.distanceKm, tightest?.requiredKm, tightest?.marginKm].map(km),
        ...(withinKm === null ? [] : nearestCells(nearest)),
        ...[tightest?.call, tightest?.khz, allocation, notes.join(';')],
      ];
    }
  }
}

export function tisListFiles(study: Study, list: TisList, sources: readonly SourceFile[]) {
  const channelColumns = [
    ...['id', 'khz', 'status', 'rule', 'protected_id', 'distance_km', 'required_km', 'margin_km'],
    ...(list.withinKm === null ? [] : NEAREST_COLUMNS),
    ...['protected_name', 'protected_khz', 'allocation', 'notes'],
  ];
  const assignments = list.sites.map((site): Cell[] => {
    const { id, name, latDeg, lonDeg } = site.proposal;
    const held = site.channels.find(({ khz }) => khz === site.assignedKhz);
    const notes = [...(held ?? site.channels[0]).notes, ...(list.proven ? [] : ['not-proven'])];
    return [id, held?.khz, reasonText(site), name, latDeg, lonDeg, held?.allocation, notes.join(';')];
  });
  return {
    'tis-channels.csv': csvChunks(channelColumns, channelRows(list)),
    'tis-assignments.csv': csvChunks(['id', 'khz', 'reason', 'name', 'lat', 'lon', 'allocation', 'notes'], assignments),
    'tis-map.geojson': undefined,
    'tis-map-allotments.csv': undefined,
    'report.html': tisListPage(study, list, sources),
  };
}

export function tisMapFiles(study: Study, map: TisMap, sources: readonly SourceFile[]) {
  const featureOf = (stage: string, { percent, km2, areas }: OpenLand) => ({
    properties: { khz: map.khz, stage, open_percent: Number(percent.toFixed(2)), open_km2: Math.round(km2) },
    polygons: areas,
  });
  const features = [featureOf('before', map.before), ...(map.after ? [featureOf('after', map.after)] : [])];
  const description = [
    mapVerdict(map),
    mapScope(map),
    ...mapCaveats(map),
    ...map.caveats,
    ...map.warnings,
    ...map.assumptions.map(({ text }) => text),
  ];
  const rows = map.allotments.map(({ id, call, khz, takesKm2, aloneKm2 }): Cell[] => {
    return [id, call, khz, Math.round(takesKm2), Math.round(aloneKm2), new Fixed((100 * takesKm2) / map.landKm2, 3)];
  });
  return {
    'tis-map.geojson': areasGeoJson(map.study, description, features),
    'tis-map-allotments.csv': map.after
      ? csvChunks(['id', 'call', 'khz', 'takes_km2', 'alone_km2', 'takes_percent'], rows)
      : undefined,
    'tis-channels.csv': undefined,
    'tis-assignments.csv': undefined,
    'report.html': tisMapPage(study, map, sources),
  };
}
