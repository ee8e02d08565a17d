import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readPlan } from '../../src/study/plan-table.js';
import { folderWith } from '../support/folders.js';
import { errors, errorText, inputOf, lines, load, problemsOf, STYLE, warningText, workbook } from './fixtures.js';

const ROWS = ['id,city,lat,lon,weight', 'A,Cañon City,38.5,-105.25,1250.5', 'B,Coeur d’Alene,47.75,-116.75,3'];
const CLEAN = lines(...ROWS);
const EXPECTED = [
  { id: 'A', city: 'Cañon City', latDeg: 38.5, lonDeg: -105.25, weight: 1250.5, rank: 1 },
  { id: 'B', city: 'Coeur d’Alene', latDeg: 47.75, lonDeg: -116.75, weight: 3, rank: 2 },
];
const candidatesOf = async (content, name = 'candidates.csv') => (await load({ [name]: content })).candidates;

describe('a table as people save it', () => {
  it.each(
    Object.entries({
      'UTF-8 with a mark': `\ufeff${CLEAN}`,
      'UTF-16LE with tabs': iconv.encode(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf-16le'),
      'UTF-16BE': iconv.encode(`\ufeff${CLEAN}`, 'utf-16be'),
      'UTF-16 with no mark': iconv.encode(CLEAN, 'utf-16le'),
      'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      'UTF-8 joined to Windows-1252': Buffer.concat([
        Buffer.from(lines(ROWS[0], ROWS[1])),
        iconv.encode(ROWS[2], 'windows-1252'),
      ]),
      'decomposed accents': CLEAN.normalize('NFD'),
      'semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
      'semicolons and thousands points': CLEAN.replaceAll(',', ';').replaceAll('.', ',').replace('1250', '1.250'),
      'a sep= line': `sep=;\n${CLEAN.replaceAll(',', ';')}`,
      bars: CLEAN.replaceAll(',', '|'),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'no last line ending': CLEAN.trimEnd(),
      'a DOS end mark': `${CLEAN}\x1a`,
      titles: `Applicants, made up\n"By id, with lat",,\n\n${CLEAN}`,
      'a comment that lists the columns': `# needs,id,city,lat,lon,weight\n${CLEAN}# checked, on 2 May\n`,
      'blank rows and stray spaces': lines(
        ...ROWS.flatMap((row) => [` ${row.replaceAll(',', ' ,\u00a0')} `, ',,,,', '']),
      ),
      'every field quoted': lines(...ROWS.map((row) => `"${row.replaceAll(',', '","')}"`)),
      'a thousands comma': CLEAN.replace('1250.5', '"1,250.5"'),
      'text formulas': CLEAN.replace('A,', '="A",'),
      'colour codes': CLEAN.replace('Cañon City', '\x1b[32mCañon City\x1b[0m'),
      'usual header names': CLEAN.replace(ROWS[0], 'Facility ID,City of License,Latitude (deg),LONG,Weight'),
      'a row of units': lines(ROWS[0], ',,(deg),(deg),-', ROWS[1], ROWS[2]),
      'a repeated header': lines(ROWS[0], ROWS[1], ROWS[0], ROWS[2]),
      "a data frame's index": lines(...ROWS.map((row, i) => `${i ? i - 1 : ''},${row}`)),
      "a GIS's X and Y beside the named columns": lines(
        'X,Y,id,city,Latitude,Longitude,weight',
        ...ROWS.slice(1).map((row) => `500000,4200000,${row}`),
      ),
    }),
  )('%s', async (_, content) => expect(await candidatesOf(content)).toMatchObject(EXPECTED));

  it('says when it guessed the code page', async () => {
    const study = await load({ 'candidates.csv': iconv.encode(CLEAN, 'windows-1252') });
    expect(warningText(study)).toMatch(/read as Windows-1252/);
  });

  it('counts the rows that are not data', async () => {
    const study = await load({ 'candidates.csv': lines(ROWS[0], ROWS[1], '# a remark', ROWS[0], ROWS[2]) });
    const leftOut = { 'a comment': 1, 'a repeat of the header': 1 };
    expect(inputOf(study, 'candidates')).toMatchObject({ read: 4, used: 2, leftOut });
  });

  it('names a misspelt column', async () => {
    const study = await load({ 'candidates.csv': CLEAN.replace('weight', 'wieght') });
    expect(warningText(study)).toMatch(/"wieght" is not read. Did you mean "weight"/);
  });
});

