/** One candidate on one channel: all that is in its way, and how narrowly it passes the rest. */

import { type Finding, precludes, worstFirst } from '../rules/finding.js';
import { allotmentSpacingFinding } from '../rules/spacing.js';
import type { Candidate } from '../study/study.js';
import { evidenceOf, liftOf } from './evidence.js';
import type { ChannelExplanation, Evidence } from './explanation.js';
import { barredFindings, type StandingPlan } from './standing-plan.js';

export class ChannelCase {
  /** The rules that preclude, then every allotment on a near channel; each worst first. */
  private readonly findings: readonly Finding[];
  private readonly allotted = new Map<Finding, { khz: number; rank: number | null }>();

  constructor(
    private readonly plan: StandingPlan,
    private readonly candidate: Candidate,
    readonly khz: number,
  ) {
    const { study, screen } = plan;
    const byRule = barredFindings(study, candidate, khz);
    if (study.rules.channelsKhz.includes(khz)) {
      byRule.push(...screen.preclusions(candidate, plan.site(candidate), [khz]));
      for (const other of plan.holders) {
        const finding = allotmentSpacingFinding(study.rules, candidate, khz, other.candidate, other.khz);
        if (finding && other.candidate.id !== candidate.id)
          this.allotted.set(finding, { khz: other.khz, rank: plan.rankOf(other.candidate) });
      }
    }
    this.findings = [...byRule.sort(worstFirst), ...[...this.allotted.keys()].sort(worstFirst)];
  }

  private evidence(finding: Finding): Evidence {
    return evidenceOf(this.plan.rulebook, this.plan.site(this.candidate), finding, this.allotted.get(finding));
  }

  /** The findings that bind. */
  obstacles(): Finding[] {
    return this.findings.filter((finding) => this.plan.binds(this.candidate, finding));
  }

  explanation(): ChannelExplanation {
    const obstacles = this.obstacles();
    const unlessPrecluded = obstacles.length > 0 ? 'blocked' : 'open';
    return {
      khz: this.khz,
      status: obstacles.every((finding) => this.allotted.has(finding)) ? unlessPrecluded : 'precluded',
      obstacles: obstacles.map((finding) => this.evidence(finding)),
      lifted: this.findings.filter(precludes).flatMap((finding) => {
        const lift = liftOf(this.plan.study, this.candidate.id, finding);
        return lift ? [{ ...this.evidence(finding), lift }] : [];
      }),
    };
  }

  /** Under each rule in force, the distance kept with least to spare; and the `first` tightest, whatever their rule. */
  tightest(first = 0): Evidence[] {
    const { plan, candidate, khz } = this;
    return [...plan.rulebook.everyFinding(plan.site(candidate), khz), ...this.allotted.keys()]
      .filter((finding) => !precludes(finding) && !plan.study.without.includes(finding.rule))
      .sort(worstFirst)
      .filter((finding, i, all) => i < first || all.findIndex(({ rule }) => rule === finding.rule) === i)
      .map((finding) => this.evidence(finding));
  }
}
