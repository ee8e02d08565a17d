/** Headers near the coordinates that only their place and their cells can explain: `Min`, `Dir`, `Location`, or none. */

import { type Place, refuse } from '../../common/problem-log.js';
import { bareName, quote, shortList } from '../../common/wording.js';
import type { GridRow, KeyOf } from '../formats/grid.js';
import type { ExplainedHeaders } from '../table/columns.js';
import { isPlaceholder } from '../table/header.js';
import { isBlank } from '../values/words.js';
import { AXES, type AxisKey, EITHER_OR, HEMISPHERE, MINUTES, SECONDS } from './columns.js';
import { PROJECTED_CURE } from './figures.js';
import { LONGEST_PAIR } from './pair.js';

const NAME_THE_PARTS =
  'Name the parts lat_deg, lat_min, lat_sec, lon_deg, lon_min and lon_sec, or write each coordinate in one cell.';

/** Enough rows to tell what a column holds. */
const SAMPLE_ROWS = 1000;

const LETTERS = { lat: /^(n|s|north|south)\.?$/i, lon: /^(e|w|east|west)\.?$/i } as const;
const WHOLE_DEGREES = /^[-+−NSEW]? ?\d{1,3}([.,]0+)? ?°? ?[NSEW]?$/;
const UNDER_SIXTY = /^([0-5]?\d|60)([.,]\d+)? ?['′’]?$/;
const PROJECTED = /(east|north)ing|(?<![a-z])utm|state ?plane|^[xy][ _(]+(k?m|ft)/i;
const TWO_FIGURES = /\d.*[\s,;/NSEW+-].*\d/i;
/** A street address has two figures too. */
const OTHER_WORD = /(?<![a-z])(?!north|south|east|west|deg|min|sec|geo)[a-z]{3}/i;
const SHAPE = /(point|linestring|polygon) ?(z|m|zm)? ?[("']/i;

/** Data frames number a header that is repeated: `Min.1`. */
function wordOf(header: string): string {
  return bareName(header).replace(/\d{1,2}$/, '');
}

function isMinutesHeader(header: string): boolean {
  return header.length > 1 && MINUTES.includes(wordOf(header));
}

export function isPartHeader(header: string): boolean {
  return isMinutesHeader(header) || EITHER_OR.includes(wordOf(header));
}

function mayBePair(cell: string): boolean {
  return SHAPE.test(cell) || (TWO_FIGURES.test(cell) && !OTHER_WORD.test(cell));
}

function axisOf(key: string | undefined): AxisKey | undefined {
  return /^(lat|lon)(_|$)/.exec(key ?? '')?.[1] as AxisKey | undefined;
}

class SiteHeaders {
  readonly names: string[];
  private readonly sample: readonly GridRow[];

  constructor(
    names: readonly string[],
    private readonly body: readonly GridRow[],
    private readonly keyOf: KeyOf,
  ) {
    this.names = [...names];
    this.sample = body.slice(0, SAMPLE_ROWS).filter(({ cells }) => !cells[0].startsWith('#'));
    this.nameLetteredCoordinates();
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

  /** `Latitude (N/S)` is the whole coordinate where it holds figures. */
  private nameLetteredCoordinates(): void {
    for (const axis of AXES) {
      const index = this.indexOf(`${axis}_dir`);
      if (index >= 0 && this.indexOf(axis, `${axis}_deg`) < 0 && this.mostly(index, /\d/)) this.names[index] = axis;
    }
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

  private isBeside(index: number, axis: AxisKey): boolean {
    return [this.names[index - 1], this.names[index + 1]].some((name = '') => axisOf(this.keyOf(name)) === axis);
  }

  /** The unread columns that hold the letters of an axis, those beside it first. */
  private letterColumns(axis: AxisKey): number[] {
    return [...this.names.keys()]
      .filter((i) => !this.keyOf(this.names[i]) && this.mostly(i, LETTERS[axis]))
      .sort((a, b) => Number(this.isBeside(b, axis)) - Number(this.isBeside(a, axis)));
  }

  /**
   * Beams and highways have a `Direction` too. So a column of letters is a hemisphere only if its name says so, or it
   * is one of a pair of bare names beside the coordinates, or the longitudes want a sign and it can give them one.
   */
  private nameHemispheres(): void {
    const isNamed = (axis: AxisKey): boolean => this.indexOf(`${axis}_dir`) >= 0;
    const saysSo = (i: number): boolean =>
      /hem(i|$)/.test(wordOf(this.names[i])) || EITHER_OR.includes(wordOf(this.names[i]).replace(/ind(icator)?$/, ''));
    const isBare = (i: number, axis: AxisKey): boolean =>
      this.isBeside(i, axis) && (isPlaceholder(this.names[i]) || HEMISPHERE.includes(wordOf(this.names[i])));
    const wantsSign = this.mostly(this.indexOf('lon', 'lon_deg'), /^\d[^EW]*$/i);
    const letters = { lat: this.letterColumns('lat'), lon: this.letterColumns('lon') };
    const isPair = AXES.every((axis) => isNamed(axis) || letters[axis].some((i) => isBare(i, axis) || saysSo(i)));
    const flanks = AXES.every((axis) => letters[axis].some((i) => this.isBeside(i, axis)));
    const givesSign = (i: number, axis: AxisKey): boolean =>
      (flanks && this.isBeside(i, axis)) || (axis === 'lon' && (isBare(i, axis) || this.mostly(i, /^w/i)));
    for (const axis of AXES.filter((each) => !isNamed(each))) {
      const index =
        letters[axis].find(saysSo) ??
        letters[axis].find((i) => (isPair && isBare(i, axis)) || (wantsSign && givesSign(i, axis)));
      if (index !== undefined) this.names[index] = `${axis} dir`;
    }
  }

  /** Beside a geometry for every row, the other columns that give a site. */
  besideGeometry(): number[] {
    const geometry = this.indexOf('feature_geometry');
    if (geometry < 0 || !this.body.every(({ cells }) => cells[geometry])) return [];
    return [...this.names.keys()].filter((i) => /^(lat|lon|point)/.test(this.keyOf(this.names[i]) ?? ''));
  }

  /** Where these are all that a table has, "no column for lat" would not say what to do. */
  refuseProjected(place: Place): void {
    const projected = this.names.filter((name) => PROJECTED.test(name));
    if (projected.length === 0 || this.indexOf('lat', 'lat_deg', 'feature_geometry') >= 0) return;
    if (this.indexOf('point') >= 0 && !this.notPairs().includes(this.indexOf('point'))) return;
    const message = `The header has no column for lat. These seem to be projected coordinates: ${shortList(projected.map(quote))}.`;
    refuse({ ...place, column: 'lat' }, message, PROJECTED_CURE);
  }

  /** The columns named like a pair of coordinates that hold something else, as a `Location` may hold a town. */
  notPairs(): number[] {
    const holdsPairs = (i: number): boolean =>
      this.sample.length === 0 || this.cellsAt(i).some((cell) => mayBePair(cell.slice(0, LONGEST_PAIR)));
    return [...this.names.keys()].filter((i) => this.keyOf(this.names[i]) === 'point' && !holdsPairs(i));
  }

  /** Under a header merged across three cells, reading only the first would drop the minutes and seconds. */
  refuseUnnamedParts({ file }: Place, hasSpareFields: boolean): void {
    const suspects = AXES.flatMap((axis) => {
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

/** Which coordinate a lone `Min` belongs to is shown only by the width of a merged cell, which a file may not keep. */
export function refuseSplitCoordinate(place: Place, top: readonly string[], bottom: readonly string[]): void {
  const index = bottom.findIndex((cell, i) => isMinutesHeader(cell) && isPlaceholder(top[i] ?? ''));
  if (index < 0) return;
  const message = `The header takes two rows, and ${quote(bottom[index])} has nothing above it to say whose minutes it holds.`;
  refuse({ ...place, column: String(index + 1) }, message, `Keep the header to one row. ${NAME_THE_PARTS}`);
}

export function explainSiteHeaders(
  place: Place,
  names: readonly string[],
  body: readonly GridRow[],
  keyOf: KeyOf,
  isText: boolean,
): ExplainedHeaders {
  const headers = new SiteHeaders(names, body, keyOf);
  const needless = headers.besideGeometry();
  // In text, a row that is longer than the header has a fault of its own.
  if (needless.length === 0) headers.refuseUnnamedParts(place, !isText);
  headers.refuseProjected(place);
  return { names: headers.names, passedOver: headers.notPairs(), needless };
}
