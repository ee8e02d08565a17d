/** The day service of every candidate, in the terms of the solver's `population` objective. */

import type { Coverage } from '../solve/goal.js';
import type { Study } from '../study/study.js';
import { populated } from './populated.js';
import { ServiceWorkers, type WorkerOptions } from './workers.js';

export interface CoverageOptions extends WorkerOptions {
  /** The problem's `allowed`. A site that may take no channel is then in no group, and the groups are fewer. */
  readonly allowed?: Uint16Array;
  /** Aborting rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

const UNREACHED = 0;

/** For each point, a number that it shares with just those points that the same sites reach. */
function partition(pointCount: number, pointsBySite: readonly Int32Array[]): Int32Array {
  const parts = new Int32Array(pointCount).fill(UNREACHED);
  // One more than there are points, so that the part of the unreached is split even when a site reaches all of it.
  const sizes = [pointCount + 1];
  const reached = new Int32Array(pointCount + 1);
  const movedTo = new Int32Array(pointCount + 1);
  for (const points of pointsBySite) {
    for (const point of points) reached[parts[point]]++;
    for (const point of points) {
      const part = parts[point];
      if (reached[part] > 0) {
        const isWhole = reached[part] === sizes[part];
        movedTo[part] = isWhole ? part : sizes.push(reached[part]) - 1;
        if (!isWhole) sizes[part] -= reached[part];
        reached[part] = 0;
      }
      parts[point] = movedTo[part];
    }
  }
  return parts;
}

const sharedInts = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

/** Groups are in the order of their first points, and each lists its sites in rising order. */
export function groupByReach(peopleAt: Float64Array, pointsBySite: readonly Int32Array[]): Coverage {
  const groupOfPart = new Map<number, number>();
  // A group's first point stands for it. The others have -1.
  const groupLedBy = new Int32Array(peopleAt.length).fill(-1);
  const sums: number[] = [];
  partition(peopleAt.length, pointsBySite).forEach((part, point) => {
    if (part === UNREACHED) return;
    if (!groupOfPart.has(part)) {
      groupLedBy[point] = sums.push(0) - 1;
      groupOfPart.set(part, groupLedBy[point]);
    }
    sums[groupOfPart.get(part) as number] += peopleAt[point];
  });
  const eachMembership = (visit: (group: number, site: number) => void): void => {
    pointsBySite.forEach((points, site) => {
      for (const point of points) if (groupLedBy[point] >= 0) visit(groupLedBy[point], site);
    });
  };
  const starts = sharedInts(sums.length + 1);
  eachMembership((group) => starts[group + 1]++);
  for (let group = 0; group < sums.length; group++) starts[group + 1] += starts[group];
  const sites = sharedInts(starts[sums.length]);
  const next = Int32Array.from(starts);
  eachMembership((group, site) => {
    sites[next[group]++] = site;
  });
  const people = new Float64Array(new SharedArrayBuffer(8 * sums.length));
  people.set(sums);
  return { people, starts, sites };
}

/** People whom no site reaches are in no group. Throws InputError, saying what to add, without a population. */
export async function coverageOf(anyStudy: Study, options: CoverageOptions = {}): Promise<Coverage> {
  const { allowed, signal } = options;
  const study = populated(anyStudy);
  signal?.throwIfAborted();
  const open = study.candidates.filter((_, site) => allowed?.[site] !== 0);
  const workers = new ServiceWorkers(study, open.length, options);
  const abort = (): void => void workers.close();
  signal?.addEventListener('abort', abort);
  try {
    const found = await workers.map('dayPoints', open);
    const pointsOf = new Map(open.map((candidate, at) => [candidate, found[at]]));
    const pointsBySite = study.candidates.map((candidate) => pointsOf.get(candidate) ?? new Int32Array());
    return groupByReach(study.population.people, pointsBySite);
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener('abort', abort);
    await workers.close();
  }
}
