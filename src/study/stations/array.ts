/** A station's directional array, from a detail page or from the tables of towers and augmentations. */

import type { Place, ProblemLog } from '../../common/problem-log.js';
import {
  type AntennaArray,
  type Augmentation,
  arrayPatterns,
  type Pattern,
  type Tower,
} from '../../groundwave/antenna.js';
import type { Antennas, Part } from './antennas.js';
import type { SiteRecords } from './merge.js';
import { labelOf } from './record.js';

/** Towers that cancel in every direction leave only rounding error, which scaling to the RMS would magnify. */
function radiatesNothing(array: AntennaArray): boolean {
  const { standard } = arrayPatterns({ ...array, rmsMvm: 1, powerKw: 1, qMvm: undefined });
  return !(standard(0) < 1e4);
}

/** 73.152 allows none below the theoretical field. The slack is for the rounding of filed figures. */
function warnOfLowAugmentation(
  { azimuthDeg, fieldMvm }: Augmentation,
  theoretical: Pattern,
  label: string,
  place: Place,
  log: ProblemLog,
): void {
  const theoreticalMvm = theoretical(azimuthDeg);
  if (fieldMvm >= 0.95 * theoreticalMvm - 1) return;
  const message = 'Augmentations below the theoretical pattern, which 47 CFR 73.152 does not allow';
  const subject = `${label} at ${azimuthDeg}° (${fieldMvm} against ${Math.round(theoreticalMvm)} mV/m)`;
  log.warn(place, message, 'Check the azimuth, and that the field is in mV/m at 1 km.', subject);
}

/** A tower or an augmentation, and where it was given. */
interface Placed<T> {
  readonly value: T;
  readonly place: Place;
}

interface ArrayParts {
  readonly towers: readonly Placed<Tower>[];
  readonly augmentations: readonly Placed<Augmentation>[];
}

/** A detail page's towers go with its RMS, so they hold over those of a table. */
export function partsOf(records: SiteRecords, antennas: Antennas | undefined, log: ProblemLog): ArrayParts {
  const page = records.find((record) => record.antenna);
  if (!page?.antenna) {
    const placed = <T>({ value, row }: Part<T>): Placed<T> => ({ value, place: row.place('station') });
    return {
      towers: antennas?.towers.take(records).map(placed) ?? [],
      augmentations: antennas?.augmentations.take(records).map(placed) ?? [],
    };
  }
  const typed = antennas?.towers.rowFor(records) ?? antennas?.augmentations.rowFor(records);
  if (typed) {
    const message = 'Stations whose rows are not used, because an AM Query detail page gives their pattern';
    log.warn(typed.place(), message, 'Remove the rows or the page.', labelOf(page));
  }
  const rival = records.find(({ powerKw }) => powerKw && powerKw !== page.powerKw);
  if (rival) {
    const message = 'Stations whose detail page has another power than a station list, taken as the page has them';
    log.warn(
      page.place,
      message,
      'Check that the page is up to date.',
      `${labelOf(page)} at ${page.powerKw} kW, not ${rival.powerKw}`,
    );
  }
  const placed = <T>(value: T): Placed<T> => ({ value, place: page.place });
  return { towers: page.antenna.towers.map(placed), augmentations: page.antenna.augmentations.map(placed) };
}

export function checkedArray(
  figures: Omit<AntennaArray, keyof ArrayParts>,
  { towers, augmentations }: ArrayParts,
  label: string,
  log: ProblemLog,
): AntennaArray {
  const array = {
    ...figures,
    towers: towers.map(({ value }) => value),
    augmentations: augmentations
      .map(({ value }) => value)
      .sort((a, b) => a.azimuthDeg - b.azimuthDeg || a.fieldMvm - b.fieldMvm || a.spanDeg - b.spanDeg),
  };
  const [first] = towers;
  if (first.value.fromPrevious && first.value.spacingDeg > 0) {
    const cure = 'List the towers in order, or number them in a tower column.';
    log.error(first.place, `The first tower of ${label} is measured from a previous one.`, cure);
  } else if (radiatesNothing(array)) {
    log.error(first.place, `The towers of ${label} radiate nothing.`, 'Check their ratios and phases.');
  }
  const { theoretical } = arrayPatterns(array);
  for (const { value, place } of augmentations) warnOfLowAugmentation(value, theoretical, label, place, log);
  return array;
}
