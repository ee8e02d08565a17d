/**
 * The detailed output of FCC AM Query, the one download that has antenna patterns. Its markup differs between browsers
 * and years, so it is reduced to text, and each figure is found by its label.
 */

import { LIMITS } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import type { Point } from '../../geo/sphere.js';
import type { Augmentation, Tower } from '../../groundwave/antenna.js';
import { angleDeg } from './am-query.js';
import { CELL_END, ROW_END, UNREADABLE } from './page-text.js';

/** One record of a page, read as far as its identity. */
export interface DetailRecord {
  readonly line: number;
  readonly id: string;
  readonly call: string;
  readonly city: string;
  readonly state: string;
  readonly country: string;
  readonly daytime: boolean;
  readonly status: string;
  /** What stands below its heading. */
  readonly text: string;
}

export interface DetailAntenna {
  readonly rmsMvm?: number;
  readonly qMvm?: number;
  readonly towers: readonly Tower[];
  readonly augmentations: readonly Augmentation[];
}

const SAVE_AGAIN = 'Save the whole page again from FCC AM Query, or give the station and its towers in tables.';

const NUMBER = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
/** A blank in the source stands for any run of blanks and line breaks. */
const labelled = (source: string, flags = 'i'): RegExp =>
  new RegExp(source.replaceAll(' ', String.raw`\s{0,200}`), flags);

const FACILITY_ID = labelled(String.raw`Facility ID (?:No\.?|Number) : (\d+)`);
/** A remark such as `-- Auxiliary` may follow the hours, and then the status may be left out. */
const REMARK = String.raw`(?:[\s(–—-]{1,200}(?:Auxiliary|AUXILIARY)|\s{0,200}--\s{0,200}[A-Z][a-z]+)\b\)?`;
const STATUS = String.raw`\s{1,200}([A-Z]{2,4})\b`;
const HEADING_END = new RegExp(
  String.raw`\bAM\s{1,200}(Daytime|Nighttime|Unlimited|Critical\s+Hours)(?:${REMARK}(?:${STATUS})?|${STATUS})`,
  'g',
);
const LONGEST_HEADING = 500;
const HEADING = /^(\S+) (?:([A-Z]{2}|-) )?(?:(.*) )?(\S+)$/;
const RETRIEVED = labelled(String.raw`\* (\d+) Record(?:s|\(s\))? Retrieved`, 'gi');
const KHZ = labelled(String.raw`(?<![\d.])(\d{3,4}(?:\.\d+)?) kHz`);
/** The domestic class comes first, and a station abroad has only that of Region 2. */
const CLASS = labelled(String.raw`Station Class[^:]{0,50}: ([A-D])\b`, '');
const POWER = labelled(`Power : ${NUMBER} (?:kilowatt|kW)`);
const ANGLE = String.raw`(?<![\d.])(\d{1,3})[^\d.]{1,20}(\d\d?)[^\d.]{1,20}(\d\d?(?:\.\d*)?|\.\d+)[^\dA-Z]{0,20}`;
const LATITUDE = labelled(`${ANGLE}([NS]) Latitude`, '');
const LONGITUDE = labelled(`${ANGLE}([WE]) Longitude`, '');
const RMS = labelled(`RMS Theoretical : ${NUMBER} mV/m at 1 k`);
const Q = labelled(`Q factor : ${NUMBER}?`);
const AUGMENTATION_COUNT = labelled(String.raw`Number of Augmentations[^:]{0,200}: (\d+)`);
const TOWER_COUNT = /(?<![\d.])(\d+)\s{1,200}towers?\b(?!\s*information)/;

/** A table of a record: the label that it follows, and what the headers of the wanted columns say. */
interface Section {
  readonly name: string;
  readonly label: RegExp;
  readonly headers: readonly RegExp[];
  readonly most: number;
}

const TOWERS: Section = {
  name: 'tower',
  // The structure registry's table is "Tower Information from …".
  label: labelled('Tower information :'),
  headers: [/\bNo\b/, /Ratio/, /Phas/, /Spacing/, /Orientation/, /Height/, /Ref/],
  most: LIMITS.towersPerStation,
};
const AUGMENTATIONS: Section = {
  name: 'augmentation',
  label: labelled('Augmentations :'),
  headers: [/\bNo\b/, /Azimuth/, /Span/, /Field/],
  most: LIMITS.augmentationsPerStation,
};
const SECTION_END = /RMS|Q\s+factor|Horizontal\s+Pattern|Additional\s+Individual|Approximate\s+Sunrise|Record/;

