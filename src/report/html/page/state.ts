/** What the reader has chosen. The map, the table and the side panel each draw themselves from it. */

import type { Site } from './plan.js';

export interface State {
  readonly site?: Site;
  readonly khz?: number;
  readonly layers: ReadonlySet<string>;
  readonly query: string;
  /** Empty for all; `promised` for the guaranteed and the required. */
  readonly outcome: string;
  /** Only the candidates that a rule shuts out of one channel, or of any. */
  readonly closedBy?: { readonly rule: string; readonly khz?: number };
}

export const NO_FILTERS: Partial<State> = { khz: undefined, query: '', outcome: '', closedBy: undefined };

let current: State = { layers: new Set(), query: '', outcome: '' };
const watchers: [keys: readonly (keyof State)[], draw: (state: State) => void][] = [];

export function state(): State {
  return current;
}

export function update(change: Partial<State>): void {
  const before = current;
  current = { ...current, ...change };
  for (const [keys, draw] of watchers) if (keys.some((key) => before[key] !== current[key])) draw(current);
}

/** Draws now, and again whenever one of `keys` changes. */
export function watch(keys: readonly (keyof State)[], draw: (state: State) => void): void {
  watchers.push([keys, draw]);
  draw(current);
}
