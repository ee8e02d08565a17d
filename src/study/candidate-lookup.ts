/** Sites for a list of applicants that has no coordinates, from the station files. */

import { unguardText } from '../common/text-guard.js';
import { bareName, nearestName, quote } from '../common/wording.js';
import type { SiteKey } from './coordinates/columns.js';
import { warnOfDoubtfulSite } from './coordinates/doubts.js';
import { hasSiteColumns } from './coordinates/site.js';
import { type LocatedListing, StationDirectory } from './stations/directory.js';
import { callKey, idKey, type StationFile, type StationName } from './stations/record.js';
import type { Candidate } from './study.js';
import { FACILITY_HEADER } from './table/columns.js';
import { alsoAt, idColumnOf } from './table/identity.js';
import { refuseMissingColumns } from './table/matcher.js';
import type { Row } from './table/row.js';

type Key = 'id' | 'facility_id' | 'call' | 'city' | 'state';

export type Location = Pick<Candidate, 'call' | 'city' | 'state' | 'latDeg' | 'lonDeg'>;

interface Applicant {
  readonly row: Row<Key>;
  readonly id: string;
}

/** What an applicant is looked up by, and the column to blame for it. */
interface Query extends Applicant {
  readonly key: Key;
  readonly name: StationName;
}

const SITE_WORDS = /(east|north)ing|utm|stateplane|^(lat|lon|lng|coord)|(lat|lng)$|^[xy](k?m|ft)?$|itud/;
const WEST_LONGITUDE = /-(6[4-9]|[7-9]\d|1[0-7]\d)[.,]\d|\d ?°/;
/** Facilities 1 and 2 may be meant, but hardly 1, 2 and 3. */
const ROWS_TO_CONVINCE = 3;

function refuseNoCoordinates(row: Row<never>, advice?: string): never {
  const unread = row.otherCells().map(({ header }) => header);
  refuseMissingColumns(row.headerPlace(), ['lat', 'lon'], unread, advice);
}

/** The planner's own coordinates must never give way to the station's because their header was not understood. */
export function refuseUnreadCoordinates(rows: readonly Row<SiteKey>[]): void {
  if (rows.length === 0 || hasSiteColumns(rows[0])) return;
  for (const { header, textIn } of rows[0].otherColumns()) {
    const isNamedSo = SITE_WORDS.test(bareName(header)) || nearestName(header, ['latitude', 'longitude']);
    if (isNamedSo || rows.some((row) => WEST_LONGITUDE.test(textIn(row)))) refuseNoCoordinates(rows[0]);
  }
}

/** Whether the ids count from 0 or 1. */
export function countsRows(ids: readonly string[]): boolean {
  const numbers = ids.map(Number).sort((a, b) => a - b);
  return numbers.length > 1 && numbers[0] <= 1 && numbers.every((number, i) => number === numbers[0] + i);
}

/** A header may say that such ids are the FCC's all the same. */
function areRowNumbers(applicants: readonly Applicant[]): boolean {
  return countsRows(applicants.map(({ id }) => id)) && !FACILITY_HEADER.test(applicants[0].row.header('id'));
}

/** Of one table. A planner's own number is some station's facility id too, so it is looked up only for want of better. */
function queriesOf(applicants: readonly Applicant[]): Query[] {
  const [{ row: first }] = applicants;
  const isNumbered = areRowNumbers(applicants);
  const goesByCall = isNumbered && applicants.every(({ row }) => callKey(row.text('call')));
  if (isNumbered && !goesByCall && !first.has('facility_id') && applicants.length >= ROWS_TO_CONVINCE) {
    const message = 'The ids look like row numbers, but were looked up as facility ids.';
    first.source.log.warn(first.place('id'), message, 'Add a facility_id or a call column, or the coordinates.');
  }
  return applicants.map(({ row, id }) => {
    const call = unguardText(row.text('call'));
    const by = (key: Key, facilityId: string): Query => ({ row, id, key, name: { id: facilityId, call } });
    if (!row.has('facility_id')) return goesByCall ? by('call', '') : by(idColumnOf(row), id);
    if (!row.isBlank('facility_id')) return by('facility_id', row.text('facility_id'));
    return by('facility_id', /^[\d.]+$/.test(id) ? '' : id);
  });
}

function warnOfOtherName({ row, key, name: { id, call } }: Query, found: LocatedListing): void {
  const warn = (message: string, subject: string): void =>
    row.source.log.warn(row.place(key), message, 'Check that the right station is meant.', subject);
  const isFacilityId = id !== '' && /fac/i.test(row.header(key)) && callKey(id) !== callKey(found.call);
  if (callKey(call) && callKey(found.call) && callKey(call) !== callKey(found.call)) {
    warn(
      'Candidates found by an id that the station files give to another call sign',
      `${id} (${call}, there ${found.call})`,
    );
  } else if (isFacilityId && found.id && idKey(found.id) !== idKey(id)) {
    warn(
      'Candidates found by a call sign that the station files give to another facility id',
      `${call} (${id}, there ${found.id})`,
    );
  }
}

/** Logs each applicant that is not found. The row's own call, city and state hold over the station's. */
export function lookUpSites(
  applicants: readonly Applicant[],
  files: readonly StationFile[],
): Map<Row<never>, Location> {
  const locations = new Map<Row<never>, Location>();
  if (applicants.length === 0) return locations;
  const [{ row: first }] = applicants;
  const { log } = first.source;
  if (files.length === 0) {
    const advice = 'Or give the study a station file, in which each facility id or call sign is then looked up.';
    log.attemptAt({}, () => refuseNoCoordinates(first, advice));
    return locations;
  }
  const tables = [...new Set(applicants.map(({ row }) => row.source))];
  const queries = tables.flatMap((table) => queriesOf(applicants.filter(({ row }) => row.source === table)));
  const directory = new StationDirectory(
    files,
    queries.map(({ name }) => name),
  );
  const rowsByStation = new Map<LocatedListing, Row<never>>();
  for (const query of queries) {
    const { row, id, key, name } = query;
    const found = name.id || name.call ? row.parse(key, '', () => directory.licensedDaySite(name)) : row.missing(key);
    if (!found) continue;
    warnOfOtherName(query, found);
    const twin = rowsByStation.get(found);
    if (twin) {
      const message = 'Candidates that are the same station as another';
      log.warn(
        row.place(key),
        message,
        'Check that the right station is meant.',
        `${quote(id)} (${alsoAt(twin, row)})`,
      );
    }
    rowsByStation.set(found, row);
    const [call, city, state] = (['call', 'city', 'state'] as const).map(
      (each) => unguardText(row.text(each)) || found[each],
    );
    locations.set(row, { call, city, state, ...found.site });
    warnOfDoubtfulSite({ label: id, site: found.site, place: row.place(), state, country: 'US' }, log);
  }
  return locations;
}
