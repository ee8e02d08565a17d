/** The other side of Annex N: whether a new TIS keeps the distances of 47 CFR 90.242, at one site on one channel. */

import { formatDiagnostic } from '../common/diagnostics.js';
import { refuse } from '../common/problem-log.js';
import { StandingPlan } from '../explain/standing-plan.js';
import type { Point } from '../geo/sphere.js';
import { caveats } from '../planning/caveats.js';
import { TIS_BAND_CURE, TIS_BAND_KHZ } from '../study/rule-settings.js';
import type { PlanEntry, Study } from '../study/study.js';
import { areasAt, isBuiltIn, type TreatyArea } from './areas.js';
import { doubtsAbout } from './doubts.js';
import { isConflict, type Measure, measure, spacingOf, type TisSpacing, tightestFirst } from './tis-findings.js';
import { type Allocation, allocationOn, type Party, type TisKind, TisRules, type TisTest } from './tis-rules.js';

export interface TisArea extends Omit<TreatyArea, 'closedKhz'> {
  /** The study allots no broadcaster this channel here. */
  readonly closedToAllotments: boolean;
}

/** One site on one channel, against every party. */
export interface TisShowing {
  readonly site: Point;
  readonly khz: number;
  readonly allocation: Allocation;
  /** No conflict. An area does not decide this, since ¶1 says only that the channel may be unavailable. */
  readonly clear: boolean;
  /** Broadcasters within 30 kHz, and other licensees' TIS on the channel. `allotments` is null without a plan. */
  readonly tested: { readonly allotments: number | null; readonly stations: number; readonly tis: number };
  /** Each list is smallest margin first. */
  readonly conflicts: readonly TisSpacing[];
  /** Would be conflicts, but for a what-if. */
  readonly lifted: readonly TisSpacing[];
  readonly nearestPassing: readonly TisSpacing[];
  readonly areas: readonly TisArea[];
}

/** What every answer about a new TIS carries. */
export interface TisAnswer {
  readonly study: string;
  /** What a Model I contour is drawn for, at 1 km. */
  readonly fieldMvm: number;
  readonly caveats: readonly string[];
  readonly warnings: readonly string[];
}

export interface NewTisCheck extends TisAnswer, TisShowing {}

export interface TisPlanOptions {
  /** Those to whom the plan guarantees a channel. */
  readonly guaranteedIds?: readonly string[];
  /** What is already known to be doubtful about the plan, to be carried in the result. */
  readonly warnings?: readonly string[];
}

export interface NewTisOptions extends TisPlanOptions, TisKind {
  /** By default that of `rules.tis`, 1610 kHz. */
  readonly khz?: number;
}

const PASSING_LISTED = 5;

const NOT_FROM_FILES =
  'The study was not read by loadStudy, so it has only the stations and TIS that a plan needs, and no classes.';

/** A station with several sites counts once under each rule. */
function onceEach(measures: readonly Measure[]): Measure[] {
  const seen = new Set<string>();
  return measures.filter(({ test: { rule, party } }) => {
    const key = `${rule} ${party.kind} ${party.khz} ${party.id}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** The rules for some channels under one study and plan, ready for any number of sites. */
export class TisJudge {
  readonly rules: TisRules;
  readonly study: Study;

  /** Throws InputError for a frequency that is no channel, or a row of the plan whose site is not known. */
  constructor(
    study: Study,
    channelsKhz: readonly number[],
    private readonly entries: readonly PlanEntry[] | undefined,
    private readonly options: TisPlanOptions,
  ) {
    const offBand = channelsKhz.find((khz) => !TIS_BAND_KHZ.includes(khz));
    if (offBand !== undefined || channelsKhz.length === 0) {
      const message = offBand === undefined ? 'No channel is named.' : `${offBand} kHz is not a channel for a TIS.`;
      refuse({}, message, TIS_BAND_CURE);
    }
    const plan = new StandingPlan(study, entries ?? [], options.guaranteedIds);
    this.study = plan.study;
    this.rules = new TisRules(plan, channelsKhz);
  }

  /** Null without a plan. */
  get allotments(): number | null {
    return this.entries ? this.rules.plan.holders.length : null;
  }

  answer(doubts: readonly string[]): TisAnswer {
    const { study, entries, options } = this;
    const { plan, onAir } = this.rules;
    return {
      study: study.name,
      fieldMvm: study.rules.candidateFieldMvm,
      caveats: caveats(study),
      warnings: [
        ...doubts,
        ...(options.warnings ?? []),
        ...(entries ? plan.warnings() : []),
        ...(onAir.complete ? onAir.warnings.map(formatDiagnostic) : [NOT_FROM_FILES]),
      ],
    };
  }

  /** `areas` are those that hold the site. */
  areasOn(khz: number, areas: readonly TreatyArea[]): TisArea[] {
    return areas.flatMap(({ closedKhz, ...area }) => {
      const closes = closedKhz.includes(khz);
      if (!closes && !isBuiltIn(area)) return [];
      return { ...area, closedToAllotments: closes && !this.study.without.includes(area.rule) };
    });
  }

  /** By a plain loop over every party, and over `others` too. */
  showing(site: Point, khz: number, kind: TisKind, others: readonly TisTest[] = []): TisShowing {
    const { study, rules } = this;
    const all = [...rules.testsOn(khz, kind), ...others].map((test) => measure(test, site)).sort(tightestFirst);
    const measures = onceEach(all);
    const isLifted = ({ test }: Measure): boolean => study.without.includes(test.rule);
    const spacings = (some: readonly Measure[]): TisSpacing[] =>
      some.map((each) => spacingOf(study.rules, each, site, khz));
    const conflicts = spacings(measures.filter((each) => isConflict(each) && !isLifted(each)));
    const count = (wanted: Party['kind']): number =>
      measures.filter(({ test }) => test.party.kind === wanted && test.rule !== 'tis-skywave').length;
    return {
      site,
      khz,
      allocation: allocationOn(khz),
      clear: conflicts.length === 0,
      tested: { allotments: this.entries ? count('allotment') : null, stations: count('station'), tis: count('tis') },
      conflicts,
      lifted: spacings(measures.filter((each) => isConflict(each) && isLifted(each))),
      nearestPassing: spacings(measures.filter((each) => !isConflict(each)).slice(0, PASSING_LISTED)),
      areas: this.areasOn(khz, areasAt(rules.plan.rulebook, site)),
    };
  }
}

/** Throws InputError for a mistyped point or channel, or a row of the plan whose site is not known. */
export function checkNewTis(
  study: Study,
  { latDeg, lonDeg }: Point,
  entries?: readonly PlanEntry[],
  options: NewTisOptions = {},
): NewTisCheck {
  const site = { latDeg, lonDeg };
  const doubts = doubtsAbout(site);
  const { khz = study.rules.tis.khz } = options;
  const judge = new TisJudge(study, [khz], entries, options);
  return { ...judge.answer(doubts), ...judge.showing(site, khz, options) };
}
