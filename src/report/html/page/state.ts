/** What the reader has chosen. The map, the table, the side panel and the address each follow it. */

import type { Xy } from '../common/panels.js';
import type { Site } from './plan.js';

export const SORT_KEYS = ['rank', 'name', 'id', 'city', 'state', 'khz', 'open'] as const;

export interface Order {
  readonly key: (typeof SORT_KEYS)[number];
  readonly descending: boolean;
}

/** Which map is the large one, and what part of it is in view. */
export interface Framing {
  readonly panel: string;
  readonly zoom: number;
  readonly centre: Xy;
}

export interface State {
  readonly site?: Site;
  /** What the address gives for a site, when that is no one candidate. */
  readonly unknown?: string;
  readonly khz?: number;
  readonly layers: ReadonlySet<string>;
  readonly framing?: Framing;
  readonly query: string;
  /** Empty for all; `promised` for the pinned, the guaranteed and the required. */
  readonly outcome: string;
  /** Only the candidates that a rule shuts out of one channel, or of any. */
  readonly closedBy?: { readonly rule: string; readonly khz?: number };
  readonly order: Order;
  /** Of the table, from 0. */
  readonly page: number;
  /** The part of the page that a link last led to, unless that was a site. */
  readonly section?: string;
}

export const NO_FILTERS = { khz: undefined, query: '', outcome: '', closedBy: undefined, page: 0 };
export const FIRST_ORDER: Order = { key: 'khz', descending: false };

let current: State = { ...NO_FILTERS, layers: new Set(), order: FIRST_ORDER };
const watchers: [keys: readonly (keyof State)[], draw: (state: State) => void][] = [];

export function state(): State {
  return current;
}

export function update(change: Partial<State>): void {
  const before = current;
  const after = { ...before, ...change };
  current = after;
  for (const [keys, draw] of watchers) if (keys.some((key) => before[key] !== after[key])) draw(current);
}

/** Opens a site in the side panel, or closes the panel. */
export function choose(site: Site | undefined): void {
  update({ site, unknown: undefined, section: undefined });
}

/** Draws now, and again whenever one of `keys` changes. */
export function watch(keys: readonly (keyof State)[], draw: (state: State) => void): void {
  watchers.push([keys, draw]);
  draw(current);
}
