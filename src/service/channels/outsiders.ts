/** Keeps a maximal plan maximal: a change of channels may not open one to a site that was left out. */

import { clash, NONE, OFFSETS } from '../../solve/problem.js';
import { channelsIn } from '../../solve/rank/roster.js';
import type { Work } from '../../solve/work.js';
import type { NightModel } from './night-model.js';

/** A channel that the rules allow to a site outside the plan. `site` is numbered as in the problem. */
interface Claim {
  readonly site: number;
  readonly channel: number;
}

/** Work for looking at a claim again, and for each allotment that may bar it. */
const COST = { claim: 20, allotment: 2 };

export class Outsiders {
  /** Each claim is filed under one allotment in its way, and is looked at again only when that one moves. */
  private readonly claimsBarredBy: Claim[][];

  /** `channels` is read again at each change. */
  constructor(
    private readonly model: NightModel,
    private readonly channels: Int8Array,
    private readonly work: Work,
  ) {
    this.claimsBarredBy = model.sites.map(() => []);
    const allotted = new Set(model.sites);
    model.problem.allowed.forEach((allowed, site) => {
      if (allotted.has(site)) return;
      for (const channel of channelsIn(allowed)) {
        const claim = { site, channel };
        const barrier = this.barrierTo(claim, 0);
        if (barrier !== NONE) this.claimsBarredBy[barrier].push(claim);
      }
    });
  }

  /** Looks from `first` round to the one before it, so that claims drift to allotments that seldom move. */
  private barrierTo({ site, channel }: Claim, first: number): number {
    const { channels } = this;
    const { problem, sites } = this.model;
    for (let step = 0; step < sites.length; step++) {
      const at = (first + step) % sites.length;
      const offset = Math.abs(channels[at] - channel);
      if (offset < OFFSETS && clash(problem.conflicts, site, sites[at], offset)) return at;
    }
    return NONE;
  }

  /** Whether every claim is still barred now that `moved` have moved. On true, the change must be kept. */
  follow(moved: readonly number[]): boolean {
    const refiled: [Claim, number][] = [];
    for (const mover of moved) {
      const claims = this.claimsBarredBy[mover];
      for (const [at, claim] of claims.entries()) {
        this.work.spent += COST.claim + COST.allotment * this.channels.length;
        const barrier = this.barrierTo(claim, mover + 1);
        if (barrier === NONE) {
          // The same change will be tried again, and should then fail at once.
          [claims[0], claims[at]] = [claim, claims[0]];
          return false;
        }
        refiled.push([claim, barrier]);
      }
    }
    for (const mover of moved) this.claimsBarredBy[mover].length = 0;
    for (const [claim, barrier] of refiled) this.claimsBarredBy[barrier].push(claim);
    return true;
  }
}
