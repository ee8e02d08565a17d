import type { Point } from '../geo/sphere.js';
import { Contour } from '../groundwave/contour.js';
import type { Ground } from '../groundwave/ground.js';
import { Radials } from '../groundwave/radials.js';
import { BAND_KHZ } from '../study/rule-settings.js';

/** A non-directional transmitter in the expanded band. One graph serves all ten channels (47 CFR 73.184). */
export class Site {
  private readonly contours = new Map<number, Contour>();
  private readonly radials: Radials;

  constructor(
    ground: Ground,
    readonly point: Point,
    private readonly fieldMvm: number,
  ) {
    this.radials = new Radials(ground, point);
  }

  contour(levelMvm: number): Contour {
    let contour = this.contours.get(levelMvm);
    if (!contour) {
      contour = new Contour(this.radials, BAND_KHZ[0], () => this.fieldMvm, levelMvm);
      this.contours.set(levelMvm, contour);
    }
    return contour;
  }
}

export function groundNotes(...contours: Contour[]): string[] {
  return contours.some((contour) => contour.restsOnAssumedGround()) ? ['conductivity-assumed'] : [];
}
