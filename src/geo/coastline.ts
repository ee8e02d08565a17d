/**
 * The world's coasts at 1:10 million, from world-atlas, as edges.
 *
 * Every thread that meets a site off Figure M3 reads these 400,000 points. JSON.parse and topojson-client would make
 * two small arrays of each, which takes longer than screening a thousand candidates; so the arcs are read in place.
 */

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { GeometryCollection, MultiPolygon, Topology, Transform } from 'topojson-specification';
import { EdgeList } from './edges.js';

const ARCS_KEY = '"arcs":';
const [OPEN, CLOSE, COMMA, MINUS, ZERO] = Buffer.from('[],-0');
const EDGES_EXPECTED = 420_000;

/** Arcs are quantized, and each point is a step from the one before it (TopoJSON §2.1.3). */
function addArcs(arcs: Buffer, used: ReadonlySet<number>, { scale, translate }: Transform, edges: EdgeList): void {
  let [arc, depth, sign, digits, x, y, lonDeg, latDeg] = [-1, 0, 1, 0, 0, 0, 0, 0];
  let wanted = false;
  let first = true;
  for (let at = 0; at < arcs.length; at++) {
    const byte = arcs[at];
    if (byte >= ZERO && byte <= ZERO + 9) digits = 10 * digits + byte - ZERO;
    else if (byte === MINUS) sign = -1;
    else if (byte === OPEN && ++depth === 2) {
      wanted = used.has(++arc);
      first = true;
      x = y = 0;
    } else if (byte === COMMA && depth === 3) {
      x += sign * digits;
      digits = 0;
      sign = 1;
    } else if (byte === CLOSE && depth-- === 3) {
      y += sign * digits;
      digits = 0;
      sign = 1;
      const nextLonDeg = x * scale[0] + translate[0];
      const nextLatDeg = y * scale[1] + translate[1];
      if (wanted && !first) edges.add(lonDeg, latDeg, nextLonDeg, nextLatDeg, 0);
      lonDeg = nextLonDeg;
      latDeg = nextLatDeg;
      first = false;
    }
  }
}

/** Closed rings, all tagged 0: a point is on land when a ray from it to the north pole crosses an odd number. */
export function coastEdges(): EdgeList {
  const file = readFileSync(createRequire(import.meta.url).resolve('world-atlas/land-10m.json'));
  const start = file.lastIndexOf(ARCS_KEY) + ARCS_KEY.length;
  const end = file.lastIndexOf(CLOSE, file.indexOf('"', start)) + 1;
  const rest = JSON.parse(`${file.subarray(0, start)}[]${file.subarray(end)}`) as Topology;
  // A few arcs belong to no ring.
  const rings = (rest.objects.land as GeometryCollection).geometries.flatMap((land) => (land as MultiPolygon).arcs);
  const used = new Set(rings.flat(2).map((arc) => (arc < 0 ? ~arc : arc)));
  const edges = new EdgeList(EDGES_EXPECTED);
  addArcs(file.subarray(start, end), used, rest.transform as Transform, edges);
  return edges;
}
