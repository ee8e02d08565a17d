/** The ground along any bearing from one site, traced only as far as it is asked for. */

import { LocalPlane, planeRadius, rayHit, sphereDistanceKm } from '../geo/local-plane.js';
import { type Point, RADIANS_PER_DEGREE } from '../geo/sphere.js';
import { BoundaryRing, END_OF_SECTOR, OTHER_MAP, RING_RADII, sectorOf } from './boundary-ring.js';
import { SEA_SIGMA_MSM } from './conductivity-layer.js';
import type { Ground, GroundSample, Terrain, TerrainSample } from './ground.js';
import type { Stretch, Walk } from './mixed-path.js';

const SHORTEST_STRETCH_RADIUS = planeRadius(0.001);

/** A crossing that does not tell what lies beyond it. Any other is twice the edge's number, plus the side entered. */
const UNKNOWN_SIDE = -1;

export interface GroundStretch extends Stretch, GroundSample {}

/** One walk serves all of a site's radials in turn: a screen traces millions, and they should allocate nothing. */
export class RadialWalk implements Walk, GroundStretch {
  endKm = Number.NaN;
  sigmaMsm = Number.NaN;
  assumed = false;
  /** Whether any stretch so far was land that no conductivity file draws. */
  metAssumedLand = false;
  private bare = true;
  private east = Number.NaN;
  private north = Number.NaN;
  private sector = 0;
  private ring = 0;
  private endRadius = Number.NaN;
  private endCrossing = UNKNOWN_SIDE;
  /** What is left of the present ring, farthest first. */
  private readonly radii: number[] = [Number.NaN];
  private readonly crossings: number[] = [UNKNOWN_SIDE];
  private ahead = 0;
  private readonly rings: BoundaryRing[] = [];

  constructor(
    private readonly terrain: Terrain,
    private readonly site: Point,
    private readonly plane: LocalPlane,
    private readonly atSite: TerrainSample,
  ) {}

  private ringAt(ring: number): BoundaryRing {
    if (ring === this.rings.length) this.rings.push(new BoundaryRing(this.terrain.edges, this.site, this.plane, ring));
    return this.rings[ring];
  }

  /** A radius to which the ground on this bearing is surely that of the site. */
  clearRadius(azimuthDeg: number): number {
    const { clearOfSite, clearRadii } = this.ringAt(0);
    return clearOfSite ? clearRadii[sectorOf(azimuthDeg)] : 0;
  }

  start(azimuthDeg: number, east: number, north: number): void {
    this.east = east;
    this.north = north;
    this.sector = sectorOf(azimuthDeg);
    this.metAssumedLand = false;
    this.endRadius = 0;
    this.enterRing(0);
    this.passCrossing();
    this.standOn(this.rings[0].clearOfSite ? this.atSite : this.sampleAt(this.endRadius / 2));
  }

  advance(): void {
    if (this.ahead === 0) {
      if (this.ring === RING_RADII.length - 1) {
        this.endKm = Number.POSITIVE_INFINITY;
        return;
      }
      this.enterRing(this.ring + 1);
    }
    const { endRadius: fromRadius, endCrossing: entered } = this;
    const single = this.passCrossing();
    const known = single && this.bare && entered !== UNKNOWN_SIDE;
    const sideMsm = known ? this.terrain.sideMsm(entered >> 1, entered & 1) : undefined;
    if (sideMsm === undefined) this.standOn(this.sampleAt((fromRadius + this.endRadius) / 2));
    else this.sigmaMsm = sideMsm;
  }

  /** Moves the end out to the next crossing. False if others lay too close to the old end to tell them apart. */
  private passCrossing(): boolean {
    const { radii } = this;
    const next = this.ahead - 1;
    let at = this.ahead;
    do at--;
    while (at > 0 && radii[at] - this.endRadius < SHORTEST_STRETCH_RADIUS);
    this.ahead = at;
    this.endRadius = radii[at];
    this.endCrossing = this.crossings[at];
    this.endKm = sphereDistanceKm(this.endRadius);
    return at === next;
  }

  private sampleAt(radius: number): TerrainSample {
    return this.terrain.sample(this.plane.toPoint(radius * this.east, radius * this.north));
  }

  private standOn({ sigmaMsm, assumed, bare }: TerrainSample): void {
    this.sigmaMsm = sigmaMsm;
    this.assumed = assumed;
    this.bare = bare;
    if (assumed && sigmaMsm < SEA_SIGMA_MSM) this.metAssumedLand = true;
  }

  /** Lists where the ray meets a boundary within one ring, and the ring's outer edge. */
  private enterRing(ring: number): void {
    this.ring = ring;
    const { boundaries: b, heads, links } = this.ringAt(ring);
    const { east, north, radii, crossings } = this;
    const inner = ring > 0 ? RING_RADII[ring - 1] : 0;
    radii[0] = RING_RADII[ring];
    let count = 1;
    for (let link = heads[this.sector]; link !== END_OF_SECTOR; link = links[link + 1]) {
      const at = links[link];
      const hit = rayHit(east, north, b[at], b[at + 1], b[at + 2], b[at + 3]);
      if (hit <= inner || hit >= radii[0]) continue;
      let place = count++;
      for (; radii[place - 1] < hit; place--) {
        radii[place] = radii[place - 1];
        crossings[place] = crossings[place - 1];
      }
      radii[place] = hit;
      // An edge that starts on the ray's right is left by its own right side.
      const side = b[at] * north - b[at + 1] * east > 0 ? 1 : 0;
      crossings[place] = b[at + 4] === OTHER_MAP ? UNKNOWN_SIDE : (b[at + 4] << 1) | side;
    }
    this.ahead = count;
  }
}

export class Radials {
  readonly plane: LocalPlane;
  readonly atSite: GroundSample;
  readonly mayMeetAssumedGround: boolean;
  private readonly walk: RadialWalk;

  constructor(
    ground: Ground,
    readonly site: Point,
  ) {
    const terrain = ground.around(site);
    const atSite = terrain.sample(site);
    this.plane = new LocalPlane(site);
    this.atSite = atSite;
    this.mayMeetAssumedGround = terrain.partlyAssumed;
    this.walk = new RadialWalk(terrain, site, this.plane, atSite);
  }

  /** True only if the site's own ground goes on to `radius` in the local plane. Far cheaper than a walk. */
  isClearTo(azimuthDeg: number, radius: number): boolean {
    return radius < this.walk.clearRadius(azimuthDeg);
  }

  /** The first stretch along a bearing. The walk is good until the next call. */
  along(
    azimuthDeg: number,
    east = Math.sin(azimuthDeg * RADIANS_PER_DEGREE),
    north = Math.cos(azimuthDeg * RADIANS_PER_DEGREE),
  ): RadialWalk {
    this.walk.start(azimuthDeg, east, north);
    return this.walk;
  }
}
