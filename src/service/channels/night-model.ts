/** All that choosing channels needs to know of a plan, with the radio worked out. Sites are numbered from 0 in rank order. */

import { channelSteps } from '../../rules/spacing.js';
import { type Assignment, allottedSites, clash, OFFSETS, type Problem } from '../../solve/problem.js';
import { choicesOf } from '../../solve/rank/roster.js';
import { BAND_KHZ } from '../../study/rule-settings.js';
import type { ServiceSettings } from '../../study/service-settings.js';
import { interferingStations, protectionRatio } from '../night-limit.js';
import type { PopulatedStudy } from '../populated.js';
import { interferingFieldMvm } from '../skywave.js';

export interface NightModel {
  readonly settings: ServiceSettings;
  readonly problem: Problem;
  /** For each site, its number in the problem. */
  readonly sites: readonly number[];
  readonly channelCount: number;
  /** For each site, its channel in the plan. */
  readonly channels: Int8Array;
  /** For each site, a bit for each channel that it may take. */
  readonly choices: readonly number[];
  /** For each offset between channels and each site, the sites that it clashes with. */
  readonly rivals: readonly (readonly (readonly number[])[])[];
  /** A square matrix: the 10 % skywave of each site at each other. */
  readonly skywaveMvm: Float32Array;
  /** For each site and channel, the limits that the stations in the band set. */
  readonly stationLimitsMvm: readonly (readonly (readonly number[])[])[];
}

/** Pins stand, and so does a channel that is the same in `start`. */
export function nightModel(
  study: PopulatedStudy,
  problem: Problem,
  assignment: Assignment,
  start?: Assignment,
): NightModel {
  const { candidates, service: settings } = study;
  const sites = allottedSites(assignment);
  const count = sites.length;
  const skywaveMvm = new Float32Array(count * count);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) {
      skywaveMvm[a * count + b] = interferingFieldMvm(settings, candidates[sites[a]], candidates[sites[b]]);
      skywaveMvm[b * count + a] = skywaveMvm[a * count + b];
    }
  }
  const stations = interferingStations(study);
  const stationLimitsAt = (site: number): number[][] => {
    const fieldsMvm = stations.map((station) => interferingFieldMvm(settings, station, candidates[site]));
    const limitsOn = (khz: number): number[] =>
      stations.map((station, at) => fieldsMvm[at] * protectionRatio(settings, channelSteps(khz, station.khz)));
    return BAND_KHZ.map((khz) => limitsOn(khz).filter((limitMvm) => limitMvm > 0));
  };
  const rivalsOf = (site: number, offset: number): number[] =>
    [...sites.keys()].filter((at) => sites[at] !== site && clash(problem.conflicts, site, sites[at], offset));
  return {
    settings,
    problem,
    sites,
    channelCount: problem.channelCount,
    channels: Int8Array.from(sites, (site) => assignment[site]),
    choices: sites.map((site) => (start?.[site] === assignment[site] ? 1 << start[site] : choicesOf(problem, site))),
    rivals: Array.from({ length: OFFSETS }, (_, offset) => sites.map((site) => rivalsOf(site, offset))),
    skywaveMvm,
    stationLimitsMvm: sites.map(stationLimitsAt),
  };
}
