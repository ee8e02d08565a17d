/** The reasons for a bound, as docs/certificate.md has them. Here a vertex is `10 * place + channel`. */

import { areDecimal } from '../model/units.js';

/** Pairs of a limit's or a demand's number and its price. */
export type PriceList = readonly (readonly [number, number])[];

export type ProofStep =
  | { readonly step: 'limit'; readonly vertices: number[]; readonly coefficients?: number[]; readonly most: number }
  | { readonly step: 'group'; readonly sites: number[] }
  | { readonly step: 'prices'; readonly scale: number; readonly limits: PriceList; readonly demands: PriceList }
  | { readonly step: 'split'; readonly vertices: number[] }
  | { readonly step: 'end' };

export interface Proof {
  /** The site at each place. */
  readonly sites: readonly number[];
  /** The required sites that have no pin, in the order of their demands. */
  readonly required: readonly number[];
  /** What one unit is worth, such as `25e-2`. */
  readonly unit: string;
  /** In units, pins included. */
  readonly bound: bigint;
  readonly steps: readonly ProofStep[];
}

/** Why there can be no proof for a goal. Undefined when there can. */
export function proofObstacle({
  objective,
  weights,
}: {
  objective: string;
  weights?: Float64Array;
}): string | undefined {
  if (objective === 'rank') return 'Rank order makes nothing largest, so it has no bound to prove.';
  return weights && !areDecimal(weights)
    ? 'The weights have more than 11 significant digits between them, so they cannot be summed exactly.'
    : undefined;
}
