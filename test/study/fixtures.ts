/** Builders for the tests of the readers. All data here are made up. */

import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { formatDiagnostic, InputError } from '../../src/common/diagnostics.js';
import { loadStudy } from '../../src/study/load.js';
import { folderWith } from '../support/folders.js';

export const TWO_CANDIDATES = 'id,lat,lon\nA,38.5,-98.25\nB,41.5,-93.5\n';

/** A study with two candidates and nothing else, but for `files` and `settings`. */
export function studyFolder(files = {}, settings = {}) {
  const has = (name) => Object.keys(files).some((file) => file.startsWith(`${name}.`));
  const defaults = {
    ...(!has('tis') && { tis: [] }),
    ...(!has('stations') && { stations: [] }),
    ...(!has('m3') && { conductivity: 'assumed' }),
  };
  return folderWith({
    ...(!has('candidates') && { 'candidates.csv': TWO_CANDIDATES }),
    'study.json': { ...defaults, ...settings },
    ...files,
  });
}

export const load = (files?, settings?) => loadStudy(studyFolder(files, settings));

export async function problemsOf(promise) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.problems;
}

export const errors = (files?, settings?) => problemsOf(load(files, settings));
export const errorText = async (files?, settings?) => (await errors(files, settings)).map(formatDiagnostic).join('\n');
export const warningText = (study) => study.warnings.map(formatDiagnostic).join('\n');
export const inputOf = (study, role) => study.inputs.find((input) => input.role === role);
export const lines = (...rows) => `${rows.join('\n')}\n`;

const BARS = [
  0, 13, 24, 28, 33, 38, 59, 63, 67, 75, 101, 105, 109, 133, 144, 156, 165, 174, 186, 189, 193, 197, 204, 207, 212, 216,
  223, 300, 312, 324, 336, 347, 383, 419,
];
const HOURS = { DAY: 'Daytime', NIG: 'Nighttime', UNL: 'Unlimited', CRI: 'Critical Hours' };

/** One line of AM Query, 420 characters long. */
export function amQueryLine(changes = {}, bar = '|') {
  const record = {
    call: 'KAAA',
    khz: 1600,
    hours: 'DAY',
    status: 'LIC',
    city: 'MADE UP',
    state: 'KS',
    country: 'US',
    power: '5.0',
    directional: '',
    id: 101,
    site: 'N 38 30 0.0 W 98 15 0.0',
    licensee: 'MADE UP, LLC',
    ...changes,
  };
  const fields = [
    ...[record.call, `${String(record.khz).padEnd(6)}kHz`, 'AM', '', record.mode ?? record.hours, HOURS[record.hours]],
    ...['B', '-', record.status, record.city, record.state, record.country, 'BL-20000101AA'],
    ...[`${record.power.padEnd(7)}kW`, record.directional, '', '-', record.id],
    ...(record.site ? record.site.split(' ') : Array(8).fill('')),
    ...[record.licensee, '   0.00 km', '   0.00 mi', '  0.00 deg', 1234567, 'a'.repeat(32), 'b'.repeat(32)],
  ];
  return fields.map((field, i) => bar + String(field).padEnd(BARS[i + 1] - BARS[i] - 1)).join('') + bar;
}

const htmlTable = (...rows) =>
  `<table>${rows.map((row) => `<tr>${row.map((cell) => `<td>${cell}</td>`).join('')}</tr>`).join('')}</table>`;

