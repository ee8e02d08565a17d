/** The treaty zones, and a planner's own, as a layer of the map. */

import { type BorderName, borderLines } from '../../../geo/atlas.js';
import type { Polygon, Ring } from '../../../geo/polygon.js';
import { distanceKm, type Point, wrapLonDeg } from '../../../geo/sphere.js';
import type { TreatyZone } from '../../../rules/treaty.js';
import { type Markup, markup } from '../../markup.js';
import type { Panel, Xy } from '../common/panels.js';
import { rangePath, ringPath } from '../common/paths.js';

const STEP_DEG = 0.2;
const CIRCLE_EVERY_KM = 15;
/** Corners nearer than this to the last one, in units of the frame, add nothing to be seen. */
const FINEST_DETAIL = 0.2;

/** Edges are straight in longitude and latitude, and so curve on the map. */
function densify(line: Ring): Point[] {
  return line.flatMap(([lonDeg, latDeg], i) => {
    const next = line[i + 1] ?? line[i];
    const [dLon, dLat] = [wrapLonDeg(next[0] - lonDeg), next[1] - latDeg];
    const length = Math.max(1, Math.ceil(Math.hypot(dLon, dLat) / STEP_DEG));
    return Array.from({ length }, (_, n) => ({
      lonDeg: lonDeg + (dLon * n) / length,
      latDeg: latDeg + (dLat * n) / length,
    }));
  });
}

function thinned<Item>(items: readonly Item[], apart: (a: Item, b: Item) => boolean): Item[] {
  const kept = items.slice(0, 1);
  for (const item of items) if (item === items.at(-1) || apart(kept[kept.length - 1], item)) kept.push(item);
  return kept;
}

const borderPoints = new Map<BorderName, Point[]>();
const bands = new Map<string, string>();

/** The union of circles along the border. It is the same in most reports, and is kept. */
function bandPath(panel: Panel, border: BorderName, withinKm: number): string {
  const points =
    borderPoints.get(border) ??
    borderLines(border).flatMap((line) => thinned(densify(line), (a, b) => distanceKm(a, b) >= CIRCLE_EVERY_KM));
  borderPoints.set(border, points);
  const key = [border, withinKm, panel.centre.latDeg, panel.centre.lonDeg, panel.kmPerUnit].join();
  const path = bands.get(key) ?? points.map((point) => rangePath(panel, point, withinKm)).join('');
  bands.set(key, path);
  return path;
}

/** The fill hides every circle's stroke but the outermost, which leaves an outline. */
function borderZone(panel: Panel, border: BorderName, withinKm: number, index: number): Markup | undefined {
  const path = bandPath(panel, border, withinKm);
  if (!path) return undefined;
  // Hatched, since any tint over the conductivity layer would look like one of that layer's own colours.
  const id = `hatch-${panel.id}-${index}`;
  const stripe =
    border === 'canada'
      ? 'M0 0h.6L0 .6zM7.4 0H8v.6L.6 8H0v-.6zM8 8h-.6l.6-.6z'
      : 'M0 0h.6L8 7.4V8h-.6L0 .6zM8 0v.6L7.4 0zM0 8v-.6l.6.6z';
  return markup`<g class="zone-band zone-${border}" clip-path="url(#in-us-${panel.id})"><pattern id="${id}" width="8" height="8" patternUnits="userSpaceOnUse"><rect width="8" height="8" fill="#fff"/><path d="${stripe}"/></pattern><path class="zone-reach" fill="url(#${id})" d="${path}"/></g>`;
}

function areaZone(panel: Panel, polygons: readonly Polygon[]): Markup[] {
  const apart = (a: Xy, b: Xy): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) >= FINEST_DETAIL;
  const near = ([lonDeg, latDeg]: readonly number[]): boolean =>
    Math.abs(wrapLonDeg(lonDeg - panel.centre.lonDeg)) < 90 && Math.abs(latDeg - panel.centre.latDeg) < 45;
  return polygons
    .filter(([outer]) => outer.some(near))
    .map((rings) => {
      const projected = rings.map((ring) => densify(ring).map((point) => panel.project(point)));
      return markup`<path class="zone-area" d="${projected.map((ring) => ringPath(thinned(ring, apart))).join('')}"/>`;
    });
}

export function zonesLayer(panel: Panel, zones: readonly TreatyZone[]): Markup {
  return markup`${zones.map((zone, index) =>
    'polygons' in zone ? areaZone(panel, zone.polygons) : borderZone(panel, zone.border, zone.withinKm, index),
  )}`;
}
