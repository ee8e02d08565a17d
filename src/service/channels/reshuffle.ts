/** Steps from one legal choice of channels to another: a site takes a channel, and those in its way move on in turn. */

import { NONE } from '../../solve/problem.js';
import type { Random } from '../../solve/random.js';
import { channelsIn } from '../../solve/rank/roster.js';
import type { Work } from '../../solve/work.js';
import type { NightModel } from './night-model.js';

const MOST_MOVED = 16;
/** What a site that may not be moved counts for in `crowding`: more than all the others can add up to. */
const IMMOVABLE = 1 << 12;
/** Work for each of these. */
const COST = { offset: 10, rival: 2, choice: 80, step: 30 };

export class Reshuffle {
  readonly channels: Int8Array;
  /** The sites that the last step moved, and the channels that they left. */
  readonly moved: number[] = [];
  readonly left: number[] = [];
  private readonly choices: readonly (readonly number[])[];
  private readonly free: readonly number[];
  /** For each site and channel, the sites in the way. */
  private readonly crowding: Int32Array;

  constructor(
    private readonly model: NightModel,
    private readonly random: Random,
    private readonly work: Work,
  ) {
    this.choices = model.choices.map(channelsIn);
    this.free = [...this.choices.keys()].filter((site) => this.choices[site].length > 1);
    this.channels = model.channels.slice();
    this.crowding = new Int32Array(this.channels.length * model.channelCount);
    this.channels.forEach((channel, site) => {
      this.crowd(site, channel, this.choices[site].length > 1 ? 1 : IMMOVABLE);
    });
  }

  get canMove(): boolean {
    return this.free.length > 0;
  }

  private crowd(site: number, channel: number, change: number): void {
    const { crowding } = this;
    const { rivals, channelCount } = this.model;
    for (let offset = 0; offset < rivals.length; offset++) {
      const others = rivals[offset][site];
      const below = channel - offset >= 0;
      const above = offset > 0 && channel + offset < channelCount;
      for (let i = 0; i < others.length; i++) {
        const at = others[i] * channelCount + channel;
        if (below) crowding[at - offset] += change;
        if (above) crowding[at + offset] += change;
      }
      this.work.spent += COST.offset + COST.rival * others.length;
    }
  }

  private lift(site: number): void {
    this.moved.push(site);
    this.left.push(this.channels[site]);
    this.crowd(site, this.channels[site], -1);
    this.channels[site] = NONE;
  }

  /** Lifts those in its way. It is not moved again within the step, so that the step cannot go round in a circle. */
  private seat(site: number, channel: number): void {
    const { channels } = this;
    const { rivals, channelCount } = this.model;
    for (let offset = 0; this.crowding[site * channelCount + channel] > 0; offset++) {
      for (const other of rivals[offset][site]) {
        if (channels[other] !== NONE && Math.abs(channels[other] - channel) === offset) this.lift(other);
      }
    }
    channels[site] = channel;
    this.crowd(site, channel, IMMOVABLE);
  }

  /** NONE when an immovable site is in the way of each. */
  private leastCrowded(site: number): number {
    let best = NONE;
    let least = IMMOVABLE;
    for (const channel of this.choices[site]) {
      const crowding = this.crowding[site * this.model.channelCount + channel];
      if (crowding > least) continue;
      const drawn = crowding + this.random.next();
      if (drawn >= least) continue;
      least = drawn;
      best = channel;
    }
    this.work.spent += COST.choice;
    return best;
  }

  /** Tries a step at random. False, with nothing changed, when it finds no end. */
  step(): boolean {
    const { moved, left, channels, random } = this;
    const first = random.pick(this.free);
    const wish = random.pick(this.choices[first]);
    this.work.spent += COST.step;
    if (wish === channels[first] || this.crowding[first * this.model.channelCount + wish] >= IMMOVABLE) return false;
    moved.length = 0;
    left.length = 0;
    this.lift(first);
    this.seat(first, wish);
    for (let next = 1; next < moved.length; next++) {
      const channel = moved.length > MOST_MOVED ? NONE : this.leastCrowded(moved[next]);
      if (channel === NONE) {
        this.undo();
        return false;
      }
      this.seat(moved[next], channel);
    }
    return true;
  }

  /** One of these two must follow a step that succeeded. */
  keep(): void {
    for (const site of this.moved) this.crowd(site, this.channels[site], 1 - IMMOVABLE);
  }

  undo(): void {
    const { moved, left, channels } = this;
    for (let i = 0; i < moved.length; i++) {
      const site = moved[i];
      if (channels[site] !== NONE) this.crowd(site, channels[site], -IMMOVABLE);
      channels[site] = left[i];
      this.crowd(site, left[i], 1);
    }
  }
}