/** One record of an AM Query detail page. Its array is the example of 47 CFR 73.150. */
export function detailRecord(changes = {}) {
  const { hours, status, power, rms, towers, augmentations } = {
    ...{ hours: 'Daytime', status: 'LIC', power: 5, rms: 685, augmentations: [[110, 40, 1300]] },
    towers: [
      [1, -128.5, 0, 0, 0],
      [1.89, 0, 110, 285, 0],
      [1, 128.5, 110, 285, 1],
    ],
    ...changes,
  };
  const augmentationRows = augmentations.map(([azimuth, span, field], i) => [
    i + 1,
    `${azimuth}&deg;`,
    `${span}&deg;`,
    field,
  ]);
  const towerRows = towers.map(([ratio, phase, spacing, bearing, ref], i) => [
    i + 1,
    ratio.toFixed(3),
    phase,
    spacing,
    bearing,
    90,
    ref,
    0,
  ]);
  return `<b>&nbsp;KAAA   KS MADE UP   USA <a title="a > b">AM</a> ${hours} <a>${status}</a></b>
  Licensee: 2 towers, LLC
  820 kHz   Facility ID No.: 101
  38&deg; 30' 0.00 " N Latitude   Power: ${power} kilowatts (kW)
  98&deg; 15' 0.00" W Longitude (NAD 27)
  DA2 - Directional Antenna: Different constants day and night
  Number of Augmentations to standard directional pattern: ${augmentations.length}
  ${augmentations.length > 0 ? `Augmentations:\n${htmlTable(['No.', 'Azimuth', 'Span', 'Field'], ...augmentationRows)}` : ''}
  Nonstandard or special Q factor: 22.5
  <abbr>RMS</abbr> Theoretical: ${rms} mV/m at 1 kilometer
  ${towers.length} towers
  Tower information:
  ${htmlTable(['No.', 'Ratio', 'Phase', 'Spacing', 'Orientation', 'Height', 'Ref.', 'A'], ...towerRows)}
  Additional Individual Tower Information from the registry
  ${htmlTable(['No.', 'ASRN', 'Elevation'], [1, 1000001, 400])}
`;
}

export const detailPage = (...records) => `<html><meta charset="windows-1252"><script>if (a<b) c();</script>
<pre>
${records.join('')}*** ${records.length} Records Retrieved ***</pre></html>
`;

/** Indexes into the cell formats of {@link workbook}. */
export const STYLE = {
  date: 1,
  customDate: 2,
  angle: 3,
  padded: 4,
  percent: 5,
  percentSign: 6,
  koreanDate: 7,
  eraDate: 8,
};

const xml = (text) => String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/**
 * An .xlsx file from sheet names and rows. A cell is text, a number, a boolean, null, or
 * `{ value, style, formula, inline }`.
 */
export function workbook(sheets, { date1904 = false, hidden = [], parts = {}, level = 6 } = {}) {
  const strings = [];
  const cellXml = (cell, reference) => {
    if (cell === null) return '';
    const { value, style = 0, formula, inline } = typeof cell === 'object' ? cell : { value: cell };
    if (inline) return `<c r="${reference}" t="inlineStr"><is><t>${xml(value)}</t></is></c>`;
    const type = { string: 's', boolean: 'b' }[typeof value] ?? 'n';
    const stored = type === 's' ? strings.push(value) - 1 : value === undefined ? '' : Number(value);
    return `<c r="${reference}" t="${type}" s="${style}">${formula ? `<f>${formula}</f>` : ''}<v>${stored}</v></c>`;
  };
  const rowXml = (row, i) =>
    `<row r="${i + 1}">${row.map((cell, j) => cellXml(cell, `${j > 25 ? 'A' : ''}${String.fromCharCode(65 + (j % 26))}${i + 1}`)).join('')}</row>`;
  const relations = (list) =>
    `<Relationships>${list.map(([id, type, target]) => `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const names = Object.keys(sheets);
  const sheetTags = names.map(
    (name, i) => `<sheet name="${name}" r:id="s${i}" state="${hidden.includes(name) ? 'hidden' : 'visible'}"/>`,
  );
  const files = {
    '_rels/.rels': relations([['w', 'officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook><workbookPr date1904="${date1904}"/><sheets>${sheetTags.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...names.map((_, i) => [`s${i}`, 'worksheet', `/xl/sheet${i}.xml`]),
      ['t', 'sharedStrings', 'strings.xml'],
      ['y', 'styles', 'styles.xml'],
    ]),
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/sheet${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/strings.xml': `<sst>${strings.map((text) => `<si><t>${xml(text)}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy"/>
      <numFmt numFmtId="165" formatCode="[h]°mm\\'ss"/><numFmt numFmtId="166" formatCode="00000"/>
      <numFmt numFmtId="167" formatCode="0&quot;%&quot;"/></numFmts>
      <cellXfs>${[0, 14, 164, 165, 166, 10, 167, 31, 57].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
  };
  const entries = Object.entries(files).map(([name, text]) => [name, parts[name]?.(text) ?? text]);
  const bytes = entries.map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]);
  return Buffer.from(zipSync(Object.fromEntries(bytes), { level, mtime: '2000-01-01' }));
}

export const box = (west, south, east, north) => ({
  type: 'Polygon',
  coordinates: [
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ],
  ],
});

/** Repeatable numbers in [0, 1) (Park and Miller). */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export function shuffled(items, seed) {
  const random = seeded(seed);
  return items
    .map((item) => [random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}
