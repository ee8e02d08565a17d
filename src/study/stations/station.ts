/** One Station from the records of one site. */

import type { ProblemLog } from '../../common/problem-log.js';
import { compareText } from '../../common/wording.js';
import { warnOfDoubtfulSite } from '../coordinates/doubts.js';
import type { Station } from '../study.js';
import type { Antennas } from './antennas.js';
import { checkedArray, partsOf } from './array.js';
import type { SiteRecords } from './merge.js';
import { callKey, isHalfAChannel, labelOf, type StationRecord } from './record.js';

/** 47 CFR 73.21. */
const LARGEST_US_KW = 50;
const LARGEST_FOREIGN_KW = 1000;
/** The most that the FCC lists on the frequencies that the rules use: next door, and elsewhere abroad. */
const LIKELY_KW: Readonly<Record<string, number>> = { CA: 50, MX: 100 };
const LIKELY_ELSEWHERE_KW = 250;
/** 73.189 asks for 241 mV/m at 1 km for 1 kW at the least, and the tallest towers give under 520. */
const PLAUSIBLE_RMS_AT_1_KW_MVM = [100, 600] as const;

/** Some lists give the territories as countries. */
const US_COUNTRIES: readonly string[] = ['US', 'PR', 'VI'];

type Radiation = Pick<Station, 'powerKw' | 'fieldMvm' | 'array' | 'directional'>;

function possiblePowerKw(record: StationRecord, log: ProblemLog): number | undefined {
  const { powerKw, country } = record;
  if (powerKw === undefined) return undefined;
  if (powerKw <= 0 || powerKw > (country === 'US' || country === '' ? LARGEST_US_KW : LARGEST_FOREIGN_KW)) {
    const cure = `Power is in kW, above 0, and at most ${LARGEST_US_KW} in the United States.`;
    log.warn(record.place, 'Stations with an impossible power', cure, `${labelOf(record)} at ${powerKw} kW`);
  } else if (powerKw > (LIKELY_KW[country] ?? LIKELY_ELSEWHERE_KW)) {
    const message = 'Stations abroad with an unlikely power, which may be in watts';
    log.warn(record.place, message, 'Check that it is in kW.', `${labelOf(record)} at ${powerKw} kW`);
  }
  return powerKw > 0 ? powerKw : undefined;
}

/** What ¶4 needs: the pattern from the towers, else a field, else a power to estimate it from. */
function harmonicRadiation(
  records: SiteRecords,
  given: Radiation,
  antennas: Antennas | undefined,
  log: ProblemLog,
): Radiation {
  const label = labelOf(records[0]);
  const filed = records.find((record) => record.antenna) ?? records.find((record) => record.rmsMvm !== undefined);
  const { rmsMvm, qMvm, place } = filed ?? records[0];
  const powerKw = filed?.powerKw && filed.powerKw > 0 ? filed.powerKw : given.powerKw;
  const parts = partsOf(records, antennas, log);
  const { towers, augmentations } = parts;
  if (towers.length >= 2) {
    if (rmsMvm === undefined || powerKw === undefined) {
      const column = rmsMvm === undefined ? 'rms_mvm' : 'power_kw';
      const cure = 'Give its theoretical RMS and its power in a station table.';
      log.error({ ...place, column }, `${label} has towers but no ${column}.`, cure);
      return given;
    }
    return { ...given, powerKw, array: checkedArray({ powerKw, rmsMvm, qMvm }, parts, label, log), directional: true };
  }
  if (augmentations.length > 0) {
    log.error(augmentations[0].place, `${label} has augmentations but no array.`, 'List two or more towers for it.');
  }
  const directional = given.directional && towers.length === 0;
  // The RMS is filed for 1 kW when the antenna is non-directional, but for full power when it is an array.
  const scalable = given.fieldMvm === undefined && !directional && rmsMvm !== undefined && powerKw !== undefined;
  const fieldMvm = scalable ? rmsMvm * Math.sqrt(powerKw) : given.fieldMvm;
  if (scalable && (rmsMvm < PLAUSIBLE_RMS_AT_1_KW_MVM[0] || rmsMvm > PLAUSIBLE_RMS_AT_1_KW_MVM[1])) {
    const cure = 'Without an array, rms_mvm is for 1 kW; a field at full power belongs in field_mvm.';
    log.warn(place, 'Stations with an unlikely RMS for 1 kW', cure, label);
  }
  if (fieldMvm === undefined && powerKw === undefined) {
    const message = `${label} is on ${records[0].khz} kHz but has no power or field, which Annex N ¶4 needs.`;
    log.error({ ...place, column: 'power_kw' }, message, 'Give power_kw or field_mvm for it in a station table.');
  } else if (directional) {
    const message = 'Directional stations on 810-850 kHz with no pattern, taken as non-directional';
    const cure =
      'Add their AM Query detail pages to "stations", or list their towers in towers.csv and their rms_mvm in stations.csv.';
    log.warn(place, message, cure, label, (filed ?? records[0]).downloaded);
  }
  const rival = records.find(
    (record) => record.tally !== records[0].tally && record.powerKw && record.powerKw !== powerKw,
  );
  if (rival && fieldMvm === undefined && !filed?.antenna) {
    const message = 'Stations on 810-850 kHz whose power differs between files, taken at the highest';
    log.warn(rival.place, message, 'Remove the stale row, or give field_mvm.', `${label} at ${powerKw} kW`);
  }
  return { powerKw, fieldMvm, directional };
}

/** The FCC's own number before another tool's spelling of it. */
function preferredId(records: SiteRecords): string | undefined {
  const ids = records.map(({ id }) => id).filter(Boolean);
  return ids.sort((a, b) => Number(/\D/.test(a)) - Number(/\D/.test(b)) || compareText(a, b))[0];
}

/** Without `antennas`, any towers listed for the station are those of another of its sites. */
export function toStation(records: SiteRecords, antennas: Antennas | undefined, log: ProblemLog): Station {
  const [best] = records;
  warnOfDoubtfulSite({ ...best, label: labelOf(best) }, log);
  return describeStation(records, isHalfAChannel(best.khz), antennas, log);
}

/** `traced` is for a station whose own contour a rule needs. It must then have a power or a field. */
export function describeStation(
  records: SiteRecords,
  traced: boolean,
  antennas: Antennas | undefined,
  log: ProblemLog,
): Station {
  const [best] = records;
  const { site, khz, daytime } = best;
  const alike = records.filter((record) => record.daytime === daytime);
  const specific = alike.filter((record) => !record.dayAndNight);
  const given = {
    powerKw: alike.map((record) => possiblePowerKw(record, log)).find(Boolean),
    fieldMvm: best.fieldMvm,
    directional: (specific.length > 0 ? specific : alike).some((record) => record.directional),
  };
  const call = (records.find((record) => callKey(record.call)) ?? best).call;
  const radiation = traced ? harmonicRadiation(records, given, antennas, log) : given;
  const foreign = records.some(({ country }) => !['', ...US_COUNTRIES].includes(country));
  return { id: preferredId(records) ?? call, call, khz, ...site, daytime, ...radiation, ...(foreign && { foreign }) };
}
