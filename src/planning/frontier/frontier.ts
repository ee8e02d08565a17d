/** The best plan at each guarantee, from one screening. */

import { refuse } from '../../common/problem-log.js';
import type { Screening } from '../../rules/screen.js';
import { Workers } from '../../solve/portfolio/workers.js';
import type { Study } from '../../study/study.js';
import { type Checkpoint, checkResumable, subjectOf } from '../checkpoint.js';
import type { GuaranteeSize } from '../guarantee.js';
import { checkOptions, type PlanOptions, searchSettings } from '../options.js';
import type { Plan } from '../plan.js';
import { pose } from '../question.js';
import { type Request, requestOf } from '../request.js';
import { rankOrder, seatRequired } from '../required.js';
import { screenFor } from '../run.js';
import { namedAgenda, stepAgenda } from './agenda.js';
import { explore } from './explore.js';
import { Levels } from './levels.js';

/** The time limit is for the whole frontier, and the effort for each search. */
export interface FrontierOptions extends Omit<PlanOptions, 'guarantee' | 'resume'> {
  /** The points to plan. Without them it finds those where the value steps down. */
  readonly guarantees?: readonly GuaranteeSize[];
  /** The latest that `onCheckpoint` gave for each guarantee. */
  readonly resume?: readonly Checkpoint[];
}

function frontierRequest(study: Study, { guarantees, resume = [], ...options }: FrontierOptions): Request {
  for (const guarantee of guarantees ?? []) checkOptions({ guarantee });
  if (guarantees?.length === 0) refuse({}, 'The list of guarantees is empty.', 'Name some, or leave the list out.');
  if (options.proof && !guarantees) {
    refuse({}, 'Certificates are written only for named points.', 'Give --guarantees with --proof.');
  }
  const { objective = resume[0]?.objective ?? 'count', start = resume[0]?.start, settle = resume[0]?.settle } = options;
  if (objective === 'rank') {
    refuse({}, 'Rank order gives one plan, whatever the guarantee.', 'Choose count, weight or population.');
  }
  for (const checkpoint of resume) checkResumable(checkpoint, subjectOf(study, objective, checkpoint.guarantee));
  return requestOf(study, { ...options, objective, start, settle });
}

/** Every candidate, unless rank order cannot decide them all in its share of the time. */
async function largestGuarantee(request: Request, screening: Screening): Promise<number> {
  const { finalBelow } = await rankOrder(request, screening, await seatRequired(request, screening), 0);
  if (finalBelow < screening.problem.siteCount) {
    request.log.warn(`Rank order had time to decide only the first ${finalBelow} candidates. The frontier ends there.`);
  }
  return finalBelow;
}

function namedPoints(request: Request, levels: Levels, named: readonly number[]): AsyncGenerator<Plan> {
  const { options, start, settle } = request;
  levels.isSettling = settle === true;
  // A certificate, and the fewest changes from a start plan, come only from a search of the point itself.
  const ownSearches = options.proof === true || start !== undefined;
  return explore(request, levels, namedAgenda(levels.stairs, named, { ownSearches, settle }));
}

/** Only the points that are listed are worth settling, so the steps are found first. */
async function* steps(request: Request, levels: Levels, largest: number): AsyncGenerator<Plan> {
  const agenda = stepAgenda(levels.stairs, largest);
  if (!request.settle) return yield* explore(request, levels, agenda);
  yield* explore(request, levels, { ...agenda, isFinal: () => false, points: () => [] });
  levels.isSettling = true;
  const settling = namedAgenda(levels.stairs, agenda.points(), { ownSearches: false, settle: true });
  // From the smallest up, since one plan often serves the next point too.
  yield* explore(request, levels, { ...settling, first: [], choose: ([smallest]) => smallest });
}

/** Each point's audited plan, as soon as it is final. `plan.guarantee.asked` is a number, and says which point. */
export async function* frontierPlans(study: Study, options: FrontierOptions): AsyncGenerator<Plan> {
  const request = frontierRequest(study, options);
  const screening = options.screening ?? (await screenFor(request));
  const numbered = (guarantee: GuaranteeSize): number => (guarantee === 'all' ? study.candidates.length : guarantee);
  const named = options.guarantees?.map(numbered);
  const largest = named ? Math.max(...named) : await largestGuarantee(request, screening);
  const workers = new Workers({ ...searchSettings(request.options), onWarning: request.log.warn });
  const levels = new Levels(request, await pose({ ...request, guarantee: largest }, screening), workers);
  for (const checkpoint of options.resume ?? []) {
    const guarantee = numbered(checkpoint.guarantee ?? 0);
    if (guarantee <= largest) levels.restore(checkpoint, guarantee);
  }
  try {
    yield* named ? namedPoints(request, levels, named) : steps(request, levels, largest);
  } finally {
    await workers.close();
  }
}

/** The plans by rising guarantee. Throws PinError or RequiredError when there is none. */
export async function frontier(study: Study, options: FrontierOptions = {}): Promise<Plan[]> {
  const plans: Plan[] = [];
  for await (const plan of frontierPlans(study, options)) plans.push(plan);
  return plans.sort((a, b) => Number(a.guarantee?.asked) - Number(b.guarantee?.asked));
}
