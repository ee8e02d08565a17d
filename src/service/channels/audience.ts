/** The people served at night, each once, kept up to date as channels change. */

import type { Work } from '../../solve/work.js';
import type { Listeners } from './listeners.js';
import type { NightModel } from './night-model.js';

/** Work for each time round an inner loop. */
const COST = { point: 5, interferer: 3, limit: 5, siteAndMover: 4 };

export class Audience {
  people = 0;
  /** For each site: an interferer's limit under this has no bearing on the night limit. */
  private readonly floorsMvm: Float64Array;
  /** For each site, how many of its listeners' points it serves. */
  private readonly depths: Int32Array;
  /** For each point, how many sites serve it. */
  private readonly cover: Int32Array;
  /** By the steps between two channels. */
  private readonly ratios: Float64Array;
  private readonly limitsMvm: Float64Array;
  private readonly isStale: Uint8Array;
  /** Each site that the last change bore on, and then its floor and depth before it. */
  private readonly journal: number[] = [];

  /** `channels` is read again at each change. */
  constructor(
    private readonly model: NightModel,
    private readonly listeners: readonly Listeners[],
    private readonly peopleAt: Float64Array,
    private readonly channels: Int8Array,
    private readonly work: Work,
  ) {
    const { settings, stationLimitsMvm, channelCount } = model;
    const mostStations = stationLimitsMvm.flat().reduce((most, limits) => Math.max(most, limits.length), 0);
    this.floorsMvm = new Float64Array(channels.length);
    this.depths = new Int32Array(channels.length);
    this.cover = new Int32Array(peopleAt.length);
    this.ratios = new Float64Array(channelCount + 1);
    this.ratios.set([settings.coRatio, settings.adj1Ratio]);
    this.limitsMvm = new Float64Array(channels.length + mostStations);
    this.isStale = new Uint8Array(channels.length);
    for (let site = 0; site < channels.length; site++) this.recount(site);
  }

  private setDepth(site: number, depth: number): void {
    const { cover, peopleAt } = this;
    const { points } = this.listeners[site];
    const before = this.depths[site];
    let change = 0;
    for (let at = before; at < depth; at++) if (cover[points[at]]++ === 0) change += peopleAt[points[at]];
    for (let at = depth; at < before; at++) if (--cover[points[at]] === 0) change -= peopleAt[points[at]];
    this.people += change;
    this.depths[site] = depth;
    this.work.spent += COST.point * Math.abs(depth - before);
  }

  /** The method of `rootSumSquare`, without its sorting or its arrays: only the first few limits ever count. */
  private nightLimitMvm(site: number): number {
    const { channels, ratios, limitsMvm } = this;
    const { skywaveMvm, stationLimitsMvm, settings } = this.model;
    const channel = channels[site];
    const row = site * channels.length;
    let count = 0;
    for (const limitMvm of stationLimitsMvm[site][channel]) limitsMvm[count++] = limitMvm;
    for (let other = 0; other < channels.length; other++) {
      const ratio = ratios[Math.abs(channels[other] - channel)];
      limitsMvm[count] = ratio * skywaveMvm[row + other];
      count += ratio > 0 ? 1 : 0;
    }
    this.work.spent += COST.interferer * channels.length + COST.limit * count;
    const share = settings.exclusionPercent / 100;
    let sumMvm = 0;
    let leastCountedMvm = 0;
    while (count > 0) {
      let largest = 0;
      for (let at = 1; at < count; at++) if (limitsMvm[at] > limitsMvm[largest]) largest = at;
      if (limitsMvm[largest] < share * sumMvm) break;
      this.work.spent += count;
      leastCountedMvm = limitsMvm[largest];
      sumMvm = Math.sqrt(sumMvm * sumMvm + leastCountedMvm * leastCountedMvm);
      limitsMvm[largest] = limitsMvm[--count];
    }
    this.floorsMvm[site] = Math.min(leastCountedMvm, share * sumMvm);
    return sumMvm;
  }

  private recount(site: number): void {
    const limitMvm = this.nightLimitMvm(site);
    const { fieldsMvm } = this.listeners[site];
    let depth = this.depths[site];
    while (depth < fieldsMvm.length && fieldsMvm[depth] >= limitMvm) depth++;
    while (depth > 0 && fieldsMvm[depth - 1] < limitMvm) depth--;
    this.setDepth(site, depth);
  }

  /** Takes in that the sites of `moved` have left the channels of `left`. */
  follow(moved: readonly number[], left: readonly number[]): void {
    const { channels, ratios, floorsMvm, isStale, journal } = this;
    const { skywaveMvm } = this.model;
    for (let i = 0; i < moved.length; i++) {
      const from = left[i];
      const to = channels[moved[i]];
      const row = moved[i] * channels.length;
      isStale[moved[i]] = 1;
      for (let site = 0; site < channels.length; site++) {
        const ratio = Math.max(ratios[Math.abs(channels[site] - from)], ratios[Math.abs(channels[site] - to)]);
        if (ratio * skywaveMvm[row + site] >= floorsMvm[site]) isStale[site] = 1;
      }
    }
    this.work.spent += (1 + COST.siteAndMover * moved.length) * channels.length;
    journal.length = 0;
    for (let site = 0; site < channels.length; site++) {
      if (isStale[site] === 0) continue;
      isStale[site] = 0;
      journal.push(site, floorsMvm[site], this.depths[site]);
      this.recount(site);
    }
  }

  /** Takes back the last change. */
  undo(): void {
    const { journal } = this;
    for (let at = 0; at < journal.length; at += 3) {
      this.floorsMvm[journal[at]] = journal[at + 1];
      this.setDepth(journal[at], journal[at + 2]);
    }
  }
}
