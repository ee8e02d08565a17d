/** Tables as JSON, and files that stand where data should. All data are made up. */

import { describe, expect, it } from 'vitest';
import { box, errors, errorText, lines, load, warningText } from './fixtures.js';

const ROWS = [
  { id: 'A', lat: 38.5, lon: -98.25, rank: 2 },
  { id: 'B', lat: 41.5, lon: -93.5, rank: 1 },
];
const NAMES = Object.keys(ROWS[0]);
const LISTS = ROWS.map(Object.values);
const point = ({ lon, lat }) => ({ type: 'Point', coordinates: [lon, lat] });
const feature = (row) => ({ type: 'Feature', properties: { id: row.id, rank: row.rank }, geometry: point(row) });
const collection = (features, more = {}) => ({ type: 'FeatureCollection', features, ...more });
const each = (shape) => ROWS.map(({ lat, lon, ...rest }) => ({ ...rest, ...shape({ lat, lon }) }));
const across = (column) => Object.fromEntries(NAMES.map((name) => [name, column(ROWS.map((row) => row[name]))]));
const file = (content) => ({ 'candidates.csv': typeof content === 'string' ? content : JSON.stringify(content) });
const json = (value) => JSON.stringify(value);

describe('JSON', () => {
  it.each(
    Object.entries({
      'a record on each line': lines(...ROWS.map(json)).replaceAll('\n', '\r\n\n'),
      'a text sequence': lines(...ROWS.map((row) => `\x1e${json(feature(row))}`)),
      'indented features one after another': ROWS.map((row) => JSON.stringify(feature(row), null, 2)).join(''),
      'pages one after another': lines(
        json(collection([feature(ROWS[0])], { exceededTransferLimit: true })),
        json(collection([feature(ROWS[1])])),
      ),
      'lists one after another': lines(...ROWS.map((row) => json([row]))),
      'rows as lists': [NAMES, ...LISTS],
      'a list on each line': lines(...[NAMES, ...LISTS].map(json)),
      'a column sent twice': [[...NAMES, 'id'], ...LISTS.map((list) => [...list, list[0]])],
      'a range of a sheet': { range: 'A1:D3', values: [NAMES, ...LISTS] },
      'columns apart from the data': { columns: NAMES, index: [0, 1], data: LISTS },
      'columns as lists': across((cells) => cells),
      'columns keyed by row': across((cells) => ({ ...cells })),
      'records keyed by id': Object.fromEntries(ROWS.map(({ id, ...rest }) => [id, rest])),
      'records in a reply': { success: true, result: { total: 2, records: ROWS } },
      'records under a name of their own': { title: 'Made up', sites: ROWS },
      'fields beside a geometry': each((site) => ({ geometry: point(site) })),
      'fields beside the properties': ROWS.map((row) => ({
        ...feature(row),
        properties: { id: row.id },
        rank: row.rank,
      })),
      'WKT for a geometry': each(({ lat, lon }) => ({ geometry: `POINT (${lon} ${lat})` })),
      'a geometry under another name': each((site) => ({ location: point(site) })),
      'a geometry that is a plain pair': each(({ lat, lon }) => ({ geometry: { location: { lat, lng: lon } } })),
      'a site two levels down': each((site) => ({ transmitter: { position: site } })),
      'a site inside the properties': each((site) => ({ site })).map((properties) => ({ properties, geometry: null })),
      'a list of one site': each((site) => ({ location: [site] })),
      'a pair as a list': each(({ lat, lon }) => ({ coordinates: [lon, lat] })),
      'a pair where one geometry is null': collection(
        [feature(ROWS[0]), { geometry: null, properties: { id: 'B', rank: 1, gps: '41.5, -93.5' } }].map((f) => ({
          ...f,
          properties: { gps: null, ...f.properties },
        })),
      ),
      'an empty ArcGIS point': {
        features: ROWS.map((attributes, i) => ({
          attributes,
          geometry: i ? { x: 'NaN', y: 'NaN' } : { x: -98.25, y: 38.5 },
        })),
      },
      'a measure that is null': collection(
        ROWS.map((row) => ({ ...feature(row), geometry: { type: 'Point', coordinates: [row.lon, row.lat, 0, null] } })),
      ),
    }),
  )('is read from %s', async (_, content) => {
    const { candidates, warnings } = await load(file(content));
    const rows = candidates.map(({ id, latDeg, lonDeg, rank }) => ({ id, lat: latDeg, lon: lonDeg, rank }));
    expect([rows, warnings]).toEqual([ROWS.toReversed(), []]);
  });

  it.each([
    [
      ['A', 'B'],
      ['KAAA', 'KBBB'],
      ['A', 'B'],
    ],
    [
      [901, 77],
      ['KAAA', 'KBBB'],
      ['901', '77'],
    ],
    [
      [0, 1],
      ['NEW', 'NEW'],
      ['0', '1'],
    ],
    [
      [1, 2],
      ['KAAA', 'KBBB'],
      ['KAAA', 'KBBB'],
    ],
  ])('with own ids %j and calls %j goes by %j', async (ids, calls, expected) => {
    const features = ROWS.map((row, i) => ({ id: ids[i], properties: { call: calls[i] }, geometry: point(row) }));
    expect((await load(file(collection(features)))).candidates.map(({ id }) => id)).toEqual(expected);
  });

  it("does not take another party's address for the site", async () => {
    const study = await load(file(ROWS.map((row) => ({ ...row, studio: { id: 9, lat: 30, lon: -90 } }))));
    expect(study.candidates.map(({ latDeg }) => latDeg)).toEqual([41.5, 38.5]);
    const stations = 'id,khz,lat,lon\nA,990,30,-90\nB,990,31,-90\n';
    expect(await errorText({ ...file(each((where) => ({ where }))), 'stations.csv': stations })).toMatch(/"where.lat"/);
  });

  it('does not let a list of sites give way to the licensed one', async () => {
    const files = {
      ...file(each((site) => ({ towers: [site, site] }))),
      'stations.csv': 'id,khz,lat,lon\nA,990,30,-90\nB,990,31,-90\n',
    };
    expect(await errorText(files)).toMatch(/no column for lat.*"towers"/);
  });

  it.each([
    [lines(json(ROWS[0]), json({ ...ROWS[1], lat: 'north' })), 2],
    [lines(json(ROWS[0]), '', json(ROWS[1]).slice(0, -9)), 3],
    [`[${lines(json(NAMES), `,${json(LISTS[0])}`, `,${json([...LISTS[1], 5])}`)}]`, 3],
  ])('has a fault placed on its line in %j', async (content, line) =>
    expect(await errors(file(content))).toMatchObject([{ line }]),
  );

  it.each([
    [`// Made up\n${json(ROWS)}`, /no comments/],
    [`\`\`\`json\n${json(ROWS)}\n\`\`\``, /Markdown fence/],
    [
      [
        { id: 'A', geometry: { type: 'Point', coordinates: [-98, null, 38] } },
        { id: 'B', geometry: point(ROWS[1]) },
      ],
      /geometry is missing/,
    ],
    [{ id: ['A', 'B'], lat: [38], lon: [-98, -97] }, /"lat" is not as long/],
    [
      [
        ['id', 'lat', 'lon', 'lat'],
        ['A', 38, -98, 39],
      ],
      /Two columns are named "lat"/,
    ],
  ])('is refused in %j', async (content, cause) => expect(await errorText(file(content))).toMatch(cause));

  it('may hold areas one on each line, some with no geometry', async () => {
    const areas = [null, box(-100, 35, -95, 40), { type: 'Polygon', coordinates: [] }].map((geometry) => ({
      type: 'Feature',
      properties: geometry && { sigma: 8 },
      geometry,
    }));
    for (const content of [json(collection(areas)), lines(...areas.map(json))]) {
      const study = await load({ 'g.json': content }, { conductivity: 'g.json' });
      expect(study.conductivity).toMatchObject([{ areas: [{ sigmaMsm: 8 }] }]);
      expect(warningText(study)).toMatch(/no geometry.*\[0\].*\[2\]/);
    }
    expect(await errorText({ 'g.json': collection([areas[0]]) }, { conductivity: 'g.json' })).toMatch(/no features/);
  });
});

