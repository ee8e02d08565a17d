/** Where in the 48 states a new TIS can go on one channel, and what a plan takes from that. */

import { compareText } from '../common/wording.js';
import type { Assumption } from '../explain/explanation.js';
import { stateShapes } from '../geo/atlas.js';
import type { Polygon } from '../geo/polygon.js';
import { azimuthDeg, boundingBox, distanceKm, KM_PER_DEGREE, type Point, RADIANS_PER_DEGREE } from '../geo/sphere.js';
import { tooNear } from '../rules/finding.js';
import { Lattice } from '../rules/open-ground.js';
import type { PlanEntry, Study } from '../study/study.js';
import { type NewTisOptions, type TisAnswer, TisJudge } from './new-tis.js';
import { outlinesOf } from './outlines.js';
import { assumptionsBehind } from './tis-findings.js';
import { type Allocation, allocationOn, type Party, requiredKm, type TisTest } from './tis-rules.js';

export interface OpenLand {
  /** By the centre of each cell. */
  readonly km2: number;
  readonly percent: number;
  /** Only the cells that are clear throughout, so a little less than the figures. */
  readonly areas: readonly Polygon[];
}

/** Of the land that is open without the plan. */
export interface LandTaken extends Party {
  readonly takesKm2: number;
  /** What no other allotment takes too. */
  readonly aloneKm2: number;
}

/** Plain data that survives JSON: what does not apply is null. */
export interface TisMap extends TisAnswer {
  readonly khz: number;
  readonly allocation: Allocation;
  readonly antenna: 'vertical' | 'cable';
  readonly night: boolean;
  /** No side of a cell is longer. */
  readonly resolutionKm: number;
  readonly landKm2: number;
  /** Within 30 kHz. */
  readonly stationsListed: boolean;
  /** The share that the stations alone leave open. */
  readonly stationsOnlyPercent: number;
  /** With the stations and the other TIS. */
  readonly before: OpenLand;
  /** With the plan too. Null without one. */
  readonly after: OpenLand | null;
  /** Those within 30 kHz, the most first. */
  readonly allotments: readonly LandTaken[];
  readonly assumptions: readonly Assumption[];
}

const [LAT_STEP_DEG, LON_STEP_DEG] = [0.05, 0.06];
const [WEST_DEG, SOUTH_DEG, EAST_DEG, NORTH_DEG] = [-125.04, 24.3, -66.6, 49.6];
/** The cells' corners. A cell goes by its south-west one. */
const CORNERS = new Lattice(
  { latDeg: SOUTH_DEG, lonDeg: WEST_DEG },
  LAT_STEP_DEG,
  LON_STEP_DEG,
  Math.round((NORTH_DEG - SOUTH_DEG) / LAT_STEP_DEG),
  Math.round((EAST_DEG - WEST_DEG) / LON_STEP_DEG),
);

const centreLatDeg = (row: number): number => SOUTH_DEG + (row + 0.5) * LAT_STEP_DEG;
const cellWidthKm = (latDeg: number): number => LON_STEP_DEG * KM_PER_DEGREE * Math.cos(latDeg * RADIANS_PER_DEGREE);
const CELL_HEIGHT_KM = LAT_STEP_DEG * KM_PER_DEGREE;

/** The first row or column whose centre is not before `deg`. */
function firstFrom(deg: number, originDeg: number, stepDeg: number, count: number): number {
  return Math.max(0, Math.min(count - 1, Math.ceil((deg - originDeg) / stepDeg - 0.5)));
}
const rowFrom = (latDeg: number): number => firstFrom(latDeg, SOUTH_DEG, LAT_STEP_DEG, CORNERS.rows);
const columnFrom = (lonDeg: number): number => firstFrom(lonDeg, WEST_DEG, LON_STEP_DEG, CORNERS.columns);

/** The area of each cell whose centre is in a state. The lattice reaches no other part of the country. */
function landAreasKm2(): Float64Array {
  const areasKm2 = new Float64Array(CORNERS.size);
  for (const rings of stateShapes().flatMap(({ polygons }) => polygons)) {
    const crossings = new Map<number, number[]>();
    for (const ring of rings) {
      ring.slice(1).forEach(([lonB, latB], i) => {
        const [lonA, latA] = ring[i];
        for (let row = rowFrom(Math.min(latA, latB)); row < rowFrom(Math.max(latA, latB)); row++) {
          const lonDeg = lonA + ((lonB - lonA) * (centreLatDeg(row) - latA)) / (latB - latA);
          crossings.set(row, [...(crossings.get(row) ?? []), columnFrom(lonDeg)]);
        }
      });
    }
    for (const [row, columns] of crossings) {
      const [first, cellKm2] = [row * CORNERS.columns, CELL_HEIGHT_KM * cellWidthKm(centreLatDeg(row))];
      columns.sort((a, b) => a - b);
      for (let i = 0; i < columns.length; i += 2) areasKm2.fill(cellKm2, first + columns[i], first + columns[i + 1]);
    }
  }
  return areasKm2;
}

