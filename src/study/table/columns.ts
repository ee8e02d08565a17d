/** How a table's reader describes its columns, and the columns that several tables share. */

import type { Place } from '../../common/problem-log.js';
import type { GridRow, KeyOf } from '../formats/grid.js';
import type { Row } from './row.js';

export interface Column {
  /** Other headers it goes by, in lower case with nothing but letters and digits. */
  readonly aliases?: readonly string[];
  /** Vaguer headers, taken only when the table has none of the others. */
  readonly fallbacks?: readonly string[];
  /** Units that may follow the name. A header with any other unit is not this column. */
  readonly units?: readonly string[];
  /** A number, and whether it can reach a thousand. Such cells show which decimal mark the file uses. */
  readonly numeric?: 'small' | 'large';
  /** A part or another form of a plainer column, which messages name instead. */
  readonly part?: boolean;
  /** Its names also stand in titles, and as headings over other columns. */
  readonly vague?: boolean;
  /** It has no names of its own. It takes a header like `header` that lost the column `of` to one that is not. */
  readonly runnerUp?: { readonly of: string; readonly header: RegExp };
  /** No rule reads it, so two headers that could both be it are left unread, and not refused. */
  readonly descriptive?: boolean;
  /** It is not read when the table has one of these columns. */
  readonly unless?: readonly string[];
}

export interface ExplainedHeaders {
  readonly names: readonly string[];
  /** Columns that do not hold what their names say. */
  readonly passedOver?: readonly number[];
  /** Columns that repeat another, and are left unread without a warning. */
  readonly needless?: readonly number[];
}

/** A value that may be spread over several columns, whose headers only its own reader can explain. Each step may refuse. */
export interface Compound {
  /** Whether a header names a part of it, such as may stand on a second row under the name of the whole. */
  isPartName(header: string): boolean;
  checkTwoRows(place: Place, top: readonly string[], bottom: readonly string[]): void;
  explain(
    place: Place,
    names: readonly string[],
    body: readonly GridRow[],
    keyOf: KeyOf,
    isText: boolean,
  ): ExplainedHeaders;
  checkRows(rows: readonly Row<string>[]): void;
}

export interface TableSpec<Key extends string> {
  readonly columns: Readonly<Record<Key, Column>>;
  /** Each entry lists columns of which one must be there. */
  readonly required: readonly (readonly NoInfer<Key>[])[];
  /** The entries of `required` that a table may do without, if it has none of them at all. */
  readonly dispensable?: readonly (readonly NoInfer<Key>[])[];
  readonly compound?: Compound;
  /** The further headers that the caller reads for itself, from `Row.otherCells`. */
  readonly readsOther?: (header: string) => boolean;
  /** What each row stands for, for messages. */
  readonly rowNoun?: string;
  /** Picks the sheet when several in a workbook have the required columns. */
  readonly sheetName: RegExp;
  /** Other columns are expected, and draw no warning. */
  readonly open?: boolean;
  /** Text is not parsed further than it takes to show that there are more rows. The caller must refuse it then. */
  readonly mostRows?: number;
  /** Of a text file, in place of the usual limit. */
  readonly mostLines?: number;
}

/** A study kept in one workbook has sheets named for its inputs. */
export const SHEET_NAMES = {
  candidates: /candidate/i,
  tis: /(?<![a-z])tis(?![a-z])|travel/i,
  stations: /^(?!.*(?<![a-z])tis(?![a-z])|.*candidate).*station/i,
  towers: /tower/i,
  augmentations: /augment/i,
  population: /popul|people|tract|block/i,
} as const;

export const DEGREE_UNITS: readonly string[] = ['deg', 'degrees'];

export const FACILITY_ID = {
  aliases: [
    'facilityid',
    'facid',
    'facilityno',
    'facilitynumber',
    'facilityidnumber',
    'facilityidno',
    'fccid',
    'fccfacilityid',
  ],
  fallbacks: ['stationid', 'facility'],
} as const satisfies Column;
/** A header of ids that are the FCC's, and not the table's own. */
export const FACILITY_HEADER = /fac|fcc|station/i;
/** Beside an `id` of the table's own, it is what other files know the station by. */
export const FACILITY_ID_BESIDE_ID: Column = { runnerUp: { of: 'id', header: FACILITY_HEADER }, part: true };
export const CANDIDATE_ID: Column = {
  aliases: ['candidateid'],
  fallbacks: [...FACILITY_ID.aliases, 'siteid', ...FACILITY_ID.fallbacks, 'candidate'],
};
export const CALL = { aliases: ['callsign', 'callletters', 'calls', 'faccallsign'] } as const satisfies Column;
export const CITY: Column = {
  aliases: ['cityoflicense', 'communityoflicense', 'commcity'],
  fallbacks: ['community', 'town'],
};
export const STATE: Column = { aliases: ['statecode', 'commstate'], fallbacks: ['st', 'province', 'statename'] };
export const LICENSEE: Column = { aliases: ['licenseename', 'licencee'], fallbacks: ['owner'], descriptive: true };
export const HOURS: Column = { aliases: ['hoursofoperation', 'hoursoperation'], fallbacks: ['period', 'daynight'] };
export const KHZ: Column = {
  aliases: ['freq', 'frequency', 'facfrequency'],
  fallbacks: ['mhz', 'channel', 'channelnumber', 'channelno'],
  units: ['khz', 'mhz', 'hz', 'kc', 'kilohertz', 'megahertz'],
};
export const FIELD: Column = {
  aliases: ['field', 'fieldstrength'],
  units: ['mvm', 'mvmat1km', 'mvm1km'],
  numeric: 'large',
};