export function looksLikeDetailPage(text: string): boolean {
  return FACILITY_ID.test(text) || RMS.test(text);
}

function notUnderstood(what: string): never {
  refuse({}, what, SAVE_AGAIN);
}

function lineBreaksIn(text: string): number {
  return text.split('\n').length - 1;
}

/** Refuses a page that has not as many records as its last line says. Saved pages may have been joined in one file. */
export function detailRecords(file: string, text: string): DetailRecord[] {
  const ends = [...text.matchAll(HEADING_END)];
  const totals = [...text.matchAll(RETRIEVED)];
  if ((totals.at(-1)?.index ?? -1) < (ends.at(-1)?.index ?? 0)) {
    refuse(
      { file },
      'The AM Query page is cut short: it does not end with its count of "Records Retrieved".',
      SAVE_AGAIN,
    );
  }
  const announced = totals.reduce((sum, [, count]) => sum + Number(count), 0);
  if (announced !== ends.length) {
    const message = `The AM Query page counts ${announced} under "Records Retrieved", but has the headings of ${ends.length}.`;
    refuse({ file }, message, SAVE_AGAIN);
  }
  let [line, lineStart] = [1, 0];
  return ends.map(({ 0: end, 1: hours, 2: afterRemark, 3: afterHours, index }, i) => {
    const status = afterRemark ?? afterHours ?? '';
    line += lineBreaksIn(text.slice(lineStart, index));
    lineStart = index;
    const before = text.slice(Math.max(0, index - LONGEST_HEADING), index).trimEnd();
    const heading = (before.split(/[\n\f]|Record\b/).at(-1) ?? '').replace(/\s+/g, ' ').trim();
    const [, call = '', state = '', city = '', country = ''] = HEADING.exec(heading) ?? [];
    const body = text.slice(index + end.length, ends[i + 1]?.index);
    const id = FACILITY_ID.exec(body)?.[1] ?? '';
    if (!call || !id)
      refuse({ file, line }, 'The call sign or the facility id of this record cannot be read.', SAVE_AGAIN);
    const daytime = hours === 'Daytime' || hours === 'Unlimited';
    return { line, id: Number(id) > 0 ? id : '', call, city, state, country, daytime, status, text: body };
  });
}

export function detailLicensee({ text }: DetailRecord): string | undefined {
  return /Licensee:[^\S\n]*(\S[^\n]*)/.exec(text)?.[1].trim();
}

export function detailKhz({ text }: DetailRecord): number {
  return Number((KHZ.exec(text) ?? notUnderstood('Its frequency cannot be read.'))[1]);
}

export function detailIsClassA({ text }: DetailRecord): boolean {
  return CLASS.exec(text)?.[1] === 'A';
}

export function detailPowerKw({ text }: DetailRecord): number {
  return Number((POWER.exec(text) ?? notUnderstood('Its power in kW cannot be read.'))[1]);
}

/** Undefined when the FCC has none, and prints zeros. */
export function detailSite({ text }: DetailRecord): Point | undefined {
  const [latDeg, lonDeg] = [LATITUDE, LONGITUDE].map((pattern) => {
    const [, degrees, minutes, seconds, hemisphere] = pattern.exec(text) ?? [];
    return angleDeg([hemisphere, degrees, minutes, seconds]);
  });
  if (!(Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180)) notUnderstood('Its coordinates cannot be read.');
  return lonDeg === 0 ? undefined : { latDeg, lonDeg };
}

/** The figure of a cell such as `86.00°`, in whatever encoding the degree sign was saved. */
function figureOf(cell = ''): number {
  return Number(/^\s*([-+]?(?:\d+(?:\.\d*)?|\.\d+))[\s°\u0080-\uffff?]*$/.exec(cell.replace('−', '-'))?.[1]);
}

