import type { Random } from '../random.js';

/** What the relaxation can tell the search. */
export interface Guide {
  /** For each channel, good packings, and the share that each has in the fractional plan. */
  readonly packings: readonly (readonly { readonly vertices: readonly number[]; readonly share: number }[])[];
  /** The vertices of the fractional plan. */
  readonly support: readonly number[];
  /** Others that the last prices speak for. */
  readonly kernel: readonly number[];
}

/** One packing for each channel, drawn by share. Each is tight, and only a few of their vertices clash. */
export function drawPackings({ packings }: Guide, random: Random): number[] {
  const drawn = packings.map((pool) => {
    let left = random.next();
    const packing = pool.find(({ share }) => {
      left -= share;
      return left < 0;
    });
    return { turn: random.next(), vertices: (packing ?? pool[0]).vertices };
  });
  return drawn.sort((a, b) => a.turn - b.turn).flatMap(({ vertices }) => vertices);
}
