/** The heaviest set of members of a graph of which no two clash. */

import { type Bits, bitsOf, clearBit, hasBit, lowestBit, membersOf, type Rows } from './bits.js';
import { sweep } from './sweep.js';

/** Finds the members that another can always replace: it clashes with them, weighs as much, and clashes with nothing more. */
class Replacements {
  private readonly rivals: Bits;

  constructor(
    private readonly rows: Rows,
    private readonly weights: ArrayLike<number>,
    private readonly alive: Bits,
  ) {
    this.rivals = new Int32Array(alive.length);
  }

  /** Drops each of `among` that `kept` can replace in any packing whose other members are of `beside`. */
  dropFor(kept: number, among: Bits, beside: Bits): void {
    const { rows, weights, alive, rivals } = this;
    const own = rows[kept];
    let first = 0;
    let last = own.length - 1;
    while ((own[first] & alive[first]) === 0) first++;
    while ((own[last] & alive[last]) === 0) last--;
    for (let word = first; word <= last; word++) rivals[word] = own[word] & alive[word] & among[word];
    clearBit(rivals, kept);
    for (let word = first; word <= last; word++) {
      while (rivals[word] !== 0) {
        const rival = 32 * word + lowestBit(rivals[word]);
        clearBit(rivals, rival);
        if (weights[rival] > weights[kept]) continue;
        // The rows differ soonest on the side that is away from the rival.
        const way = rival > kept ? 1 : -1;
        const other = rows[rival];
        let at = way > 0 ? first : last;
        let more = 0;
        for (; at >= first && at <= last; at += way) {
          more = own[at] & alive[at] & beside[at] & ~other[at];
          if (more !== 0) break;
        }
        if (more === 0) clearBit(alive, rival);
        else {
          // `kept` clashes with this member, so it can replace none that does not.
          const obstacle = rows[32 * at + (way > 0 ? lowestBit(more) : 31 - Math.clz32(more))];
          for (let later = word; later <= last; later++) rivals[later] &= obstacle[later];
        }
      }
    }
  }
}

/**
 * With `oneOf`, some of the members, it is the heaviest packing that holds at least one of those, even at a loss.
 * Any numbering gives the same answer, but it comes soonest when members that clash have near numbers.
 */
export function heaviestPacking(
  rows: Rows,
  members: readonly number[],
  weights: ArrayLike<number>,
  oneOf: readonly number[] = [],
): number {
  const gaining = bitsOf(
    members.filter((member) => weights[member] > 0),
    rows.length,
  );
  const wanted = bitsOf(oneOf, rows.length);
  const others = wanted.map((word) => ~word);
  const alive = gaining.map((word, at) => word | wanted[at]);
  const replacements = new Replacements(rows, weights, alive);
  let left = membersOf(alive);
  for (let before = Number.POSITIVE_INFINITY; left.length < before; left = membersOf(alive)) {
    before = left.length;
    // The heavy replace most.
    for (const kept of left.sort((a, b) => weights[b] - weights[a])) {
      if (!hasBit(alive, kept)) continue;
      if (weights[kept] > 0) replacements.dropFor(kept, others, alive);
      // A packing that has one of the wanted needs no other member that gains nothing.
      if (hasBit(wanted, kept)) replacements.dropFor(kept, wanted, gaining);
    }
  }
  return sweep(rows, left, weights, wanted);
}
