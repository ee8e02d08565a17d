/** A frontier's points and a batch's scenarios, as one list. */

import { counted } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import type { ComparedPlan, ComparedScenario, Comparison } from './compared.js';

export interface Entry extends ComparedScenario {
  /** For the head of a narrow column. */
  readonly shortName: string;
  /** How many candidates a frontier's point guarantees. */
  readonly guaranteed?: number;
}

export type PlannedEntry = Entry & { readonly plan: ComparedPlan };

export function entriesOf(comparison: Comparison): Entry[] {
  if (comparison.kind === 'batch') return comparison.scenarios.map((each) => ({ ...each, shortName: each.name }));
  return comparison.points
    .toSorted((a, b) => a.guarantee - b.guarantee)
    .map((point) => ({ ...point, name: `Guarantee ${point.guarantee}`, shortName: String(point.guarantee) }));
}

export function planned(entries: readonly Entry[]): PlannedEntry[] {
  return entries.filter((entry): entry is PlannedEntry => entry.plan !== undefined);
}

export function boundOf({ upperBound }: ComparedPlan): number | undefined {
  return upperBound !== null && Number.isFinite(upperBound) ? upperBound : undefined;
}

/** Each part is encoded, so that no folder's name can be taken for a scheme, a query or a fragment. */
export function reportAddress({ folder }: Entry): string {
  return ['.', ...folder.split('/').map(encodeURIComponent), 'report.html'].join('/');
}

export function reportLink(entry: Entry, text = entry.name): Markup {
  const title = `${entry.name}: ${counted(entry.plan?.allotments.length ?? 0, 'allotment')}`;
  return entry.plan ? markup`<a href="${reportAddress(entry)}" title="${title}">${text}</a>` : markup`${text}`;
}

/** Those that every plan carries. */
export function sharedCaveats(plans: readonly PlannedEntry[]): string[] {
  return (plans[0]?.plan.caveats ?? []).filter((caveat) => plans.every(({ plan }) => plan.caveats.includes(caveat)));
}
