/** Each gain, loss and change of channel in an amendment, with the facts that lie behind it. */

import type { SavedPlan } from '../planning/as-planned.js';
import { diffPlans, type PlanDifference } from '../planning/diff.js';
import type { Change, Plan } from '../planning/plan.js';
import { partyOf } from '../report/labels.js';
import { findingSentence } from '../report/text/finding.js';
import type { Allotment } from '../rules/audit.js';
import { exemption, type Finding, precludes, worstFirst } from '../rules/finding.js';
import { protectedStation } from '../rules/parties.js';
import { allotmentSpacingFinding } from '../rules/spacing.js';
import type { Candidate } from '../study/study.js';
import { movedIds } from './adopted.js';

export const WITHDREW = 'It withdrew.';
const OUT_OF_TIME = 'The run ended before it was proven that this is needed.';

const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');

/** Whoever is pinned or required comes before a holder. Any other newcomer only takes the room that is left. */
function claimOf({ pinKhz, required }: Candidate): string | undefined {
  return pinKhz !== undefined ? 'pinned' : required ? 'required' : undefined;
}

class Reasons {
  private readonly candidates: ReadonlyMap<string, Candidate>;
  private readonly before: ReadonlyMap<string, SavedPlan['entries'][number]>;
  private readonly moved: ReadonlySet<string>;
  readonly differences: readonly PlanDifference[];

  constructor(
    private readonly plan: Plan,
    private readonly old: SavedPlan,
    private readonly withdrawn: readonly string[],
    private readonly isExact: boolean,
  ) {
    this.candidates = new Map(plan.study.candidates.map((candidate) => [candidate.id, candidate]));
    this.before = new Map(old.entries.map((entry) => [entry.id, entry]));
    this.moved = movedIds(plan.study, old);
    this.differences = diffPlans(
      old,
      plan.allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz })),
    );
  }

  private callOf(id: string): string {
    return this.candidates.get(id)?.call ?? this.before.get(id)?.call ?? '';
  }

  private clash(candidate: Candidate, khz: number, other: Allotment): Finding | undefined {
    const { study } = this.plan;
    const finding = allotmentSpacingFinding(study.rules, candidate, khz, other.candidate, other.khz);
    const binds = finding && other.candidate.id !== candidate.id && precludes(finding);
    return binds && !exemption(study, candidate.id, finding) ? finding : undefined;
  }

  private closedByRule(candidate: Candidate, khz: number): string | undefined {
    const { study, preclusions } = this.plan;
    if (!study.rules.channelsKhz.includes(khz)) return `The study does not plan ${khz} kHz.`;
    if ((candidate.pinKhz ?? khz) !== khz) return `The study pins it to ${candidate.pinKhz} kHz.`;
    const [worst] = preclusions.filter((each) => each.id === candidate.id && each.khz === khz).sort(worstFirst);
    if (!worst) return undefined;
    const tis = worst.rule.startsWith('tis-') ? study.tis.find(({ id }) => id === worst.protectedId) : undefined;
    const protectedKhz = (tis ?? protectedStation(study, worst, candidate))?.khz;
    return `The rule ${worst.rule} closes ${khz} kHz to it. ${findingSentence({ ...worst, protectedKhz })}`;
  }

  /** One who stays where it was is the cause, before one who came or moved into the way. */
  private blockedByAllotment(candidate: Candidate, khz: number): string | undefined {
    const stays = (other: Allotment): boolean => this.before.get(other.candidate.id)?.khz === other.khz;
    const [first] = this.plan.allotments
      .filter((other) => this.before.has(other.candidate.id) || claimOf(other.candidate))
      .flatMap((other) => {
        const finding = this.clash(candidate, khz, other);
        return finding ? [{ other, finding }] : [];
      })
      .sort((a, b) => Number(stays(b.other)) - Number(stays(a.other)) || worstFirst(a.finding, b.finding));
    if (!first) return undefined;
    const { other, finding } = first;
    const lead = stays(other) ? `It cannot stay on ${khz} kHz.` : `It gives up ${khz} kHz to make room.`;
    return `${lead} ${findingSentence({ ...finding, protectedKhz: other.khz, promise: claimOf(other.candidate) })}`;
  }

  private ofHolder({ id, change }: PlanDifference, khz: number): string {
    const candidate = this.candidates.get(id);
    if (this.withdrawn.includes(id)) return WITHDREW;
    if (!candidate) return 'It is no longer a candidate in the study.';
    const byRule = this.closedByRule(candidate, khz);
    const cause = sentences(
      this.moved.has(id) && 'Its site has changed.',
      byRule ?? this.blockedByAllotment(candidate, khz),
    );
    if (change === 'changed') return sentences(cause, !byRule && !this.isExact && OUT_OF_TIME);
    if (this.plan.unallotted.some((each) => each.candidate.id === id && each.outcome === 'precluded')) {
      return sentences(cause, 'The rules leave it no other channel.');
    }
    const noRoom = 'It can have no channel beside the holders who remain, and any who are pinned or required.';
    return sentences(cause, this.isExact ? noRoom : OUT_OF_TIME);
  }

  /** Those whose old allotment, at its old site, would stand in the way of this one. */
  private madeRoomFor(candidate: Candidate, khz: number): string[] {
    return this.differences.flatMap(({ id, khzBefore, khzAfter }) => {
      const [now, site] = [this.candidates.get(id), this.before.get(id)?.site];
      if (khzBefore === null || !(now ?? site)) return [];
      const then = { id, call: this.callOf(id), ...now, ...site } as Candidate;
      if (!this.clash(candidate, khz, { candidate: then, khz: khzBefore })) return [];
      const gone = this.withdrawn.includes(id) ? 'withdrew' : 'lost its allotment';
      return [`${partyOf(id, then.call)}, which ${khzAfter === null ? gone : `moved to ${khzAfter} kHz`}`];
    });
  }

  private ofNewcomer(id: string, khz: number): string {
    const candidate = this.candidates.get(id) as Candidate;
    if (candidate.pinKhz !== undefined) return `The study pins it to ${khz} kHz.`;
    if (candidate.required) return 'The study requires that it have a channel.';
    const leavers = this.madeRoomFor(candidate, khz);
    const isNew = this.old.unallottedIds?.includes(id) === false;
    const room =
      leavers.length > 0
        ? `It takes room left by ${leavers.join('; and by ')}.`
        : `Under the study as it now stands, ${khz} kHz is open to it beside the holders.`;
    return sentences(isNew && 'It is a new candidate.', room);
  }

  changeOf(difference: PlanDifference): Change {
    const { id, khzBefore, khzAfter } = difference;
    const reason = khzBefore === null ? this.ofNewcomer(id, khzAfter as number) : this.ofHolder(difference, khzBefore);
    return { ...difference, call: this.callOf(id), reason };
  }
}

/** In order of id. Unless the steps for the holders are proven (`isExact`), no reason says that a change was needed. */
export function changesOf(plan: Plan, old: SavedPlan, withdrawn: readonly string[], isExact: boolean): Change[] {
  const reasons = new Reasons(plan, old, withdrawn, isExact);
  return reasons.differences.map((difference) => reasons.changeOf(difference));
}
