/** Which points of the population lie inside a contour. */

import Flatbush from 'flatbush';
import { LocalPlane, planeRadius } from '../geo/local-plane.js';
import { boundingBox, type Point, unitVector, wrapLonDeg } from '../geo/sphere.js';
import type { Population } from '../study/study.js';

/** The local plane ends short of a quarter circle. Only absurd settings take a groundwave this far. */
const FARTHEST_KM = 9000;

/** A contour's polygon in the plane about its site, where the great circles between its corners are straight. */
class Star {
  private readonly east: number[];
  private readonly north: number[];
  private readonly stepRadians: number;

  constructor(radiiKm: readonly number[]) {
    const step = (2 * Math.PI) / radiiKm.length;
    const radii = [...radiiKm, radiiKm[0]].map((km) => planeRadius(Math.min(km, FARTHEST_KM)));
    this.east = radii.map((radius, corner) => radius * Math.sin(corner * step));
    this.north = radii.map((radius, corner) => radius * Math.cos(corner * step));
    this.stepRadians = step;
  }

  /** Every corner can be seen from the site, so only the side on the point's own bearing decides. */
  contains(x: number, y: number): boolean {
    const { east, north } = this;
    const sides = east.length - 1;
    const from = (Math.floor(Math.atan2(x, y) / this.stepRadians) + sides) % sides;
    const [alongEast, alongNorth] = [east[from + 1] - east[from], north[from + 1] - north[from]];
    return alongEast * (y - north[from]) - alongNorth * (x - east[from]) < 0;
  }
}

export class PointIndex {
  /** Flatbush takes no empty set. */
  private readonly tree?: Flatbush;
  private readonly vectors: Float64Array;

  constructor({ latDeg, lonDeg }: Population) {
    this.vectors = new Float64Array(3 * latDeg.length);
    if (latDeg.length === 0) return;
    this.tree = new Flatbush(latDeg.length);
    for (let point = 0; point < latDeg.length; point++) {
      this.tree.add(wrapLonDeg(lonDeg[point]), latDeg[point]);
      this.vectors.set(unitVector({ latDeg: latDeg[point], lonDeg: lonDeg[point] }), 3 * point);
    }
    this.tree.finish();
  }

  private near(site: Point, radiusKm: number): number[] {
    const [west, south, east, north] = boundingBox(site, radiusKm);
    const between = (from: number, to: number): number[] => this.tree?.search(from, south, to, north) ?? [];
    if (east - west >= 360) return between(-180, 180);
    const [from, to] = [wrapLonDeg(west), wrapLonDeg(east)];
    return from <= to ? between(from, to) : between(from, 180).concat(between(-180, to));
  }

  /** `radiiKm` are on evenly spaced radials, clockwise from north. The indexes rise. */
  inside(site: Point, radiiKm: readonly number[]): Int32Array {
    const plane = new LocalPlane(site);
    const star = new Star(radiiKm);
    const isInside = (point: number): boolean =>
      plane.project(this.vectors, 3 * point) && star.contains(plane.x, plane.y);
    return new Int32Array(this.near(site, Math.max(...radiiKm)).filter(isInside)).sort();
  }
}
