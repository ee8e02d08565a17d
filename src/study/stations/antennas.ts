/** towers.csv and augmentations.csv: the daytime arrays of directional stations. */

import { LIMITS } from '../../common/limits.js';
import { unguardText } from '../../common/text-guard.js';
import { quote } from '../../common/wording.js';
import type { Augmentation, Tower } from '../../groundwave/antenna.js';
import type { StudyFiles } from '../source.js';
import {
  CALL,
  type Column,
  DEGREE_UNITS,
  FACILITY_ID,
  FIELD,
  HOURS,
  SHEET_NAMES,
  type TableSpec,
} from '../table/columns.js';
import { alsoAt } from '../table/identity.js';
import { DEGREES, MV_PER_M, type Row } from '../table/row.js';
import { readTable } from '../table/table.js';
import { parseDaytime, parseYesNo } from '../values/words.js';
import { LARGEST_FIELD_MVM } from './from-table.js';
import { areOneStation, callKey, idKey, nameKeys, type StationName } from './record.js';

const STATION: Column = {
  fallbacks: ['id', ...FACILITY_ID.aliases, ...FACILITY_ID.fallbacks, 'call', ...CALL.aliases],
};
const angle = (...aliases: string[]): Column => ({ aliases, units: DEGREE_UNITS, numeric: 'small' });

type TowerKey = 'station' | 'hours' | 'tower' | 'ratio' | 'phase' | 'spacing' | 'orientation' | 'from_previous';
const TOWERS: TableSpec<TowerKey> = {
  columns: {
    station: STATION,
    hours: HOURS,
    tower: { aliases: ['towerno', 'towernum', 'towernumber'] },
    ratio: { aliases: ['fieldratio'], numeric: 'small' },
    phase: angle('phasing'),
    spacing: angle(),
    orientation: angle('bearing'),
    from_previous: { aliases: ['ref', 'refswitch', 'towerrefswitch'], units: ['tower'] },
  },
  required: [['station'], ['ratio'], ['phase'], ['spacing'], ['orientation']],
  sheetName: SHEET_NAMES.towers,
};

type AugmentationKey = 'station' | 'hours' | 'azimuth' | 'span' | 'field_mvm';
const AUGMENTATIONS: TableSpec<AugmentationKey> = {
  columns: {
    station: STATION,
    hours: HOURS,
    azimuth: angle('centralazimuth', 'centerazimuth', 'centreazimuth', 'bearing'),
    span: angle(),
    field_mvm: { ...FIELD, aliases: [...(FIELD.aliases ?? []), 'radiation'] },
  },
  required: [['station'], ['azimuth'], ['span'], ['field_mvm']],
  sheetName: SHEET_NAMES.augmentations,
};

/** One tower or augmentation, with the row that gave it. */
export interface Part<T> {
  readonly row: Row<'station'>;
  readonly value: T;
  /** Its place in the array is the `tower` column, or else the order of the rows. */
  readonly number?: number;
  readonly order: number;
}

/** Parts by the station that they name. */
export class PartList<T> {
  private readonly byName = new Map<string, Part<T>[]>();
  /** The station that took each part. */
  private readonly used = new Map<Part<T>, readonly StationName[]>();
  private readonly all: Part<T>[] = [];

  constructor(private readonly limit: number) {}

  add(row: Row<'station'>, value: T, number?: number): void {
    const name = unguardText(row.text('station'));
    const key = idKey(callKey(name) || name);
    const parts = this.byName.get(key) ?? [];
    if (parts.length >= this.limit) {
      row.error('station', `${quote(name)} has more than the limit of ${this.limit} rows.`, 'Give one pattern only.');
      return;
    }
    const twin = number === undefined ? undefined : parts.find((part) => part.number === number)?.row;
    if (twin) row.error('station', `Duplicate tower ${number}: ${alsoAt(twin, row)}.`, 'Give the daytime array only.');
    const part = { row, value, number, order: this.all.length };
    this.byName.set(key, [...parts, part]);
    this.all.push(part);
  }

