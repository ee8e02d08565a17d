/** Which guarantees a frontier lists, and which it searches next: those that were named, or the steps that it finds. */

import type { Staircase } from './staircase.js';

export interface Agenda {
  /** The guarantees to list if the run ended now, rising. */
  points(): number[];
  /** No further search can change the point, or take it off the list. */
  isFinal(guarantee: number): boolean;
  /** Guarantees that must be searched, in this order, before there is anything to list. They may overrun the limit. */
  readonly first: readonly number[];
  /** Guarantees that a search could tell more of, one for each level, rising. */
  open(): number[];
  /** Of some of those, the one to search next. */
  choose(guarantees: readonly number[]): number;
  /** Into how many turns to divide the time left, when so many are open and not yet tried. */
  turnsFor(untried: number): number;
  /** What to warn of when the run ends with some still open. */
  readonly shortfall?: string;
}

const FEW_LEVELS = 6;
const LEVELS_A_TURN = 5;

function rising(guarantees: Iterable<number>): number[] {
  return [...new Set(guarantees)].sort((a, b) => a - b);
}

export interface Wants {
  /** A point is not made final by what was found for others. */
  readonly ownSearches: boolean;
  readonly settle?: boolean;
}

/** The largest come first: they are quickest. */
export function namedAgenda(stairs: Staircase, named: readonly number[], { ownSearches, settle }: Wants): Agenda {
  const points = rising(named);
  const leaders = points.filter((point, i) => i === 0 || stairs.levelOf(point) > stairs.levelOf(points[i - 1]));
  const restored = new Set(leaders.map((point) => stairs.own(stairs.levelOf(point))));
  const isFinal = (guarantee: number): boolean => {
    const level = stairs.levelOf(guarantee);
    const own = stairs.own(level);
    if (settle) return (ownSearches ? own : stairs.settled(level))?.isUnique === true;
    return ownSearches ? own?.proven === true && !restored.has(own) : stairs.isProven(level);
  };
  return {
    points: () => points,
    isFinal,
    first: leaders.toReversed(),
    open: () => leaders.filter((point) => !isFinal(point)),
    choose: (guarantees) => guarantees[guarantees.length - 1],
    turnsFor: (untried) => untried,
  };
}

/** `largest` is the guarantee of every candidate, or of as many as rank order has decided. */
export function stepAgenda(stairs: Staircase, largest: number): Agenda {
  const levels = Array.from({ length: stairs.top + 1 }, (_, level) => level);
  return {
    points: () => rising([...stairs.steps(), largest]),
    isFinal(guarantee) {
      const level = stairs.levelOf(guarantee);
      const isEnd = guarantee === 0 || guarantee === largest;
      return levels.every((other) => Math.abs(other - level) > (isEnd ? 0 : 1) || stairs.isProven(other));
    },
    // Most levels need no search, or a short one. A search that ends in a proof settles others, and one cut short none.
    turnsFor: (untried) => Math.max(Math.min(untried, FEW_LEVELS), untried / LEVELS_A_TURN),
    shortfall: 'Not every step is proven, so others may lie between the points listed. Go on with --resume.',
    first: rising([stairs.leastGuarantee(stairs.top), 0]).reverse(),
    open: () => levels.filter((level) => !stairs.isProven(level)).map((level) => stairs.leastGuarantee(level)),
    choose: (guarantees) =>
      stairs.leastGuarantee(stairs.middleOfWidestGap(guarantees.map((each) => stairs.levelOf(each)))),
  };
}
