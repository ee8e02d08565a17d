/** The equivalent-distance method of 47 CFR 73.183(d). */

import type { Curve, Graph } from './curve.js';

/** Ground of one conductivity, from the end of the stretch before it. */
export interface Stretch {
  readonly endKm: number;
  readonly sigmaMsm: number;
}

/** A wave on its way out along one radial, for 1 mV/m at 1 km. */
export class MixedPath {
  private curve: Curve;
  /** What to add to a true distance to read the present curve. */
  private offsetKm = 0;

  constructor(
    private readonly graph: Graph,
    private sigmaMsm: number,
  ) {
    this.curve = graph.curve(sigmaMsm);
  }

  /** Carries on along the new ground's curve, from the distance at which it has the same field. */
  enter(atKm: number, sigmaMsm: number): void {
    if (sigmaMsm === this.sigmaMsm) return;
    const logField = this.logField(atKm);
    this.sigmaMsm = sigmaMsm;
    this.curve = this.graph.curve(sigmaMsm);
    this.offsetKm = this.curve.distanceKm(logField) - atKm;
  }

  logField(atKm: number): number {
    return this.curve.logField(atKm + this.offsetKm);
  }

  /** Where the field falls to a level, if the present ground goes on that far. */
  distanceKm(logField: number): number {
    return this.curve.reachKm(logField) - this.offsetKm;
  }
}

/** A stretch that can step on to the one after it. The last is endless. */
export interface Walk extends Stretch {
  advance(): void;
}

/** Walks on until the field falls to `logField`, and stays on the stretch where it does. */
export function contourDistanceKm(graph: Graph, logField: number, walk: Walk): number {
  const path = new MixedPath(graph, walk.sigmaMsm);
  let reachKm = path.distanceKm(logField);
  while (reachKm > walk.endKm) {
    const boundaryKm = walk.endKm;
    walk.advance();
    path.enter(boundaryKm, walk.sigmaMsm);
    reachKm = path.distanceKm(logField);
  }
  return reachKm;
}
