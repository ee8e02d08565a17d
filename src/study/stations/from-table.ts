import { coordinatesIn, readSite } from '../sites.js';
import { CALL, FACILITY_ID, FIELD, HOURS, KHZ, SHEET_NAMES, STATE, type TableSpec } from '../table/columns.js';
import { frequencyParser } from '../table/frequency-column.js';
import { MV_PER_M, type Row } from '../table/row.js';
import { SITE_COLUMNS, SITE_REQUIRED } from '../table/site-columns.js';
import { unguardText } from '../text-guard.js';
import { isFmFrequency } from '../values/frequency.js';
import { parseDaytime, parseDirectional } from '../values/words.js';
import { bareName, quote } from '../wording.js';
import { POWER_COLUMNS, readPowerKw, warnOfWatts } from './power.js';
import {
  isHalfAChannel,
  isInOrBesideBand,
  LEFT_OUT,
  type StationFile,
  type StationName,
  type StationRecord,
} from './record.js';

const COLUMNS = {
  id: FACILITY_ID,
  call: { ...CALL, fallbacks: ['station'] },
  khz: KHZ,
  ...SITE_COLUMNS,
  ...POWER_COLUMNS,
  field_mvm: FIELD,
  hours: HOURS,
  status: { aliases: ['licensestatus', 'licencestatus', 'domstatus'] },
  state: STATE,
  country: { aliases: ['countrycode'] },
  directional: { aliases: ['da', 'antennamode', 'antmode'] },
  rms_mvm: { aliases: ['rms', 'rmstheoretical', 'theoreticalrms'], units: ['mvm'], numeric: 'large' },
  q_mvm: { aliases: ['q', 'qfactor'], units: ['mvm'], numeric: 'large' },
} as const;
type Key = keyof typeof COLUMNS;

export const STATIONS: TableSpec<Key> = {
  columns: COLUMNS,
  required: [['id', 'call'], ['khz'], ...SITE_REQUIRED],
  sheetName: SHEET_NAMES.stations,
};

/** Several times what the strongest AM station radiates. */
export const LARGEST_FIELD_MVM = 100_000;

const COUNTRY_CODES: ReadonlyMap<string, string> = new Map([
  ['usa', 'US'],
  ['unitedstates', 'US'],
  ['unitedstatesofamerica', 'US'],
  ['can', 'CA'],
  ['canada', 'CA'],
  ['mex', 'MX'],
  ['mexico', 'MX'],
  ['méxico', 'MX'],
]);

function isApplication(row: Row<Key>): boolean {
  const status = row.isBlank('status') ? '' : bareName(row.text('status'));
  if (/^(a|app|appl|application|applied)$/.test(status)) return true;
  if (!/^(|l|c|lic|licen[cs]ed?|cp|cpmod|mod|permit|constructionpermit)$/.test(status)) {
    const message = 'Stations of an unknown status, which are protected as if licensed';
    row.source.log.warn(row.place('status'), message, 'Write LIC, CP or APP.', quote(row.text('status')));
  }
  return false;
}

function hasNoSite(row: Row<Key>): boolean {
  return coordinatesIn(row)?.every(({ text }) => /^[-0.,°'" NSEW]*$/.test(text)) ?? true;
}

/** The record, or the reason that no rule uses it, or undefined after an error. */
function readRecord(
  row: Row<Key>,
  name: StationName,
  parseKhz: (text: string) => number,
): StationRecord | string | undefined {
  if (isFmFrequency(row.text('khz'))) return LEFT_OUT.frequency;
  const khz = row.required('khz', parseKhz);
  if (khz === undefined) return undefined;
  if (!isHalfAChannel(khz) && !isInOrBesideBand(khz)) return LEFT_OUT.frequency;
  if (isApplication(row)) return LEFT_OUT.application;
  const daytime = row.optional('hours', parseDaytime) ?? true;
  if (isHalfAChannel(khz) && !daytime) return LEFT_OUT.night;
  const { log, tally } = row.source;
  const errorsBefore = log.errorCount;
  if (!name.id && !name.call) row.error('id', 'The station has neither an id nor a call sign.', 'Fill in one.');
  const country = COUNTRY_CODES.get(bareName(row.text('country'))) ?? bareName(row.text('country')).toUpperCase();
  const field = row.number({ min: 0, max: LARGEST_FIELD_MVM, unit: MV_PER_M });
  const record = {
    ...name,
    place: row.place(),
    tally,
    khz,
    daytime,
    dayAndNight: /^(dn|day(and)?night)$/.test(bareName(row.text('hours'))),
    site: hasNoSite(row) ? undefined : readSite(row, country),
    siteRequired: daytime,
    state: row.text('state'),
    country,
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
  const names: StationName[] = [];
  const parseKhz = frequencyParser(rows);
  for (const row of rows) {
    const name = { id: row.isBlank('id') ? '' : unguardText(row.text('id')), call: unguardText(row.text('call')) };
    names.push(name);
    const record = readRecord(row, name, parseKhz);
    if (typeof record === 'string') row.source.tally.leaveOut(record);
    else if (record) records.push(record);
  }
  warnOfWatts(rows);
  return { records, names: () => names };
}
