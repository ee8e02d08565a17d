/** What every packing keeps to. */

import { emptyBits, emptyRows, hasBit, type Rows, setBit } from './bits.js';
import { CHANNELS, type Conflicts, channelOf, clashingOn, siteOf, verticesAt } from './conflicts.js';
import { demand } from './format.js';
import { heaviestPacking } from './packing.js';
import type { Worth } from './worth.js';

export interface Limit {
  readonly vertices: readonly number[];
  readonly coefficients: readonly number[];
  readonly most: number;
  /** A group's limit may be passed, but each site after the first counts its people again. */
  readonly group?: { readonly key: string; readonly people: number };
}

/** Past it, a check might run out of memory. */
const MOST_IN_A_LIMIT = 40_000;

function allClash(conflicts: Conflicts, vertices: readonly number[]): boolean {
  const sitesOn = Array.from({ length: CHANNELS }, () => emptyBits(conflicts.sites.length));
  for (const vertex of vertices) setBit(sitesOn[channelOf(vertex)], siteOf(vertex));
  const [first, last] = [vertices[0], vertices[vertices.length - 1]].map((vertex) => siteOf(vertex) >> 5);
  return [...new Set(vertices.map(channelOf))].every((channel) =>
    vertices.every((vertex) => {
      const row = clashingOn(conflicts, vertex, channel);
      for (let word = first; word <= last; word++) if ((sitesOn[channel][word] & ~row[word]) !== 0) return false;
      return true;
    }),
  );
}

/** The graph of some vertices, numbered by their places in the list. */
export function rowsAmong(conflicts: Conflicts, vertices: readonly number[]): Rows {
  const rows = emptyRows(vertices.length);
  const [sites, channels] = [vertices.map(siteOf), vertices.map(channelOf)];
  vertices.forEach((vertex, i) => {
    const clashing = Array.from({ length: CHANNELS }, (_, channel) => clashingOn(conflicts, vertex, channel));
    for (let j = 0; j <= i; j++) {
      if (!hasBit(clashing[channels[j]], sites[j])) continue;
      setBit(rows[i], j);
      setBit(rows[j], i);
    }
  });
  return rows;
}

export function checkedLimit(conflicts: Conflicts, { vertices, coefficients, most }: Limit): Limit {
  demand(vertices.length <= MOST_IN_A_LIMIT, `A limit may have ${MOST_IN_A_LIMIT} vertices at most.`);
  const heaviest = allClash(conflicts, vertices)
    ? coefficients.reduce((a, b) => Math.max(a, b))
    : heaviestPacking(rowsAmong(conflicts, vertices), [...vertices.keys()], coefficients);
  demand(heaviest <= most, `The limit is false: it says ${most} at most, but a plan can have ${heaviest}.`);
  return { vertices, coefficients, most };
}

export function checkedGroup({ groups }: Worth, sites: readonly number[]): Limit {
  const key = sites.join();
  const people = groups.get(key);
  demand(people !== undefined, 'The group is false: nobody is reached by just those sites.');
  const vertices = sites.flatMap(verticesAt);
  return { vertices, coefficients: vertices.map(() => 1), most: 1, group: { key, people } };
}
