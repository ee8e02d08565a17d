import { describe, expect, it } from 'vitest';
import { amQueryLine, errorText, inputOf, lines, load, warningText, workbook } from './fixtures.js';

const KAAA = { id: '101', call: 'KAAA', khz: 1600, latDeg: 38.5, lonDeg: -98.25, daytime: true, powerKw: 5 };

describe.each([
  ['bars', '|'],
  ['blanks', ' '],
])('AM Query with %s', (_, bar) => {
  const line = (changes?) => amQueryLine(changes, bar);
  const read = (...records) => load({ 'stations.txt': lines(...records.map(line)) });

  it('gives a station', async () => {
    expect(line()).toHaveLength(420);
    expect((await read({})).stations).toEqual([{ ...KAAA, directional: false }]);
    expect((await read({ directional: 'Directional' })).stations[0].directional).toBe(true);
  });

  it('takes seconds of 60.0 as a whole minute', async () =>
    expect((await read({ site: 'N 38 29 60.0 W 98 14 60.0' })).stations).toMatchObject([
      { latDeg: expect.closeTo(38.5, 10), lonDeg: expect.closeTo(-98.25, 10) },
    ]));

  it('counts the same facility and hours once, at the higher power', async () => {
    const study = await read({ khz: 810, power: '1.0' }, { khz: 810, power: '10.0' });
    expect(study.stations).toMatchObject([{ powerKw: 10 }]);
    expect(inputOf(study, 'stations')).toMatchObject({ read: 2, used: 1 });
  });

  it('keeps every site of a facility, and every frequency', async () => {
    const study = await read({}, { hours: 'NIG', site: 'N 38 45 0.0 W 98 15 0.0' }, { khz: 1660 });
    expect(study.stations.map(({ khz, latDeg, daytime }) => [khz, latDeg, daytime])).toEqual([
      [1600, 38.5, true],
      [1600, 38.75, false],
      [1660, 38.5, true],
    ]);
  });

  it('uses the daytime or unlimited record on 810-850 kHz', async () => {
    const study = await read(
      { khz: 850, hours: 'NIG', power: '50.0' },
      { khz: 850, hours: 'CRI', power: '25.0' },
      { khz: 850, power: '0.25' },
      { khz: 820, hours: 'UNL', power: '1.0' },
    );
    expect(study.stations.map(({ khz, powerKw }) => [khz, powerKw])).toEqual([
      [820, 1],
      [850, 0.25],
    ]);
  });

  it('reads Guam, on the 9 kHz grid and in east longitude', async () => {
    const study = await read({ khz: 1602, state: 'GU', site: 'N 13 27 0.0 E 144 45 0.0' }, { khz: 567 });
    expect(study.stations).toMatchObject([{ khz: 1602, latDeg: 13.45, lonDeg: 144.75 }]);
  });

  it('reads an over-long line, and a last line that is cut short', async () => {
    const text = `${line({ city: 'A VERY LONG NAME THAT SHIFTS THE REST' })}\n${line({ khz: 1700 }).slice(0, 381)}`;
    expect((await load({ 'stations.txt': text })).stations).toMatchObject([KAAA, { ...KAAA, khz: 1700 }]);
  });

  it('is not shifted by a stray bar or an inserted column', async () => {
    const text = line({ city: 'THIS|THAT', licensee: 'N|W RADIO' }).replace('LIC ', `NEW ${bar}LIC `);
    expect((await load({ 'stations.txt': text })).stations).toMatchObject([KAAA]);
  });

  it.each(['', 'N 0 0 0.0 W 0 0 0.0'])('does not put a night record with the site "%s" at 0° N 0° E', async (site) => {
    const study = await read({}, { hours: 'NIG', site }, { call: 'KBBB', id: 102, hours: 'NIG', site });
    expect(study.stations).toMatchObject([KAAA]);
    expect(inputOf(study, 'stations').leftOut).toEqual({ 'no coordinates': 2 });
    expect(warningText(study)).toMatch(/cannot be protected: KBBB/);
  });

  it('reads Latin-1 bytes', async () => {
    const bytes = Buffer.from(line({ call: 'XEÑA', city: 'MAYAGÜEZ' }), 'latin1');
    expect((await load({ 'stations.txt': bytes })).stations).toMatchObject([{ ...KAAA, call: 'XEÑA' }]);
  });

  it('does not take NEW or - for a shared call sign', async () => {
    const study = await read(...['NEW', 'NEW', '-', '-'].map((call, i) => ({ call, id: i + 1 })));
    expect(study.stations.map(({ id }) => id)).toEqual(['1', '2', '3', '4']);
  });

  it('keeps a foreign permit whatever its country code, and leaves out an application', async () => {
    const chile = { status: 'CP', state: '-', country: 'CI', power: '100.0', site: 'S 33 30 0.0 W 70 45 0.0' };
    const study = await read(chile, { khz: 810 }, { status: 'APP', id: 7 });
    expect(study.stations).toMatchObject([{ khz: 810 }, { latDeg: -33.5, lonDeg: -70.75, powerKw: 100 }]);
    expect(inputOf(study, 'stations').leftOut).toEqual({ 'an application': 1 });
    expect(study.warnings).toEqual([]);
  });

  it('warns of W 10 typed for W 101', async () =>
    expect(warningText(await read({ site: 'N 38 30 0.0 W 10 15 0.0' }))).toMatch(/Sites .*: KAAA/));

  it('reads the older layout, which has the antenna mode for the hours', async () => {
    const study = await read(
      { khz: 810, mode: 'NDD' },
      { khz: 820, mode: 'DA2' },
      { khz: 830, mode: 'DAN' },
      { khz: 840, mode: 'DAN', hours: 'NIG' },
    );
    expect(study.stations.map(({ khz, directional }) => [khz, directional])).toEqual([
      [810, false],
      [820, true],
      [830, false],
    ]);
  });

  it('reports lines that are not records', async () => {
    const study = await load({ 'stations.txt': lines('<pre>', line(), '</pre>') });
    expect(inputOf(study, 'stations')).toMatchObject({ used: 1, leftOut: { 'not a station record': 2 } });
  });

  it.each([
    ['in the seconds', () => line({ site: 'N 38 30 0.0 W 98 15 45.0' }).slice(0, 218), /line 1.*cut short/],
    ['in the latitude', () => line().slice(0, 196), /line 1.*cut short/],
    ['before the power', () => line().slice(0, 90), /line 1.*cut short/],
    ['at the line ending', () => line() + line({ khz: 1590 }), /more than one record/],
    ['in the frequency', () => lines(line(), line({ khz: '16x0' })), /line 2.*frequency/],
  ])('refuses a record that is damaged %s', async (_, text, cause) =>
    expect(await errorText({ 'stations.txt': text() })).toMatch(cause),
  );
});

describe('AM Query after a trip through another program', () => {
  const fields = amQueryLine({ site: 'N 38 29 60.0 W 98 15 0.0' }).split('|');
  it.each(
    Object.entries({
      'no-break spaces': fields.join(' ').replaceAll(' ', '\u00a0'),
      'a quoted line': `"${fields.join(' ')}"`,
      tabs: fields.join('\t'),
      commas: fields.map((field) => `"${field.trim()}"`).join(','),
      'semicolons and decimal commas': fields.join(';').replace('60.0', '60,0'),
      'a workbook': workbook({ Sheet1: [[], fields.map((field) => (/^[\d.]+ *$/.test(field) ? +field : field))] }),
    }),
  )('%s', async (_, content) =>
    expect((await load({ 'stations.txt': content })).stations).toMatchObject([
      { ...KAAA, latDeg: expect.closeTo(38.5, 10) },
    ]),
  );
});