/** The most that a test asks on any whole-degree radial that passes within `slackKm` of the point. */
function requiredNearKm(test: TisTest, point: Point, apartKm: number, slackKm: number): number {
  const contour = test.groundwave?.();
  if (!contour) return 0;
  const bearingDeg = azimuthDeg(test.party, point);
  const spreadDeg = apartKm > slackKm ? Math.asin(slackKm / apartKm) / RADIANS_PER_DEGREE : 180;
  let mostKm = 0;
  for (let degree = Math.floor(bearingDeg - spreadDeg); degree <= Math.ceil(bearingDeg + spreadDeg); degree++) {
    mostKm = Math.max(mostKm, contour.radialKm(degree));
  }
  return mostKm + test.bufferKm;
}

/** From a cell's centre to its corners, at the most. */
const SLACK_KM = Math.hypot(CELL_HEIGHT_KM, cellWidthKm(SOUTH_DEG)) / 2;

class Land {
  readonly areasKm2 = landAreasKm2();
  /** Cells whose centre is clear, and those that are clear throughout. */
  readonly open = Uint8Array.from(this.areasKm2, (areaKm2) => Number(areaKm2 > 0));
  readonly whole = this.open.slice();

  /** Of the cells that are 1 in `among`, closes those that the test rules out, and gives them. */
  close(test: TisTest, among = this.open): number[] {
    const [westDeg, southDeg, eastDeg, northDeg] = boundingBox(test.party, test.mostKm + SLACK_KM);
    const closed: number[] = [];
    for (let row = rowFrom(southDeg); row < rowFrom(northDeg); row++) {
      for (let column = columnFrom(westDeg); column < columnFrom(eastDeg); column++) {
        const cell = row * CORNERS.columns + column;
        if (!among[cell]) continue;
        const centre = { latDeg: centreLatDeg(row), lonDeg: WEST_DEG + (column + 0.5) * LON_STEP_DEG };
        const apartKm = distanceKm(test.party, centre);
        if (apartKm >= test.mostKm + SLACK_KM) continue;
        const leastKm = requiredKm(test, centre);
        if (tooNear(apartKm, leastKm)) closed.push(cell);
        if (apartKm - SLACK_KM < Math.max(leastKm, requiredNearKm(test, centre, apartKm, SLACK_KM)))
          this.whole[cell] = 0;
      }
    }
    for (const cell of closed) this.open[cell] = 0;
    return closed;
  }

  km2Of(cells: readonly number[]): number {
    return cells.reduce((sum, cell) => sum + this.areasKm2[cell], 0);
  }

  openKm2(): number {
    return this.areasKm2.reduce((sum, areaKm2, cell) => sum + areaKm2 * this.open[cell], 0);
  }
}

/** Throws InputError as {@link checkNewTis} does. */
export function mapNewTis(study: Study, entries?: readonly PlanEntry[], options: NewTisOptions = {}): TisMap {
  const { khz = study.rules.tis.khz, antenna = 'vertical', night = true } = options;
  const judge = new TisJudge(study, [khz], entries, options);
  const tests = judge.rules.testsInForce(khz, options);
  const towards = (kind: Party['kind']): TisTest[] => tests.filter(({ party }) => party.kind === kind);
  const land = new Land();
  const landKm2 = land.openKm2();
  const assumptions = new Map<string, Assumption>();
  const apply = (test: TisTest, among?: Uint8Array<ArrayBuffer>): number[] => {
    const closed = land.close(test, among);
    const assumed = closed.length > 0 ? assumptionsBehind(study.rules, test.rule, test.notes()) : [];
    for (const assumption of assumed) assumptions.set(assumption.code, assumption);
    return closed;
  };
  const openLand = (): OpenLand => {
    const km2 = land.openKm2();
    return { km2, percent: 100 * (km2 / landKm2), areas: outlinesOf(CORNERS, land.whole) };
  };

  for (const test of towards('station')) apply(test);
  const stationsOnlyPercent = 100 * (land.openKm2() / landKm2);
  for (const test of towards('tis')) apply(test);
  const before = openLand();
  const openBefore = land.open.slice();
  const taken = towards('allotment').map((test) => ({ party: test.party, cells: apply(test, openBefore) }));
  const takers = new Uint16Array(CORNERS.size);
  for (const { cells } of taken) for (const cell of cells) takers[cell]++;
  const allotments = taken.map(({ party, cells }) => ({
    ...party,
    takesKm2: land.km2Of(cells),
    aloneKm2: land.km2Of(cells.filter((cell) => takers[cell] === 1)),
  }));
  return {
    ...judge.answer([]),
    khz,
    allocation: allocationOn(khz),
    antenna,
    night,
    resolutionKm: Math.max(CELL_HEIGHT_KM, cellWidthKm(SOUTH_DEG)),
    landKm2,
    stationsListed: judge.rules.listsStationNear(khz),
    stationsOnlyPercent,
    before,
    after: entries ? openLand() : null,
    allotments: allotments.sort((a, b) => b.takesKm2 - a.takesKm2 || compareText(a.id, b.id)),
    assumptions: [...assumptions.values()],
  };
}
