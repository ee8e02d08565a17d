/**
 * The seven steps of an amendment, as two small problems. No newcomer bears on the first four, and once those are
 * decided nearly every holder is as good as pinned.
 */

import type { SolveControl } from '../solve/control.js';
import type { Goal, Solution, Stage } from '../solve/goal.js';
import { keepWhatFits, openChannels } from '../solve/heuristics/greedy.js';
import { type Assignment, allottedSites, NONE, type Problem } from '../solve/problem.js';
import { solveGoal } from '../solve/solve.js';
import type { Holders } from './adopted.js';

/** Steps 1 to 4. */
function holdersGoal({ inOrder, promised, channels }: Holders, required?: readonly number[]): Goal {
  const most = (sites: readonly number[]): Stage => {
    const weights = new Float64Array(channels.length);
    for (const site of sites) weights[site] = 1;
    return { kind: 'maximize', measure: { of: 'sites', weights } };
  };
  const onChannel = inOrder.filter((site) => channels[site] !== NONE);
  const stages: Stage[] = [
    ...(promised.length > 0 ? [most(promised)] : []),
    most(inOrder),
    { kind: 'in turn', wishes: inOrder.map((site) => ({ site })) },
    { kind: 'maximize', measure: { of: 'channels kept', plan: channels } },
    { kind: 'in turn', wishes: onChannel.map((site) => ({ site, channel: channels[site] })) },
    // Those who move choose after the newcomers are known. The empty stage marks the end, for `isUnique`.
    { kind: 'lowest channels', sites: [] },
  ];
  return { required, stages };
}

/** A plan of holders, the pinned and the `required` alone. `isUnique` when steps 1 to 4 are proven. */
export function keepHolders(
  problem: Problem,
  holders: Holders,
  required: readonly number[] | undefined,
  control: SolveControl,
): Promise<Solution> {
  const present = new Set([...holders.inOrder, ...(required ?? []), ...allottedSites(problem.pins)]);
  const allowed = problem.allowed.map((mask, site) => (present.has(site) ? mask : 0));
  const hints = [...(control.hints ?? []), keepWhatFits(problem, holders.channels)];
  return solveGoal({ ...problem, allowed }, holdersGoal(holders, required), { ...control, hints });
}

/** What steps 5 to 7 have to work with: those of `kept` who keep their channel are pinned, and the rest must have one. */
export function roomLeft(
  problem: Problem,
  { channels }: Holders,
  kept: Assignment,
): { problem: Problem; required?: number[] } {
  const pins = problem.pins.map((pin, site) => (pin === NONE && kept[site] === channels[site] ? kept[site] : pin));
  const pinned = allottedSites(pins);
  const allowed = problem.allowed.map((_, site) =>
    pins[site] === NONE ? openChannels(problem, pins, pinned, site) : 1 << pins[site],
  );
  const required = allottedSites(kept).filter((site) => pins[site] === NONE);
  return { problem: { ...problem, pins, allowed }, required: required.length > 0 ? required : undefined };
}
