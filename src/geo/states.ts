/** Whether a point is in or near a state, the United States, or any land. */

import { landPolygons, stateShapes } from './atlas.js';
import type { Polygon, Ring } from './polygon.js';
import { KM_PER_DEGREE, type Point, RADIANS_PER_DEGREE, wrapLonDeg } from './sphere.js';

const POSTAL_CODES: Readonly<Record<string, string>> = Object.fromEntries(
  `AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware,
  DC District of Columbia,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas,
  KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi,
  MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York,
  NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,RI Rhode Island,
  SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,VA Virginia,WA Washington,
  WV West Virginia,WI Wisconsin,WY Wyoming,PR Puerto Rico,VI United States Virgin Islands,GU Guam,
  AS American Samoa,MP Commonwealth of the Northern Mariana Islands`
    .split(/,\s*/)
    .map((entry) => [entry.slice(3), entry.slice(0, 2)]),
);

/** Longitude and latitude in turn. Longitudes are continuous, so they may run past ±180. */
type FlatRing = Float64Array;

function flatten(ring: Ring, nearLonDeg: number): FlatRing {
  const flat = new Float64Array(2 * ring.length);
  let lonDeg = nearLonDeg;
  for (let i = 0; i < ring.length; i++) {
    lonDeg += wrapLonDeg(ring[i][0] - lonDeg);
    flat[2 * i] = lonDeg;
    flat[2 * i + 1] = ring[i][1];
  }
  return flat;
}

/** Whether a ray due north crosses the ring an odd number of times. */
function crossesOddly(ring: FlatRing, lonDeg: number, latDeg: number): boolean {
  let odd = false;
  for (let i = 2; i < ring.length; i += 2) {
    if (ring[i] > lonDeg === ring[i - 2] > lonDeg) continue;
    const share = (lonDeg - ring[i - 2]) / (ring[i] - ring[i - 2]);
    if (ring[i - 1] + share * (ring[i + 1] - ring[i - 1]) > latDeg) odd = !odd;
  }
  return odd;
}

/** On a flat map about the point, which over tens of kilometres is finer than the outlines are. */
function passesWithin(ring: FlatRing, lonDeg: number, latDeg: number, reachDeg: number): boolean {
  const squeeze = Math.cos(latDeg * RADIANS_PER_DEGREE);
  for (let i = 2; i < ring.length; i += 2) {
    const y = ring[i - 1] - latDeg;
    const dy = ring[i + 1] - ring[i - 1];
    if (Math.abs(y) > reachDeg + Math.abs(dy)) continue;
    const x = (ring[i - 2] - lonDeg) * squeeze;
    const dx = (ring[i] - ring[i - 2]) * squeeze;
    const share = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
    if ((x + share * dx) ** 2 + (y + share * dy) ** 2 <= reachDeg ** 2) return true;
  }
  return false;
}

/** One polygon, with limits that rule out most points cheaply. */
class Piece {
  private readonly rings: FlatRing[];
  private readonly middleLonDeg: number;
  private readonly halfWidthDeg: number;
  private readonly southDeg: number;
  private readonly northDeg: number;

  constructor([shell, ...holes]: Polygon) {
    const outer = flatten(shell, shell[0][0]);
    let [westDeg, southDeg, eastDeg, northDeg] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < outer.length; i += 2) {
      westDeg = Math.min(westDeg, outer[i]);
      eastDeg = Math.max(eastDeg, outer[i]);
      southDeg = Math.min(southDeg, outer[i + 1]);
      northDeg = Math.max(northDeg, outer[i + 1]);
    }
    this.middleLonDeg = (westDeg + eastDeg) / 2;
    this.halfWidthDeg = (eastDeg - westDeg) / 2;
    this.southDeg = southDeg;
    this.northDeg = northDeg;
    this.rings = [outer, ...holes.map((hole) => flatten(hole, this.middleLonDeg))];
  }

  isNear({ latDeg, lonDeg: anyLonDeg }: Point, reachDeg: number): boolean {
    if (latDeg > this.northDeg + reachDeg || latDeg < this.southDeg - reachDeg) return false;
    const offsetDeg = wrapLonDeg(anyLonDeg - this.middleLonDeg);
    if ((Math.abs(offsetDeg) - this.halfWidthDeg) * Math.cos(latDeg * RADIANS_PER_DEGREE) > reachDeg) return false;
    const lonDeg = this.middleLonDeg + offsetDeg;
    let inside = false;
    for (const ring of this.rings) if (crossesOddly(ring, lonDeg, latDeg)) inside = !inside;
    return inside || this.rings.some((ring) => passesWithin(ring, lonDeg, latDeg, reachDeg));
  }
}

export class Territory {
  private pieces?: Piece[];

  constructor(private readonly polygons: readonly Polygon[]) {}

  isNear(point: Point, withinKm: number): boolean {
    // Largest first, because most points are on the mainland.
    this.pieces ??= this.polygons.toSorted((a, b) => b[0].length - a[0].length).map((polygon) => new Piece(polygon));
    return this.pieces.some((piece) => piece.isNear(point, withinKm / KM_PER_DEGREE));
  }
}

let statesByName: Map<string, Territory> | undefined;
let nation: Territory | undefined;
let land: Territory | undefined;

/** By postal code or name, in any case. */
export function findState(name: string): Territory | undefined {
  statesByName ??= new Map(
    stateShapes().flatMap((shape) => {
      const state = new Territory(shape.polygons);
      return [POSTAL_CODES[shape.name], shape.name.toUpperCase()].map((key) => [key, state] as const);
    }),
  );
  return statesByName.get(name.toUpperCase());
}

export function unitedStates(): Territory {
  nation ??= new Territory(stateShapes().flatMap(({ polygons }) => polygons));
  return nation;
}

export function worldLand(): Territory {
  land ??= new Territory(landPolygons('50m'));
  return land;
}
