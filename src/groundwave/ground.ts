/** Which map speaks for a place, when a study has several, or none that reaches it. */

import { coasts } from '../geo/coastline.js';
import type { EdgeIndex } from '../geo/edges.js';
import type { Point } from '../geo/sphere.js';
import { AreaMap, areaMapOf } from './area-map.js';
import { BoundaryMap } from './boundary-map.js';
import { type BoundaryLayer, type ConductivityLayer, SEA_SIGMA_MSM, SEGMENT_STRIDE } from './conductivity-layer.js';

export interface GroundSample {
  readonly sigmaMsm: number;
  /** No conductivity file gave the value. */
  readonly assumed: boolean;
}

export interface TerrainSample extends GroundSample {
  /** The value is that of the first map, with no other drawn over it. */
  readonly bare: boolean;
}

/** The ground as one site sees it. It changes only across `edges`. */
export interface Terrain {
  readonly edges: readonly EdgeIndex[];
  readonly partlyAssumed: boolean;
  sample(point: Point): TerrainSample;
  /** The first map's value on one side of one of its edges (0 left, 1 right), where that is beyond doubt. */
  sideMsm(edge: number, side: number): number | undefined;
}

export interface Ground {
  around(site: Point): Terrain;
}

export function uniformGround(sigmaMsm: number): Ground {
  const terrain: Terrain = {
    edges: [],
    partlyAssumed: false,
    sample: () => ({ sigmaMsm, assumed: false, bare: true }),
    sideMsm: () => sigmaMsm,
  };
  return { around: () => terrain };
}

/** Alaska, the Pacific, the Caribbean and all to the south, where Figure M3 would pass land off as sea. */
export function beyondFigureM3({ latDeg, lonDeg }: Point): boolean {
  return lonDeg < -130 || lonDeg > -30 || latDeg < 14.5 || (latDeg < 24 && lonDeg > -86);
}

export function isContinental({ segments }: BoundaryLayer): boolean {
  let beyond = 0;
  for (let at = 0; at < segments.length; at += SEGMENT_STRIDE) {
    if (beyondFigureM3({ latDeg: segments[at], lonDeg: segments[at + 1] })) beyond++;
  }
  return 2 * beyond < segments.length / SEGMENT_STRIDE;
}

/** An island map such as Hawaii's also speaks for the water this near to its boundaries. */
const OFFSHORE_KM = 30;

/** A map that speaks for some places only. */
interface Overlay {
  readonly edges: EdgeIndex;
  sigmaMsm(point: Point): number | undefined;
}

function boundaryOverlay(layer: BoundaryLayer): Overlay {
  const map = new BoundaryMap(layer.segments);
  const continental = isContinental(layer);
  return {
    edges: map.edges,
    sigmaMsm(point) {
      if (continental && beyondFigureM3(point)) return undefined;
      const sigmaMsm = map.sigmaMsm(point);
      if (map.raysThatHit === 4) return sigmaMsm;
      return !continental && map.edges.near(point, OFFSHORE_KM).length > 0 ? sigmaMsm : undefined;
    },
  };
}

/** One for all studies, so it holds a mark in place of a conductivity. */
let worldLand: AreaMap | undefined;
const LAND = 1;

/**
 * Polygons hold over boundary maps, and a later file over an earlier one. Under them all lies Figure M3 for a site
 * that it draws, and for any other site real coastlines with one value on land.
 */
export class MappedGround implements Ground {
  private readonly overlays: Overlay[];
  private readonly continent?: BoundaryMap;
  private readonly onContinent?: Terrain;
  private onCoastlines?: Terrain;

  constructor(
    conductivity: readonly ConductivityLayer[] | 'assumed',
    private readonly assumedLandSigmaMsm: number,
  ) {
    const layers = conductivity === 'assumed' ? [] : conductivity;
    const boundaries = layers.filter((layer) => layer.kind === 'boundaries');
    const continental = boundaries.filter(isContinental);
    this.overlays = [
      ...boundaries.filter((layer) => continental.length > 1 || layer !== continental[0]).map(boundaryOverlay),
      ...layers.filter((layer) => layer.kind === 'areas').map(areaMapOf),
    ].reverse();
    if (continental.length === 0) return;
    // Joined, so that a map cut into several files reads as the whole map does.
    const segments = new Float64Array(continental.reduce((sum, layer) => sum + layer.segments.length, 0));
    let at = 0;
    for (const layer of continental) {
      segments.set(layer.segments, at);
      at += layer.segments.length;
    }
    const continent = new BoundaryMap(segments);
    this.continent = continent;
    this.onContinent = {
      ...this.over(continent.edges, false, (point) => continent.sigmaMsm(point)),
      sideMsm: (edge, side) => continent.sideMsm(edge, side),
    };
  }

  around(site: Point): Terrain {
    if (this.continent && this.onContinent && !beyondFigureM3(site)) {
      this.continent.sigmaMsm(site);
      if (this.continent.raysThatHit > 0) return this.onContinent;
    }
    this.onCoastlines ??= this.coastlines();
    return this.onCoastlines;
  }

  private coastlines(): Terrain {
    if (!worldLand) {
      const { edges, meridians } = coasts();
      worldLand = new AreaMap(edges, [LAND], meridians);
    }
    const land = worldLand;
    return this.over(land.edges, true, (point) =>
      land.sigmaMsm(point) === LAND ? this.assumedLandSigmaMsm : SEA_SIGMA_MSM,
    );
  }

  private over(edges: EdgeIndex, assumed: boolean, beneathMsm: (point: Point) => number): Terrain {
    const { overlays } = this;
    return {
      edges: [edges, ...overlays.map((overlay) => overlay.edges)],
      partlyAssumed: assumed,
      sample(point) {
        for (const overlay of overlays) {
          const sigmaMsm = overlay.sigmaMsm(point);
          if (sigmaMsm !== undefined) return { sigmaMsm, assumed: false, bare: false };
        }
        return { sigmaMsm: beneathMsm(point), assumed, bare: true };
      },
      sideMsm: () => undefined,
    };
  }
}
