/** The field that a station needs at night to be heard over the others' skywaves: 47 CFR 73.182(k). */

import { distanceKm } from '../geo/sphere.js';
import { channelSteps, isIncumbent, isProtected } from '../rules/spacing.js';
import type { ServiceSettings } from '../study/service-settings.js';
import type { Station, Study } from '../study/study.js';
import type { NightInterferer } from './service.js';
import { interferingFieldMvm } from './skywave.js';

export type Transmitter = Omit<NightInterferer, 'distanceKm' | 'limitMvm'>;

export interface NightLimit {
  readonly limitMvm: number;
  readonly interferers: readonly NightInterferer[];
}

/** The wanted field that outweighs 1 mV/m from a station `steps` channels away (73.182). */
export function protectionRatio({ coRatio, adj1Ratio }: ServiceSettings, steps: number): number {
  if (steps > 1) return 0;
  return steps === 0 ? coRatio : adj1Ratio;
}

/** The root sum of squares, leaving out any limit under half of the sum so far (73.182(k)(1)). */
export function rootSumSquare(
  largestFirstMvm: readonly number[],
  exclusionPercent: number,
): { readonly limitMvm: number; readonly counted: number } {
  let limitMvm = 0;
  let counted = 0;
  for (const eachMvm of largestFirstMvm) {
    if (eachMvm < (limitMvm * exclusionPercent) / 100) break;
    limitMvm = Math.hypot(limitMvm, eachMvm);
    counted++;
  }
  return { limitMvm, counted };
}

/** The protected US stations in the band. One with a day site and a night site counts once, at the second. */
export function interferingStations({ stations, rules, service }: Study & { service: ServiceSettings }): Transmitter[] {
  if (!service.incumbentsInterfere) return [];
  const nightSites = new Map<string, Station>();
  for (const station of stations) {
    if (station.foreign || !isIncumbent(station) || !isProtected(rules, station)) continue;
    const key = `${station.khz} ${station.id}`;
    if (!nightSites.has(key) || !station.daytime) nightSites.set(key, station);
  }
  return [...nightSites.values()].map((station) => ({ ...station, kind: 'station' }));
}

/** `onAir` may hold `wanted` itself. */
export function nightLimit(settings: ServiceSettings, wanted: Transmitter, onAir: readonly Transmitter[]): NightLimit {
  const heard = onAir.flatMap((other): NightInterferer[] => {
    const ratio = other === wanted ? 0 : protectionRatio(settings, channelSteps(wanted.khz, other.khz));
    const limitMvm = ratio && ratio * interferingFieldMvm(settings, other, wanted);
    if (limitMvm === 0) return [];
    const { kind, id, call, khz, latDeg, lonDeg } = other;
    return [{ kind, id, call, khz, latDeg, lonDeg, distanceKm: distanceKm(other, wanted), limitMvm }];
  });
  heard.sort((a, b) => b.limitMvm - a.limitMvm);
  const limitsMvm = heard.map(({ limitMvm }) => limitMvm);
  const { limitMvm, counted } = rootSumSquare(limitsMvm, settings.exclusionPercent);
  return { limitMvm, interferers: heard.slice(0, counted) };
}
