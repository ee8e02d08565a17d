/** Tables as spreadsheets, GIS programs and databases write them. All data are made up. */

import { describe, expect, it } from 'vitest';
import { amQueryLine, errorText, lines, load, STYLE, warningText, workbook } from './fixtures.js';

const SITES = [
  ['A', 38.5, -98.25],
  ['B', 41.5, -93.5],
];
const sitesOf = (rows) => rows.map(({ id, latDeg, lonDeg }) => [id, latDeg, lonDeg]);
const table = (header, row) => lines(header, ...SITES.map(([id, lat, lon]) => row(id, lat, lon)));
const candidates = (content) => ({ 'candidates.csv': content });
const plain = (id, lat, lon) => `${id},${lat},${lon}`;
const features = (feature) => JSON.stringify({ type: 'FeatureCollection', features: SITES.map(feature) }, null, 1);
const point = (...coordinates) => ({ type: 'Point', coordinates });

describe('sites', () => {
  it.each([
    ['prefixes', table('Station ID,Site Latitude,Site Longitude', plain)],
    ["a joined table's name", table('apps.id,apps.lat,apps.lon', plain)],
    ['units', table('id,"Latitude (NAD83, decimal degrees)",Longitude [deg]', plain)],
    ['call signs alone', table('Call Sign,lat,lon', plain)],
    ['a heading over two columns', table(',Location,\nid,Lat,Lon', plain)],
    ['a heading on the first of two rows', table('id,Location,\n,Lat,Lon', plain)],
    ['names broken over two rows', table('Facility,Site,Site\nID,Latitude,Longitude', plain)],
    ['units on a second row', table('id,Latitude,Longitude\n,(deg N),(deg E)', plain)],
    ['a second row that says west', table('id,Latitude,Longitude\n,North,West', (id, y, x) => plain(id, y, -x))],
    ['letters before', table('id,Dir,lat,Dir,lon', (id, y, x) => `${id},N,${y},W,${-x}`)],
    ['letters after', table('id,lat,Direction,lon,Direction', (id, y, x) => `${id},${y},North,${-x},West`)],
    [
      'either-or letters far off',
      table('id,North or South,E or W,city,lat,lon', (id, y, x) => `${id},N,W,x,${y},${-x}`),
    ],
    ['letters under any names', table('id,lat,Q1,lon,Q2', (id, y, x) => `${id},${y},N,${-x},W`)],
    ['letters named on a second row', table('id,lat,,lon,\n,,N or S,,E or W', (id, y, x) => `${id},${y},N,${-x},W`)],
    ['letters in the cells', table('id,Latitude (N/S),Longitude (E or W)', (id, y, x) => `${id},${y} N,${-x} W`)],
    [
      'an address in a short row',
      table('id,notes,lat,lon,', (id, y, x) => `${id},"Co\n1 Rd, 2, a, KS, 67000\nUSA",${y},${x}`),
    ],
    ['a West alone', table('id,lat,lon,Side', (id, y, x) => `${id},${y},${-x},West`)],
    ['a row of labels', table('id,lat,lon\nIts id in 2020,Latitude of the site,Longitude of the site', plain)],
    ['a total below them', `${table('id,lat,lon', plain)}Total,,2\n`],
    [
      'a note of several lines',
      table('id,notes,lat,lon', (id, y, x) => `${id},"a, b, c\n1, 2, 3, 4\n\n5 d, e",${y},${x}`),
    ],
    [
      'an address in the last column',
      table('id,lat,lon,notes', (id, y, x) => `${plain(id, y, x)},"Co.\n1 Road, 2nd floor, KS, 67000"`),
    ],
    ['WKT with exponents', lines('id,WKT', 'A,POINT (-9.825E1 3.85e1)', 'B,POINT(-9.35e+01 .415E2)')],
    ['WKT with no measure', table('id,WKT', (id, y, x) => `${id},POINT ZM (${x} ${y} -1.797e+308 NaN)`)],
    ['a pair', table('id,Coordinates', (id, y, x) => `${id},"${y}, ${x}"`)],
    ['a pair in brackets', table('id,Location', (id, y, x) => `${id},"(${y},${x})"`)],
    ['a pair with the longitude first', table('id,Lon/Lat', (id, y, x) => `${id},${x} ${y}`)],
    ['a pair with letters', lines('id,GPS', 'A,38°30′N 98°15′W', 'B,N41 30 00 W93 30 00')],
    ['a pair with decimal commas', lines('id;lat/long', 'A;38,5 -98,25', 'B;41,5 / -93,5')],
    ['WKT', table('WKT,id', (id, y, x) => `POINT (${x} ${y}),${id}`)],
    ['extended WKT with a height', table('id,geom', (id, y, x) => `${id},SRID=4326;POINT Z(${x} ${y} 300)`)],
    ['packed DMS', lines('id,Latitude (DMS),Longitude (DMS)', 'A,383000,-0981500', 'B,413000,-933000')],
    ['GeoJSON', features(([id, y, x]) => ({ type: 'Feature', properties: { id }, geometry: point(x, y, 300) }))],
    ["GeoJSON with the features' ids", features(([id, y, x]) => ({ id, properties: null, geometry: point(x, y) }))],
    [
      'points that were moved',
      features(([id, y, x]) => ({ properties: { id, lat: 1, lon: 2 }, geometry: point(x, y) })),
    ],
    ['an ArcGIS layer', features(([id, y, x]) => ({ attributes: { id }, geometry: { x, y } }))],
    ['a list of records', JSON.stringify(SITES.map(([id, lat, lon]) => ({ id, lat, lon })))],
  ])('are read from %s, with no warning', async (_, content) => {
    const study = await load(candidates(content));
    expect([sitesOf(study.candidates), warningText(study)]).toEqual([SITES, '']);
  });

  it.each([
    ['id,lon,lat,Direction', (id, y, x) => `${id},${x},${y},S`],
    ['id,lat,lon,Direction', (id, y, x) => `${id},${y},${x},${id === 'A' ? 'E' : 'W'}`],
    ['id,lat,lon,Dir', (id, y, x) => `${id},${y},${x},Eastbound`],
    ['id,Direction,lat,lon', (id, y, x) => `${id},South,${y},${x}`],
  ])('are not moved by a lone direction: %s', async (header, row) => {
    const study = await load(candidates(table(header, row)));
    expect([sitesOf(study.candidates), warningText(study)]).toEqual([SITES, expect.stringMatching(/not read.*Dir/)]);
  });

  it.each([
    ['id,X,Y\nA,565400.2,4261500.9\n', /projected.*EPSG:4326/],
    ['id,Easting,Northing\nA,565400,4261500\n', /projected.*EPSG:4326/],
    ['id,WKT\nA,POINT (-10937139 4650301)\n', /projected/],
    [features(([id]) => ({ properties: { id }, geometry: point(565400, 4261500) })), /projected/],
    ['id,WKT\nA,POINT (NaN NaN)\n', /point is missing/],
    ['id,A,B\nlat,38,39\nlon,-98,-97\n', /sideways.*a row for each candidate/],
    ['id,lat,lon\nA,to come,to come\nB,38,-98\n', /line 2.*not a latitude/],
    ['id,city,lat,lon\nA,"Open,38,-98\nB,Shut",39,-97\n', /take in whole rows/],
    ['id,city,lat,lon\nA,"Open, KS,38,-98\nB,x,38,-97\nC,Shut",39,-97\n', /take in whole rows/],
    ['id,lat,lon,city,notes\nA,38,-98,"Open,x\nB,39,-97,y,Shut"\n', /take in whole rows/],
    ['id,WKT\nA,"LINESTRING (-98 38, -97 39)"\n', /not a single point/],
    ['id,Latitude,,,Longitude,,\nA,38,30,0,-98,15,0\n', /minutes/],
    ['id,Latitude,Column1,Column2,Longitude,Column3,Column4\nA,38,30,0,-98,15,0\n', /minutes/],
    ['id,Latitude,Latitude.1,Longitude,Longitude.1\nA,38,30,-98,15\n', /minutes/],
    ['id,Latitude,,,Longitude,,\n,Deg,Min,Sec,Deg,Min,Sec\nA,38,30,0,-98,15,0\n', /two rows/],
    ['id,lat,lon\nA,38.5,-98\n#N/A,#N/A,#N/A\n', /line 3.*"#N\/A" is a spreadsheet's error value/],
    ['id,lat,lon,channels\nA,38.5,-98,#REF!\n', /"#REF!" is a spreadsheet's error value/],
    ['id,lat,lon,pin\nA,38.5,-98,3\n', /channel number/],
  ])('are refused in %j', async (content, cause) => expect(await errorText(candidates(content))).toMatch(cause));

  it('draw a warning when their decimals may be minutes and seconds', async () => {
    const labelled = await load(candidates('id,Lat (DD.MMSS),Lon (DD.MMSS)\nA,38.3645,-98.4545\n'));
    expect(warningText(labelled)).toMatch(/header says degrees and minutes/);
    const rows = (last) => [10, 21, 32, 43, 54, last].map((mm, i) => `C${i},38.${mm}1${i + 1},-98.${mm}4${i + 1}`);
    expect(warningText(await load(candidates(lines('id,lat,lon', ...rows(15)))))).toMatch(/could be minutes/);
    expect((await load(candidates(lines('id,lat,lon', ...rows(65))))).warnings).toEqual([]);
  });

  it('are found as GeoJSON, and named when they are in a form that is not read', async () => {
    const layer = features(([id, y, x]) => ({ properties: { id }, geometry: point(x, y) }));
    expect(sitesOf((await load({ 'tis.geojson': layer })).tis)).toEqual(SITES);
    expect(await errorText({ 'candidates.xls': 'x' })).toMatch(/candidates\.xls: .*Save it as candidates\.csv/);
    expect(warningText(await load({ 'towers.ods': 'x' }))).toMatch(/towers\.ods: .*not read/);
  });
});

describe('a worksheet', () => {
  const HEADER = ['id', 'lat', 'lon'];
  const edited = (rows, edit) => ({ 'candidates.xlsx': workbook({ S: rows }, { parts: { 'xl/sheet0.xml': edit } }) });
  const merging = (...ranges) => {
    const tags = ranges.map((range) => `<mergeCell ref="${range}"/>`).join('');
    return (xml) => xml.replace('</worksheet>', `<mergeCells>${tags}</mergeCells>$&`);
  };

  it('gives a merged value to each of its rows, and to no other', async () => {
    const rows = [[...HEADER, 'channels'], [...SITES[0], 1620], SITES[1], ['C', 40, -100]];
    const study = await load(edited(rows, merging('D2:D3')));
    expect(study.candidates.map(({ channelsKhz }) => channelsKhz)).toEqual([[1620], [1620], undefined]);
  });

  it('gives a weight in per cent its value', async () => {
    const study = await load(
      edited(
        [
          [...HEADER, 'weight'],
          [...SITES[0], { value: 0.07, style: STYLE.percent }],
        ],
        String,
      ),
    );
    expect(study.candidates[0].weight).toBe(0.07);
  });

  it.each([STYLE.koreanDate, STYLE.eraDate])('counts from 1904 in the built-in date format %#', async (style) => {
    // Days 33088 and 33089 after 1 January 1904 are 4 and 5 August 1994.
    const rows = [[...HEADER, 'authorized'], ...SITES.map((site, i) => [...site, { value: 33088 + i, style }])];
    expect(sitesOf((await load({ 'tis.xlsx': workbook({ S: rows }, { date1904: true }) })).tis)).toEqual([SITES[0]]);
  });

  it('does not believe the 0 of a formula that is yet to be calculated', async () => {
    const zero = { value: 0, formula: 'Z9' };
    const stale = {
      parts: { 'xl/workbook.xml': (xml) => xml.replace('</workbook>', '<calcPr fullCalcOnLoad="1"/>$&') },
    };
    const tis = (row, options?) => ({ 'tis.xlsx': workbook({ S: [[...HEADER, 'federal'], row] }, options) });
    const study = await load(tis([...SITES[0], zero], stale));
    expect([study.tis.length, warningText(study)]).toEqual([1, expect.stringMatching(/Formulas.*never calculated/)]);
    expect((await load(tis([...SITES[0], zero]))).tis).toEqual([]);
    expect((await load(tis([...SITES[0], 0], stale))).tis).toEqual([]);
    expect(await errorText(tis(['A', zero, -98, 'yes'], stale))).toMatch(/column lat: A formula.*never calculated/);
  });

  it('may have a title and a header that are merged', async () => {
    const rows = [['Applicants'], ['id', 'Site'], [null, 'Latitude', 'Longitude'], ...SITES];
    const study = await load(edited(rows, merging('A1:C1', 'A2:A3', 'B2:C2')));
    expect([sitesOf(study.candidates), study.warnings]).toEqual([SITES, []]);
  });

  it.each([
    [(xml) => xml.replace('<row r="3"', '$& hidden="1"'), /line 3: Rows that are hidden.*"B"/],
    [(xml) => xml.replace('<sheetData>', '<cols><col min="2" max="2" hidden="1"/></cols>$&'), /Hidden columns.*"lat"/],
  ])('says that it read what is hidden', async (edit, warning) => {
    const study = await load(edited([HEADER, ...SITES], edit));
    expect([sitesOf(study.candidates), warningText(study)]).toEqual([SITES, expect.stringMatching(warning)]);
  });

  it.each([
    [[HEADER, ['C', 40, -100]], [], /sheet "Late" also has the columns/],
    [[HEADER, ['C', 40, -100]], ['Late'], /hidden sheet "Late" also has the columns/],
    [[['C', 40, -100]], [], /sheet "Late" seems to go on/],
    [[['Checked against the docket']], [], /^$/],
  ])('names a further sheet only if it has more of the table', async (Late, hidden, warning) => {
    const study = await load({ 'candidates.xlsx': workbook({ Candidates: [HEADER, ...SITES], Late }, { hidden }) });
    expect([sitesOf(study.candidates), warningText(study)]).toEqual([SITES, expect.stringMatching(warning)]);
  });

  it.each([
    ['UTF-16LE', (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le')],
    ['UTF-16BE', (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le').swap16()],
    ['UTF-16BE with no mark', (xml) => Buffer.from(xml, 'utf16le').swap16()],
  ])('may be in %s', async (_, edit) => {
    expect(sitesOf((await load(edited([HEADER, ...SITES], edit))).candidates)).toEqual(SITES);
  });
});

describe('TIS', () => {
  it.each([
    ['775958400000', '776044800000'],
    ['775958400', '776044800'],
    ['/Date(775958400000)/', '/Date(776044800000)/'],
    ['1994/08/04 00:00:00+00', '1994/08/05 00:00:00+00'],
    ['1994-08-04T23:00:00.000-05:00', '1994-08-05T00:00:00.000Z'],
    ['Thu Aug 04 00:00:00 UTC 1994', 'Fri Aug 05 00:00:00 UTC 1994'],
    ['19940804120000', '19940805120000'],
  ])('of %s are protected, and those of %s are not', async (onTime, late) => {
    const content = table('id,lat,lon,authorized', (id, y, x) => `${plain(id, y, x)},${id === 'A' ? onTime : late}`);
    expect(sitesOf((await load({ 'tis.csv': content })).tis)).toEqual([SITES[0]]);
  });

  it('of one licence each get an id, across files, but an id of their own must not repeat', async () => {
    const files = { 'a.csv': 'call,lat,lon\nK1,38,-98\nK1-1,39,-98\n', 'b.csv': 'call,lat,lon\nK1,40,-98\n' };
    const { tis } = await load(files, { tis: ['a.csv', 'b.csv'] });
    expect(tis.map(({ id, latDeg }) => [id, latDeg])).toEqual([
      ['K1-1', 39],
      ['K1-2', 38],
      ['K1-3', 40],
    ]);
    expect(await errorText({ 'tis.csv': 'id,lat,lon\nT,38,-98\nT,39,-98\n' })).toMatch(/Duplicate id/);
  });

  it('draw a warning outside the AM band', async () => {
    expect(warningText(await load({ 'tis.csv': 'id,lat,lon,khz\nT,38,-98,16100\n' }))).toMatch(/outside the AM band/);
  });

  it.each(['Channel', 'Frequency'])('are refused with channel numbers under %s', async (header) => {
    expect(await errorText({ 'tis.csv': `id,lat,lon,${header}\nT,38,-98,1\n` })).toMatch(/channel number/);
  });
});

describe('stations', () => {
  const stations = (header, ...rows) => ({
    'stations.csv': lines(`call,khz,lat,lon,${header}`, ...rows.map((row) => `KAAA,820,38.5,-98.25,${row}`)),
  });

  it.each([
    ['Power (W)', '5000'],
    ['power_watts', '"5,000"'],
    ['ERP [W]', '5000'],
    ['Day Power (Watts)', '5000'],
    ['Power\n,,,,W', '5000'],
    ['power', '5000 W'],
    ['Power (W)', '5 kW'],
    ['Output Power,Power Unit', '5000,W'],
    ['Power (W),Power (kW)', '5000,5'],
  ])('have 5 kW under %j as %s', async (header, cell) => {
    expect((await load(stations(header, cell))).stations.map(({ powerKw }) => powerKw)).toEqual([5]);
  });

  it.each(['n/a', 'unknown', 'ＵＳ', 'U.S.A.', 'Puerto Rico'])('are not abroad in the country %j', async (country) => {
    expect((await load(stations('power,country', `５,${country}`))).stations).toMatchObject([
      expect.not.objectContaining({ foreign: true }),
    ]);
  });

  it('stay in the Americas when they are abroad', async () => {
    const abroad = (header, row) => ({ 'stations.csv': lines(`call,khz,country,${header}`, `ZAAA,1600,AR,${row}`) });
    const { stations } = await load(abroad('lat,N or S,lon,E or W', '34.5,S,58.5,W'));
    expect(stations).toMatchObject([{ latDeg: -34.5, lonDeg: -58.5 }]);
    expect(await errorText(abroad('lat,lon', '-34.5,58.5'))).toMatch(/has no sign/);
  });

  it("draw routine warnings only from the FCC's own files", async () => {
    const isRoutine = async (files) =>
      (await load(files)).warnings.find(({ message }) => /no pattern/.test(message)).routine;
    expect(await isRoutine({ 'stations.txt': amQueryLine({ khz: 820, directional: 'Directional' }) })).toBe(true);
    expect(await isRoutine(stations('power,directional', '5,yes'))).toBeUndefined();
  });

  it('draw a warning when most of their powers look like watts', async () => {
    expect(warningText(await load(stations('power,country', '500,MX', '250,MX', '1,MX')))).toMatch(/may be watts/);
    expect(warningText(await load(stations('power,country', '150,CU', '5,MX', '1,MX')))).not.toMatch(/watts/);
  });

  it.each(['250,CA', '500,MX', '500,CU'])('draw a warning at a power of %s among others', async (row) => {
    expect(warningText(await load(stations('power,country', row, '5,US', '1,US')))).toMatch(/unlikely power.*watts/);
  });

  it("may have the FCC's one-letter codes", async () => {
    const rows = ['5,D,L', '6,U,C', '50,D,A', '20,P,L', '30,C,L', '40,N,L'];
    const study = await load(stations('power,hours_operation,am_dom_status', ...rows));
    expect(study.stations.map(({ powerKw }) => powerKw)).toEqual([6]);
    expect(warningText(study)).not.toMatch(/status/);
  });
});
