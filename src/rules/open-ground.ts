/** The one search for open ground around a point, for a candidate, a new station or a new TIS. */

import {
  azimuthDeg,
  destination,
  distanceKm,
  KM_PER_DEGREE,
  type Point,
  RADIANS_PER_DEGREE,
  wrapLonDeg,
} from '../geo/sphere.js';
import { unitedStates } from '../geo/states.js';

/** Points are rounded to four decimals before they are tried, so that the coordinates reported are the ones that passed. */
const SCALE = 10 ** 4;
/** More than that rounding can move a point. */
const ROUNDING_KM = 0.01;
/** Lattice steps from the centre to the rim: 1 km each at the FCC's 20 km. */
export const FINE_STEPS = 20;
/** A point found is brought nearer in steps of this share of the radius. */
export const REFINING_STEPS = 200;

const rounded = (deg: number): number => Math.round(deg * SCALE) / SCALE;

/** Nodes at even steps of latitude and longitude, row by row from the south-west. */
export class Lattice {
  constructor(
    private readonly southWest: Point,
    private readonly latStepDeg: number,
    private readonly lonStepDeg: number,
    readonly rows: number,
    readonly columns: number,
  ) {}

  get size(): number {
    return this.rows * this.columns;
  }

  latDeg(row: number): number {
    return rounded(this.southWest.latDeg + row * this.latStepDeg);
  }

  /** It may run past ±180. */
  lonDeg(column: number): number {
    return rounded(this.southWest.lonDeg + column * this.lonStepDeg);
  }

  point(node: number): Point {
    const latDeg = this.latDeg(Math.floor(node / this.columns));
    return { latDeg, lonDeg: rounded(wrapLonDeg(this.lonDeg(node % this.columns))) };
  }
}

export interface Opening<T> {
  readonly point: Point;
  readonly found: T;
}

/** What is open at a point on US land, or nothing. */
export type OpeningAt<T> = (point: Point) => T | undefined | false;

interface Trial {
  readonly point: Point;
  readonly rangeKm: number;
  /** Absent for a point on the rim. */
  readonly node?: number;
  onLand?: boolean;
}

export class OpenGround {
  readonly lattice: Lattice;
  /** The points tried are no farther apart than this. */
  readonly stepKm: number;
  /** Nearest first. */
  private readonly trials: Trial[] = [];

  constructor(
    private readonly centre: Point,
    readonly withinKm: number,
    steps = FINE_STEPS,
  ) {
    this.stepKm = withinKm / steps;
    // A degree of longitude is longest on the side of the equator.
    const widestDeg = Math.max(0, Math.abs(centre.latDeg) - withinKm / KM_PER_DEGREE);
    const narrowestDeg = Math.min(89, Math.abs(centre.latDeg) + withinKm / KM_PER_DEGREE);
    const lonKm = (latDeg: number): number => KM_PER_DEGREE * Math.cos(latDeg * RADIANS_PER_DEGREE);
    const [latStepDeg, lonStepDeg] = [KM_PER_DEGREE, lonKm(widestDeg)].map(
      (degreeKm) => Math.max(1, Math.floor((this.stepKm / degreeKm) * SCALE)) / SCALE,
    );
    const up = Math.ceil(withinKm / KM_PER_DEGREE / latStepDeg);
    const across = Math.ceil(withinKm / lonKm(narrowestDeg) / lonStepDeg);
    const southWest = {
      latDeg: rounded(centre.latDeg) - up * latStepDeg,
      lonDeg: rounded(centre.lonDeg) - across * lonStepDeg,
    };
    this.lattice = new Lattice(southWest, latStepDeg, lonStepDeg, 2 * up + 1, 2 * across + 1);
    if (withinKm <= ROUNDING_KM) return;
    for (let node = 0; node < this.lattice.size; node++) {
      const point = this.lattice.point(node);
      const rangeKm = distanceKm(centre, point);
      if (rangeKm <= withinKm) this.trials.push({ point, rangeKm, node });
    }
    // The lattice alone would miss an opening that begins just inside the rim.
    const bearings = 4 * Math.ceil((Math.PI * steps) / 2);
    for (let i = 0; i < bearings; i++) this.trials.push(this.trialAt((360 * i) / bearings, withinKm - ROUNDING_KM));
    this.trials.sort((a, b) => a.rangeKm - b.rangeKm);
  }

  private trialAt(bearingDeg: number, rangeKm: number): Trial {
    const { latDeg, lonDeg } = destination(this.centre, bearingDeg, rangeKm);
    const point = { latDeg: rounded(latDeg), lonDeg: rounded(lonDeg) };
    return { point, rangeKm: distanceKm(this.centre, point) };
  }

  private isOnLand(trial: Trial): boolean {
    trial.onLand ??= unitedStates().isNear(trial.point, 0);
    return trial.onLand;
  }

  private attempt<T>(trial: Trial, openingAt: OpeningAt<T>): T | undefined {
    return (this.isOnLand(trial) && openingAt(trial.point)) || undefined;
  }

  /** Walks outward. The first open points, to one step beyond the nearest, are each followed back in. */
  nearest<T>(openingAt: OpeningAt<T>): Opening<T> | undefined {
    const refiningKm = this.withinKm / REFINING_STEPS;
    let nearest: (Opening<T> & { rangeKm: number }) | undefined;
    for (const trial of this.trials) {
      if (nearest && trial.rangeKm > nearest.rangeKm + this.stepKm) break;
      const found = this.attempt(trial, openingAt);
      if (found === undefined) continue;
      nearest ??= { point: trial.point, rangeKm: trial.rangeKm, found };
      const bearingDeg = azimuthDeg(this.centre, trial.point);
      for (let rangeKm = nearest.rangeKm - refiningKm; rangeKm > 0; rangeKm -= refiningKm) {
        const closer = this.trialAt(bearingDeg, rangeKm);
        const there = this.attempt(closer, openingAt);
        if (there === undefined) break;
        if (closer.rangeKm < nearest.rangeKm) nearest = { point: closer.point, rangeKm: closer.rangeKm, found: there };
      }
    }
    return nearest && { point: nearest.point, found: nearest.found };
  }

  /** The nodes of the lattice that are within reach. {@link nearest} asks of these very points. */
  nodesOnLand(): { node: number; point: Point }[] {
    return this.trials.flatMap((trial) =>
      trial.node !== undefined && this.isOnLand(trial) ? [{ node: trial.node, point: trial.point }] : [],
    );
  }
}