describe('coordinates in several columns', () => {
  it.each([
    ['lat_deg,lat_min,lat_sec,lat_dir,lon_deg,lon_min,lon_sec,lon_dir', '41,18,54,N,95,30,36,W'],
    ['Lat D,Lat M,Lat S,Long D,Long M,Long S', '41.0,18.0,54.0,-95.0,30.0,36.0'],
    ['N/S,Lat Deg,Min,Sec,E/W,Lon Deg,Min,Sec', 'N,41,18,54,W,95,30,36'],
    ['Latitude,Min,Longitude (W),Min', '41,18.9,95,30.6'],
    ['lat,lon,lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec', '41.315,-95.51,41,18,54,95,30,36'],
    ['lat,lat_dir,lon,lon_dir', '41.315,North,95.51,West'],
    ['Latitude (N),Longitude (°W)', '41.315,95.51'],
    ['lat,lon', `41°18'54"N,"95°30'36""W"`],
  ])('%s', async (header, row) => {
    const [site] = await candidatesOf(`id,${header}\nA,${row}\n`);
    expect(site.latDeg).toBeCloseTo(41.315, 10);
    expect(site.lonDeg).toBeCloseTo(-95.51, 10);
  });

  it.each(['id,Latitude,,,Longitude,,,city', 'id,Latitude,,,city,Longitude'])(
    'refuses parts that have no names: %s',
    async (header) => {
      const row = header.endsWith('city') ? 'A,41,18,54,-95,30,36,X' : 'A,41,18,54,X,-95.5';
      expect(await errorText({ 'candidates.csv': lines(header, row) })).toMatch(/may hold its minutes.*lat_min/);
    },
  );
});

describe('a faulty table', () => {
  it('has every error listed, with its file, line, column and cure', async () => {
    const problems = await errors({
      'candidates.csv': 'Title\nid,Latitude,lon,city\nA,abc,-98,"two\nlines"\nB,40,,x\n',
      'tis.csv': 'id,lat,lon,federal\nT,40,-98,maybe\n',
    });
    expect(problems.map(({ file, line, column }) => [file.split(/[\\/]/).pop(), line, column])).toEqual([
      ['candidates.csv', 3, 'Latitude'],
      ['candidates.csv', 5, 'lon'],
      ['tis.csv', 2, 'federal'],
    ]);
    for (const { cure } of problems) expect(cure).toMatch(/\w/);
  });

  it.each([
    ['', /empty/],
    ['id,lat,lon\n', /no candidates/],
    ['A,38,-98\n', /No header row.*id or call, lat, lon\./],
    ['id,lat,east\nA,38,-98\n', /no column for lon\. Add it, or rename one of "east"/],
    ['id,lat,lat,lon\nA,38,39,-98\n', /could be the lat column/],
    ['id,lat,lon\nA,38,5,-98,5\n', /line 2.*more fields than the header/],
    ['id,lat,lon,city\nA,38,-98,"Open\nB,39,-98,x\n', /line 2.*quotation marks/],
    ['id,lat,lon,city\nA,38,-98,"Open\nB,39,-98,Shut"\n', /line 2.*take in whole rows/],
    ['id;lat;lon;weight\nA;38;-98;1,234\n', /could be 1234 or a decimal/],
    ['id,lat,lon\n#REF!,38,-98\n', /error value/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls/],
  ])('%j is refused', async (content, cause) => expect(await errorText({ 'candidates.csv': content })).toMatch(cause));

  it('does not let one fault on every row hide the others', async () => {
    const rows = Array.from({ length: 500 }, (_, i) => `C${i},38,98`);
    const text = await errorText({ 'candidates.csv': lines('id,lat,lon', ...rows, 'C0,38,-98') });
    expect(text).toMatch(/Duplicate id "C0"/);
    expect(text).toMatch(/480 more errors/);
  });
});

