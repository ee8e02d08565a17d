/** What is drawn to the ground's scale: spacing circles, contours, and lines to what stands in a site's way. */

import type { Point } from '../../../geo/sphere.js';
import { figure } from '../../labels.js';
import { type Content, markup } from '../../markup.js';
import type { SpacingKm } from '../common/data.js';
import { inFrame, type Panel } from '../common/panels.js';
import { contourPath, discPath, rangePath, rounded } from '../common/paths.js';
import { allotments, contoursKm, data, type Site, stations, unpack } from './plan.js';
import { interfererPoints, serviceContours } from './service.js';

const OFFSETS = ['coKm', 'adj1Km', 'adj2Km'] as const;
const RELATIONS = ['on this channel', '10 kHz away', '20 kHz away'];

function ranges(
  panel: Panel,
  khz: number,
  around: readonly (Point & { khz: number })[],
  spacing?: SpacingKm,
): string[] {
  return OFFSETS.map((offset, steps) =>
    around
      .filter((other) => Math.round(Math.abs(other.khz - khz) / 10) === steps)
      .map((other) => rangePath(panel, other, spacing?.[offset] ?? 0))
      .join(''),
  );
}

/** No other site inside any of these circles can have the channel. */
export function spacingCircles(panel: Panel, khz: number, withStations: boolean): Content {
  const draw = (paths: readonly string[], kind: string): Content =>
    paths.map((path, steps) => path && markup`<path class="range steps-${steps} ${kind}" d="${path}"/>`);
  return [
    draw(ranges(panel, khz, allotments, data.allotmentSpacing), `of-allotments khz-${khz}`),
    withStations && [
      draw(
        ranges(
          panel,
          khz,
          stations.filter(({ abroad }) => !abroad),
          data.stationSpacing,
        ),
        'of-stations',
      ),
      draw(
        ranges(
          panel,
          khz,
          stations.filter(({ abroad }) => abroad),
          data.foreignStationSpacing ?? data.stationSpacing,
        ),
        'of-stations',
      ),
    ],
  ];
}

export function spacingKey(khz: number, withStations: boolean): Content {
  const items = (spacing: SpacingKm, kind: string, party: string): Content =>
    OFFSETS.map(
      (offset, steps) =>
        markup`<span class="key-item"><svg class="icon wide" viewBox="0 0 28 14" aria-hidden="true"><path class="range steps-${steps} ${kind}" d="M0 7H28"/></svg>${figure(spacing[offset], 1)} km from ${party} ${RELATIONS[steps]}</span>`,
    );
  const { allotmentSpacing, stationSpacing, foreignStationSpacing, zonedSpacing } = data;
  return markup`<b>Closed to others on ${khz} kHz</b> ${[
    allotmentSpacing ? items(allotmentSpacing, 'of-allotments', 'an allotment') : 'Allotment spacing is switched off. ',
    withStations && stationSpacing && items(stationSpacing, 'of-stations', 'a station'),
    withStations && foreignStationSpacing && items(foreignStationSpacing, 'of-stations', 'a station abroad'),
    zonedSpacing && 'Pairs inside one of the study’s zones have their own co-channel spacing, which is not drawn.',
  ]}`;
}

/** Those of the layers that are on. */
export function allotmentContours(panel: Panel, layers: ReadonlySet<string>, khz?: number): Content {
  const shown = allotments.filter((site) => (!khz || site.khz === khz) && inFrame(panel.project(site)));
  const outer = (site: Site): Content => {
    const [outerKm] = contoursKm(site);
    return outerKm && markup`<path class="service khz-${site.khz}" d="${contourPath(panel, site, outerKm)}"/>`;
  };
  return [
    layers.has('contours') && shown.map(outer),
    layers.has('reach') && shown.map((site) => serviceContours(panel, site)),
  ];
}

export function siteContours(panel: Panel, site: Site): Content {
  return contoursKm(site).map(
    (radiiKm, level) => markup`<path class="contour level-${level}" d="${contourPath(panel, site, radiiKm)}"/>`,
  );
}

/**
 * Lines to what is in its way if it has no channel (on `khz` alone, if given), or else to
 * its night interferers.
 */
export function siteLinks(panel: Panel, site: Site, markerRadius: number, khz?: number): Content {
  const at = panel.project(site);
  const obstacles = site.khz ? [] : unpack(data.details[site.index]?.obstacles);
  const inTheWay = obstacles.flatMap(({ point, khz: own }) => (point && (!khz || own === khz) ? point : []));
  const ends = [...inTheWay, ...interfererPoints(site)].map((point) => panel.project(point));
  const lines = new Set(
    ends.map((end) => `M${[...at, ...end].map(rounded).join(' ')}${discPath(end, markerRadius / 5)}`),
  );
  return markup`<path class="link${site.khz > 0 && ' skywave'}" d="${[...lines].join('')}"/>`;
}
