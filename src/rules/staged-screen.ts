/** The screen in two stages, so that studies which differ only in spacings or what-ifs trace their contours once. */

import { distanceKm } from '../geo/sphere.js';
import { createConflicts, type Problem } from '../solve/problem.js';
import type { Rules } from '../study/rule-settings.js';
import type { Candidate, Study } from '../study/study.js';
import { type CandidateFinding, exemption, precludes } from './finding.js';
import { PairScreen } from './pair-screen.js';
import { preclusionsOf } from './preclusion.js';
import { type Rulebook, rulebookOf } from './rulebook.js';
import { allowedChannels, type Screening, type ScreenOptions, screen } from './screen.js';
import { channelSteps, spacingKm, stationSpacingFinding } from './spacing.js';

/** What every rule but the spacings says of each candidate. With no pairs in it, it is small. */
export interface FirstStage {
  readonly findings: ReadonlyMap<string, readonly CandidateFinding[]>;
  readonly problem: Omit<Problem, 'allowed' | 'conflicts'>;
  readonly outlinesKm?: Float32Array;
  /** Keeps the ground and the stations' contours for the audits of every study that shares this stage. */
  readonly rulebook: Rulebook;
}

/** All of a study that the first stage reads. It names what it leaves out, so that a new input counts by default. */
export function firstStageInputs(study: Study): { readonly data: Partial<Study>; readonly rules: Partial<Rules> } {
  const { name, notice, inputs, warnings, overrides, population, service, without, rules, ...data } = study;
  const { allotmentSpacing, stationSpacing, foreignStationSpacing, protectIncumbents, ...otherRules } = rules;
  return { data, rules: otherRules };
}

export async function firstStage(study: Study, options: ScreenOptions): Promise<FirstStage> {
  const screening = await screen({ ...study, without: ['allotment-spacing', 'station-spacing'] }, options);
  const findings = new Map(study.candidates.map(({ id }): [string, CandidateFinding[]] => [id, []]));
  for (const finding of screening.preclusions) findings.get(finding.id)?.push(finding);
  const { allowed, conflicts, ...problem } = screening.problem;
  return { findings, problem, outlinesKm: screening.outlinesKm, rulebook: rulebookOf(screening.study) };
}

function widestStationSpacingKm({ stationSpacing, foreignStationSpacing = stationSpacing, zones }: Rules): number {
  const spacingsKm = [stationSpacing, foreignStationSpacing].flatMap(Object.values);
  return Math.max(...spacingsKm, ...zones.map(({ coChannelKm = 0 }) => coChannelKm));
}

function stationSpacingScreen({ rules, stations }: Study): (candidate: Candidate) => CandidateFinding[] {
  const reachKm = widestStationSpacingKm(rules);
  const channelsNear = (stationKhz: number): number[] =>
    rules.channelsKhz.filter((khz) => spacingKm(rules.stationSpacing, channelSteps(khz, stationKhz)) !== undefined);
  const targets = stations
    .map((station) => ({ station, channelsKhz: channelsNear(station.khz) }))
    .filter(({ channelsKhz }) => channelsKhz.length > 0);
  return (candidate) =>
    targets
      .filter(({ station }) => distanceKm(candidate, station) <= reachKm)
      .flatMap(({ station, channelsKhz }) =>
        channelsKhz.flatMap((khz) => stationSpacingFinding(rules, candidate, khz, station) ?? []),
      )
      .filter(precludes)
      .map((finding) => ({ id: candidate.id, ...finding }));
}

/** Gives what `screen` would. It needs nothing but distances, since a what-if only strikes findings out. */
export function secondStage({ findings, problem, outlinesKm, rulebook }: FirstStage, study: Study): Screening {
  rulebookOf(study, rulebook);
  const { candidates } = study;
  const tooNearStations = stationSpacingScreen(study);
  const bySite = candidates.map((candidate) => {
    const all = [...(findings.get(candidate.id) ?? []), ...tooNearStations(candidate)];
    return preclusionsOf(all.filter((finding) => !exemption(study, candidate.id, finding)));
  });
  const allowed = allowedChannels(study, bySite);
  const conflicts = createConflicts(candidates.length);
  const pairs = new PairScreen(study);
  for (const site of candidates.keys()) pairs.fillRow(conflicts, site);
  return { study, preclusions: bySite.flat(), problem: { ...problem, allowed, conflicts }, outlinesKm };
}
