import { unguardText } from '../../common/text-guard.js';
import { quote } from '../../common/wording.js';
import { isErrorValue } from '../values/words.js';
import type { Row } from './row.js';

type IdKey = 'id' | 'call';

/** A table with no ids goes by its call signs. */
export function idColumnOf(row: Row<IdKey>): IdKey {
  return row.has('id') ? 'id' : 'call';
}

/** Hands out the ids of one kind of row, across all its files, and logs any that is missing or repeated. */
export class UniqueIds {
  private readonly rowsById = new Map<string, Row<never>>();

  take(row: Row<IdKey>, suffix = ''): string | undefined {
    const key = idColumnOf(row);
    const id = unguardText(row.text(key));
    if (!id) return row.missing(key);
    if (/[\0\t\n]/.test(id)) return row.error(key, `The id ${quote(id)} holds a tab or a line break.`, 'Retype it.');
    if (isErrorValue(id)) {
      return row.error(key, `The id ${quote(id)} is a spreadsheet's error value.`, 'Mend the formula, or type the id.');
    }
    if (id.startsWith('#')) {
      const message = 'Rows whose id starts with #, which are read as data';
      row.source.log.warn(row.place(key), message, 'To leave a row out, delete it.', quote(id));
    }
    const first = this.rowsById.get(id + suffix);
    if (first) return row.error(key, `Duplicate id ${quote(id)}: ${alsoAt(first, row)}.`, 'Give each row its own id.');
    this.rowsById.set(id + suffix, row);
    return id + suffix;
  }
}

export function alsoAt(first: Row<never>, second: Row<never>): string {
  return `it is also on line ${first.line}${first.source === second.source ? '' : ` of ${first.source.file}`}`;
}
