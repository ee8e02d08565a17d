/** The reasons for a decision, as docs/certificate.md has them. Here a vertex is `10 * place + channel`. */

/** Pairs of a limit's or a demand's number and its price. */
export type PriceList = readonly (readonly [number, number])[];

export type ProofStep =
  | { readonly step: 'limit'; readonly vertices: number[]; readonly coefficients?: number[]; readonly most: number }
  | { readonly step: 'group'; readonly sites: number[] }
  | { readonly step: 'plan' | 'split' | 'try'; readonly vertices: number[] }
  | { readonly step: 'suppose'; readonly holds: readonly number[]; readonly floors: readonly number[] }
  | { readonly step: 'hold'; readonly site: number }
  | {
      readonly step: 'prices';
      readonly scales: readonly number[];
      readonly limits: PriceList;
      readonly demands: PriceList;
      readonly drop?: readonly number[];
    }
  | { readonly step: 'end' };

export interface Proof {
  /** The site at each place. */
  readonly sites: readonly number[];
  /** The required sites that have no pin. */
  readonly required: readonly number[];
  /** The start plan, as pairs of a site and a channel, when the proof is of the plan that is settled from it. */
  readonly start?: readonly (readonly [site: number, channel: number])[];
  /** What one unit is worth, such as `25e-2`. */
  readonly unit: string;
  /** In units, pins included. */
  readonly bound: bigint;
  readonly steps: readonly ProofStep[];
}

export function rowCountOf(steps: readonly ProofStep[]): number {
  return steps.filter(({ step }) => step === 'limit' || step === 'group').length;
}

/** Two lists of steps about the same sites, one after the other. */
export function joinSteps(first: readonly ProofStep[], second: readonly ProofStep[]): ProofStep[] {
  const offset = rowCountOf(first);
  const shifted = (step: ProofStep): ProofStep =>
    step.step === 'prices' ? { ...step, limits: step.limits.map(([row, price]) => [row + offset, price]) } : step;
  return [...first, ...second.map(shifted)];
}
