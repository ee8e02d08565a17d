/** Land, states and borders as SVG paths. */

import { geoClipRectangle, geoPath, geoTransform } from 'd3-geo';
import type { MultiLineString, MultiPolygon, Position } from 'geojson';
import { borderLines, landPolygons, stateShapes } from '../../../geo/atlas.js';
import type { Polygon, Ring } from '../../../geo/polygon.js';
import { type Markup, markup } from '../../markup.js';
import { FRAME_HEIGHT, FRAME_WIDTH, inFrame, PANELS, type Panel } from '../common/panels.js';

/** The cut edge of a clipped shape lies this far outside the frame, where its outline is not seen. */
const BLEED = 4;

function touches(panel: Panel, ring: Ring): boolean {
  const { latDeg: centreDeg } = panel.centre;
  return ring.some((p) => Math.abs(p[1] - centreDeg) < 20 && inFrame(panel.project({ lonDeg: p[0], latDeg: p[1] })));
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
  return [...kept, kept[0]];
}

function areaPath(panel: Panel, polygons: readonly Polygon[]): string {
  const coordinates = polygons
    .map((rings) => rings.filter((ring) => touches(panel, ring)).map((ring) => nearSide(panel, ring)))
    .filter((rings) => rings.length > 0) as Position[][][];
  return pathOf(panel, { type: 'MultiPolygon', coordinates });
}

export interface Geography {
  /** Drawn under the layers. It defines `us-ID`, the states' area, for others to clip to. */
  readonly land: Markup;
  /** Drawn over them. */
  readonly lines: Markup;
}

let drawn: Map<Panel, Geography> | undefined;

function drawAll(): Map<Panel, Geography> {
  const world = landPolygons('50m');
  const states = stateShapes().flatMap(({ polygons }) => polygons);
  const borders = [...borderLines('canada'), ...borderLines('mexico')] as Position[][];
  return new Map(
    PANELS.map((panel) => {
      const { id } = panel;
      // Natural Earth's coarser coast would show round the Census Bureau's on the two island maps.
      const abroad = panel.kmPerUnit > 1 ? areaPath(panel, world) : '';
      const land = markup`<defs><path id="us-${id}" vector-effect="non-scaling-stroke" d="${areaPath(panel, states)}"/><clipPath id="in-us-${id}"><use href="#us-${id}"/></clipPath></defs><path class="abroad" d="${abroad}"/><use class="land" href="#us-${id}"/>`;
      const border = pathOf(panel, { type: 'MultiLineString', coordinates: borders });
      return [
        panel,
        { land, lines: markup`<use class="states" href="#us-${id}"/><path class="border" d="${border}"/>` },
      ];
    }),
  );
}

export function geographyOf(panel: Panel): Geography {
  drawn ??= drawAll();
  return drawn.get(panel) as Geography;
}
