import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadStudy } from '../../src/study/load.js';
import { DEFAULT_RULES } from '../../src/study/rule-settings.js';
import { folderWith } from '../support/folders.js';
import { box, errors, errorText, load, problemsOf, studyFolder, TWO_CANDIDATES } from './fixtures.js';

describe("a study's files", () => {
  it('can be two candidates and nothing else', async () => {
    const study = await load();
    expect(study).toMatchObject({ tis: [], stations: [], conductivity: 'assumed', warnings: [], rules: DEFAULT_RULES });
    expect(study.candidates.map(({ id }) => id)).toEqual(['A', 'B']);
  });

  it('are never taken as empty when they are missing', async () => {
    const problems = await problemsOf(loadStudy(folderWith({ 'Candidates.CSV': TWO_CANDIDATES })));
    expect(problems.map(({ cure }) => cure)).toEqual([
      expect.stringContaining('"tis": []'),
      expect.stringContaining('fcc.gov/media/radio/am-query'),
      expect.stringContaining('fcc.gov/media/radio/m3-ground-conductivity-map'),
    ]);
  });

  it('are found from the settings file, with slashes either way, and hashed', async () => {
    const settings = { candidates: '..\\data\\c.csv', tis: [], stations: [], conductivity: ['assumed'] };
    const folder = folderWith({ 'data/c.csv': TWO_CANDIDATES, 'cases/b.json': settings });
    const { inputs } = await loadStudy(join(folder, 'cases', 'b.json'));
    // From sha256sum.
    const sha256 = '756f9fcf6ea74d3938070a69fb5d7a245fb19dace58520ea0a9d6e4c1b2fac55';
    expect(inputs[1]).toEqual({ role: 'candidates', path: '../data/c.csv', sha256, read: 2, used: 2, leftOut: {} });
  });

  it('must not be in doubt', async () => {
    const files = { 'candidates.csv': TWO_CANDIDATES, 'candidates.tsv': TWO_CANDIDATES };
    expect(await errorText(files)).toMatch(/could both be the candidates/);
  });
});

