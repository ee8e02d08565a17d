import { formatDiagnostic } from '../common/diagnostics.js';
import { caveats, isAnnexN } from '../planning/caveats.js';
import type { Plan, Unallotted } from '../planning/plan.js';
import { jsonText } from '../runtime/json-text.js';
import { VERSION } from '../runtime/version.js';
import { NIGHT_CAVEAT } from '../service/service.js';
import { settlement } from './verdict.js';

/** Of a plan's folder as a whole: summary.json and the tables beside it. */
export const PLAN_FORMAT_VERSION = 1;

/** How far the plan may be from the best, as a percentage of the bound. */
export function gapPercent({ value, upperBound }: Pick<Plan, 'value' | 'upperBound'>): number {
  return upperBound > 0 ? Math.round((10_000 * (upperBound - value)) / upperBound) / 100 : 0;
}

export function summaryJson(plan: Plan): string {
  const { study, allotments, unallotted, rankOrderAllotted, service } = plan;
  const having = (outcome: Unallotted['outcome']): Unallotted[] =>
    unallotted.filter((each) => each.outcome === outcome);
  const summary = {
    formatVersion: PLAN_FORMAT_VERSION,
    version: VERSION,
    study: study.name,
    annexN: isAnnexN(study),
    caveats: [...caveats(study), ...(service ? [NIGHT_CAVEAT] : [])],
    objective: plan.objective,
    guarantee: plan.guarantee?.asked ?? null,
    status: plan.status,
    settled: plan.settled,
    settledThroughRank: plan.settledThroughRank ?? null,
    settlement: settlement(plan) ?? null,
    candidates: study.candidates.length,
    allotted: allotments.length,
    value: plan.value,
    upperBound: plan.upperBound,
    gapPercent: gapPercent(plan),
    precluded: having('precluded').length,
    blocked: having('blocked').length,
    undecided: having('undecided').map(({ candidate }) => candidate.id),
    guaranteed: plan.guarantee?.ids,
    allottedByKhz: Object.fromEntries(
      study.rules.channelsKhz.map((khz) => [khz, allotments.filter((each) => each.khz === khz).length]),
    ),
    rankOrderAllotted: rankOrderAllotted ?? null,
    gainOverRankOrder: rankOrderAllotted === undefined ? null : allotments.length - rankOrderAllotted,
    service: service && {
      dayPeople: service.dayPeople,
      nightPeople: service.nightPeople,
      allPeople: service.allPeople,
      nightPeopleGained: service.nightPeopleGained ?? null,
      settings: study.service,
    },
    start: plan.start ?? null,
    amendment: plan.amendment && { exact: plan.amendment.exact },
    withdrawn: plan.amendment?.withdrawn,
    seed: plan.seed,
    run: plan.run,
    rules: study.rules,
    without: study.without,
    overrides: study.overrides,
    waivers: study.waivers,
    inputs: study.inputs,
    warnings: [...study.warnings.map(formatDiagnostic), ...plan.warnings],
    patternAdvice: plan.patternAdvice,
    timings: Object.fromEntries(Object.entries(plan.timingsS).map(([stage, seconds]) => [`${stage}S`, seconds])),
    history: plan.history,
  };
  return `${jsonText(summary)}\n`;
}
