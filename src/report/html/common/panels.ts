/** The report's four maps. Each is a Lambert conformal conic, on which a circle on the ground is still round. */

import { KM_PER_DEGREE, type Point, RADIANS_PER_DEGREE, wrapLonDeg } from '../../../geo/sphere.js';

/** Every map has this frame, so that any of them can be the large one. */
export const FRAME_WIDTH = 960;
export const FRAME_HEIGHT = 600;

export type Xy = readonly [x: number, y: number];

export class Panel {
  private readonly cone: number;
  private readonly centreRadius: number;

  /** The cone touches the globe on the centre's parallel, where one unit of the frame is `kmPerUnit`. */
  constructor(
    readonly id: string,
    readonly title: string,
    readonly centre: Point,
    readonly kmPerUnit: number,
  ) {
    const lat = centre.latDeg * RADIANS_PER_DEGREE;
    this.cone = Math.sin(lat);
    this.centreRadius = KM_PER_DEGREE / RADIANS_PER_DEGREE / kmPerUnit / Math.tan(lat);
  }

  /** Snyder, Map Projections: A Working Manual, equations 15-1 to 15-5. */
  project({ latDeg, lonDeg }: Point): Xy {
    const radius = this.centreRadius * (stretch(this.centre.latDeg) / stretch(Math.max(-85, latDeg))) ** this.cone;
    const angle = this.cone * wrapLonDeg(lonDeg - this.centre.lonDeg) * RADIANS_PER_DEGREE;
    return [
      FRAME_WIDTH / 2 + radius * Math.sin(angle),
      FRAME_HEIGHT / 2 + radius * Math.cos(angle) - this.centreRadius,
    ];
  }

  invert([x, y]: Xy): Point {
    const east = x - FRAME_WIDTH / 2;
    const south = y - FRAME_HEIGHT / 2 + this.centreRadius;
    const stretched = stretch(this.centre.latDeg) * (this.centreRadius / Math.hypot(east, south)) ** (1 / this.cone);
    return {
      latDeg: (2 * Math.atan(stretched)) / RADIANS_PER_DEGREE - 90,
      lonDeg: wrapLonDeg(this.centre.lonDeg + Math.atan2(east, south) / this.cone / RADIANS_PER_DEGREE),
    };
  }
}

function stretch(latDeg: number): number {
  return Math.tan((45 + latDeg / 2) * RADIANS_PER_DEGREE);
}

export function inFrame([x, y]: Xy, margin = 0): boolean {
  return x >= -margin && x <= FRAME_WIDTH + margin && y >= -margin && y <= FRAME_HEIGHT + margin;
}

export const PANELS: readonly Panel[] = [
  new Panel('states', 'Contiguous states', { latDeg: 38.3, lonDeg: -96.2 }, 5.2),
  new Panel('alaska', 'Alaska', { latDeg: 61.3, lonDeg: -159 }, 4.35),
  new Panel('hawaii', 'Hawaii', { latDeg: 20.6, lonDeg: -157.5 }, 0.85),
  new Panel('caribbean', 'Puerto Rico and Virgin Islands', { latDeg: 18.15, lonDeg: -66.25 }, 0.46),
];

/** Undefined for a site that none of the maps shows. */
export function panelOf(point: Point): Panel | undefined {
  return PANELS.find((panel) => inFrame(panel.project(point)));
}
