/** The heaviest set of members of a graph of which no two clash, by a plain method. */

import { demand } from './format.js';

/** A row of bits for each member: those that it clashes with, and itself. */
export type Rows = readonly Int32Array[];

/** Past it, a check might never end. */
const MOST_CHOICES = 2e7;

export const emptyRows = (size: number): Rows => Array.from({ length: size }, () => new Int32Array((size + 31) >> 5));
export const hasBit = (bits: Int32Array, at: number): boolean => ((bits[at >> 5] >>> at) & 1) === 1;

export function setBit(bits: Int32Array, at: number): void {
  bits[at >> 5] |= 1 << at;
}

function clashesOnlyWith(own: Int32Array, other: Int32Array, alive: Int32Array, words: readonly number[]): boolean {
  return words.every((word) => (own[word] & alive[word] & ~other[word]) === 0);
}

/** Drops a member when another that it clashes with weighs as much and clashes with nothing more, and so can replace it. */
function worthTrying(rows: Rows, members: readonly number[], weights: ArrayLike<number>): number[] {
  const alive = new Int32Array(rows[0].length);
  let left = members.filter((member) => weights[member] > 0);
  for (const member of left) setBit(alive, member);
  for (let before = Number.POSITIVE_INFINITY; left.length < before; ) {
    before = left.length;
    for (const kept of left) {
      if (!hasBit(alive, kept)) continue;
      const row = rows[kept];
      const used = [...row.keys()].filter((word) => (row[word] & alive[word]) !== 0);
      // The two ends first, since that is where rows differ.
      const words = [used[used.length - 1], ...used];
      for (const word of used) {
        for (let other = 32 * word; other < 32 * word + 32; other++) {
          if (other === kept || !hasBit(row, other) || !hasBit(alive, other) || weights[other] > weights[kept])
            continue;
          if (clashesOnlyWith(row, rows[other], alive, words)) alive[word] &= ~(1 << other);
        }
      }
    }
    left = left.filter((member) => hasBit(alive, member));
  }
  return left;
}

/** Of the choices made so far, those that no other beats by weighing as much and blocking no more. */
function unbeaten(choices: ReadonlyMap<bigint, number>): [bigint, number][] {
  const kept: [bigint, number][] = [];
  for (const choice of [...choices].sort(([a, weightA], [b, weightB]) => weightB - weightA || (a < b ? -1 : 1))) {
    const [blocked] = choice;
    if (!kept.some(([other]) => (other | blocked) === blocked)) kept.push(choice);
  }
  return kept;
}

/**
 * Takes or leaves each member in turn. All that earlier choices mean for the rest is which members they block, so of two
 * that block the same only the heavier goes on. `members` rise, and any numbering gives the same answer.
 */
export function heaviestPacking(rows: Rows, members: readonly number[], weights: ArrayLike<number>): number {
  const order = members.length > 0 ? worthTrying(rows, members, weights) : [];
  // At each place wait the choices that leave it as the first free member. Bit 0 of what they block is that place.
  const waiting = Array.from({ length: order.length + 1 }, () => new Map<bigint, number>());
  let choiceCount = 0;
  const goOn = (place: number, blocked: bigint, weight: number): void => {
    const skipped = ((blocked + 1n) ^ blocked).toString(2).length - 1;
    const rest = blocked >> BigInt(skipped);
    const queue = waiting[place + skipped];
    if (weight > (queue.get(rest) ?? -1)) queue.set(rest, weight);
    demand(++choiceCount < MOST_CHOICES, 'It asks for a packing that is too hard to check.');
  };
  goOn(0, 0n, 0);
  order.forEach((member, place) => {
    const clashes = order.slice(place).map((other) => Number(hasBit(rows[member], other)));
    const blocks = BigInt(`0b${clashes.reverse().join('')}`);
    for (const [blocked, weight] of unbeaten(waiting[place])) {
      goOn(place, blocked | 1n, weight);
      goOn(place, blocked | blocks, weight + weights[member]);
    }
    waiting[place].clear();
  });
  const heaviest = waiting[order.length].get(0n) as number;
  // The sums only grow, so if the largest is exact, all were.
  demand(Number.isSafeInteger(heaviest), 'Its numbers are too large to add exactly.');
  return heaviest;
}
