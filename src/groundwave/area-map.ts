/** A conductivity map drawn as polygons. */

import { EDGE_STRIDE, EdgeIndex, EdgeList } from '../geo/edges.js';
import type { Point } from '../geo/sphere.js';
import { type Strips, stripAt, stripsOf } from '../geo/strips.js';
import type { AreaLayer } from './conductivity-layer.js';

export class AreaMap {
  /** Scratch: 1 where the ray has crossed a polygon's rings an odd number of times. */
  private readonly parities: Uint8Array;
  private readonly crossed: number[] = [];

  /** Each edge's tag is the number of its polygon. */
  constructor(
    readonly edges: EdgeIndex,
    private readonly polygonSigmasMsm: readonly number[],
    private readonly meridians: Strips = stripsOf(edges.coordinates, 0),
  ) {
    this.parities = new Uint8Array(this.polygonSigmasMsm.length);
  }

  /** The value of the last polygon that holds the point, if any does. */
  sigmaMsm({ lonDeg, latDeg }: Point): number | undefined {
    const { coordinates: c, tags, pages } = this.edges;
    const { starts, edges } = this.meridians;
    const strip = stripAt(lonDeg);
    const { parities, crossed } = this;
    let count = 0;
    for (let i = starts[strip], end = starts[strip + 1]; i < end; i++) {
      const at = edges[i] * EDGE_STRIDE;
      pages?.fetch(at);
      if (c[at] > lonDeg === c[at + 2] > lonDeg) continue;
      const crossingDeg = c[at + 1] + ((lonDeg - c[at]) * (c[at + 3] - c[at + 1])) / (c[at + 2] - c[at]);
      if (crossingDeg <= latDeg) continue;
      parities[tags[edges[i]]] ^= 1;
      crossed[count++] = tags[edges[i]];
    }
    let last = -1;
    for (let i = 0; i < count; i++) {
      const polygon = crossed[i];
      if (parities[polygon] && polygon > last) last = polygon;
      parities[polygon] = 0;
    }
    return last < 0 ? undefined : this.polygonSigmasMsm[last];
  }
}

export function areaMapOf({ areas }: AreaLayer): AreaMap {
  const list = new EdgeList();
  const polygonSigmasMsm: number[] = [];
  for (const { sigmaMsm, polygons } of areas) {
    for (const rings of polygons) {
      const tag = polygonSigmasMsm.push(sigmaMsm) - 1;
      for (const ring of rings) {
        for (let i = 1; i < ring.length; i++) list.add(ring[i - 1][0], ring[i - 1][1], ring[i][0], ring[i][1], tag);
      }
    }
  }
  return new AreaMap(new EdgeIndex(list), polygonSigmasMsm);
}
