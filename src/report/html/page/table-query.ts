/** Which candidates the table lists, and in what order. */

import { nameOf, OUTCOMES } from '../../labels.js';
import { closingRules, openChannelCount, promisesOf, type Site, sites } from './plan.js';
import { matcher } from './search.js';
import type { Order, State } from './state.js';

const SORT_VALUES: Readonly<Record<Order['key'], (site: Site) => string | number>> = {
  rank: (site) => site.rank,
  name: nameOf,
  id: (site) => site.id,
  city: (site) => site.city,
  state: (site) => site.state,
  // Allotments by channel, then each of the other results.
  khz: (site) => site.khz || 1e4 * OUTCOMES.indexOf(site.outcome),
  open: openChannelCount,
};

const collator = new Intl.Collator('en', { numeric: true });

/** Ties stay in rank order. */
export function sorted({ key, descending }: Order): Site[] {
  const values: (string | number)[] = sites.map((site) => SORT_VALUES[key](site));
  return [...sites].sort((first, second) => {
    const [a, b] = [values[first.index], values[second.index]];
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
    return descending ? -order : order;
  });
}

/** A search looks on every channel: whoever types a name wants it found, whatever the map shows. */
export function listedKhz({ query, khz }: State): number | undefined {
  return query.trim() ? undefined : khz;
}

export function filtered(all: readonly Site[], now: State): Site[] {
  const { query, outcome, closedBy } = now;
  const [khz, matches] = [listedKhz(now), matcher(query)];
  return all.filter(
    (site) =>
      (!outcome || site.outcome === outcome || (outcome === 'promised' && promisesOf(site))) &&
      (!khz || site.khz === khz) &&
      (!closedBy || closingRules(site, closedBy.khz).includes(closedBy.rule)) &&
      matches(site),
  );
}
