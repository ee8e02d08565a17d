/** Pieces of sentences that `explain`, `tis` and `site` share. */

import type { Assumption, ContourPath } from '../../explain/explanation.js';
import type { Point } from '../../geo/sphere.js';
import { SEA_SIGMA_MSM } from '../../groundwave/conductivity-layer.js';
import type { TreatyArea } from '../../siting/areas.js';
import type { Objective } from '../../solve/terms.js';
import { partyOf } from '../labels.js';
import { km, treatyArea } from './finding.js';

export function listed(items: readonly (string | number)[], conjunction = 'and'): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}` : items.join('');
}

const OBJECTIVE_TEXTS: Readonly<Record<Objective, string>> = {
  count: 'the most allotments',
  weight: 'the greatest total weight',
  population: 'the most people served by day',
  rank: 'each in rank order',
};

export function objectiveText(objective: Objective | null): string {
  return `Objective: ${objective ? `${objective} (${OBJECTIVE_TEXTS[objective]})` : 'not recorded'}.`;
}

/** How users' names are cut to fit. Of a long list, only the first `most` are named. */
export interface Naming {
  readonly name: (id: string, call: string, rank?: number | null) => string;
  readonly most: number;
}

export const IN_FULL: Naming = { name: partyOf, most: Infinity };

export function named<Party extends { readonly id: string; readonly call: string; readonly rank?: number }>(
  parties: readonly Party[],
  { name, most }: Naming,
  describe = (_: Party, text: string): string => text,
): string[] {
  const shown = parties.slice(0, most).map((party) => describe(party, name(party.id, party.call, party.rank)));
  return parties.length > most ? [...shown, `${parties.length - most} more`] : shown;
}

export function coordinates({ latDeg, lonDeg }: Point): string {
  const degrees = (deg: number): number => Number(Math.abs(deg).toFixed(6));
  return `${degrees(latDeg)}° ${latDeg < 0 ? 'S' : 'N'}, ${degrees(lonDeg)}° ${lonDeg < 0 ? 'W' : 'E'}`;
}

export function bearing(azimuthDeg: number): string {
  return `a bearing of ${Math.round(azimuthDeg) % 360}°`;
}

/** `8 mS/m to 20 km, then sea water` */
export function groundText(ground: ContourPath['ground']): string {
  const stretches = ground.map(({ sigmaMsm, assumed, endKm }, i) => {
    const kind = sigmaMsm >= SEA_SIGMA_MSM ? 'sea water' : `${sigmaMsm} mS/m${assumed ? ' (assumed)' : ''}`;
    return i < ground.length - 1 ? `${kind} to ${km(endKm)}` : `${i > 0 ? 'then ' : ''}${kind}`;
  });
  return stretches.join(', ');
}

/** `reaches 70.8 km on a bearing of 90°, over 8 mS/m` */
export function reach({ contourKm, azimuthDeg, ground }: ContourPath): string {
  return `reaches ${km(contourKm)} on ${bearing(azimuthDeg)}${ground.length > 0 ? `, over ${groundText(ground)}` : ''}`;
}

/** With no full stop, so that it can go on. */
export function areaSentence({ rule, name, distanceKm, withinKm }: Omit<TreatyArea, 'closedKhz'>): string {
  const area = treatyArea(rule, name);
  return distanceKm === null || withinKm === null
    ? `The site is in ${area ?? `zone ${name}`}`
    : `The site is ${km(distanceKm)} from ${area ?? `the border of zone ${name}`}, inside the ${km(withinKm, 3)} border area`;
}

export function facility(fieldMvm: number, modelIFieldMvm: number): string {
  const kind = fieldMvm === modelIFieldMvm ? 'a daytime Model I facility (Annex N ¶3a)' : "the study's own facility";
  return `${kind}: non-directional, ${fieldMvm} mV/m at 1 km`;
}

/** Numbers each assumption as it is first cited, so that it is spelled out only once. */
export class Footnotes {
  private readonly texts: string[] = [];

  marks(assumptions: readonly Assumption[]): string {
    const numbers = assumptions.map(({ text }) => this.texts.indexOf(text) + 1 || this.texts.push(text));
    return numbers.length > 0 ? ` [${numbers.join(', ')}]` : '';
  }

  lines(): string[] {
    return this.texts.map((text, i) => `[${i + 1}] ${text}`);
  }
}
