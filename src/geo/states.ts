/** Whether a point is in or near a state, the United States, or any land. */

import { AssetReader, assetBytes } from '../runtime/assets.js';
import { landPolygons, stateShapes } from './atlas.js';
import type { Polygon, Ring } from './polygon.js';
import { KM_PER_DEGREE, type Point, RADIANS_PER_DEGREE, wrapLonDeg } from './sphere.js';

export const POSTAL_CODES: Readonly<Record<string, string>> = Object.fromEntries(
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

/** Its outer ring, then its holes. */
type FlatPolygon = readonly FlatRing[];

/** West, south, east and north. */
function limitsOf(ring: FlatRing): Float64Array {
  let [westDeg, southDeg, eastDeg, northDeg] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < ring.length; i += 2) {
    westDeg = Math.min(westDeg, ring[i]);
    eastDeg = Math.max(eastDeg, ring[i]);
    southDeg = Math.min(southDeg, ring[i + 1]);
    northDeg = Math.max(northDeg, ring[i + 1]);
  }
  return Float64Array.of(westDeg, southDeg, eastDeg, northDeg);
}

/** For each polygon its limits and its rings, after the number of rings of each. */
function piecesAsArrays(polygons: readonly Polygon[]): ArrayBufferView[] {
  // Largest first, because most points are on a mainland.
  const sorted = polygons.toSorted((a, b) => b[0].length - a[0].length);
  const arrays = sorted.flatMap(([shell, ...holes]) => {
    const outer = flatten(shell, shell[0][0]);
    const limits = limitsOf(outer);
    return [limits, outer, ...holes.map((hole) => flatten(hole, (limits[0] + limits[2]) / 2))];
  });
  return [Int32Array.from(sorted, (rings) => rings.length), ...arrays];
}

/** Run by the build: the states' names, the outline of each, and the world's land. */
export function territoriesAsset(): Uint8Array {
  const states = stateShapes();
  const names = Buffer.from(JSON.stringify(states.map(({ name }) => name)));
  const outlines = [...states.map(({ polygons }) => polygons), landPolygons('50m')];
  return assetBytes([names, ...outlines.flatMap(piecesAsArrays)]);
}

/** One polygon, with limits that rule out most points cheaply. */
class Piece {
  private readonly middleLonDeg: number;
  private readonly halfWidthDeg: number;
  private readonly southDeg: number;
  private readonly northDeg: number;

  constructor(
    limits: Float64Array,
    private readonly rings: FlatPolygon,
  ) {
    this.middleLonDeg = (limits[0] + limits[2]) / 2;
    this.halfWidthDeg = (limits[2] - limits[0]) / 2;
    this.southDeg = limits[1];
    this.northDeg = limits[3];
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
  constructor(readonly pieces: readonly Piece[]) {}

  isNear(point: Point, withinKm: number): boolean {
    return this.pieces.some((piece) => piece.isNear(point, withinKm / KM_PER_DEGREE));
  }
}

function nextTerritory(asset: AssetReader): Territory {
  const next = (): Float64Array => asset.next(Float64Array);
  return new Territory(Array.from(asset.next(Int32Array), (length) => new Piece(next(), Array.from({ length }, next))));
}

/** The world's land comes last in the asset, and is read only for a site that is in no state. */
class Territories {
  readonly statesByName = new Map<string, Territory>();
  readonly nation: Territory;
  private readonly asset = new AssetReader('territories');
  private world?: Territory;

  constructor() {
    const names: string[] = JSON.parse(Buffer.from(this.asset.next(Uint8Array)).toString());
    const states = names.map((name) => {
      const state = nextTerritory(this.asset);
      this.statesByName.set(POSTAL_CODES[name], state).set(name.toUpperCase(), state);
      return state;
    });
    // Each state's mainland before any island.
    const mainlands = states.map(({ pieces }) => pieces[0]);
    this.nation = new Territory([...mainlands, ...states.flatMap(({ pieces }) => pieces.slice(1))]);
  }

  get land(): Territory {
    this.world ??= nextTerritory(this.asset);
    return this.world;
  }
}

let loaded: Territories | undefined;

function territories(): Territories {
  loaded ??= new Territories();
  return loaded;
}

/** By postal code or name, in any case. */
export function findState(name: string): Territory | undefined {
  return territories().statesByName.get(name.toUpperCase());
}

export function unitedStates(): Territory {
  return territories().nation;
}

export function worldLand(): Territory {
  return territories().land;
}
