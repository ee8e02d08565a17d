/** Which candidates the table lists, and in what order. */

import { nameOf, OUTCOMES } from '../../labels.js';
import { closingRules, openChannelCount, promiseOf, type Site, sites } from './plan.js';
import type { State } from './state.js';

const SORT_VALUES = {
  rank: (site: Site) => site.rank,
  name: nameOf,
  id: (site: Site) => site.id,
  city: (site: Site) => site.city,
  state: (site: Site) => site.state,
  // Allotments by channel, then each of the other results.
  khz: (site: Site) => site.khz || 1e4 * OUTCOMES.indexOf(site.outcome),
  open: openChannelCount,
} satisfies Record<string, (site: Site) => string | number>;

export interface Order {
  readonly key: keyof typeof SORT_VALUES;
  readonly descending: boolean;
}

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

/** So that "mayaguez" finds Mayagüez. */
function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

let searchTexts: readonly string[] | undefined;

function matches(site: Site, words: readonly string[]): boolean {
  searchTexts ??= sites.map(({ id, call, city, state, khz }) => plain(`${id} ${call} ${city} ${state} ${khz || ''}`));
  const text = searchTexts[site.index];
  return words.every((word) => text.includes(word));
}

export function filtered(all: readonly Site[], { query, outcome, khz, closedBy }: State): Site[] {
  const words = plain(query)
    .split(/[\s,]+/)
    .filter(Boolean);
  return all.filter(
    (site) =>
      (!outcome || site.outcome === outcome || (outcome === 'promised' && promiseOf(site))) &&
      (!khz || site.khz === khz) &&
      (!closedBy || closingRules(site, closedBy.khz).includes(closedBy.rule)) &&
      (words.length === 0 || matches(site, words)),
  );
}
