import { InputError } from '../../common/diagnostics.js';
import { quote } from '../../common/wording.js';
import {
  type DetailRecord,
  detailAntenna,
  detailIsClassA,
  detailKhz,
  detailLicensee,
  detailPowerKw,
  detailRecords,
  detailSite,
} from '../formats/am-query-detail.js';
import type { Source } from '../source.js';
import {
  countryCode,
  isHalfAChannel,
  type Listing,
  reasonUnused,
  type StationFile,
  type StationRecord,
  standingOf,
} from './record.js';

function listingOf({ file }: Source, record: DetailRecord): Listing {
  const { id, call, city, state, daytime, line } = record;
  const [khz, site, licensee] = [detailKhz(record), detailSite(record), detailLicensee(record)];
  return {
    id,
    call,
    city,
    state,
    daytime,
    khz,
    site,
    licensee,
    standing: standingOf(record.status),
    place: { file, line },
  };
}

function recordOf({ tally }: Source, record: DetailRecord, listing: Listing, withPattern: boolean): StationRecord {
  const { rmsMvm, qMvm, ...antenna } = detailAntenna(record);
  return {
    ...listing,
    tally,
    downloaded: true,
    country: countryCode(record.country),
    classA: detailIsClassA(record),
    powerKw: detailPowerKw(record),
    directional: antenna.towers.length > 1,
    ...(withPattern && { rmsMvm, qMvm, ...(antenna.towers.length > 0 && { antenna }) }),
  };
}

export function stationsFromDetailPage(source: Source, text: string): StationFile {
  const { file, log, tally } = source;
  const attempt = <T>(record: DetailRecord, read: () => T[]): T[] => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [{ message, cure }] = error.problems;
      log.error({ file, line: record.line }, `The record of ${quote(record.call)} is not understood. ${message}`, cure);
      return [];
    }
  };
  const listed = detailRecords(file, text).flatMap((record) => {
    tally.read++;
    return attempt(record, () => [{ record, listing: listingOf(source, record) }]);
  });
  const listings = listed.map(({ listing }) => listing);
  const records = listed.flatMap(({ record, listing }) => {
    const reason = reasonUnused(listing);
    if (reason) tally.leaveOut(reason);
    return reason ? [] : attempt(record, () => [recordOf(source, record, listing, isHalfAChannel(listing.khz))]);
  });
  return {
    records,
    recordsOn: (isWanted) =>
      listed
        .filter(({ listing }) => isWanted(listing.khz) && listing.standing !== 'application')
        .flatMap(({ record, listing }) => attempt(record, () => [recordOf(source, record, listing, true)])),
    names: () => listings,
    listings: (isWanted) => listings.filter(isWanted),
  };
}
