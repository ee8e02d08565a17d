/** Land, states and borders as SVG paths. */

import { geoClipRectangle, geoPath, geoTransform } from 'd3-geo';
import type { MultiLineString, MultiPolygon, Position } from 'geojson';
import { borderLines, landPolygons, stateShapes } from '../../../geo/atlas.js';
import type { Polygon, Ring } from '../../../geo/polygon.js';
import { Markup, markup } from '../../markup.js';
import { builtAsset } from '../assets.js';
import { FRAME_HEIGHT, FRAME_WIDTH, PANELS, type Panel } from '../common/panels.js';

/** The cut edge of a clipped shape lies this far outside the frame, where its outline is not seen. */
const BLEED = 4;
/** No frame reaches this far north or south of its centre. */
const FARTHEST_LAT_DEG = 20;

/** Whether a ring's box meets the frame. A local map may lie inside a state, with none of its corners in view. */
function touches(panel: Panel, ring: Ring): boolean {
  const { latDeg: centreDeg } = panel.centre;
  const corners = ring
    .filter(([, latDeg]) => Math.abs(latDeg - centreDeg) < FARTHEST_LAT_DEG)
    .map(([lonDeg, latDeg]) => panel.project({ latDeg, lonDeg }));
  const spans = (axis: 0 | 1, size: number): boolean =>
    corners.some((at) => at[axis] >= 0) && corners.some((at) => at[axis] <= size);
  return spans(0, FRAME_WIDTH) && spans(1, FRAME_HEIGHT);
}

function pathOf(panel: Panel, geometry: MultiPolygon | MultiLineString): string {
  const project = geoTransform({
    point(lonDeg, latDeg) {
      const [x, y] = panel.project({ latDeg, lonDeg });
      this.stream.point(x, y);
    },
  });
  const clip = geoClipRectangle(-BLEED, -BLEED, FRAME_WIDTH + BLEED, FRAME_HEIGHT + BLEED);
  return geoPath({ stream: (sink) => project.stream(clip(sink)) }).digits(1)(geometry) ?? '';
}

/**
 * Drops corners far from the map. A continent reaches round the globe, where the cone is cut open; the short cut
 * that replaces them stays outside the frame, because the frame is less than 40° wide on either side.
 */
function nearSide(panel: Panel, ring: Ring): Ring {
  const kept = ring.filter((p) => Math.abs(((p[0] - panel.centre.lonDeg + 540) % 360) - 180) < 90);
  return [...kept, ...kept.slice(0, 1)];
}

function areaPath(panel: Panel, polygons: readonly Polygon[]): string {
  const coordinates = polygons
    .map((rings) => rings.map((ring) => nearSide(panel, ring)).filter((ring) => touches(panel, ring)))
    .filter((rings) => rings.length > 0) as Position[][][];
  return pathOf(panel, { type: 'MultiPolygon', coordinates });
}

export interface Geography {
  /** Drawn under the layers. It defines `us-ID`, the states' area, for others to clip to. */
  readonly land: Markup;
  /** Drawn over them. */
  readonly lines: Markup;
}

let atlas: { world: Polygon[]; states: Polygon[]; borders: Position[][] } | undefined;

function draw(panel: Panel): Geography {
  atlas ??= {
    world: landPolygons('50m'),
    states: stateShapes().flatMap(({ polygons }) => polygons),
    borders: [...borderLines('canada'), ...borderLines('mexico')] as Position[][],
  };
  const { id } = panel;
  const border = pathOf(panel, { type: 'MultiLineString', coordinates: atlas.borders });
  // Natural Earth's coarser coast would show round the Census Bureau's on a close map, so there it needs a border.
  const abroad = panel.kmPerUnit > 1 || border ? areaPath(panel, atlas.world) : '';
  return {
    land: markup`<defs><path id="us-${id}" vector-effect="non-scaling-stroke" d="${areaPath(panel, atlas.states)}"/><clipPath id="in-us-${id}"><use href="#us-${id}"/></clipPath></defs><path class="abroad" d="${abroad}"/><use class="land" href="#us-${id}"/>`,
    lines: markup`<use class="states" href="#us-${id}"/><path class="border" d="${border}"/>`,
  };
}

/** Run by the build, since every report has the same four maps. */
export function geographyAsset(): string {
  return JSON.stringify(PANELS.map(draw).map(({ land, lines }) => [land.source, lines.source]));
}

let built: readonly (readonly [land: string, lines: string])[] | undefined;

export function geographyOf(panel: Panel): Geography {
  if (!PANELS.includes(panel)) return draw(panel);
  built ??= JSON.parse(builtAsset('geography.json')) as [string, string][];
  const [land, lines] = built[PANELS.indexOf(panel)];
  return { land: new Markup(land), lines: new Markup(lines) };
}

export const MAP_CREDITS =
  'States: US Census Bureau. Coasts and borders: Natural Earth. Lambert conformal conic projections, each map at its own scale.';
