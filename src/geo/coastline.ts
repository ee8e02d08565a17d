/** The world's coasts at 1:10 million, from world-atlas. The build indexes their 400,000 edges, which takes a while. */

import type { GeometryCollection, MultiPolygon, Transform } from 'topojson-specification';
import { AssetReader, assetBytes, PagedAsset } from '../runtime/assets.js';
import { EDGE_STRIDE, EdgeIndex, EdgeList, indexRuns } from './edges.js';
import { type Strips, stripsOf } from './strips.js';
import { topology } from './topology.js';

/** Arcs are quantized, and each point is a step from the one before it (TopoJSON §2.1.3). */
function coastEdges(): EdgeList {
  const { objects, arcs, transform } = topology('world-atlas/land-10m.json');
  const { scale, translate } = transform as Transform;
  // A few arcs belong to no ring.
  const rings = (objects.land as GeometryCollection).geometries.flatMap((land) => (land as MultiPolygon).arcs);
  const used = new Set(rings.flat(2).map((arc) => (arc < 0 ? ~arc : arc)));
  const edges = new EdgeList();
  const degrees = (steps: number, axis: number): number => steps * scale[axis] + translate[axis];
  for (const [first, ...steps] of arcs.filter((_, arc) => used.has(arc))) {
    let [x, y] = first;
    for (const [dx, dy] of steps) {
      edges.add(degrees(x, 0), degrees(y, 1), degrees(x + dx, 0), degrees(y + dy, 1), 0);
      x += dx;
      y += dy;
    }
  }
  return edges;
}

/** Run by the build. */
export function coastEdgesAsset(): Float64Array {
  return coastEdges().coordinates;
}

/** Run by the build. */
export function coastIndexAsset(): Uint8Array {
  const { coordinates } = coastEdges();
  const runs = indexRuns(coordinates);
  const strips = stripsOf(coordinates, 0);
  return assetBytes([runs.starts, runs.tree, strips.starts, strips.edges]);
}

/** Closed rings, all tagged 0: a point is on land when a ray from it to the north pole crosses an odd number. */
export function coasts(): { readonly edges: EdgeIndex; readonly meridians: Strips } {
  const pages = new PagedAsset('coast-edges');
  const tags = new Int32Array(pages.numbers.length / EDGE_STRIDE);
  const asset = new AssetReader('coast-index');
  const runs = { starts: asset.next(Int32Array), tree: asset.next(Uint8Array) };
  return {
    edges: new EdgeIndex({ coordinates: pages.numbers, tags }, runs, pages),
    meridians: { starts: asset.next(Int32Array), edges: asset.next(Int32Array) },
  };
}
