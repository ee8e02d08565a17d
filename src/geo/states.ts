/** Whether a point is in or near a state, the United States, or any land. */

import { landPolygons, stateShapes } from './atlas.js';
import { type Polygon, polygonsContain } from './polygon.js';
import { boundingBox, KM_PER_DEGREE, type Point, RADIANS_PER_DEGREE, wrapLonDeg } from './sphere.js';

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

/** One polygon, with limits that rule out most points cheaply. Longitudes may run past ±180. */
class Piece {
  private westDeg = Infinity;
  private southDeg = Infinity;
  private eastDeg = -Infinity;
  private northDeg = -Infinity;

  constructor(private readonly polygon: Polygon) {
    let lonDeg = polygon[0][0][0];
    for (const corner of polygon[0]) {
      const latDeg = corner[1];
      lonDeg += wrapLonDeg(corner[0] - lonDeg);
      this.westDeg = Math.min(this.westDeg, lonDeg);
      this.eastDeg = Math.max(this.eastDeg, lonDeg);
      this.southDeg = Math.min(this.southDeg, latDeg);
      this.northDeg = Math.max(this.northDeg, latDeg);
    }
  }

  meets(box: readonly number[]): boolean {
    if (box[1] > this.northDeg || box[3] < this.southDeg) return false;
    const turnDeg = 360 * Math.ceil((this.westDeg - box[2]) / 360);
    return box[0] + turnDeg <= this.eastDeg;
  }

  contains(point: Point): boolean {
    return polygonsContain([this.polygon], point);
  }

  /** On a flat map about the point, which over tens of kilometres is finer than the outlines are. */
  borders({ latDeg, lonDeg }: Point, withinKm: number): boolean {
    const reachDeg = withinKm / KM_PER_DEGREE;
    const squeeze = Math.cos(latDeg * RADIANS_PER_DEGREE);
    for (const ring of this.polygon) {
      for (let i = 1; i < ring.length; i++) {
        const y = ring[i - 1][1] - latDeg;
        const dy = ring[i][1] - ring[i - 1][1];
        if (Math.abs(y) > reachDeg + Math.abs(dy)) continue;
        const x = wrapLonDeg(ring[i - 1][0] - lonDeg) * squeeze;
        const dx = wrapLonDeg(ring[i][0] - ring[i - 1][0]) * squeeze;
        const share = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
        if (Math.hypot(x + share * dx, y + share * dy) <= reachDeg) return true;
      }
    }
    return false;
  }
}

export class Territory {
  private pieces?: Piece[];

  constructor(private readonly polygons: readonly Polygon[]) {}

  isNear(point: Point, withinKm: number): boolean {
    this.pieces ??= this.polygons.map((polygon) => new Piece(polygon));
    const box = boundingBox(point, withinKm);
    const near = this.pieces.filter((piece) => piece.meets(box));
    return near.some((piece) => piece.contains(point)) || near.some((piece) => piece.borders(point, withinKm));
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
