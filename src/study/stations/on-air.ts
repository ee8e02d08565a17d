/**
 * Every station of a study's files, on any frequency, as a new TIS must meet them. A plan needs few of them, so they
 * are read only when asked for, and a fault among them stops no other job.
 */

import { ProblemLog } from '../../common/problem-log.js';
import { compareText } from '../../common/wording.js';
import { isAboveStandardBand } from '../rule-settings.js';
import type { OnAir, OnAirStation, Station, Study } from '../study.js';
import type { Antennas } from './antennas.js';
import { mergeRecords, type SiteRecords } from './merge.js';
import { type Listing, labelOf, nameKeys, type StationFile, type StationRecord } from './record.js';
import { describeStation } from './station.js';

interface StationFiles {
  readonly lists: readonly StationFile[];
  readonly antennas: Antennas;
  /** The files report to it. */
  readonly log: ProblemLog;
}

/** Beside the Study, which stays plain data. A copy of it keeps its `stations`, and so its files. */
const filesOf = new WeakMap<Study['stations'], StationFiles>();

export function keepStationFiles(stations: Study['stations'], files: StationFiles): void {
  filesOf.set(stations, files);
}

/** The records, on any frequency, that go by one of these {@link nameKeys}. Throws InputError for one that cannot be read. */
export function listingsNamed(study: Study, keys: ReadonlySet<string>): Listing[] {
  const files = filesOf.get(study.stations);
  if (!files || keys.size === 0) return [];
  const errorsBefore = files.log.errorCount;
  const found = files.lists.flatMap(({ listings }) => listings((name) => nameKeys(name).some((key) => keys.has(key))));
  if (files.log.errorCount > errorsBefore) files.log.throwIfErrors();
  return found;
}

type Named = Pick<StationRecord, 'id' | 'call' | 'khz'>;

const keysOf = (station: Named): string[] => nameKeys(station).map((key) => `${station.khz} ${key}`);

/** Those of one period, and all of a station that has none in it. */
function inPeriod<T extends Named & { readonly daytime: boolean }>(all: readonly T[], daytime: boolean): T[] {
  const present = new Set(all.filter((each) => each.daytime === daytime).flatMap(keysOf));
  return all.filter((each) => each.daytime === daytime || !keysOf(each).some((key) => present.has(key)));
}

function hasDayContour({ daytime, khz }: Pick<Station, 'daytime' | 'khz'>): boolean {
  return daytime || isAboveStandardBand(khz);
}

/** Throws InputError when a record on one of the wanted frequencies cannot be read. */
export function stationsOnAir(study: Study, isWanted: (khz: number) => boolean): OnAir {
  const files = filesOf.get(study.stations);
  if (!files) {
    const known = study.stations.filter(({ khz }) => isWanted(khz)).map((station) => ({ ...station, classA: false }));
    return { byDay: inPeriod(known, true).filter(hasDayContour), classAByNight: [], complete: false, warnings: [] };
  }
  const errorsBefore = files.log.errorCount;
  const records = files.lists.flatMap(({ recordsOn }) => recordsOn(isWanted));
  if (files.log.errorCount > errorsBefore) files.log.throwIfErrors();

  // The warnings of the second are about a station's field, and each finding that rests on a guessed one says so itself.
  const [siteLog, fieldLog] = [new ProblemLog(), new ProblemLog()];
  const classA = new Set(records.filter((record) => record.classA).flatMap(keysOf));
  const isClassA = (record: Named): boolean => keysOf(record).some((key) => classA.has(key));
  const withRms = new Set(records.filter(({ rmsMvm }) => rmsMvm !== undefined).flatMap(keysOf));
  const stationAt = (site: SiteRecords): OnAirStation => {
    const [{ khz, daytime }] = site;
    const radiates = site.some((each) => each.daytime === daytime && ((each.powerKw ?? 0) > 0 || each.fieldMvm));
    // Towers in a table are the daytime array, at the site that has its RMS.
    const elsewhere =
      site.every(({ rmsMvm }) => rmsMvm === undefined) && site.flatMap(keysOf).some((key) => withRms.has(key));
    const antennas = daytime && !elsewhere ? files.antennas : undefined;
    const station = describeStation(site, radiates && !isAboveStandardBand(khz), antennas, fieldLog);
    return { ...station, classA: site.some(isClassA) };
  };
  const inOrder = (stations: OnAirStation[]): OnAirStation[] =>
    stations.sort((a, b) => a.khz - b.khz || compareText(a.id, b.id) || a.latDeg - b.latDeg || a.lonDeg - b.lonDeg);

  const located = records.filter(({ site }) => site);
  const unlocated = records.filter(({ site, daytime }) => !site && daytime);
  const sites = mergeRecords([...inPeriod(located, true), ...unlocated], siteLog);
  for (const [record] of sites.filter(([best]) => !hasDayContour(best))) {
    const message = 'Stations with only a night record, and so no daytime contour to protect';
    const cure = 'If one is on that channel by day, add its day record to a station table.';
    siteLog.warn(record.place, message, cure, `${labelOf(record)} on ${record.khz} kHz`);
  }
  const byDay = sites.filter(([best]) => hasDayContour(best)).map(stationAt);
  const byNight = mergeRecords(inPeriod(located.filter(isClassA), false), fieldLog).map(stationAt);
  siteLog.throwIfErrors();
  fieldLog.throwIfErrors();
  return {
    byDay: inOrder(byDay),
    classAByNight: inOrder(byNight.filter(({ foreign }) => !foreign)),
    complete: true,
    warnings: siteLog.warnings(),
  };
}
