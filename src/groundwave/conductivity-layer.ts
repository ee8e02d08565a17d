import type { Polygon } from '../geo/polygon.js';

export const SEA_SIGMA_MSM = 5000;

/** Numbers in one segment of a {@link BoundaryLayer}. */
export const SEGMENT_STRIDE = 6;

/** A map drawn as boundaries, like Figure M3. */
export interface BoundaryLayer {
  readonly kind: 'boundaries';
  /**
   * For each segment: lat1, lon1, lat2, lon2 in degrees (east positive), then mS/m on its east side and on its west
   * side. For an exactly east-west segment the sides are north, then south.
   */
  readonly segments: Float64Array;
}

/** A map drawn as areas. Where two overlap, the later one holds. */
export interface AreaLayer {
  readonly kind: 'areas';
  readonly areas: readonly { readonly sigmaMsm: number; readonly polygons: readonly Polygon[] }[];
}

/** One conductivity file. */
export type ConductivityLayer = BoundaryLayer | AreaLayer;
