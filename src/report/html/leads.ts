/** The sentences with which `explain` opens for a candidate that has no channel. */

import type { ChannelExplanation, KeptOut } from '../../explain/explanation.js';
import { testPromises } from '../../explain/promises.js';
import { StandingPlan } from '../../explain/standing-plan.js';
import type { Plan } from '../../planning/plan.js';
import type { Finding } from '../../rules/finding.js';
import type { Candidate } from '../../study/study.js';
import { channelsText } from '../text/explanation.js';
import { IN_FULL } from '../text/phrases.js';
import { noWayText } from '../text/remedies.js';

/** Each is a search, so only the best-ranked get one. */
const MOST_TESTED = 100;

const UNTESTED =
  'A pinned, guaranteed or required allotment is in its way on every channel that the rules leave. “allot explain” says whether moving them would make room.';

/**
 * Keeps only the promises made to a candidate's neighbours. What those alone keep out, all of them keep out, and so
 * few are quick to rearrange. The rules' verdicts are read from the plan, where they are already.
 */
class Neighbourhood extends StandingPlan {
  private readonly closedKhz = new Map<string, number[]>();
  private neighbourIds: ReadonlySet<string> = new Set();

  constructor({ study, allotments, guarantee, preclusions }: Plan) {
    super(
      study,
      allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz })),
      guarantee?.ids,
    );
    for (const { id, khz } of preclusions) this.closedKhz.set(id, [...(this.closedKhz.get(id) ?? []), khz]);
  }

  override allows({ id, pinKhz }: Candidate, khz: number): boolean {
    return (
      this.study.rules.channelsKhz.includes(khz) && (pinKhz ?? khz) === khz && !this.closedKhz.get(id)?.includes(khz)
    );
  }

  override mustKeep(candidate: Candidate): boolean {
    return this.neighbourIds.has(candidate.id) && super.mustKeep(candidate);
  }

  keptOut(candidate: Candidate, obstacles: readonly Finding[]): KeptOut | undefined {
    this.neighbourIds = new Set(obstacles.map(({ protectedId }) => protectedId));
    return testPromises(this, candidate).keptOut;
  }
}

/** Give it the candidates in rank order, each with all that binds it: the rules, and then the allotments. */
export function leadWriter(plan: Plan): (candidate: Candidate, obstacles: readonly Finding[]) => string {
  const { study, guarantee } = plan;
  const idsOf = (holds: (candidate: Candidate) => unknown): string[] =>
    study.candidates.filter(holds).map(({ id }) => id);
  const pinned = new Set(idsOf(({ pinKhz }) => pinKhz));
  const promised = new Set([...pinned, ...idsOf(({ required }) => required), ...(guarantee?.ids ?? [])]);
  let neighbourhood: Neighbourhood | undefined;
  let tested = 0;

  const noWay = (
    candidate: Candidate,
    channels: readonly ChannelExplanation[],
    byAllotments: readonly Finding[],
  ): string => {
    const legal = channels.filter(({ status }) => status !== 'precluded');
    const heldBy = (ids: ReadonlySet<string>): boolean =>
      legal.every(({ khz }) => byAllotments.some((finding) => finding.khz === khz && ids.has(finding.protectedId)));
    if (legal.length === 0 || !heldBy(promised)) return '';
    let keptOut: KeptOut | undefined;
    if (!heldBy(pinned)) {
      neighbourhood ??= new Neighbourhood(plan);
      keptOut = tested++ < MOST_TESTED ? neighbourhood.keptOut(candidate, byAllotments) : undefined;
      if (!keptOut) return UNTESTED;
    }
    return noWayText({ fewest: null, withoutLoss: null, noChainWithinMoves: null, keptOut }, channels, IN_FULL);
  };

  return (candidate, obstacles) => {
    const channels = study.rules.channelsKhz.map((khz): ChannelExplanation => {
      const first = obstacles.find((finding) => finding.khz === khz);
      const status = first ? (first.rule === 'allotment-spacing' ? 'blocked' : 'precluded') : 'open';
      return { khz, status, obstacles: [], lifted: [] };
    });
    const byAllotments = obstacles.filter(({ rule }) => rule === 'allotment-spacing');
    return `${noWay(candidate, channels, byAllotments)} ${channelsText(channels)}`.trim();
  };
}
