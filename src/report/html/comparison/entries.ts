/** A frontier's points and a batch's scenarios, as one list. */

import { counted, figure } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import {
  type ComparedCandidate,
  type ComparedPlan,
  type ComparedScenario,
  type Comparison,
  isUnfinished,
} from './compared.js';

export interface Entry extends ComparedScenario {
  readonly candidates: readonly ComparedCandidate[];
  /** A scenario's row, from 1. It tells scenarios apart where there is no room for their names. */
  readonly row?: number;
  /** A frontier's point: its K, and how many candidates that guarantees. */
  readonly point?: { readonly k: number; readonly guaranteed: number };
}

export type PlannedEntry = Entry & { readonly plan: ComparedPlan };

export function guaranteeLabel(k: number, candidateCount: number): string {
  return k >= candidateCount ? 'all' : figure(k);
}

export function entriesOf(comparison: Comparison): Entry[] {
  const { candidates } = comparison;
  if (comparison.kind === 'batch') {
    return comparison.scenarios.map((each, i) => ({ ...each, candidates: each.candidates ?? candidates, row: i + 1 }));
  }
  return comparison.points
    .toSorted((a, b) => a.guarantee - b.guarantee)
    .map(({ guarantee: k, guaranteed, ...rest }) => {
      return {
        ...rest,
        candidates,
        name: `Guarantee ${guaranteeLabel(k, candidates.length)}`,
        point: { k, guaranteed },
      };
    });
}

/** Only these are ever compared. */
export function isPlanned(entry: Entry): entry is PlannedEntry {
  return entry.plan !== undefined && !isUnfinished(entry.plan);
}

/** Each id once, by the rank that it has in the first plan's study to list it. */
export function candidatesOf(plans: readonly PlannedEntry[]): ComparedCandidate[] {
  const byId = new Map<string, ComparedCandidate>();
  for (const list of new Set(plans.map(({ candidates }) => candidates))) {
    for (const candidate of list) if (!byId.has(candidate.id)) byId.set(candidate.id, candidate);
  }
  return [...byId.values()].sort((a, b) => a.rank - b.rank);
}

export function boundOf({ upperBound }: ComparedPlan): number | undefined {
  return upperBound !== null && Number.isFinite(upperBound) ? upperBound : undefined;
}

/** Each part is encoded, so that no folder's name can be taken for a scheme, a query or a fragment. */
export function reportAddress({ folder }: Entry): string {
  return ['.', ...folder.split('/').map(encodeURIComponent), 'report.html'].join('/');
}

export function reportLink(entry: Entry, text = entry.name): Markup {
  const title = `${entry.name}: ${isPlanned(entry) ? counted(entry.plan.allotments.length, 'allotment') : 'unfinished'}`;
  return entry.plan ? markup`<a href="${reportAddress(entry)}" title="${title}">${text}</a>` : markup`${text}`;
}

/** Those that every plan carries. */
export function sharedCaveats(plans: readonly PlannedEntry[]): string[] {
  return (plans[0]?.plan.caveats ?? []).filter((caveat) => plans.every(({ plan }) => plan.caveats.includes(caveat)));
}