describe('study.json', () => {
  it('changes only the figures that it names', async () => {
    const { rules } = await load(
      {},
      { version: 1, rules: { tis: { co: { bufferKm: 100 } }, channelsKhz: [1700, 1610] } },
    );
    expect(rules.tis).toMatchObject({ co: { bufferKm: 100, levelMvm: 0.5 }, adj1: { bufferKm: 15 } });
    expect(rules).toMatchObject({ channelsKhz: [1610, 1700], allotmentSpacing: { coKm: 800 } });
  });

  it('accepts the rules as a run records them', async () => {
    const zones = [{ name: 'z', polygon: box(-100, 35, -95, 40), coChannelKm: 400 }];
    const { rules } = await load({}, { rules: { zones } });
    expect((await load({}, { rules })).rules).toEqual(rules);
  });

  it("switches rules off, together with the caller's", async () => {
    const study = await loadStudy(studyFolder({}, { without: 'Canada' }), { without: ['tis'] });
    expect(study.without).toEqual(['canada', 'tis-adj1', 'tis-adj2', 'tis-adj3', 'tis-co']);
  });

  it.each([
    [{ statons: [] }, /Unknown setting "statons". Did you mean "stations"/],
    [{ protectIncumbents: false }, /Move it inside "rules"/],
    [{ rules: { allotmentSpacing: { cokm: 1 } } }, /in rules.allotmentSpacing. Did you mean "coKm"/],
    [{ rules: { allotmentSpacing: { coKm: '400' } } }, /coKm: "400" is not allowed here. Give a number/],
    [{ rules: { allotmentSpacing: { coKm: 100 } } }, /grow as the channels move apart/],
    [{ rules: { canada: { allowedKhz: [1600] } } }, /1610 to 1700/],
    [{ rules: { channelsKhz: [] } }, /at least one channel/],
    [{ rules: { tis: { cutoffDate: '1994-02-30' } } }, /YYYY-MM-DD/],
    [{ version: 2 }, /Install a newer/],
    [{ without: ['harmonics'] }, /Did you mean "harmonic"/],
    [{ tis: 'absent.csv' }, /no file "absent.csv"/],
    [{ tis: null }, /null is not allowed/],
    [{ tis: '.' }, /not a regular file/],
    [{ conductivity: [] }, /The list is empty/],
  ])('refuses %j', async (settings, cause) => expect(await errorText({}, settings)).toMatch(cause));

  it.each([
    ['{\n  "tis": [],\n}', 3, /Remove the comma/],
    ['{\n  // none\n}', 2, /no comments/],
    ['{\n"tis": [],\n"name": "open }', 3, /Close it/],
    ['{\n"tis": []\n"stations": [] }', 3, /Check the commas/],
    ['{\n  tis: [] }', 2, /in quotation marks/],
    ['{ "tis": [\n', 1, /brackets/],
    ['{ “tis”: [] }', 1, /straight double/],
    ['{\n"tis": "C:\\data\\tis.csv" }', 2, /Write paths with \//],
    ['{ "tis": [], "stations": [], "conductivity": "assumed",\n"tis": [] }', 2, /Keep only one/],
  ])('places the fault in %j', async (text, line, cure) =>
    expect(await errors({ 'study.json': text })).toMatchObject([{ line, cure: expect.stringMatching(cure) }]),
  );

  it("may be indented with a web page's blanks, and keeps those in its texts", async () => {
    const text = '{\n\u00a0"name":\u2003"a\\"\u00a0b", "tis": [], "stations": [], "conductivity": "assumed" }';
    expect((await load({ 'study.json': text })).name).toBe('a"\u00a0b');
  });
});

describe('zones', () => {
  const shape = box(-100, 35, -95, 40);

  it('are a distance from a border, a polygon or a GeoJSON file', async () => {
    const zones = [
      { name: 'north', border: 'Canada', withinKm: 100, allowedKhz: [1640, 1620] },
      { name: 'inline', polygon: shape, coChannelKm: 400 },
      { name: 'filed', polygon: 'z.geojson', note: 'ask-first' },
    ];
    const study = await load(
      { 'z.geojson': { type: 'Feature', geometry: shape } },
      { rules: { zones }, without: 'north' },
    );
    expect(study.rules.zones).toEqual([
      { name: 'north', border: 'canada', withinKm: 100, allowedKhz: [1620, 1640] },
      { name: 'inline', polygons: [shape.coordinates], coChannelKm: 400 },
      { name: 'filed', polygons: [shape.coordinates], note: 'ask-first' },
    ]);
    expect(study.without).toEqual(['north']);
    expect(study.inputs.map(({ path }) => path)).toContain('z.geojson');
  });

  it.each([
    [{ name: 'z', polygon: shape }, /no effect/],
    [{ name: 'z', note: 'x' }, /exactly one shape/],
    [{ name: 'z', border: 'cuba', withinKm: 1, note: 'x' }, /"canada" or "mexico"/],
    [{ name: 'z', border: 'canada', note: 'x' }, /"withinKm" is missing/],
    [{ name: 'harmonic', polygon: shape, note: 'x' }, /already the name/],
    [{ name: 'z', polygon: shape, coChannelKm: 100 }, /from 200/],
  ])('are refused: case %#', async (zone, cause) =>
    expect(await errorText({}, { rules: { zones: [zone] } })).toMatch(cause),
  );
});

describe('waivers', () => {
  const files = { 'stations.csv': 'id,call,khz,lat,lon\n101,KAAA,1600,38,-98\n' };

  it('name a candidate, a rule, and perhaps a channel and a party', async () => {
    const waivers = [
      { id: 'A', rule: 'station-spacing', khz: 1610, protectedId: 'kaaa', reason: 'Made up' },
      { id: 'A', rule: 'allotment-spacing', protectedId: 'B' },
      { id: 'B', rule: 'TIS' },
    ];
    expect((await load(files, { waivers })).waivers).toEqual([
      { ...waivers[0], protectedId: '101' },
      waivers[1],
      { id: 'B', rule: 'tis' },
    ]);
  });

  it.each([
    [{ id: 'Z', rule: 'canada' }, /no candidate "Z"/],
    [{ id: 'A', rule: 'canda' }, /Did you mean "canada"/],
    [{ id: 'A' }, /"rule" is missing/],
    [{ id: 'A', rule: 'harmonic', protectedId: 'KZZZ' }, /not a protected station/],
    [{ id: 'A', rule: 'canada', protectedId: 'KAAA' }, /protects no one station/],
    [{ id: 'A', rule: 'allotment-spacing', khz: 1610 }, /all channels or none/],
  ])('refuse %j', async (waiver, cause) => expect(await errorText(files, { waivers: [waiver] })).toMatch(cause));
});
