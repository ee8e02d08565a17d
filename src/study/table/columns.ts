import { type Place, type ProblemLog, refuse } from '../problem-log.js';
import { bareName, nearestName, quote } from '../wording.js';

export interface Column {
  /** Other headers it goes by, in lower case with nothing but letters and digits. */
  readonly aliases?: readonly string[];
  /** Units that may follow the name. A header with any other unit is not this column. */
  readonly units?: readonly string[];
  /** A number, and whether it can reach a thousand. Such cells show which decimal mark the file uses. */
  readonly numeric?: 'small' | 'large';
}

export interface TableSpec<Key extends string> {
  readonly columns: Readonly<Record<Key, Column>>;
  /** Each entry lists columns of which one must be there. */
  readonly required: readonly (readonly NoInfer<Key>[])[];
  /** Picks the sheet when several in a workbook have the required columns. */
  readonly sheetName: RegExp;
  /** Other columns are expected, and draw no warning. */
  readonly open?: boolean;
}

export const DEGREE_UNITS: readonly string[] = ['deg', 'degrees'];
const COORDINATE_UNITS: readonly string[] = [
  ...DEGREE_UNITS,
  ...['dd', 'dms', 'dec', 'decimal', 'decimaldegrees', 'nad27', 'nad83', 'wgs84'],
];

export const FACILITY_ID: Column = {
  aliases: ['facilityid', 'facid', 'facility', 'facilityno', 'facilitynumber', 'facilityidnumber', 'stationid'],
};
export const CANDIDATE_ID: Column = { aliases: [...(FACILITY_ID.aliases ?? []), 'candidateid', 'candidate', 'siteid'] };
export const CALL: Column = { aliases: ['callsign', 'callletters', 'calls', 'faccallsign'] };
export const STATE: Column = { aliases: ['st', 'statecode', 'province', 'commstate'] };
export const HOURS: Column = { aliases: ['hoursofoperation', 'hoursoperation', 'period'] };
export const KHZ: Column = { aliases: ['freq', 'frequency', 'mhz', 'channel', 'facfrequency'], units: ['khz', 'mhz'] };
export const FIELD: Column = { aliases: ['field', 'fieldstrength'], units: ['mvm', 'mvmat1km'], numeric: 'large' };
export const SITE_COLUMNS: Readonly<Record<'lat' | 'lon', Column>> = {
  lat: { aliases: ['latitude', 'y'], units: [...COORDINATE_UNITS, 'n'], numeric: 'small' },
  lon: { aliases: ['long', 'lng', 'longitude', 'x'], units: [...COORDINATE_UNITS, 'e', 'w'], numeric: 'small' },
};

/** Matches headers to one table's columns. */
export class HeaderMatcher<Key extends string> {
  private readonly keyByName = new Map<string, Key>();

  constructor(private readonly spec: TableSpec<Key>) {
    for (const [key, { aliases = [], units = [] }] of Object.entries<Column>(spec.columns)) {
      for (const name of [bareName(key), ...aliases]) {
        for (const unit of ['', ...units]) this.keyByName.set(name + unit, key as Key);
      }
    }
  }

  keyOf(header: string): Key | undefined {
    return this.keyByName.get(bareName(header));
  }

  /** The row that is most like this table's header, if any is like it at all. */
  best<Row extends { readonly cells: readonly string[] }>(rows: readonly Row[]): Row | undefined {
    let best: Row | undefined;
    let bestScore = 0;
    for (const row of rows) {
      const keys = new Set(row.cells.flatMap((cell) => this.keyOf(cell) ?? []));
      const score = keys.size + 100 * this.spec.required.filter((group) => group.some((key) => keys.has(key))).length;
      if (score > bestScore) [best, bestScore] = [row, score];
    }
    return best;
  }

  missing(headers: readonly string[]): (readonly Key[])[] {
    const keys = headers.map((header) => this.keyOf(header));
    return this.spec.required.filter((group) => !group.some((key) => keys.includes(key)));
  }

  refuseNoHeader(file: string): never {
    const names = this.spec.required.map((group) => group.join(' or ')).join(', ');
    refuse({ file, line: 1 }, 'No header row was found.', `Start the table with a row that names: ${names}.`);
  }

  /** Where each column is. Refuses a header that lacks a column or names one twice. */
  locate(headers: readonly string[], place: Place, log: ProblemLog): Map<Key, number> {
    const indexes = new Map<Key, number>();
    for (const key of Object.keys(this.spec.columns) as Key[]) {
      const all = [...headers.keys()].filter((i) => this.keyOf(headers[i]) === key);
      // A column under its own name outranks one under an alias.
      const exact = all.filter((i) => bareName(headers[i]) === bareName(key));
      const [first, second] = exact.length > 0 ? exact : all;
      if (second !== undefined) {
        const message = `Both ${quote(headers[first])} and ${quote(headers[second])} could be the ${key} column.`;
        refuse({ ...place, column: String(second + 1) }, message, `Name one of them ${key}, and rename the other.`);
      }
      if (first !== undefined) indexes.set(key, first);
    }
    const read = new Set(indexes.values());
    const unread = headers.filter((header, i) => header && !read.has(i));
    const missing = this.missing(headers).map((group) => group.join(' or '));
    if (missing.length > 0) {
      const others = unread.length > 0 ? `, or rename one of ${unread.slice(0, 12).map(quote).join(', ')}` : '';
      const message = `The header has no column for ${missing.join(', nor for ')}.`;
      refuse({ ...place, column: missing[0] }, message, `Add it${others}.`);
    }
    if (!this.spec.open) this.warnOfUnread(unread, indexes, place, log);
    return indexes;
  }

  private warnOfUnread(unread: readonly string[], found: Map<Key, number>, place: Place, log: ProblemLog): void {
    const absent = [...this.keyByName]
      .filter(([name, key]) => name.length > 2 && !found.has(key))
      .map(([name]) => name);
    const others: string[] = [];
    for (const header of unread) {
      const meant = this.keyByName.get(nearestName(header, absent) ?? '');
      if (meant) log.warn(place, `The column ${quote(header)} is not read.`, `Did you mean "${meant}"?`);
      else others.push(quote(header));
    }
    if (others.length > 0) log.warn(place, `Columns that are not read: ${others.join(', ')}.`);
  }
}
