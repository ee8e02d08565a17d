/** Sites for a list of applicants that has no coordinates, from the station files. */

import { bareName, nearestName, quote } from '../common/wording.js';
import type { Point } from '../geo/sphere.js';
import type { SiteKey } from './coordinates/columns.js';
import { hasSiteColumns, warnOfDoubtfulSite } from './coordinates/site.js';
import { StationDirectory } from './stations/directory.js';
import { callKey, idKey, type StationFile } from './stations/record.js';
import { alsoAt, idColumnOf } from './table/identity.js';
import { refuseMissingColumns } from './table/matcher.js';
import type { Row } from './table/row.js';

export interface Applicant {
  readonly row: Row<'id' | 'call' | SiteKey>;
  /** Its site is filled in, and its call, city and state where they are empty. */
  readonly candidate: Point & { id: string; call: string; city: string; state: string };
}

const SITE_WORDS = /(east|north)ing|utm|stateplane|^(lat|lon|lng|coord)|^[xy](k?m|ft)?$|itud/;
const WEST_LONGITUDE = /-(6[4-9]|[7-9]\d|1[0-7]\d)[.,]\d|\d ?°/;

function refuseNoCoordinates(row: Row<never>, advice?: string): never {
  const unread = row.otherCells().map(({ header }) => header);
  refuseMissingColumns(row.headerPlace(), ['lat', 'lon'], unread, advice);
}

/** The planner's own coordinates must never give way to the station's because their header was not understood. */
export function refuseUnreadCoordinates(row: Row<SiteKey>): void {
  const mayBeSite = (header: string): boolean =>
    SITE_WORDS.test(bareName(header)) || nearestName(header, ['latitude', 'longitude']) !== undefined;
  if (
    !hasSiteColumns(row) &&
    row.otherCells().some(({ header, text }) => mayBeSite(header) || WEST_LONGITUDE.test(text))
  )
    refuseNoCoordinates(row);
}

export function lookUpSites(applicants: readonly Applicant[], files: readonly StationFile[]): void {
  if (applicants.length === 0) return;
  const [{ row: first }] = applicants;
  if (files.length === 0) {
    const advice = 'Or give the study a station file, in which each facility id or call sign is then looked up.';
    first.source.log.attemptAt({}, () => refuseNoCoordinates(first, advice));
    return;
  }
  const directory = new StationDirectory(
    files,
    applicants.map(({ candidate }) => candidate),
  );
  const rowsByStation = new Map<unknown, Row<never>>();
  for (const { row, candidate } of applicants) {
    const { log } = row.source;
    const key = idColumnOf(row);
    const found = candidate.id && row.parse(key, '', () => directory.licensedDaySite(candidate));
    if (!found) continue;
    const { id, call, city, state } = candidate;
    const warn = (message: string, subject: string): void =>
      log.warn(row.place(key), message, 'Check that the right station is meant.', subject);
    if (callKey(call) && callKey(found.call) && callKey(call) !== callKey(found.call)) {
      warn(
        'Candidates found by an id that the station files give to another call sign',
        `${id} (${call}, there ${found.call})`,
      );
    } else if (
      /fac/i.test(row.header('id')) &&
      found.id &&
      idKey(found.id) !== idKey(id) &&
      callKey(id) !== callKey(found.call)
    ) {
      warn(
        'Candidates found by a call sign that the station files give to another facility id',
        `${call} (${id}, there ${found.id})`,
      );
    }
    const twin = rowsByStation.get(found);
    if (twin) warn('Candidates that are the same station as another', `${quote(id)} (${alsoAt(twin, row)})`);
    rowsByStation.set(found, row);
    Object.assign(candidate, found.site, {
      call: call || found.call,
      city: city || found.city,
      state: state || found.state,
    });
    warnOfDoubtfulSite({ label: id, site: found.site, place: row.place(), state: candidate.state, country: 'US' }, log);
  }
}
