/** Shares one time limit among scenarios: a short turn for each first, then ever longer ones for those not finished. */

/** The longest turn of each round. Short rounds let easy scenarios finish before hard ones take their share. */
const LONGEST_TURNS_S = [5, 60, 600];
/** A shorter search would go on starting its workers. */
const LEAST_LATER_TURN_S = 3;
/** The time limit of a first turn when no time is left. It gives a plan without a search. */
const NO_TIME_S = 0.001;

/** `new` has no result yet, and `open` has one that more time could better. */
export type TurnState = 'new' | 'open' | 'done';

export interface Turn<T> {
  readonly item: T;
  /** Absent when there is no time limit. */
  readonly timeLimitS?: number;
}

export interface TurnRules<T> {
  /** Asked afresh before each round. */
  stateOf(item: T): TurnState;
  /** Infinity for no limit. */
  remainingS(): number;
  /** What a turn of this item spends beside the search, as far as is known. Turns are longer by this. */
  overheadS(item: T): number;
  /** How many first turns like this item's run at once. Default 1. */
  abreast?(item: T): number;
  /** One turn each and no more, as under an effort, whose result must not depend on the clock. */
  readonly once: boolean;
}

/** Above zero, and in whole hundredths for the record. */
export function asTimeLimitS(seconds: number): number {
  return Math.max(NO_TIME_S, Math.floor(100 * seconds) / 100);
}

function turnOf<T>(item: T, seconds: number): Turn<T> {
  return {
    item,
    timeLimitS: Number.isFinite(seconds) ? asTimeLimitS(seconds) : undefined,
  };
}

/** Each turn is worked out as it is asked for, so the time that one leaves unused goes to the others. */
export function* turns<T>(items: readonly T[], rules: TurnRules<T>): Generator<Turn<T>> {
  const { stateOf, remainingS, overheadS, once } = rules;
  const inState = (state: TurnState): T[] => items.filter((item) => stateOf(item) === state);
  const fresh = inState('new');
  /** How many turns' time those from `first` on take between them. */
  const lengthOf = (some: readonly T[], first = 0): number =>
    Math.max(
      1,
      some.slice(first).reduce((sum, item) => sum + 1 / (rules.abreast?.(item) ?? 1), 0),
    );
  if (once || fresh.length + inState('open').length === 1) {
    const round = fresh.length > 0 ? fresh : inState('open');
    for (const [i, item] of round.entries()) yield turnOf(item, remainingS() / lengthOf(round, i));
    return;
  }
  // Half the time is set aside for first plans, and every scenario gets one even when there is none left.
  const firstShareS = remainingS() / 2 / lengthOf(fresh);
  for (const [i, item] of fresh.entries()) {
    const longestS = Math.min(LONGEST_TURNS_S[0] + overheadS(item), firstShareS);
    yield turnOf(item, Math.min(longestS, remainingS() / lengthOf(fresh, i)));
  }

  for (let round = 1, open = inState('open'); open.length > 0; round++, open = inState('open')) {
    const longestS = (open.length > 1 && LONGEST_TURNS_S[round]) || Number.POSITIVE_INFINITY;
    for (const [i, item] of open.entries()) {
      const [leftS, extraS] = [remainingS(), overheadS(item)];
      if (leftS < LEAST_LATER_TURN_S + extraS) return;
      // When time is short, some turns that search are worth more than many that only write.
      const shareS = Math.max(LEAST_LATER_TURN_S + 2 * extraS, leftS / (open.length - i));
      yield turnOf(item, Math.min(longestS + extraS, shareS, leftS));
    }
  }
}