describe('a workbook', () => {
  const GRID = [
    ['id', 'city', 'lat', 'lon', 'weight'],
    ['A', 'Cañon City', 38.5, -105.25, { value: 1250.5, formula: '2501/2' }],
    [{ value: 'B', inline: true }, 'Coeur d’Alene', '47 45 0 N', -116.75, 3],
  ];

  it('is read from the sheet that has the table, wherever it starts', async () => {
    const Sheet2 = [['Made up'], [], ...GRID.map((row) => [null, ...row])];
    const book = workbook({ Notes: [['Total', { formula: 'SUM(1,2)' }]], Sheet2, Old: GRID }, { hidden: ['Old'] });
    expect(await candidatesOf(book, 'candidates.xlsx')).toMatchObject(EXPECTED);
  });

  it('can hold a whole study, one sheet an input', async () => {
    const book = workbook({
      TIS_stations: [
        ['id', 'lat', 'lon', 'khz', 'federal'],
        ['T', 40, -100, 1.61, true],
      ],
      'AM stations': [
        ['id', 'lat', 'lon', 'khz'],
        ['S', 41, -100, 1600],
      ],
      Candidates: GRID,
    });
    const study = await load({ 'b.xlsx': book }, { candidates: 'b.xlsx', tis: 'b.xlsx', stations: 'b.xlsx' });
    expect([study.candidates, study.tis, study.stations]).toMatchObject([EXPECTED, [{ id: 'T' }], [{ id: 'S' }]]);
  });

  // 4 August 1994, the last day that is protected, is day 34,550; from 1904 it is day 33,088.
  it.each([
    [34550, STYLE.date, false],
    [34550, STYLE.customDate, false],
    [34550, 0, false],
    [33088, STYLE.date, true],
  ])('has dates as day numbers: %d in style %d', async (day, style, date1904) => {
    const rows = [day, day + 1].map((value, i) => [`T${i}`, 40, -100, true, { value, style }]);
    const book = workbook({ Sheet1: [['id', 'lat', 'lon', 'federal', 'authorized'], ...rows] }, { date1904 });
    expect((await load({ 'tis.xlsx': book })).tis.map(({ id }) => id)).toEqual(['T0']);
  });

  it('keeps what a format adds: leading zeros, and an angle typed as a time', async () => {
    const row = [{ value: 42, style: STYLE.padded }, { value: 41.315 / 24, style: STYLE.angle }, -95.51000000000001];
    const [site] = await candidatesOf(workbook({ Sheet1: [['id', 'lat', 'lon'], row] }), 'candidates.xlsx');
    expect(site).toMatchObject({ id: '00042', latDeg: expect.closeTo(41.315, 9), lonDeg: -95.51 });
  });

  it('is refused when a cell that is needed was never calculated', async () => {
    const book = workbook({ Sheet1: [GRID[0], GRID[1], ['B', 'X', 40, -100, { formula: '1+1' }]] });
    expect(await errorText({ 'candidates.xlsx': book })).toMatch(/line 3, column weight: A formula has no stored/);
  });

  it('is refused when two sheets could be the table', async () => {
    const book = workbook({ May: GRID, June: GRID });
    expect(await errorText({ 'candidates.xlsx': book })).toMatch(/"May" and "June" could both/);
  });

  it('is refused when one byte has changed', async () => {
    const book = workbook({ Sheet1: GRID }, { level: 0 });
    book.write('39.5', book.indexOf('38.5'));
    expect(await errorText({ 'candidates.xlsx': book })).toMatch(/damaged/);
  });
});

describe('a plan table', () => {
  const plan = (content) => readPlan(join(folderWith({ 'plan.csv': content }), 'plan.csv'));

  it('keeps odd entries for the audit, and passes over rows with no channel', async () => {
    expect(await plan("Facility ID;Freq (MHz);why\n'=1+1;1,62;x\nB;;\nC;1,6;\nC;1,7;\n")).toEqual([
      { id: '=1+1', khz: 1620, line: 2 },
      { id: 'C', khz: 1600, line: 4 },
      { id: 'C', khz: 1700, line: 5 },
    ]);
  });

  it('keeps its own coordinates, and is not refused for faulty ones', async () => {
    expect(await plan('id,khz,lat,lon\nA,1620,38.5,-98.25\nB,1630,,\nC,1640,38.5,98.25\n')).toEqual([
      { id: 'A', khz: 1620, line: 2, site: { latDeg: 38.5, lonDeg: -98.25 } },
      { id: 'B', khz: 1630, line: 3 },
      { id: 'C', khz: 1640, line: 4, siteError: expect.objectContaining({ line: 4, column: 'lon' }) },
    ]);
    expect(await plan('id,khz,lat\nA,1620,38.5\n')).toMatchObject([{ id: 'A', siteError: { column: 'lon' } }]);
  });

  it('may be empty', async () => expect(await plan('id,khz\n')).toEqual([]));

  it('names a channel that it cannot read', async () =>
    expect(await problemsOf(plan('id,khz\nA,16x0\n'))).toMatchObject([{ line: 2, column: 'khz' }]));
});
