/**
 * The FCC's AM Query text output, with bars or with blanks. Fields are found from the landmarks `kHz`, `kW` and the
 * coordinates, not by position, so a stray bar, a wide character or an inserted column does not shift them.
 */

import { LIMITS } from '../../common/limits.js';
import type { Point } from '../../geo/sphere.js';
import { cleanCell } from './grid.js';

export interface AmQueryRecord {
  readonly call: string;
  readonly khz: number;
  /** The line after the service. It costs more to read, and is wanted for few records. */
  readonly rest: string;
}

export interface AmQueryDetails {
  readonly daytime: boolean;
  /** Such as LIC. Empty when the line has none. */
  readonly status: string;
  /** In the United States, by 47 CFR 73.21; elsewhere, under the Region 2 agreement. */
  readonly classA: boolean;
  readonly city: string;
  readonly state: string;
  readonly country: string;
  readonly powerKw?: number;
  readonly directional: boolean;
  readonly site?: Point;
  readonly licensee?: string;
}

/** A record is 420 characters. */
const LONGEST_RECORD = 1000;

const HEAD = /^[\s|]*(?:([^\s|]+(?: [^\s|]+)?)[\s|]+)?(\d{3,4}(?:\.\d+)?)\s*[kK]H[zZ][\s|]+AM(?![^\s|])/;
const FACILITY_BEFORE_SITE = /[\s|](\d+)[\s|]+[NS][\s|]/;
/** Any facility id that stands alone soon after the power, for a record that has no coordinates. */
const FACILITY_ALONE = /^(?:[\s|]+(?:Directional|[A-Z-]))*[\s|]+(\d+)[\s|]/;
const HOURS = /\b(?:(DAY|UNL|Daytime|Unlimited)|NIG|CRI|Nighttime|Critical Hours)\b/;
/** The older layout has the antenna mode where the newer has the hours code. */
const DIRECTIONAL_MODE = /^ (?:NCE |- )?DA([123DN]) /;
const STATUS = / (LIC|CP|APP|MOD|STA|AMD)\b/;
/** The US class and the international class stand before the status. Either may be blank. */
const CLASS_A = /(?<! [B-D]) A(?: [A-D-]\d?)?$/;
const STATE_AND_COUNTRY = / (?:([A-Z]{2}|-) )?([A-Z]{2})(?: (?:B[A-Z]{0,5} ?)?(?:[A-Z]*-\S*|\d\S*))?$/;
const POWER = /(?: (\d{1,4}(?:\.\d*)?|\.\d+|-))? ?kW(?= |$)/;
const ANGLE = String.raw`(\d{1,3}) (\d\d?) (\d\d?(?:\.\d*)?|\.\d+)`;
const SITE = new RegExp(` ([NS]) ${ANGLE} ([WE]) ${ANGLE}(?= |$)`);
/** Between the coordinates and the distance from the centre of the search. A dash is none. */
const LICENSEE = /^ (?!-? ?\d+\.\d+ km |- ?$)(.*?\S)(?: \d+\.\d+ km .*| ?)$/;

export function angleDeg([hemisphere, degrees, minutes, seconds]: readonly string[]): number {
  // Seconds of 60.0 are real: the FCC rounds without carrying.
  if (Number(minutes) > 60 || Number(seconds) > 60) return Number.NaN;
  const sizeDeg = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return hemisphere === 'S' || hemisphere === 'W' ? -sizeDeg : sizeDeg;
}

/** Undefined when the line is damaged. */
export function readDetails({ rest }: AmQueryRecord): AmQueryDetails | undefined {
  const text = rest.replace(/[\s|]+/g, ' ');
  const power = POWER.exec(text);
  if (!power) return undefined;
  const before = text.slice(0, power.index);
  const after = text.slice(power.index + power[0].length);
  const status = STATUS.exec(before);
  const hours = HOURS.exec(before.slice(0, status?.index));
  const daytime = !hours || hours[1] !== undefined;
  const mode = DIRECTIONAL_MODE.exec(before)?.[1];
  const origin = STATE_AND_COUNTRY.exec(before);
  const [, state = '', country = ''] = origin ?? [];
  const coordinates = SITE.exec(after);
  const latDeg = coordinates ? angleDeg(coordinates.slice(1, 5)) : 0;
  const lonDeg = coordinates ? angleDeg(coordinates.slice(5, 9)) : 0;
  if (!(Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180)) return undefined;
  if (!coordinates && / [NS] [1-9]/.test(after)) return undefined;
  // Seconds have a decimal, so a line that ends in whole ones was cut in the middle of them.
  if (coordinates && after.endsWith(coordinates[0]) && coordinates[4].includes('.') && !/\.\d/.test(coordinates[8]))
    return undefined;
  return {
    daytime,
    status: status?.[1] ?? '',
    classA: CLASS_A.test(before.slice(0, status?.index ?? 0)),
    city: status && origin ? before.slice(status.index + status[0].length, origin.index).trim() : '',
    state,
    country,
    powerKw: /\d/.test(power[1] ?? '') ? Number(power[1]) : undefined,
    directional: /^ directional/i.test(after) || (mode !== undefined && mode !== (daytime ? 'N' : 'D')),
    site: lonDeg === 0 ? undefined : { latDeg, lonDeg },
    licensee: coordinates ? LICENSEE.exec(after.slice(coordinates.index + coordinates[0].length))?.[1] : undefined,
  };
}

/** Undefined for a line that does not start as a record does. */
export function parseAmQueryLine(line: string): AmQueryRecord | undefined {
  const head = HEAD.exec(line.slice(0, LONGEST_RECORD));
  if (!head) return undefined;
  return { call: head[1] ?? '', khz: Number(head[2]), rest: line.slice(head[0].length, LONGEST_RECORD) };
}

/** Empty when the line does not give it. */
export function readFacilityId({ rest }: AmQueryRecord): string {
  const afterPower = rest.includes('kW') ? rest.slice(rest.indexOf('kW') + 2) : '';
  const id = (FACILITY_BEFORE_SITE.exec(afterPower) ?? FACILITY_ALONE.exec(afterPower))?.[1];
  return id && Number(id) > 0 ? id : '';
}

/** Whether a line ending was lost, so that another record follows on the same line. */
export function runsOn({ rest }: AmQueryRecord): boolean {
  return rest.includes('kHz') && /kHz[\s|]+AM[\s|]/.test(rest);
}

/** The lines as the FCC printed them, though a spreadsheet has since quoted them or split them into columns. */
export function withoutSpreadsheetMarks(lines: readonly string[]): readonly string[] {
  const first = lines.slice(0, LIMITS.titleLines + 1).find((line) => line.includes('kHz')) ?? '';
  const delimiter = /kHz ?[ "]{0,9}([,;])[ "]{0,9}AM\b/.exec(first)?.[1];
  return lines.map((line) => {
    const shown = line.includes('\x1b') ? cleanCell(line) : line;
    const bare = shown.includes('"') ? shown.replaceAll('"', ' ') : shown;
    if (delimiter === ';') return bare.replace(/(\d),(\d)/g, '$1.$2').replaceAll(';', '|');
    return delimiter ? bare.replaceAll(',', '|') : bare;
  });
}

export function looksLikeAmQuery(lines: readonly string[]): boolean {
  return lines.slice(0, LIMITS.titleLines + 1).some((line) => parseAmQueryLine(line) !== undefined);
}
