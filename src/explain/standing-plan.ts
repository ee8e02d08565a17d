/** A plan as it stands, questioned one candidate at a time, so that no full screen is needed. */

import { quote } from '../common/wording.js';
import type { Point } from '../geo/sphere.js';
import { type Allotment, matchEntries } from '../rules/audit.js';
import { type CandidateFinding, exemption, type Finding, precludes } from '../rules/finding.js';
import { type Rulebook, rulebookOf } from '../rules/rulebook.js';
import type { Site } from '../rules/site.js';
import { SiteScreen } from '../rules/site-screen.js';
import { allotmentSpacingFinding } from '../rules/spacing.js';
import { atTableSites, strayAllotments } from '../rules/table-sites.js';
import type { Candidate, PlanEntry, Study } from '../study/study.js';
import type { Rival } from './explanation.js';

/** What bars a channel wherever the site is: it is not planned, or the candidate is pinned to another. */
export function barredFindings({ rules }: Study, { pinKhz }: Candidate, khz: number): Finding[] {
  if (!rules.channelsKhz.includes(khz)) return [{ khz, rule: 'not-a-channel', protectedId: '', notes: [] }];
  if (pinKhz === undefined || pinKhz === khz) return [];
  return [{ khz, rule: 'pin', protectedId: '', notes: [`pinned-to-${pinKhz}`] }];
}

export function rivalOf({ id, call, rank }: Candidate): Rival {
  return { id, call, rank };
}

const strictStudies = new WeakMap<Study, Study>();

/** With no what-if or waiver, so that the screen also reports the findings that they lift. */
function strictStudy(study: Study): Study {
  if (study.without.length === 0 && study.waivers.length === 0) return study;
  const strict = strictStudies.get(study) ?? { ...study, without: [], waivers: [] };
  strictStudies.set(study, strict);
  return strict;
}

export class StandingPlan {
  /** With each allotment where the plan's table puts it. */
  readonly study: Study;
  /** These two know nothing of what-ifs and waivers: ask {@link binds} of their findings. */
  readonly rulebook: Rulebook;
  readonly screen: SiteScreen;
  /** Best rank first, so that no answer depends on the order of the plan's rows. */
  readonly allotments: readonly Allotment[];
  /** Rows that are no allotment of the study, and are in the way all the same. Nothing moves them. */
  readonly strays: readonly Allotment[];
  /** The allotments, then the strays. */
  readonly holders: readonly Allotment[];
  private readonly difference?: string;
  private readonly badRows: readonly CandidateFinding[];
  private readonly guaranteedIds: ReadonlySet<string>;
  private readonly sites = new Map<Candidate, Site>();
  private readonly verdicts = new Map<Candidate, Map<number, boolean>>();

  /** Throws InputError for a row whose site is not known, or cannot be read. */
  constructor(given: Study, entries: readonly PlanEntry[], guaranteedIds: readonly string[] = []) {
    const { study, difference } = atTableSites(given, entries);
    this.study = study;
    this.difference = difference;
    this.rulebook = rulebookOf(strictStudy(given));
    this.screen = new SiteScreen(this.rulebook);
    const [allotments, badRows] = matchEntries(study, entries);
    this.allotments = allotments.sort((a, b) => a.candidate.rank - b.candidate.rank);
    this.strays = strayAllotments(study, entries, allotments);
    this.holders = [...this.allotments, ...this.strays];
    this.badRows = badRows;
    this.guaranteedIds = new Set(guaranteedIds);
  }

  site(candidate: Candidate): Site {
    const site = this.sites.get(candidate) ?? this.rulebook.site(candidate);
    this.sites.set(candidate, site);
    return site;
  }

  khzOf(candidate: Candidate): number | undefined {
    return this.allotments.find((allotment) => allotment.candidate === candidate)?.khz;
  }

  /** Null for a stray that the study does not list. */
  rankOf(candidate: Candidate): number | null {
    const isListed = (): boolean => this.study.candidates.some(({ id }) => id === candidate.id);
    return this.strays.some((stray) => stray.candidate === candidate) && !isListed() ? null : candidate.rank;
  }

