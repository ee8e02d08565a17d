import { refuse } from '../common/problem-log.js';
import { quote } from '../common/wording.js';

/** How many of the first candidates a guarantee looks at. */
export type GuaranteeSize = number | 'all';

export interface Guarantee {
  readonly asked: GuaranteeSize;
  /** Those among them whom rank order admits, best rank first. Each gets a channel, whichever. */
  readonly ids: readonly string[];
}

/** Throws InputError. */
export function parseGuarantee(text: string): GuaranteeSize {
  const word = text.trim().toLowerCase();
  if (word === 'all') return word;
  if (/^\d{1,9}$/.test(word)) return Number(word);
  return refuse({}, `A guarantee cannot be ${quote(text)}.`, 'Give a whole number of candidates from 0, or "all".');
}

/** How many of `candidateCount` candidates it looks at. */
export function placesOf(asked: GuaranteeSize, candidateCount: number): number {
  return asked === 'all' ? candidateCount : Math.min(asked, candidateCount);
}
