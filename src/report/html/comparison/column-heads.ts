/** The plans' names at the heads of columns, where there may be little room. */

import { guaranteeLabel, type PlannedEntry } from './entries.js';

/** Beyond this many plans a column is two digits wide, and its head is turned on its side. */
const MOST_WIDE_COLUMNS = 10;
const MOST_LETTERS = 20;

export function namesFit(plans: readonly PlannedEntry[]): boolean {
  return plans.length <= MOST_WIDE_COLUMNS;
}

/** How many letters all of the names begin with, short of the word or number in which they part. */
function sharedLength(names: readonly string[]): number {
  const letters = [...names[0]];
  const parting = letters.findIndex((letter, at) => names.some((name) => [...name][at] !== letter));
  const shared = parting < 0 ? letters : letters.slice(0, parting);
  return shared.findLastIndex((letter) => !/[\p{L}\p{N}]/u.test(letter)) + 1;
}

/** A long name loses what all begin with, then its middle. Its row's number tells it apart whatever is left. */
export function columnHeads(plans: readonly PlannedEntry[]): string[] {
  const names = plans.map(({ name }) => name);
  const skipped = names.some((name) => name.length > MOST_LETTERS) ? sharedLength(names) : 0;
  return plans.map(({ name, row, point, candidates }) => {
    if (point) return guaranteeLabel(point.k, candidates.length);
    if (namesFit(plans)) return name;
    const letters = [...(skipped > 0 ? '…' : ''), ...[...name].slice(skipped)];
    if (letters.length > MOST_LETTERS) letters.splice(MOST_LETTERS / 2, letters.length - MOST_LETTERS, '…');
    return `${row} ${letters.join('')}`;
  });
}
