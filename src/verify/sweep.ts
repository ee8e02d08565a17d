/**
 * Takes or leaves each member in turn. All that earlier choices mean for the rest is which members they block, so a
 * choice goes on only if no other weighs as much and blocks no more.
 */

import { type Bits, emptyBits, emptyRows, hasBit, lowestBit, type Rows, setBit } from './bits.js';
import { demand } from './format.js';

/** Past it, a check might never end. */
const MOST_CHOICES = 2e7;

/** The choices that leave one place as their first free one. */
interface Queue {
  readonly weights: number[];
  /** For each choice, the words of what it blocks, from the place's own word on. */
  readonly blocked: number[];
}

/** The numbers of the choices that no other beats. */
function unbeaten({ weights, blocked }: Queue, width: number): number[] {
  const heaviestFirst = weights.map((_, choice) => choice).sort((a, b) => weights[b] - weights[a]);
  const kept: number[] = [];
  for (const choice of heaviestFirst) {
    const own = choice * width;
    let isBeaten = false;
    for (let k = kept.length - 1; k >= 0 && !isBeaten; k--) {
      const other = kept[k] * width;
      let word = 0;
      while (word < width && (blocked[other + word] & ~blocked[own + word]) === 0) word++;
      isBeaten = word === width;
    }
    if (!isBeaten) kept.push(choice);
  }
  return kept;
}

class Sweep {
  /** By place: the later places that it blocks, and itself. */
  private readonly blocks: Rows;
  /** By place: past the last word in which an earlier choice, or its own, can block anything. */
  private readonly ends: number[] = [];
  private readonly scratch: Bits;
  private choiceCount = 0;

  constructor(rows: Rows, order: readonly number[]) {
    this.blocks = emptyRows(order.length);
    this.scratch = emptyBits(order.length + 1);
    let end = 0;
    order.forEach((member, place) => {
      for (let later = place; later < order.length; later++) {
        if (!hasBit(rows[member], order[later])) continue;
        setBit(this.blocks[place], later);
        end = Math.max(end, (later >> 5) + 1);
      }
      this.ends.push(end);
    });
  }

  /** Queues that hold only the choice of nothing, or not even that. */
  queues(isStarted: boolean): Queue[] {
    const queues = this.ends.map((): Queue => ({ weights: [], blocked: [] }));
    if (isStarted) this.send(queues, 0, 0, 0);
    return queues;
  }

  /** Queues the choice whose words `first` to `end` are in `scratch`. One that blocks all the rest is a whole packing. */
  private send(queues: Queue[], first: number, end: number, weight: number): number {
    const { scratch, ends } = this;
    let word = first;
    while (word < end && scratch[word] === -1) word++;
    const place = 32 * word + (word < end ? lowestBit(~scratch[word]) : 0);
    if (place >= ends.length) return weight;
    const { weights, blocked } = queues[place];
    weights.push(weight);
    for (; word < ends[place]; word++) blocked.push(word < end ? scratch[word] : 0);
    return Number.NEGATIVE_INFINITY;
  }

  /** Each choice that waits at `place` goes on without it in `from`, and with it in `to`. Gives the heaviest that ends, of each. */
  decide(place: number, weight: number, from: Queue[], to: Queue[] | undefined): [left: number, taken: number] {
    const { scratch } = this;
    const queue = from[place];
    const [first, end, blocks] = [place >> 5, this.ends[place], this.blocks[place]];
    let [left, taken] = [Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (const choice of unbeaten(queue, end - first)) {
      const own = choice * (end - first) - first;
      for (let word = first; word < end; word++) scratch[word] = queue.blocked[own + word];
      setBit(scratch, place);
      left = Math.max(left, this.send(from, first, end, queue.weights[choice]));
      if (!to) continue;
      for (let word = first; word < end; word++) scratch[word] |= blocks[word];
      const sum = queue.weights[choice] + weight;
      demand(sum <= Number.MAX_SAFE_INTEGER, 'Its numbers are too large to add exactly.');
      taken = Math.max(taken, this.send(to, first, end, sum));
      this.choiceCount += 2;
    }
    demand(this.choiceCount < MOST_CHOICES, 'It asks for a packing that is too hard to check.');
    queue.weights.length = queue.blocked.length = 0;
    return [left, taken];
  }
}

/** The heaviest packing of `order`. If any of them is `wanted`, the heaviest that holds one of those. */
export function sweep(rows: Rows, order: readonly number[], weights: ArrayLike<number>, wanted: Bits): number {
  if (order.length === 0) return 0;
  const choices = new Sweep(rows, order);
  const isWanting = order.some((member) => hasBit(wanted, member));
  const [wanting, content] = [choices.queues(isWanting), choices.queues(!isWanting)];
  let heaviest = Number.NEGATIVE_INFINITY;
  order.forEach((member, place) => {
    const weight = weights[member];
    heaviest = Math.max(heaviest, ...choices.decide(place, weight, content, weight > 0 ? content : undefined));
    if (!isWanting) return;
    const isWanted = hasBit(wanted, member);
    const [, taken] = choices.decide(place, weight, wanting, isWanted ? content : wanting);
    if (isWanted) heaviest = Math.max(heaviest, taken);
  });
  return heaviest;
}
