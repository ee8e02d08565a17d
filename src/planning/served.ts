/** Who a plan serves, packed so that two plans can be compared when their study is not at hand. */

import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { LIMITS } from '../common/limits.js';
import { compareService, type ServiceChange } from '../service/change.js';
import { BY_DAY, BY_NIGHT } from '../service/service.js';
import type { PlanEntry } from '../study/study.js';
import type { Plan } from './plan.js';

export const SERVED_FILE = 'served.json';
export const SERVED_FORMAT_VERSION = 1;

/** What served.json holds. */
export interface Served {
  readonly formatVersion: typeof SERVED_FORMAT_VERSION;
  /** Two records can be compared only when they are of the same points, with the same people. */
  readonly populationSha256: string;
  /** So that a record is never believed of a table that was edited after it. */
  readonly allotmentsSha256: string;
  /** Base64 of zlib of a little-endian 32-bit word a point: zero if unserved, else its people × 4 + its bits. */
  readonly points: string;
}

const WORD_BYTES = 4;
const TIME_BITS = 2;

export function allotmentsSha256(entries: readonly PlanEntry[]): string {
  const rows = entries.map(({ id, khz }) => JSON.stringify([id, khz]));
  return createHash('sha256').update(rows.sort().join('\n')).digest('hex');
}

export function servedBy({ study: { population }, service, allotments }: Plan): Served | undefined {
  if (!population || !service) return undefined;
  const { latDeg, lonDeg, people } = population;
  const words = Buffer.alloc(WORD_BYTES * people.length);
  service.served.forEach((bits, point) => {
    if (bits) words.writeUInt32LE(people[point] * 2 ** TIME_BITS + bits, WORD_BYTES * point);
  });
  return {
    formatVersion: SERVED_FORMAT_VERSION,
    populationSha256: createHash('sha256').update(latDeg).update(lonDeg).update(people).digest('hex'),
    allotmentsSha256: allotmentsSha256(allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }))),
    points: deflateSync(words).toString('base64'),
  };
}

/** Throws when `points` is damaged, which zlib's checksum shows. */
export function unpackServed({ points }: Pick<Served, 'points'>): { people: Float64Array; served: Uint8Array } {
  const maxOutputLength = WORD_BYTES * LIMITS.populationPoints;
  const words = inflateSync(Buffer.from(points, 'base64'), { maxOutputLength });
  const people = new Float64Array(words.length / WORD_BYTES);
  const served = new Uint8Array(people.length);
  for (let point = 0; point < people.length; point++) {
    const word = words.readUInt32LE(WORD_BYTES * point);
    people[point] = word >>> TIME_BITS;
    served[point] = word & (BY_DAY | BY_NIGHT);
  }
  return { people, served };
}

/** Undefined unless both were counted, and on the same population. */
export function servedChange(before?: Served, after?: Served): ServiceChange | undefined {
  if (!before || !after || before.populationSha256 !== after.populationSha256) return undefined;
  const [was, is] = [before, after].map(unpackServed);
  const people = was.people.map((here, point) => here || is.people[point]);
  return compareService({ people }, was, is);
}
