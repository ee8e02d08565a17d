import type { Random } from '../random.js';

/** What the relaxation can tell the search. */
export interface Guide {
  /** For each channel, good packings, and the share that each has in the fractional plan. */
  readonly packings: readonly (readonly { readonly vertices: readonly number[]; readonly share: number }[])[];
  /** The vertices of the fractional plan, and the share of each. */
  readonly support: readonly number[];
  readonly shares: readonly number[];
  /** Others that the last prices speak for. */
  readonly kernel: readonly number[];
}

/** One packing for each channel, drawn by share. Each is tight, and only a few of their vertices clash. */
export function drawPackings({ packings }: Guide, random: Random): number[] {
  const drawn = packings.map((pool) => {
    let left = random.next() * pool.reduce((sum, { share }) => sum + share, 0);
    const packing = pool.find(({ share }) => {
      left -= share;
      return left < 0;
    });
    return { turn: random.next(), vertices: packing?.vertices ?? [] };
  });
  return drawn.sort((a, b) => a.turn - b.turn).flatMap(({ vertices }) => vertices);
}

/** A vertex with no share is treated as if it had this, and one with a larger share than that has no handicap. */
const SHARES = { least: 0.03, most: 0.5 };

/** By vertex, in temperatures: each is taken about as often as its share to the power of `leaning`. */
export function handicapsOf({ support, shares }: Guide, size: number, leaning: number): Float64Array {
  const handicapOf = (share: number): number => leaning * Math.max(0, Math.log(SHARES.most / (share + SHARES.least)));
  const handicaps = new Float64Array(size).fill(handicapOf(0));
  for (let i = 0; i < support.length; i++) handicaps[support[i]] = handicapOf(shares[i]);
  return handicaps;
}
