/**
 * Channels for sites of which some pairs may not share one. As many sites as can be get a channel; then each in turn
 * gets the best that is left to it. That leaves one answer, whatever the solver does.
 */

import type { Choices } from './channel-program.js';

export interface Assignment {
  /** For each site. */
  readonly channels: readonly (number | undefined)[];
  /** When the time ran out, the channels are still legal, but more sites or better choices may be possible. */
  readonly proven: boolean;
}

/** The groups of `sites` that no clash on a channel still open to both joins, each in order. */
function componentsOf(sites: readonly number[], { options, rivals }: Choices): number[][] {
  const left = new Set(sites);
  const components: number[][] = [];
  for (const first of left) {
    const component = [first];
    left.delete(first);
    for (const site of component) {
      const own = new Set(options[site]);
      for (const rival of rivals[site]) {
        if (left.has(rival) && options[rival].some((channel) => own.has(channel)) && left.delete(rival))
          component.push(rival);
      }
    }
    components.push(component.sort((a, b) => a - b));
  }
  return components;
}

function inTurn(sites: readonly number[], { options, rivals }: Choices): Map<number, number> {
  const taken = new Map<number, number>();
  for (const site of sites) {
    const held = new Set(rivals[site].map((rival) => taken.get(rival)));
    const channel = options[site].find((each) => !held.has(each));
    if (channel !== undefined) taken.set(site, channel);
  }
  return taken;
}

/** `options` are each site's channels, best first; `rivals` the sites that it may not share one with. */
export async function assignChannels(given: Choices, timeLimitS: number): Promise<Assignment> {
  const deadlineMs = performance.now() + 1000 * timeLimitS;
  const choices = { options: [...given.options], rivals: given.rivals };
  const { options, rivals } = choices;
  const channels = options.map((): number | undefined => undefined);
  const fix = (sites: readonly number[], chosen: ReadonlyMap<number, number>): void => {
    for (const site of sites) {
      const channel = chosen.get(site);
      channels[site] = channel;
      if (channel === undefined) continue;
      for (const rival of rivals[site]) options[rival] = options[rival].filter((each) => each !== channel);
    }
  };

  let proven = true;
  /** `largest` gives a channel to as many of these sites as any assignment does. */
  const waiting: { sites: readonly number[]; largest?: ReadonlyMap<number, number> }[] = [
    { sites: [...options.keys()] },
  ];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const hopeful = next.sites.filter((site) => options[site].length > 0);
    for (const sites of componentsOf(hopeful, choices)) {
      const greedy = inTurn(sites, choices);
      const { largest } = next;
      const most = largest && sites.filter((site) => largest.has(site)).length;
      // Taking turns is best for each in its turn, so it is the answer whenever it leaves out no more than must be.
      if (greedy.size === (most ?? sites.length)) {
        fix(sites, greedy);
        continue;
      }
      const { bestChoice } = await import('./channel-program.js');
      const { chosen, decided } = await bestChoice(sites, choices, most, (deadlineMs - performance.now()) / 1000);
      if (decided === undefined) {
        proven = false;
        fix(sites, largest ?? (chosen.size > greedy.size ? chosen : greedy));
        continue;
      }
      fix(sites.slice(0, decided), chosen);
      waiting.push({ sites: sites.slice(decided), largest: chosen });
    }
  }
  // An assignment that was cut short may have left a channel free.
  for (const [site, channel] of channels.entries()) {
    if (channel === undefined) fix([site], inTurn([site], choices));
  }
  return { channels, proven };
}
