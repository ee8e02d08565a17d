import type { Context } from '../context.js';
import { clearBit, members, setBit } from '../graph/bits.js';

/**
 * Takes any vertex that is worth more than those in its way, until there is none. So the result is maximal, and no
 * site in it could simply be replaced by a better-ranked one. Where two of `start` clash, the later stays.
 */
export function climb(
  { model, scoring, work }: Pick<Context, 'model' | 'scoring' | 'work'>,
  start: readonly number[],
): number[] {
  const { values, preferences } = scoring;
  const valueGains = values.slice();
  const preferenceGains = preferences.slice();
  const chosen = new Int32Array(model.available.length);
  const account = (vertex: number, sign: number): void => {
    const value = sign * values[vertex];
    const preference = sign * preferences[vertex];
    model.eachNeighbour(vertex, model.available, (other) => {
      valueGains[other] += value;
      preferenceGains[other] += preference;
      work.spent += 10;
    });
  };
  const take = (vertex: number): void => {
    model.eachNeighbour(vertex, chosen, (other) => {
      account(other, 1);
      clearBit(chosen, other);
    });
    setBit(chosen, vertex);
    account(vertex, -1);
  };

  start.forEach(take);
  const bestFirst = members(model.available).sort((a, b) => values[b] - values[a] || preferences[b] - preferences[a]);
  work.spent += 200 * bestFirst.length;
  for (let again = true; again; ) {
    again = false;
    for (const vertex of bestFirst) {
      if ((valueGains[vertex] || preferenceGains[vertex]) <= 0) continue;
      take(vertex);
      again = true;
    }
  }
  return members(chosen);
}