  promisesTo({ id, required }: Candidate): ('guaranteed' | 'required')[] {
    return [
      ...(this.guaranteedIds.has(id) ? (['guaranteed'] as const) : []),
      ...(required ? (['required'] as const) : []),
    ];
  }

  /** A way in may not take its allotment away. Unless it is pinned, it may change channel. */
  mustKeep(candidate: Candidate): boolean {
    return candidate.pinKhz !== undefined || this.promisesTo(candidate).length > 0;
  }

  /** The finding precludes, and no what-if or waiver lifts it. */
  binds(candidate: Candidate, finding: Finding | undefined): finding is Finding {
    return finding !== undefined && precludes(finding) && !exemption(this.study, candidate.id, finding);
  }

  /** The findings of the rules that bind, other allotments aside. */
  preclusions(candidate: Candidate, khz: number, site = this.site(candidate)): Finding[] {
    const barred = barredFindings(this.study, candidate, khz);
    if (barred.length > 0) return barred;
    return this.screen.preclusions(candidate, site, [khz]).filter((finding) => this.binds(candidate, finding));
  }

  /** Whether the rules let a candidate have a channel beside the strays, other allotments aside. */
  allows(candidate: Candidate, khz: number): boolean {
    const known = this.verdicts.get(candidate) ?? new Map<number, boolean>();
    this.verdicts.set(candidate, known);
    const inTheWay = (stray: Allotment): boolean =>
      stray.candidate.id !== candidate.id && this.clash({ candidate, khz }, stray);
    const verdict = known.get(khz) ?? (this.preclusions(candidate, khz).length === 0 && !this.strays.some(inTheWay));
    known.set(khz, verdict);
    return verdict;
  }

  /** Whether two allotments are too near each other, with the first one's site at `point`. */
  clash(a: Allotment, b: Allotment, point: Point = a.candidate): boolean {
    return this.binds(a.candidate, allotmentSpacingFinding(this.study.rules, point, a.khz, b.candidate, b.khz));
  }

  /** The other allotments that are too near, with the site at `point`. */
  blockers(wanted: Allotment, point: Point = wanted.candidate): Allotment[] {
    return this.holders.filter(
      (other) => other.candidate.id !== wanted.candidate.id && this.clash(wanted, other, point),
    );
  }

  /** Empty when the plan is legal. The screen's shortcuts make this several times quicker than the audit. */
  private faults(): { id: string; khz?: number; rule: string }[] {
    const leftOut = this.study.candidates.flatMap((candidate) => {
      if (!this.mustKeep(candidate) || this.khzOf(candidate) !== undefined) return [];
      const [unlessPinned] = this.promisesTo(candidate);
      return { id: candidate.id, khz: candidate.pinKhz, rule: candidate.pinKhz ? 'pin' : unlessPinned };
    });
    const broken = this.allotments.flatMap((allotment) => {
      const { candidate, khz } = allotment;
      const crowded = this.blockers(allotment).length > 0 ? 'allotment-spacing' : undefined;
      const rule = this.preclusions(candidate, khz)[0]?.rule ?? crowded;
      return rule ? [{ id: candidate.id, khz, rule }] : [];
    });
    return [...this.badRows, ...broken, ...leftOut];
  }

  warnings(): string[] {
    const strays = this.strays.map(({ candidate, khz }) => `${quote(candidate.id)} on ${khz} kHz`);
    const more = strays.length > 1 ? `, and ${strays.length - 1} more` : '';
    return [
      ...(this.difference ? [`${this.difference} The table's are used.`] : []),
      ...(strays.length > 0
        ? [
            `Rows that are no allotment of this study are protected where they stand, as if pinned: ${strays[0]}${more}.`,
          ]
        : []),
      ...this.illegality(),
    ];
  }

  /** One sentence if the plan breaks the study's rules. */
  private illegality(): string[] {
    const [first, ...others] = this.faults();
    if (!first) return [];
    const more = others.length > 0 ? `, and ${others.length} more` : '';
    const where = first.khz === undefined ? 'with no channel' : `on ${first.khz} kHz`;
    const example = `${quote(first.id)} ${where} (${first.rule})${more}`;
    return [`The plan is not legal under this study: ${example}. \`allot check\` lists the violations.`];
  }
}
