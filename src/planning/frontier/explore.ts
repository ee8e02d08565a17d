/** Shares a frontier's time among its searches, and gives out each point's plan as soon as it is final. */

import type { Plan } from '../plan.js';
import type { Request } from '../request.js';
import { finishingMs, LEAST_SEARCH_MS } from '../timing.js';
import type { Agenda } from './agenda.js';
import type { Levels } from './levels.js';

/** When there is not time for every level, a few good answers are worth more than many poor ones. */
const LEAST_TURN_MS = 4000;
/** One more search may find a step, which has two sides. */
const POINTS_A_SEARCH_ADDS = 2;

export async function* explore(request: Request, levels: Levels, agenda: Agenda): AsyncGenerator<Plan> {
  const { options, log } = request;
  const given = new Set<number>();
  /** Those that more time would not help. */
  const spent = new Set<number>();
  const triedThisRound = new Set<number>();
  const pointCostsMs: number[] = [];

  const waiting = (): number[] => agenda.points().filter((point) => !given.has(point));
  const open = (): number[] => agenda.open().filter((guarantee) => !spent.has(guarantee));
  const untried = (): number[] => open().filter((guarantee) => !triedThisRound.has(guarantee));

  /** What is left when the points still to come have been made and written, at the pace of the last few. */
  function spareMs(morePoints: number): number {
    const recent = pointCostsMs.slice(-3);
    const eachMs = recent.length > 0 ? recent.reduce((a, b) => a + b) / recent.length : finishingMs(request);
    return log.deadlineMs - performance.now() - (waiting().length + morePoints) * eachMs;
  }

  async function search(guarantee: number, turnMs: number): Promise<void> {
    const beganMs = performance.now();
    await levels.search(guarantee, beganMs + turnMs);
    triedThisRound.add(guarantee);
    if (options.effort !== undefined || performance.now() - beganMs < turnMs / 2) spent.add(guarantee);
  }

  async function* giveOut(points: readonly number[]): AsyncGenerator<Plan> {
    for (const point of points) {
      const beganMs = performance.now();
      given.add(point);
      yield await levels.plan(point);
      pointCostsMs.push(performance.now() - beganMs);
    }
  }

  options.signal?.throwIfAborted();
  for (const [i, guarantee] of agenda.first.entries()) {
    if (!open().includes(guarantee)) continue;
    const shareMs = spareMs(0) / agenda.turnsFor(untried().length);
    const mostMs = spareMs(0) / (agenda.first.length - i);
    await search(guarantee, Math.max(LEAST_SEARCH_MS, shareMs, Math.min(LEAST_TURN_MS, mostMs)));
    yield* giveOut(waiting().filter(agenda.isFinal));
  }
  while (open().length > 0 && !options.signal?.aborted) {
    if (untried().length === 0) triedThisRound.clear();
    const leftMs = spareMs(POINTS_A_SEARCH_ADDS);
    if (leftMs < LEAST_TURN_MS / 2) break;
    const shareMs = leftMs / agenda.turnsFor(untried().length);
    await search(agenda.choose(untried()), Math.min(leftMs, Math.max(LEAST_TURN_MS, shareMs)));
    yield* giveOut(waiting().filter(agenda.isFinal));
  }
  if (agenda.shortfall && agenda.open().length > 0) log.warn(agenda.shortfall);
  yield* giveOut(waiting());
}
