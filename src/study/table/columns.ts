import { type Place, type ProblemLog, refuse } from '../problem-log.js';
import { bareName, nearestName, quote, shortList } from '../wording.js';

export interface Column {
  /** Other headers it goes by, in lower case with nothing but letters and digits. */
  readonly aliases?: readonly string[];
  /** Vaguer headers, taken only when the table has none of the others. */
  readonly fallbacks?: readonly string[];
  /** Units that may follow the name. A header with any other unit is not this column. */
  readonly units?: readonly string[];
  /** A number, and whether it can reach a thousand. Such cells show which decimal mark the file uses. */
  readonly numeric?: 'small' | 'large';
  /** A part of a split coordinate. Messages name the plain column instead. */
  readonly part?: boolean;
}

export interface TableSpec<Key extends string> {
  readonly columns: Readonly<Record<Key, Column>>;
  /** Each entry lists columns of which one must be there. */
  readonly required: readonly (readonly NoInfer<Key>[])[];
  /** Picks the sheet when several in a workbook have the required columns. */
  readonly sheetName: RegExp;
  /** Other columns are expected, and draw no warning. */
  readonly open?: boolean;
  /** Text is not parsed further than it takes to show that there are more rows. The caller must refuse it then. */
  readonly mostRows?: number;
}

export const DEGREE_UNITS: readonly string[] = ['deg', 'degrees'];

export const FACILITY_ID = {
  aliases: ['facilityid', 'facid', 'facilityno', 'facilitynumber', 'facilityidnumber', 'facilityidno'],
  fallbacks: ['stationid', 'facility'],
} as const satisfies Column;
export const CANDIDATE_ID: Column = {
  aliases: ['candidateid'],
  fallbacks: [...FACILITY_ID.aliases, 'siteid', ...FACILITY_ID.fallbacks, 'candidate'],
};
export const CALL = { aliases: ['callsign', 'callletters', 'calls', 'faccallsign'] } as const satisfies Column;
export const STATE: Column = { aliases: ['statecode', 'commstate'], fallbacks: ['st', 'province', 'statename'] };
export const HOURS: Column = { aliases: ['hoursofoperation', 'hoursoperation'], fallbacks: ['period', 'daynight'] };
export const KHZ: Column = {
  aliases: ['freq', 'frequency', 'facfrequency'],
  fallbacks: ['mhz', 'channel'],
  units: ['khz', 'mhz'],
};
export const FIELD: Column = { aliases: ['field', 'fieldstrength'], units: ['mvm', 'mvmat1km'], numeric: 'large' };

/** Free text that people keep beside their data, and the columns that this program's own tables add. */
const REMARKS = /^(notes?|comments?|remarks?|reason|outcome|unnamed\d+)$/;

/** Matches headers to one table's columns. */
class HeaderMatcher<Key extends string> {
  private readonly keyByName = new Map<string, Key>();
  /** Lower is better: the column's own name, then its aliases, then each fallback in turn. */
  private readonly tierByName = new Map<string, number>();

  constructor(private readonly spec: TableSpec<Key>) {
    for (const [key, { aliases = [], fallbacks = [], units = [] }] of Object.entries<Column>(spec.columns)) {
      const own = bareName(key);
      for (const name of [own, ...aliases, ...fallbacks]) {
        for (const unit of ['', ...units]) {
          this.keyByName.set(name + unit, key as Key);
          this.tierByName.set(name + unit, name + unit === own ? 0 : 2 + fallbacks.indexOf(name));
        }
      }
    }
  }

  keyOf(header: string): Key | undefined {
    return this.keyByName.get(bareName(header));
  }

  private nameOf(group: readonly Key[]): string {
    return group.filter((key) => !this.spec.columns[key].part).join(' or ');
  }

  /** The row that is most like this table's header, if any is like it at all. */
  best<Row extends { readonly cells: readonly string[] }>(rows: readonly Row[]): Row | undefined {
    let best: Row | undefined;
    let bestScore = 0;
    for (const row of rows) {
      const keys = new Set(row.cells.flatMap((cell) => this.keyOf(cell) ?? []));
      const score = keys.size + 100 * this.spec.required.filter((group) => group.some((key) => keys.has(key))).length;
      if (score > bestScore || (score === bestScore && best?.cells[0].startsWith('#')))
        [best, bestScore] = [row, score];
      // Rows further down are data, unless this one is a comment that lists the columns.
      if (score > 100 * this.spec.required.length && !row.cells[0].startsWith('#')) break;
    }
    return best;
  }

  missing(headers: readonly string[]): (readonly Key[])[] {
    const keys = headers.map((header) => this.keyOf(header));
    return this.spec.required.filter((group) => !group.some((key) => keys.includes(key)));
  }

  refuseNoHeader(file: string): never {
    const names = this.spec.required.map((group) => this.nameOf(group)).join(', ');
    refuse({ file, line: 1 }, 'No header row was found.', `Start the table with a row that names: ${names}.`);
  }

  /** Where each column is. Refuses a header that lacks a column or names one twice. */
  locate(headers: readonly string[], place: Place, log: ProblemLog): Map<Key, number> {
    const indexes = new Map<Key, number>();
    const keys = headers.map((header) => this.keyOf(header));
    for (const key of Object.keys(this.spec.columns) as Key[]) {
      const all = [...headers.keys()].filter((i) => keys[i] === key);
      const tiers = all.map((i) => this.tierByName.get(bareName(headers[i])) ?? 0);
      const [first, second] = all.filter((_, k) => tiers[k] === Math.min(...tiers));
      if (second !== undefined) {
        const message = `Both ${quote(headers[first])} and ${quote(headers[second])} could be the ${key} column.`;
        refuse({ ...place, column: String(second + 1) }, message, `Name one of them ${key}, and rename the other.`);
      }
      if (first !== undefined) indexes.set(key, first);
    }
    const read = new Set(indexes.values());
    const unread = headers.filter((header, i) => header && !read.has(i));
    const missing = this.missing(headers).map((group) => this.nameOf(group));
    if (missing.length > 0) {
      const others = unread.length > 0 ? `, or rename one of ${shortList(unread.map(quote))}` : '';
      const message = `The header has no column for ${missing.join(', nor for ')}.`;
      refuse({ ...place, column: missing[0] }, message, `Add it${others}.`);
    }
    if (!this.spec.open) this.warnOfUnread(unread, indexes, place, log);
    return indexes;
  }

  private warnOfUnread(unread: readonly string[], found: Map<Key, number>, place: Place, log: ProblemLog): void {
    const absent = [...this.keyByName]
      .filter(([name, key]) => name.length > 2 && !found.has(key) && !this.spec.columns[key].part)
      .map(([name]) => name);
    const others: string[] = [];
    for (const header of unread) {
      if (REMARKS.test(bareName(header))) continue;
      const meant = this.keyByName.get(nearestName(header, absent) ?? '');
      if (meant) log.warn(place, `The column ${quote(header)} is not read.`, `Did you mean "${meant}"?`);
      else others.push(quote(header));
    }
    if (others.length > 0) log.warn(place, `Columns that are not read: ${shortList(others)}.`);
  }
}

const matchers = new WeakMap<object, unknown>();

export function matcherOf<Key extends string>(spec: TableSpec<Key>): HeaderMatcher<Key> {
  if (!matchers.has(spec)) matchers.set(spec, new HeaderMatcher(spec));
  return matchers.get(spec) as HeaderMatcher<Key>;
}
