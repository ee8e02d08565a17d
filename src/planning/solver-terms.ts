/** Says a study's objective in the solver's terms. */

import { refuse } from '../common/problem-log.js';
import { shortList } from '../common/wording.js';
import { channelOf } from '../rules/screen.js';
import { populated } from '../service/populated.js';
import { type Assignment, allottedSites, NONE } from '../solve/problem.js';
import type { Objective, Terms } from '../solve/terms.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Candidate, PlanEntry, Study } from '../study/study.js';

/** Entries that name no candidate or no channel are left out. Of two for one candidate, the first holds. */
export function assignmentOf(study: Study, entries: readonly PlanEntry[]): Assignment {
  const channels = new Map(entries.toReversed().map(({ id, khz }) => [id, channelOf(khz)]));
  return Int8Array.from(study.candidates, ({ id }) => channels.get(id) ?? NONE);
}

export function entriesOf(study: Study, assignment: Assignment): PlanEntry[] {
  return allottedSites(assignment).map((site) => ({ id: study.candidates[site].id, khz: BAND_KHZ[assignment[site]] }));
}

function weightsOf({ candidates, inputs }: Study): Float64Array {
  const blank = candidates.filter(({ weight }) => weight === undefined).map(({ id }) => id);
  if (blank.length === 0) return Float64Array.from(candidates, ({ weight }) => weight as number);
  const place = { file: inputs.find(({ role }) => role === 'candidates')?.path, column: 'weight' };
  const message = `The weight objective needs a weight for every candidate. It is missing for ${shortList(blank)}.`;
  return refuse(place, message, 'Fill in the weight column; 0 is allowed.');
}

/** Keeps a difference of exactly the margin, such as 1.1 against 1, inside it. */
const ROUNDING = 1e-12;

/** 47 CFR 73.30 note 5. Where several could give way, the worst-ranked does. A pinned candidate never does. */
function stereoPreferences({ candidates, rules }: Study): Map<number, number[]> {
  const givesWay = (later: Candidate, earlier: Candidate): boolean =>
    earlier.group === later.group &&
    Math.abs((earlier.improvementFactor as number) - (later.improvementFactor as number)) <=
      Math.abs(later.improvementFactor as number) * (rules.stereoMarginPercent / 100 + ROUNDING);
  const preferences = new Map<number, number[]>();
  const mono: number[] = [];
  candidates.forEach((candidate, site) => {
    if (candidate.improvementFactor === undefined || candidate.pinKhz !== undefined) return;
    if (!candidate.stereo) mono.push(site);
    else preferences.set(site, mono.filter((earlier) => givesWay(candidate, candidates[earlier])).reverse());
  });
  return preferences;
}

/** All that the study alone says. A guarantee and the people reached need its screening too. */
export function termsOf(study: Study, objective: Objective, start?: readonly PlanEntry[]): Terms {
  if (objective === 'population') populated(study);
  const required = study.candidates.flatMap((candidate, site) => (candidate.required ? [site] : []));
  return {
    objective,
    required: required.length > 0 ? required : undefined,
    weights: objective === 'weight' ? weightsOf(study) : undefined,
    start: start && assignmentOf(study, start),
    mayReplace: objective === 'weight' ? undefined : stereoPreferences(study),
  };
}
