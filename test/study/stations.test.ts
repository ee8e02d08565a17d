import { describe, expect, it } from 'vitest';
import { arrayPatterns } from '../../src/groundwave/antenna.js';
import { amQueryLine, errorText, inputOf, lines, load, shuffled, warningText } from './fixtures.js';

const table = (...rows) => ({ 'stations.csv': lines(...rows) });

describe('a station table', () => {
  it('goes by header names, and accounts for every row', async () => {
    const study = await load(
      table(
        'Band,Call Sign,Status,Freq,Inserted,Hours,Latitude,Longitude,ERP',
        'AM,KAAA,LIC,0.81,x,DN,38.5,-98.25,5 kW',
        'AM,KBBB,CP,1590,x,N,39,-98,',
        'AM,KCCC,APP,1600,x,D,39,-99,1',
        'AM,KDDD,LIC,1580,x,D,39,-99,1',
        'FM,KEEE,LIC,98.5,x,,39,-99,100',
        'AM,KFFF,LIC,820,x,N,39,-99,',
      ),
    );
    expect(study.stations).toMatchObject([
      { id: 'KAAA', khz: 810, powerKw: 5, daytime: true },
      { id: 'KBBB', khz: 1590, daytime: false },
    ]);
    expect(inputOf(study, 'stations').leftOut).toEqual({
      'an application': 1,
      'on a frequency that no rule uses': 2,
      'a night or critical-hours record on 810-850 kHz': 1,
    });
  });

  it('may be a header alone, with a warning', async () => {
    const study = await load(table('id,khz,lat,lon'));
    expect(study.stations).toEqual([]);
    expect(warningText(study)).toMatch(/no station on the channels that matter/);
  });

  it.each([
    ['S,1600,38,-98,5000,', /impossible power: S at 5000 kW/],
    ['S,1600,38,-98,-1,', /impossible power/],
    ['S,810,38,-98,5,yes', /no pattern, taken as non-directional: S/],
    ['S,810,38,-98,5,', /No station is on 1590-1700 kHz/],
  ])('warns of %s', async (row, warning) =>
    expect(warningText(await load(table('id,khz,lat,lon,power_kw,directional', row)))).toMatch(warning),
  );

  it.each([
    ['S,810,38,-98,', /line 2, column power_kw: S is on 810 kHz but has no power or field/],
    ['S,1600,,,1', /coordinates of S are missing/],
    ['S,1600,38,98,1', /no sign/],
    ['S,,38,-98,1', /The khz is missing/],
    [',1600,38,-98,1', /neither an id nor a call sign/],
  ])('refuses %s', async (row, cause) => expect(await errorText(table('id,khz,lat,lon,power_kw', row))).toMatch(cause));

  it('gives the same stations in any order of rows', async () => {
    const rows = [
      ...['1,KAAA,810,38,-98,5,DAY', '1,KAAA,810,38.0001,-98,10,DAY', '1,KAAA,810,38.5,-98,1,DAY'],
      ...['2,KBBB,1600,39,-98,1,NIG', '2,KBBB,1600,39,-98,5,DAY', '2,KBBB,1600,,,2,NIG', '3,NEW,1600,39,-98,5,DAY'],
    ];
    const read = async (order) => (await load(table('id,call,khz,lat,lon,power_kw,hours', ...order))).stations;
    const stations = await read(rows);
    expect(stations.map(({ id, powerKw }) => `${id}:${powerKw}`)).toEqual(['1:10', '1:1', '2:5', '3:5']);
    for (const seed of [11111, 222222, 3333333]) expect(await read(shuffled(rows, seed))).toEqual(stations);
  });
});

describe('the same station in two files', () => {
  const query = { 'stations.txt': amQueryLine({ khz: 810 }) };

  it.each(['AM101,', '101.0,', ',kaaa', ',KAAA-AM'])('counts once when it is named %s', async (name) => {
    // About 100 m away, as NAD27 is from NAD83.
    const study = await load({ ...query, ...table('id,call,khz,lat,lon,field_mvm', `${name},810,38.5,-98.251,700`) });
    expect(study.stations).toMatchObject([{ id: '101', fieldMvm: 700, powerKw: 5 }]);
  });

  it('takes the higher power, and says so', async () => {
    const study = await load({ ...query, ...table('id,khz,lat,lon,power_kw', '101,810,38.5,-98.25,1') });
    expect(study.stations).toMatchObject([{ powerKw: 5 }]);
    expect(warningText(study)).toMatch(/power differs between files/);
  });

  it('believes a daytime record over a row for day and night together', async () => {
    const both = table('id,khz,lat,lon,power_kw,hours,directional', '101,810,38.5,-98.25,5,DN,Y');
    expect((await load({ ...query, ...both })).stations).toMatchObject([{ directional: false }]);
  });
});

