/**
 * Takes or leaves each member in turn. All that earlier choices mean for the rest is which members they block, so a
 * choice goes on only if no other weighs as much and blocks no more.
 */

import { type Bits, emptyRows, hasBit, lowestBit, type Rows, setBit, wordsFor } from './bits.js';
import { demand } from './format.js';

/** Past these, a check might never end, or run out of memory. */
const MOST_CHOICES = 2e7;
const MOST_WORDS = 2 ** 27;
const TOO_HARD = 'It asks for a packing that is too hard to check.';

/** By place, the choices that leave it as their first free one. After the last place come the whole packings. */
type Queues = number[][];

class Sweep {
  /** By place: the later places that it blocks, and itself. */
  private readonly blocks: Rows;
  /** By place: past the last word in which an earlier choice, or its own, can block anything. */
  private readonly ends: number[] = [];
  /** Words to a choice. There is a bit to spare, which is never blocked. */
  private readonly stride: number;
  /** By choice. Choice 0 is that of nothing. */
  private readonly weights = [0];
  private blocked: Bits;
  /** The numbers of beaten choices, to be used again. */
  private readonly spare: number[] = [];
  private choiceCount = 0;

  constructor(rows: Rows, order: readonly number[]) {
    this.blocks = emptyRows(order.length);
    this.stride = wordsFor(order.length + 1);
    this.blocked = new Int32Array(this.stride * (order.length + 1));
    let end = 0;
    for (let place = 0; place < order.length; place++) {
      const row = rows[order[place]];
      for (let later = place; later < order.length; later++) {
        if (!hasBit(row, order[later])) continue;
        setBit(this.blocks[place], later);
        end = Math.max(end, (later >> 5) + 1);
      }
      this.ends.push(end);
    }
  }

  heaviestOf(choices: readonly number[]): number {
    return choices.reduce((most, choice) => Math.max(most, this.weights[choice]), Number.NEGATIVE_INFINITY);
  }

  private unbeaten(choices: number[], first: number, end: number): number[] {
    const { weights, blocked, stride } = this;
    const kept: number[] = [];
    for (const choice of choices.sort((a, b) => weights[b] - weights[a])) {
      const own = choice * stride;
      let word = first;
      for (let k = kept.length - 1; k >= 0 && word < end; k--) {
        const other = kept[k] * stride;
        for (word = first; word < end && (blocked[other + word] & ~blocked[own + word]) === 0; ) word++;
      }
      (word < end ? kept : this.spare).push(choice);
    }
    return kept;
  }

  /** A new choice: `choice` and the member at `place`. */
  private taking(choice: number, place: number, weight: number): number {
    const { weights, stride } = this;
    const taken = this.spare.pop() ?? weights.length;
    if ((taken + 1) * stride > this.blocked.length) {
      demand(this.blocked.length < MOST_WORDS, TOO_HARD);
      const before = this.blocked;
      this.blocked = new Int32Array(2 * before.length);
      this.blocked.set(before);
    }
    const { blocked } = this;
    const blocks = this.blocks[place];
    // A spare choice has nothing in later words, since the ends never fall.
    for (let word = place >> 5; word < this.ends[place]; word++)
      blocked[taken * stride + word] = blocked[choice * stride + word] | blocks[word];
    weights[taken] = weights[choice] + weight;
    demand(weights[taken] <= Number.MAX_SAFE_INTEGER, 'Its numbers are too large to add exactly.');
    return taken;
  }

  private send(choice: number, first: number, queues: Queues): void {
    const own = choice * this.stride;
    let word = first;
    while (this.blocked[own + word] === -1) word++;
    queues[32 * word + lowestBit(~this.blocked[own + word])].push(choice);
  }

  /** Each choice that waits at `place` goes on without it in `from`, and with it in `to`. */
  decide(place: number, weight: number, from: Queues, to: Queues | undefined): void {
    const first = place >> 5;
    const choices = this.unbeaten(from[place], first, this.ends[place]);
    from[place] = [];
    this.choiceCount += 2 * choices.length;
    demand(this.choiceCount < MOST_CHOICES, TOO_HARD);
    for (const choice of choices) {
      if (to) this.send(this.taking(choice, place, weight), first, to);
      this.blocked[choice * this.stride + first] |= 1 << place;
      this.send(choice, first, from);
    }
  }
}

/** The heaviest packing of `order`. If any of them is `wanted`, the heaviest that holds one of those. */
export function sweep(rows: Rows, order: readonly number[], weights: ArrayLike<number>, wanted: Bits): number {
  const choices = new Sweep(rows, order);
  // A choice is wanting until it has taken one of the wanted.
  const [wanting, content] = [0, 1].map((): Queues => [...order, order.length].map(() => []));
  (order.some((member) => hasBit(wanted, member)) ? wanting : content)[0].push(0);
  order.forEach((member, place) => {
    const weight = weights[member];
    if (content[place].length > 0) choices.decide(place, weight, content, weight > 0 ? content : undefined);
    if (wanting[place].length > 0) choices.decide(place, weight, wanting, hasBit(wanted, member) ? content : wanting);
  });
  return choices.heaviestOf(content[order.length]);
}
