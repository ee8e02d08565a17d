/** The allotment problem with the radio taken out: sites, channels, and which pairs clash. */

/** Channels this many steps apart, or more, never clash. */
export const OFFSETS = 3;

/** The channel of a site that has none. */
export const NONE = -1;

/** For each offset between channels, a square bit matrix of the sites that clash. Workers share its memory. */
export interface Conflicts {
  readonly wordsPerRow: number;
  readonly planes: readonly Int32Array[];
}

/** Never changed once built. Sites are numbered in rank order, best first; channels from the lowest. */
export interface Problem {
  readonly siteCount: number;
  readonly channelCount: number;
  /** For each site, a bit for each channel that it may take. */
  readonly allowed: Uint16Array;
  /** For each site, the channel that it must take, or NONE. */
  readonly pins: Int8Array;
  readonly conflicts: Conflicts;
  /** For each site, its place along some line across the map. Only speed depends on it. */
  readonly sweep: Float64Array;
}

/** For each site, its channel or NONE. */
export type Assignment = Int8Array;

export function createConflicts(siteCount: number): Conflicts {
  const wordsPerRow = Math.ceil(siteCount / 32);
  const plane = (): Int32Array => new Int32Array(new SharedArrayBuffer(4 * wordsPerRow * siteCount));
  return { wordsPerRow, planes: Array.from({ length: OFFSETS }, plane) };
}

/** Whether two different sites clash when their channels are `offset` steps apart, either way. */
export function clash(conflicts: Conflicts, a: number, b: number, offset: number): boolean {
  const steps = Math.abs(offset);
  return steps < OFFSETS && ((conflicts.planes[steps][a * conflicts.wordsPerRow + (b >> 5)] >>> b) & 1) === 1;
}

export function isAllowed(problem: Problem, site: number, channel: number): boolean {
  return ((problem.allowed[site] >> channel) & 1) === 1;
}

export function allottedSites(assignment: Assignment): number[] {
  const sites: number[] = [];
  for (let site = 0; site < assignment.length; site++) if (assignment[site] !== NONE) sites.push(site);
  return sites;
}
