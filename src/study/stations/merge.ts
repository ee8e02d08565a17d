/** Gathers the records that describe one station at one site, within a file and across files. */

import { LIMITS } from '../../common/limits.js';
import type { ProblemLog } from '../../common/problem-log.js';
import { compareText } from '../../common/wording.js';
import { distanceKm, type Point } from '../../geo/sphere.js';
import { callKey, idKey, LEFT_OUT, labelOf, type StationRecord } from './record.js';

export type LocatedRecord = StationRecord & { readonly site: Point };

/** The records of one site, best documented first. */
export type SiteRecords = readonly LocatedRecord[];

/** Within a file, only rounding separates two records of one site. */
const SAME_FILE_KM = 0.02;
/** Two files may differ in datum too: NAD27 is up to 0.45 km from NAD83 in Hawaii. */
export const OTHER_FILE_KM = 0.5;

function patternOf({ antenna, powerKw, rmsMvm, qMvm }: StationRecord): string {
  return antenna ? JSON.stringify([antenna, powerKw, rmsMvm, qMvm]) : '';
}

/** A licence and a permit may share a site. The pattern of one says nothing of the other, and both are protected. */
function isOtherFacility(site: readonly StationRecord[], record: StationRecord): boolean {
  const filed = site.filter(({ antenna }) => antenna);
  if (filed.length === 0) return false;
  return record.antenna
    ? patternOf(filed[0]) !== patternOf(record)
    : filed.every(({ standing }) => standing !== record.standing);
}

/** Better documented, then more protective. The other keys only make the order total, so row order cannot matter. */
function byPreference(a: StationRecord, b: StationRecord): number {
  const larger = (key: 'fieldMvm' | 'rmsMvm' | 'powerKw' | 'qMvm'): number => (b[key] ?? 0) - (a[key] ?? 0);
  return (
    Number(b.daytime) - Number(a.daytime) ||
    larger('fieldMvm') ||
    Number(b.antenna !== undefined) - Number(a.antenna !== undefined) ||
    Number(b.rmsMvm !== undefined) - Number(a.rmsMvm !== undefined) ||
    larger('powerKw') ||
    larger('rmsMvm') ||
    larger('qMvm') ||
    compareText(a.id, b.id) ||
    compareText(a.call, b.call) ||
    (a.site?.latDeg ?? 0) - (b.site?.latDeg ?? 0) ||
    (a.site?.lonDeg ?? 0) - (b.site?.lonDeg ?? 0) ||
    compareText(patternOf(a), patternOf(b)) ||
    compareText(a.standing, b.standing) ||
    compareText(a.place.file ?? '', b.place.file ?? '')
  );
}

/** Records that share one of these are of one station. */
function stationKeys({ khz, id, call }: StationRecord): string[] {
  const keys = id ? [`${khz} id ${idKey(id)}`] : [];
  return callKey(call) ? [...keys, `${khz} call ${callKey(call)}`] : keys;
}

class SiteIndex {
  readonly sites: LocatedRecord[][] = [];
  private readonly sitesByKey = new Map<string, Set<LocatedRecord[]>>();

  sitesOf(record: StationRecord): LocatedRecord[][] {
    return [...new Set(stationKeys(record).flatMap((key) => [...(this.sitesByKey.get(key) ?? [])]))];
  }

  add(record: LocatedRecord, log: ProblemLog): void {
    const known = this.sitesOf(record);
    const same = known.find((site) => {
      const [first] = site;
      const limitKm = first.tally === record.tally ? SAME_FILE_KM : OTHER_FILE_KM;
      return distanceKm(first.site, record.site) <= limitKm && !isOtherFacility(site, record);
    });
    if (!same && known.length >= LIMITS.sitesPerStation) {
      const message = `${labelOf(record)} has more than the limit of ${LIMITS.sitesPerStation} sites.`;
      log.error(record.place, message, 'Give each station its own id and call sign.');
      return;
    }
    const site = same ?? [];
    site.push(record);
    if (same) record.tally.leaveOut(LEFT_OUT.merged);
    else this.sites.push(site);
    for (const key of stationKeys(record)) this.sitesByKey.set(key, (this.sitesByKey.get(key) ?? new Set()).add(site));
  }
}

export function mergeRecords(records: readonly StationRecord[], log: ProblemLog): SiteRecords[] {
  const index = new SiteIndex();
  const sorted = records.toSorted(byPreference);
  for (const record of sorted) if (record.site) index.add({ ...record, site: record.site }, log);
  for (const record of sorted) {
    if (record.site) continue;
    const label = labelOf(record);
    const [known] = index.sitesOf(record);
    if (known) {
      const message = "Records with no coordinates, taken to be at the station's other site";
      log.warn(record.place, message, 'Fill them in if the site differs.', label, record.downloaded);
      known.push({ ...record, site: known[0].site });
      record.tally.leaveOut(LEFT_OUT.noSite);
    } else if (record.daytime && !record.downloaded) {
      log.error({ ...record.place, column: 'lat' }, `The coordinates of ${label} are missing.`, 'Fill them in.');
    } else {
      const message = 'Stations with no coordinates, which cannot be protected';
      log.warn(record.place, message, 'Add them to a station table with their sites.', label);
      record.tally.leaveOut(LEFT_OUT.noSite);
    }
  }
  return index.sites.map((site) => site.sort(byPreference));
}
