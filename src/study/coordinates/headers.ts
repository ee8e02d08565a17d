/** Headers near the coordinates that only their place and their cells can explain: `Min`, `Dir`, `Location`, or none. */

import { refuse } from '../../common/problem-log.js';
import { bareName, quote } from '../../common/wording.js';
import type { GridRow } from '../formats/grid.js';
import { isBlank } from '../values/words.js';
import { type AxisKey, HEMISPHERE, MINUTES, SECONDS } from './columns.js';

export const NAME_THE_PARTS =
  'Name the parts lat_deg, lat_min, lat_sec, lon_deg, lon_min and lon_sec, or write each coordinate in one cell.';

/** Enough rows to tell what a column holds. */
const SAMPLE_ROWS = 1000;

const LETTERS = { lat: /^(n|s|north|south)\.?$/i, lon: /^(e|w|east|west)\.?$/i } as const;
const WHOLE_DEGREES = /^[-+−NSEW]? ?\d{1,3}([.,]0+)? ?°? ?[NSEW]?$/;
const UNDER_SIXTY = /^([0-5]?\d|60)([.,]\d+)? ?['′’]?$/;
const TWO_FIGURES = /\d.*[\s,;/NSEW+-].*\d/i;
/** A street address has two figures too. */
const OTHER_WORD = /(?<![a-z])(?!north|south|east|west|deg|min|sec|geo)[a-z]{3}/i;
const SHAPE = /(point|linestring|polygon) ?(z|m|zm)? ?[("']/i;

type KeyOf = (header: string) => string | undefined;

/** No name, or the one that pandas, R, Power Query, Access, QGIS or SheetJS gives a column that has none. */
export function isPlaceholder(header: string): boolean {
  return /^((unnamed|column|col|field|empty|f|v|x)?\d+|unnamed\d+level\d|empty|)$/.test(bareName(header));
}

/** Data frames number a header that is repeated: `Min.1`. */
function wordOf(header: string): string {
  return bareName(header).replace(/\d{1,2}$/, '');
}

export function isMinutesHeader(header: string): boolean {
  return header.length > 1 && MINUTES.includes(wordOf(header));
}

function mayBePair(cell: string): boolean {
  return SHAPE.test(cell) || (TWO_FIGURES.test(cell) && !OTHER_WORD.test(cell));
}

function axisOf(key: string | undefined): AxisKey | undefined {
  return /^(lat|lon)(_|$)/.exec(key ?? '')?.[1] as AxisKey | undefined;
}

export class SiteHeaders {
  readonly names: string[];
  private readonly sample: readonly GridRow[];

  constructor(
    names: readonly string[],
    body: readonly GridRow[],
    private readonly keyOf: KeyOf,
  ) {
    this.names = [...names];
    this.sample = body.slice(0, SAMPLE_ROWS).filter(({ cells }) => !cells[0].startsWith('#'));
    this.nameMinutesAndSeconds();
    this.nameHemispheres();
  }

  private cellsAt(index: number): string[] {
    return this.sample.map(({ cells }) => cells[index] ?? '').filter((cell) => !isBlank(cell));
  }

  private mostly(index: number, pattern: RegExp): boolean {
    const cells = this.cellsAt(index);
    return 2 * cells.filter((cell) => pattern.test(cell)).length > cells.length;
  }

  private indexOf(...keys: string[]): number {
    return this.names.findIndex((name) => keys.includes(this.keyOf(name) ?? ''));
  }

  /** A bare `Min` or `Sec` belongs to the latitude or longitude just before it. */
  private nameMinutesAndSeconds(): void {
    let axis: AxisKey | undefined;
    for (const [i, name] of this.names.entries()) {
      const key = this.keyOf(name);
      const word = wordOf(name);
      if (axis && !key && (MINUTES.includes(word) || SECONDS.includes(word))) {
        this.names[i] = `${axis} ${name.replace(/[\W_]*\d+$/, '')}`;
      } else if (key || !HEMISPHERE.includes(word)) axis = axisOf(key);
    }
  }

  /** A column with no better name than `Dir`, just before or after the coordinate, that holds its letters. */
  private hemisphereOf(axis: AxisKey): number | undefined {
    const isBeside = (i: number): boolean =>
      [this.names[i - 1], this.names[i + 1]].some((name = '') => axisOf(this.keyOf(name)) === axis);
    const isBare = (name: string): boolean =>
      !this.keyOf(name) && (isPlaceholder(name) || HEMISPHERE.includes(wordOf(name)));
    return [...this.names.keys()].find((i) => isBare(this.names[i]) && isBeside(i) && this.mostly(i, LETTERS[axis]));
  }

  /** Beams and highways have a `Direction` too. It is a hemisphere only as one of a pair, or where a sign is wanted. */
  private nameHemispheres(): void {
    const found = { lat: this.hemisphereOf('lat'), lon: this.hemisphereOf('lon') };
    const has = (axis: AxisKey): boolean => found[axis] !== undefined || this.indexOf(`${axis}_dir`) >= 0;
    const isPair = has('lat') && has('lon');
    const wantsSign = this.mostly(this.indexOf('lon', 'lon_deg'), /^\d[^EW]*$/i);
    for (const axis of ['lat', 'lon'] as const) {
      const index = found[axis];
      if (index === undefined || this.indexOf(`${axis}_dir`) >= 0) continue;
      const word = wordOf(this.names[index]);
      if (!isPair && !word.startsWith('hem') && !(axis === 'lon' && wantsSign)) continue;
      this.names[index] = `${axis} ${HEMISPHERE.includes(word) ? word : 'dir'}`;
    }
  }

  /** The columns named like a pair of coordinates that hold something else, as a `Location` may hold a town. */
  notPairs(): number[] {
    const holdsPairs = (i: number): boolean =>
      this.sample.length === 0 || this.cellsAt(i).some((cell) => mayBePair(cell.slice(0, 200)));
    return [...this.names.keys()].filter((i) => this.keyOf(this.names[i]) === 'point' && !holdsPairs(i));
  }

  /** Under a header merged across three cells, reading only the first would drop the minutes and seconds. */
  refuseUnnamedParts(file: string, hasSpareFields: boolean): void {
    const suspects = (['lat', 'lon'] as const).flatMap((axis) => {
      const index = this.indexOf(axis, `${axis}_deg`);
      const next = this.names[index + 1];
      const isRepeat = next !== undefined && wordOf(next) === wordOf(this.names[index] ?? '');
      if (index < 0 || (next === undefined ? !hasSpareFields : this.keyOf(next) && !isRepeat)) return [];
      const isSplit = ({ cells }: GridRow): boolean =>
        WHOLE_DEGREES.test(cells[index] ?? '') && UNDER_SIXTY.test(cells[index + 1] ?? '');
      const row = this.sample.find(isSplit);
      const isUnnamed = isPlaceholder(next ?? '');
      return row && (isUnnamed || this.mostly(index, WHOLE_DEGREES)) ? [{ index, row, isUnnamed }] : [];
    });
    // A column with a name of its own is suspect only when both coordinates are whole degrees followed by one.
    const suspect = suspects.find(({ isUnnamed }) => isUnnamed || suspects.length === 2);
    if (!suspect) return;
    const { index, row, isUnnamed } = suspect;
    const state = isUnnamed ? 'has no name of its own' : 'is not read';
    const message = `The column after ${quote(this.names[index])} ${state}, and may hold its minutes or decimals.`;
    refuse({ file, line: row.line, column: String(index + 2) }, message, NAME_THE_PARTS);
  }
}