describe('antennas', () => {
  // The example of 47 CFR 73.150 and 73.152.
  const STATION = table('id,call,khz,lat,lon,power_kw,rms_mvm', '101,KAAA,810,38.5,-98.25,5,685');
  const TOWERS = ['KAAA,1,-128.5,0,0', 'KAAA,1.89,0,110,285', 'KAAA,1,128.5,220,285'];
  const AUGMENTATIONS = lines('station,azimuth,span,field_mvm', '101,250,10,130', '101,110,40,1300', '101,240,50,52');
  const towers = (rows, more = '') => ({
    'towers.csv': lines(`station,ratio,phase,spacing,orientation${more}`, ...rows),
  });

  it.each([
    ['from the reference point', towers(TOWERS)],
    [
      'from the tower before',
      towers([`${TOWERS[0]},`, `${TOWERS[1]},no`, 'KAAA,1,128.5,110,285,yes'], ',from_previous'),
    ],
    [
      'numbered and out of order',
      towers(['KAAA,1,128.5,110,285,1,3', `${TOWERS[0]},0,1`, `${TOWERS[1]},0,2`], ',from_previous,tower'),
    ],
    ['beside a night array', towers([...TOWERS.map((row) => `${row},DAY`), 'KAAA,1,0,90,0,NIG'], ',hours')],
  ])("give the CFR's pattern with towers %s", async (_, file) => {
    const { stations } = await load({ ...STATION, ...file, 'augmentations.csv': AUGMENTATIONS });
    const { augmented } = arrayPatterns(stations[0].array);
    const fieldsMvm = [28.86, 1299.42, 39.0, 100.47].map((fieldMvm) => expect.closeTo(fieldMvm, 1));
    expect([0, 105, 235, 247].map(augmented)).toEqual(fieldsMvm);
  });

  it('take the RMS of a non-directional antenna as that for 1 kW', async () => {
    const files = table('call,khz,lat,lon,power_kw,rms_mvm', 'KAAA,810,38.5,-98.25,4,300');
    expect((await load(files)).stations).toMatchObject([{ fieldMvm: 600 }]);
    expect((await load({ ...files, ...towers(['KAAA,1,0,0,0']) })).stations).toMatchObject([{ fieldMvm: 600 }]);
  });

  it('go to the site that has the RMS', async () => {
    const permit = amQueryLine({ khz: 810, status: 'CP', site: 'N 38 45 0.0 W 98 15 0.0' });
    const { stations } = await load({ ...STATION, ...towers(TOWERS), 'stations.txt': permit });
    expect(stations.map(({ latDeg, array }) => [latDeg, array?.towers.length])).toEqual([
      [38.5, 3],
      [38.75, undefined],
    ]);
  });

  it('are left out for a station off 810-850 kHz', async () => {
    const study = await load({ ...table('call,khz,lat,lon', 'KAAA,1000,38,-98'), ...towers(TOWERS) });
    expect(inputOf(study, 'towers')).toMatchObject({ read: 3, used: 0 });
  });

  it.each([
    [{ ...STATION, ...towers(['KZZZ,1,0,0,0']) }, /No station has the id or call sign "KZZZ"/],
    [{ ...table('call,khz,lat,lon,power_kw', 'KAAA,810,38,-98,5'), ...towers(TOWERS) }, /has towers but no rms_mvm/],
    [{ ...STATION, 'augmentations.csv': AUGMENTATIONS }, /augmentations but no array/],
    [{ ...STATION, ...towers(['KAAA,1,0,0,0', 'KAAA,1,180,0,0']) }, /radiate nothing/],
    [{ ...STATION, ...towers(['KAAA,0,0,0,0', 'KAAA,0,0,90,0']) }, /radiate nothing/],
    [{ ...STATION, ...towers(['KAAA,1,0,90,0,yes', 'KAAA,1,0,0,0,no'], ',from_previous') }, /first tower/],
    [{ ...STATION, ...towers(['KAAA,1,0,0,0,1', 'KAAA,1,0,90,0,1'], ',tower') }, /Duplicate tower 1/],
  ])('are refused: case %#', async (files, cause) => expect(await errorText(files)).toMatch(cause));
});
