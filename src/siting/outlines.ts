/** The outline of a set of cells, as polygons that a GIS accepts as valid. */

import type { Polygon } from '../geo/polygon.js';
import type { Lattice } from '../rules/open-ground.js';

/** East, north, west and south, so that the next is a turn to the left. */
const HEADINGS = 4;

/** 1 for each cell whose four corners are open. A cell goes by its south-west corner. */
export function cellsBetween({ columns, size }: Lattice, open: Uint8Array): Uint8Array {
  const isWhole = (node: number): number =>
    open[node] & open[node + 1] & open[node + columns] & open[node + columns + 1];
  return open.map((_, node) => (node % columns < columns - 1 && node + columns < size ? isWhole(node) : 0));
}

/** Numbers from 1 the groups of cells that share sides. */
function labelPieces(cells: Uint8Array, columns: number): Int32Array {
  const pieces = new Int32Array(cells.length);
  let count = 0;
  cells.forEach((isSet, first) => {
    if (!isSet || pieces[first]) return;
    pieces[first] = ++count;
    const stack = [first];
    for (let cell = stack.pop(); cell !== undefined; cell = stack.pop()) {
      for (const next of [cell + 1, cell - 1, cell + columns, cell - columns]) {
        if (!cells[next] || pieces[next]) continue;
        pieces[next] = count;
        stack.push(next);
      }
    }
  });
  return pieces;
}

/**
 * `cells` go by their south-west corner, so none is in the lattice's last row or column. Outer rings run
 * anticlockwise and holes clockwise (RFC 7946).
 */
export function outlinesOf(lattice: Lattice, cells: Uint8Array): Polygon[] {
  const { columns } = lattice;
  const pieces = labelPieces(cells, columns);
  const strides = [1, columns, -1, -columns];
  /** From a node, the cell on the left of each heading. That on its right is on the left of the heading before. */
  const onLeft = [0, -1, -columns - 1, -columns];
  const turned = (heading: number, by: number): number => (heading + by + HEADINGS) % HEADINGS;
  const walked = new Uint8Array(cells.length);

  const ringFrom = (start: number, startHeading: number, piece: number): number[][] => {
    const ring: number[][] = [];
    let [node, heading] = [start, startHeading];
    do {
      walked[node] |= 1 << heading;
      node += strides[heading];
      // Right first: where a piece meets itself at a corner, a hole then touches its ring, and no ring touches itself.
      const by = [-1, 0].find((turn) => pieces[node + onLeft[turned(heading, turn)]] === piece) ?? 1;
      if (by !== 0) ring.push([lattice.lonDeg(node % columns), lattice.latDeg(Math.floor(node / columns))]);
      heading = turned(heading, by);
    } while (node !== start || heading !== startHeading);
    return [...ring, ring[0]];
  };

  // Every ring has a side that heads east, and the first that is met of a piece is on its outer ring.
  const polygons: number[][][][] = [];
  pieces.forEach((piece, node) => {
    if (!piece || pieces[node - columns] === piece || walked[node] & 1) return;
    polygons[piece - 1] ??= [];
    polygons[piece - 1].push(ringFrom(node, 0, piece));
  });
  return polygons;
}
