import { InputError } from '../../common/diagnostics.js';
import { quote } from '../../common/wording.js';
import {
  type DetailRecord,
  detailAntenna,
  detailKhz,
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
  const [khz, site] = [detailKhz(record), detailSite(record)];
  return { id, call, city, state, daytime, khz, site, standing: standingOf(record.status), place: { file, line } };
}

function usableRecord({ tally }: Source, record: DetailRecord, listing: Listing): StationRecord[] {
  const reason = reasonUnused(listing);
  if (reason) tally.leaveOut(reason);
  if (reason) return [];
  const { rmsMvm, qMvm, ...antenna } = detailAntenna(record);
  const usable = {
    ...listing,
    tally,
    downloaded: true,
    country: countryCode(record.country),
    powerKw: detailPowerKw(record),
    directional: antenna.towers.length > 1,
  };
  return [
    isHalfAChannel(listing.khz) ? { ...usable, rmsMvm, qMvm, ...(antenna.towers.length > 0 && { antenna }) } : usable,
  ];
}

export function stationsFromDetailPage(source: Source, text: string): StationFile {
  const { file, log, tally } = source;
  const listings: Listing[] = [];
  const records = detailRecords(file, text).flatMap((record) => {
    tally.read++;
    try {
      const listing = listingOf(source, record);
      listings.push(listing);
      return usableRecord(source, record, listing);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [{ message, cure }] = error.problems;
      log.error({ file, line: record.line }, `The record of ${quote(record.call)} is not understood. ${message}`, cure);
      return [];
    }
  });
  return { records, names: () => listings, listings: (isWanted) => listings.filter(isWanted) };
}