/** Where the wanted columns are. Text that has lost its cells must have their headers, and have them in order. */
function columnsOf(header: string, { name, headers }: Section): number[] {
  const cells = header.split(CELL_END);
  const byCell = cells.length >= headers.length;
  const found = headers.map((pattern) =>
    byCell ? cells.findIndex((cell) => pattern.test(cell)) : header.search(pattern),
  );
  if (found.includes(-1) || (!byCell && found.some((at, i) => at < found[i - 1]))) {
    notUnderstood(`The columns of its table of ${name}s are not those expected.`);
  }
  return byCell ? found.map((at) => at - found[0]) : [...found.keys()];
}

/** The wanted cells of each row, without the row's number. */
function cellsIn(text: string, section: Section, count: number): string[][] {
  const { name, label, most } = section;
  if (count > most) notUnderstood(`It has more than the limit of ${most} ${name}s.`);
  const table = (text.split(label, 2)[1] ?? '').split(SECTION_END, 1)[0];
  const lines = table.split(table.includes(ROW_END) ? ROW_END : '\n');
  const isRow = (line: string): boolean => /^\s*\d+\s+[-+−.\d]/.test(line);
  const rows = lines
    .filter(isRow)
    .map((row) => row.trimStart().split(row.trim().includes(CELL_END) ? CELL_END : /\s+/));
  if (rows.length !== count) notUnderstood(`Its count of ${name}s is ${count}, but it has rows for ${rows.length}.`);
  if (count === 0) return [];
  const columns = columnsOf(lines.slice(0, lines.findIndex(isRow)).join(' '), section);
  return rows.map((cells, i) => {
    const [number, ...wanted] = columns.map((column) => cells[column] ?? '');
    if (figureOf(number) !== i + 1) notUnderstood(`Its ${name}s are not numbered from 1 in order.`);
    return wanted;
  });
}

const LONE_TOWER: Tower = { ratio: 1, phaseDeg: 0, spacingDeg: 0, orientationDeg: 0, fromPrevious: false };

/** Blank is the same as 0, and a mark may point to the page's footnote. */
const REFERENCE_SWITCH = /^(?:-*|[#*†]*([01])(?:\.0*)?[#*†]*)$/;

function towerOf(cells: readonly string[], i: number): Tower {
  const [ratio, phaseDeg, spacingDeg, orientationDeg] = cells.map(figureOf);
  const reference = REFERENCE_SWITCH.exec((cells.at(-1) ?? '').replaceAll(UNREADABLE, '').replace(/\s/g, ''));
  if (!(ratio >= 0 && spacingDeg >= 0) || Number.isNaN(phaseDeg + orientationDeg) || !reference) {
    notUnderstood(`The figures of its tower ${i + 1} cannot be read.`);
  }
  return { ratio, phaseDeg, spacingDeg, orientationDeg, fromPrevious: reference[1] === '1' };
}

function augmentationOf(cells: readonly string[], i: number): Augmentation {
  const [azimuthDeg, spanDeg, fieldMvm] = cells.map(figureOf);
  if (!(azimuthDeg >= 0 && spanDeg > 0 && spanDeg <= 360 && fieldMvm >= 0)) {
    notUnderstood(`The figures of its augmentation ${i + 1} cannot be read.`);
  }
  return { azimuthDeg: azimuthDeg % 360, spanDeg, fieldMvm };
}

/** The mode line, such as `DAN`, describes the station and not this record, so only the towers tell an array. */
export function detailAntenna({ text }: DetailRecord): DetailAntenna {
  const rms = RMS.exec(text) ?? notUnderstood('Its theoretical RMS at 1 km cannot be read.');
  const [, towerCount] =
    TOWER_COUNT.exec(text.slice(rms.index)) ?? notUnderstood('Its count of towers cannot be read.');
  const [hasQ, q] = Q.exec(text) ?? [];
  if (hasQ && !q) notUnderstood('Its Q factor cannot be read.');
  const augmentationCount = AUGMENTATION_COUNT.exec(text)?.[1];
  if (!augmentationCount && /augment/i.test(text)) notUnderstood('Its count of augmentations cannot be read.');
  const isLone = towerCount === '1' && !TOWERS.label.test(text);
  return {
    // Databases write 0 for a figure that was not filed.
    rmsMvm: Number(rms[1]) || undefined,
    qMvm: Number(q) || undefined,
    towers: isLone ? [LONE_TOWER] : cellsIn(text, TOWERS, Number(towerCount)).map(towerOf),
    augmentations: cellsIn(text, AUGMENTATIONS, Number(augmentationCount ?? 0)).map(augmentationOf),
  };
}
