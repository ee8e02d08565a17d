import type { Context } from '../context.js';
import { clearBit, members, setBit } from '../model/bits.js';

type Setting = Pick<Context, 'model' | 'scoring' | 'work'>;

/**
 * Values that simply add up, and by which no plan beats `plan` unless it is truly as good. A required site outweighs all
 * others. For people counted once, the plan's own sites are all that counts.
 */
export function climbingValues({ model, scoring }: Setting, plan: readonly number[]): Float64Array {
  const { values, groups, required, isRequired } = scoring;
  const sites = new Set(plan.map((vertex) => vertex % model.stride));
  const own = groups ? values.map((_, vertex) => Number(sites.has(vertex % model.stride))) : values;
  if (required.length === 0) return own;
  const outweighing = own.subarray(0, model.stride).reduce((sum, value) => sum + value, 1);
  return own.map((value, vertex) => value + outweighing * isRequired[vertex]);
}

/**
 * Takes any vertex that is worth more than those in its way, until there is none. So the result is maximal, and no
 * site in it could simply be replaced by a better-ranked one. Where two of `start` clash, the later stays.
 */
export function climb(setting: Setting, start: readonly number[]): number[] {
  const { model, scoring, work } = setting;
  const { preferences } = scoring;
  const values = climbingValues(setting, start);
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