describe('a download', () => {
  it.each([
    { exceededTransferLimit: true },
    { properties: { exceededTransferLimit: true } },
    { numberMatched: 900, numberReturned: 2 },
    { totalFeatures: 3 },
    { links: [{ rel: 'self' }, { rel: 'next' }] },
  ])('is called incomplete when it says %j', async (more) => {
    expect(warningText(await load(file(collection(ROWS.map(feature), more))))).toMatch(/incomplete/);
    const area = { type: 'Feature', properties: { sigma: 8 }, geometry: box(-100, 35, -95, 40) };
    expect(warningText(await load({ 'g.json': collection([area], more) }, { conductivity: 'g.json' }))).toMatch(
      /incomplete/,
    );
  });

  it.each([
    { exceededTransferLimit: false },
    { totalFeatures: 'unknown' },
    { numberMatched: 2, links: [{ rel: 'next' }] },
  ])('is whole when it says %j', async (more) =>
    expect((await load(file(collection(ROWS.map(feature), more)))).warnings).toEqual([]),
  );

  it.each([
    [json({ error: { code: 400, message: 'Invalid query', details: [] } }), /error reply.*"Invalid query"/],
    [json({ status: 'error', code: 'x', message: 'Log in first' }), /error reply.*"Log in first"/],
    [json({ errors: [{ id: 7, detail: 'No such layer' }], data: null }), /error reply.*"No such layer"/],
    [json({ code: 'NotFound', description: 'Collection not found' }), /error reply.*"Collection not found"/],
    ['404: Not Found', /error reply.*"404: Not Found"/],
    ["error: unknown variable 'P1'\n", /error reply.*unknown variable/],
    ['<!DOCTYPE html>\n<html><head><title>403 Forbidden</title></head></html>', /error reply.*"403 Forbidden"/],
    ['<?xml version="1.0"?><Error><Code>X</Code><Message>Access Denied</Message></Error>', /"Access Denied"/],
    ['<ows:ExceptionReport><ows:ExceptionText>No layer</ows:ExceptionText></ows:ExceptionReport>', /"No layer"/],
    [
      '\ufeffversion https://git-lfs.github.com/spec/v1\r\noid sha256:00\r\nsize 9\r\n',
      /Git LFS pointer.*git lfs pull/,
    ],
    ['/annex/objects/SHA256E-s9--00.csv\n', /git-annex/],
    ['[InternetShortcut]\nURL=https://example.org/x.csv\n', /a link/],
  ])('of %j is refused for what it is, as any input', async (content, cause) => {
    const settings = { tis: 'a.xlsx', stations: 'b.txt', conductivity: 'c.seq', population: 'd.json' };
    const problems = await errors(Object.fromEntries(Object.values(settings).map((name) => [name, content])), settings);
    expect(problems.map(({ message, cure }) => `${message} ${cure}`)).toEqual(
      Array(4).fill(expect.stringMatching(cause)),
    );
  });
});
