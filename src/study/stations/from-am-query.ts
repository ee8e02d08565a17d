import { quote } from '../../common/wording.js';
import { type AmQueryRecord, parseAmQueryLine, readDetails, readFacilityId, runsOn } from '../formats/am-query.js';
import type { Source } from '../source.js';
import {
  isOnUsedFrequency,
  LEFT_OUT,
  reasonUnused,
  type StationFile,
  type StationName,
  type StationRecord,
  standingOf,
} from './record.js';

const CURE = 'Mend or delete the line, or download the file again from FCC AM Query as text.';

function nameOf(record: AmQueryRecord): StationName {
  return { id: readFacilityId(record), call: record.call };
}

/** Undefined after logging that the line is damaged. */
function readInFull({ file, log, tally }: Source, line: number, record: AmQueryRecord): StationRecord | undefined {
  const { call, khz } = record;
  const details = readDetails(record);
  if (!details) {
    const message = `The record of ${quote(call)} on ${khz} kHz is cut short, or its coordinates are damaged.`;
    log.error({ file, line, column: 'coordinates' }, message, CURE);
    return undefined;
  }
  const standing = standingOf(details.status);
  return { ...details, ...nameOf(record), khz, standing, place: { file, line }, tally, downloaded: true };
}

function usableRecord(source: Source, line: number, record: AmQueryRecord): StationRecord | undefined {
  const isUsed = isOnUsedFrequency(record.khz);
  const full = isUsed ? readInFull(source, line, record) : undefined;
  const reason = isUsed ? full && reasonUnused(full) : LEFT_OUT.frequency;
  if (reason) source.tally.leaveOut(reason);
  return reason ? undefined : full;
}

export function stationsFromAmQuery(source: Source, lines: readonly string[]): StationFile {
  const { file, log, tally } = source;
  const records: StationRecord[] = [];
  for (let i = 0; i < lines.length; i++) {
    const text = lines[i];
    if (!/[^\s|]/.test(text)) continue;
    tally.read++;
    const place = { file, line: i + 1 };
    const record = parseAmQueryLine(text);
    if (record && runsOn(record)) {
      log.error(place, 'The line holds more than one record.', 'Put each record on a line of its own.');
    } else if (record) {
      const usable = usableRecord(source, place.line, record);
      if (usable) records.push(usable);
    } else if (/\bkW\b/i.test(text) && /[\s|][NS][\s|]+\d/i.test(text)) {
      log.error({ ...place, column: 'frequency' }, 'The call sign or frequency of this record cannot be read.', CURE);
    } else {
      tally.leaveOut('not a station record');
      log.warn(place, 'Lines that are not station records', 'Check that none should be.', quote(text.trim()));
    }
  }
  return {
    records,
    recordsOn: (isWanted) =>
      lines.flatMap((text, i) => {
        const record = parseAmQueryLine(text);
        const full = record && isWanted(record.khz) ? readInFull(source, i + 1, record) : undefined;
        return full && full.standing !== 'application' ? [full] : [];
      }),
    names: () => lines.flatMap((text) => parseAmQueryLine(text) ?? []).map(nameOf),
    listings: (isWanted) =>
      lines.flatMap((text, i) => {
        const record = parseAmQueryLine(text);
        return (record && isWanted(nameOf(record)) && readInFull(source, i + 1, record)) || [];
      }),
  };
}