  /** Its first row for the station, if it has any. */
  rowFor(names: readonly StationName[]): Row<'station'> | undefined {
    return names.flatMap(nameKeys).flatMap((key) => this.byName.get(key) ?? [])[0]?.row;
  }

  take(names: readonly StationName[]): Part<T>[] {
    if (this.all.length === 0) return [];
    const keys = new Set(names.flatMap(nameKeys));
    const parts = [...keys].flatMap((key) => this.byName.get(key) ?? []);
    const numbered = parts.every(({ number }) => number !== undefined);
    parts.sort((a, b) => (numbered ? (a.number ?? 0) - (b.number ?? 0) : 0) || a.order - b.order);
    const shared = parts.find((part) => this.used.get(part)?.every((other) => !areOneStation([names[0], other])));
    if (shared) {
      const message = `${quote(shared.row.text('station'))} is the id or call sign of more than one station.`;
      shared.row.error('station', message, 'Name the one that is meant by an id that is its alone.');
    }
    for (const part of parts) this.used.set(part, names);
    return parts;
  }

  /** Accounts for the parts that no station took. `known` is undefined when a station file could not be read. */
  settle(known: (() => ReadonlySet<string>) | undefined): void {
    const keys = this.all.length > this.used.size ? known?.() : undefined;
    for (const [key, parts] of this.byName) {
      const unused = parts.filter((part) => !this.used.has(part));
      for (const { row } of unused) row.source.tally.leaveOut('of a station whose pattern no rule uses');
      if (!keys || keys.has(key)) continue;
      const { row } = parts[0];
      const message = `No station has the id or call sign ${quote(row.text('station'))}.`;
      row.error('station', message, 'Correct it, or add the station to a station file.');
    }
  }
}

export interface Antennas {
  readonly towers: PartList<Tower>;
  readonly augmentations: PartList<Augmentation>;
}

function isWanted(row: Row<'station' | 'hours'>): boolean {
  if (!row.text('station')) return row.missing('station') ?? false;
  const daytime = row.optional('hours', parseDaytime) ?? true;
  if (!daytime) row.source.tally.leaveOut('of a night or critical-hours pattern');
  return daytime;
}

function readAngleDeg<Key extends string>(row: Row<Key>, key: Key, min: number, max: number): number {
  return row.required(key, row.number({ min, max, unit: DEGREES })) ?? 0;
}

export async function readAntennas(
  files: StudyFiles,
  towerPaths: readonly string[],
  augmentationPaths: readonly string[],
): Promise<Antennas> {
  const towers = new PartList<Tower>(LIMITS.towersPerStation);
  const towerTables = await files.readEach('towers', towerPaths, (source) => readTable(source, TOWERS));
  for (const row of towerTables.flat().filter(isWanted)) {
    const tower = {
      ratio: row.required('ratio', row.number({ min: 0, max: 1000, isRatio: true })) ?? 1,
      phaseDeg: readAngleDeg(row, 'phase', -720, 720),
      spacingDeg: readAngleDeg(row, 'spacing', 0, 3600),
      orientationDeg: readAngleDeg(row, 'orientation', -360, 360),
      fromPrevious: row.optional('from_previous', parseYesNo) ?? false,
    };
    towers.add(row, tower, row.optional('tower', row.number({ min: 0, whole: true })));
  }
  const augmentations = new PartList<Augmentation>(LIMITS.augmentationsPerStation);
  const tables = await files.readEach('augmentations', augmentationPaths, (source) => readTable(source, AUGMENTATIONS));
  for (const row of tables.flat().filter(isWanted)) {
    augmentations.add(row, {
      azimuthDeg: (readAngleDeg(row, 'azimuth', -360, 360) + 360) % 360,
      spanDeg: readAngleDeg(row, 'span', 0.1, 360),
      fieldMvm: row.required('field_mvm', row.number({ min: 0, max: LARGEST_FIELD_MVM, unit: MV_PER_M })) ?? 0,
    });
  }
  return { towers, augmentations };
}
