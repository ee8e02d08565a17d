import { unguardText } from '../../common/text-guard.js';
import { bareName, quote } from '../../common/wording.js';
import type { SiteKey } from '../coordinates/columns.js';
import { hasNoSite, readSite } from '../coordinates/site.js';
import { withSites } from '../coordinates/table.js';
import {
  CALL,
  CITY,
  FACILITY_ID,
  FACILITY_ID_BESIDE_ID,
  FIELD,
  HOURS,
  KHZ,
  LICENSEE,
  SHEET_NAMES,
  STATE,
  type TableSpec,
} from '../table/columns.js';
import { frequencyParser } from '../table/frequency-column.js';
import { MV_PER_M, type Row } from '../table/row.js';
import { isFmFrequency } from '../values/frequency.js';
import { parseDaytime, parseDirectional } from '../values/words.js';
import { POWER_COLUMNS, readPowerKw, warnOfWatts } from './power.js';
import {
  countryCode,
  isOnUsedFrequency,
  knownStanding,
  LEFT_OUT,
  type Listing,
  reasonUnused,
  type StationFile,
  type StationName,
  type StationRecord,
  standingOf,
} from './record.js';

const COLUMNS = {
  id: FACILITY_ID,
  facility_id: FACILITY_ID_BESIDE_ID,
  call: { ...CALL, fallbacks: ['station'] },
  khz: KHZ,
  ...POWER_COLUMNS,
  field_mvm: FIELD,
  hours: HOURS,
  status: { aliases: ['licensestatus', 'licencestatus', 'domstatus'] },
  class: { aliases: ['stationclass', 'domesticclass', 'fccclass', 'usclass'] },
  city: CITY,
  state: STATE,
  licensee: LICENSEE,
  country: { aliases: ['countrycode'] },
  directional: { aliases: ['da', 'antennamode', 'antmode'] },
  rms_mvm: { aliases: ['rms', 'rmstheoretical', 'theoreticalrms'], units: ['mvm'], numeric: 'large' },
  q_mvm: { aliases: ['q', 'qfactor'], units: ['mvm'], numeric: 'large' },
} as const;
type Key = keyof typeof COLUMNS | SiteKey;

export const STATIONS: TableSpec<Key> = withSites({
  columns: COLUMNS,
  required: [['id', 'call'], ['khz']],
  sheetName: SHEET_NAMES.stations,
});

/** Several times what the strongest AM station radiates. */
export const LARGEST_FIELD_MVM = 100_000;

type KhzParser = (text: string) => number;

function statusOf(row: Row<Key>): string {
  return row.isBlank('status') ? '' : row.text('status');
}

function nameOf(row: Row<Key>): StationName {
  return { id: row.isBlank('id') ? '' : unguardText(row.text('id')), call: unguardText(row.text('call')) };
}

/** What a candidate finds it by. A row's own number is some other station's facility id. */
function listedNameOf(row: Row<Key>): StationName {
  const own = nameOf(row);
  if (!row.has('facility_id') || /[^\d.]/.test(own.id)) return own;
  return { ...own, id: row.isBlank('facility_id') ? '' : row.text('facility_id') };
}

function isDaytime(row: Row<Key>): boolean {
  return row.optional('hours', parseDaytime) ?? true;
}

function listingOf(row: Row<Key>, khz: number, daytime: boolean): Listing {
  return {
    ...nameOf(row),
    place: row.place(),
    khz,
    daytime,
    standing: standingOf(statusOf(row)),
    site: hasNoSite(row) ? undefined : readSite(row, countryCode(row.text('country'))),
    city: unguardText(row.text('city')),
    state: row.text('state'),
    licensee: row.optional('licensee', unguardText),
  };
}

/** The record, or the reason that no rule uses it, or undefined after an error. */
function readRecord(row: Row<Key>, parseKhz: KhzParser): StationRecord | string | undefined {
  const { log } = row.source;
  if (isFmFrequency(row.text('khz'))) return LEFT_OUT.frequency;
  const khz = row.required('khz', parseKhz);
  if (khz === undefined) return undefined;
  if (!isOnUsedFrequency(khz)) return LEFT_OUT.frequency;
  const standing = knownStanding(statusOf(row));
  if (!standing) {
    const message = 'Stations of an unknown status, which are protected as if licensed';
    log.warn(row.place('status'), message, 'Write LIC, CP or APP.', quote(row.text('status')));
  }
  const daytime = standing === 'application' || isDaytime(row);
  const reason = reasonUnused({ khz, standing: standing ?? 'permit', daytime });
  return reason ?? recordOf(row, khz, daytime);
}

/** Undefined after an error. */
function recordOf(row: Row<Key>, khz: number, daytime: boolean): StationRecord | undefined {
  const { log, tally } = row.source;
  const errorsBefore = log.errorCount;
  const listing = listingOf(row, khz, daytime);
  if (!listing.id && !listing.call) row.error('id', 'The station has neither an id nor a call sign.', 'Fill in one.');
  const field = row.number({ min: 0, max: LARGEST_FIELD_MVM, unit: MV_PER_M });
  const record = {
    ...listing,
    tally,
    dayAndNight: /^(dn|day(and)?night)$/.test(bareName(row.text('hours'))),
    downloaded: false,
    country: countryCode(row.text('country')),
    classA: /^(class)?(a|i[abn]?|1[abn])$/.test(bareName(row.text('class'))),
    directional: row.optional('directional', parseDirectional) ?? false,
    powerKw: readPowerKw(row),
    // Databases write 0 for a figure that was not filed.
    fieldMvm: row.optional('field_mvm', field) || undefined,
    rmsMvm: row.optional('rms_mvm', field) || undefined,
    qMvm: row.optional('q_mvm', field) || undefined,
  };
  return log.errorCount === errorsBefore ? record : undefined;
}

export function stationsFromTable(rows: readonly Row<Key>[]): StationFile {
  const records: StationRecord[] = [];
  const parseKhz = frequencyParser(rows);
  for (const row of rows) {
    const record = readRecord(row, parseKhz);
    if (typeof record === 'string') row.source.tally.leaveOut(record);
    else if (record) records.push(record);
  }
  warnOfWatts(rows);
  return {
    records,
    recordsOn: (isWanted) =>
      rows.flatMap((row) => {
        if (isFmFrequency(row.text('khz')) || standingOf(statusOf(row)) === 'application') return [];
        const khz = parseKhz(row.text('khz'));
        return (isWanted(khz) && recordOf(row, khz, isDaytime(row))) || [];
      }),
    names: () => rows.map(nameOf),
    listings: (isWanted) =>
      rows
        .filter((row) => isWanted(listedNameOf(row)) && !isFmFrequency(row.text('khz')))
        .map((row) => ({ ...listingOf(row, parseKhz(row.text('khz')), isDaytime(row)), ...listedNameOf(row) })),
  };
}
