import { describe, expect, it } from 'vitest';
import { errorText, inputOf, lines, load, shuffled, warningText } from './fixtures.js';

const table = (...rows) => ({ 'candidates.csv': lines(...rows) });
const idsOf = ({ candidates }) => candidates.map(({ id }) => id).join(' ');

describe('the order of candidates', () => {
  it('is their rank, whatever the order of the rows', async () => {
    const rows = ['A,38,-98,30', 'B,39,-98,10', 'C,40,-98,20', 'D,41,-98,100'];
    for (const seed of [11111, 222222, 3333333]) {
      expect(idsOf(await load(table('id,lat,lon,rank', ...shuffled(rows, seed))))).toBe('B C A D');
    }
  });

  it('is by group, then by improvement factor, and a tie is pointed out', async () => {
    const rows = ['A,38,-98,2,9', 'B,39,-98,1,0.5', 'C,40,-98,1,10', 'D,41,-98,1,0.5'];
    const study = await load(table('id,lat,lon,group,improvement_factor', ...rows));
    expect(study.candidates.map(({ id, rank }) => id + rank)).toEqual(['C1', 'B2', 'D3', 'A4']);
    expect(warningText(study)).toMatch(/tie with an earlier row.*: D\./);
  });

  it("is otherwise the file's", async () =>
    expect(idsOf(await load(table('id,lat,lon', 'Z,38,-98', 'A,39,-98')))).toBe('Z A'));
});

describe('candidates', () => {
  it('have their optional columns read', async () => {
    const { candidates } = await load(
      table('id,lat,lon,stereo,channels,pin', '007,38,-98,Y,1660-1680,1.67', 'B,39,-98,,none,n/a', 'C,40,-98,,all,'),
    );
    expect(candidates).toMatchObject([
      { id: '007', stereo: true, channelsKhz: [1660, 1670, 1680], pinKhz: 1670 },
      { stereo: undefined, channelsKhz: [], pinKhz: undefined },
      { channelsKhz: undefined },
    ]);
  });

  it('can be an allotments.csv that was written earlier', async () => {
    const text = lines(
      'id,call,city,state,lat,lon,khz,rank,notes',
      `'=1+1,'@home,"A&B ""Radio""",KS,38.5,-98.25,1620,7,not-annex-n`,
    );
    const study = await load({ 'candidates.csv': text, 'stations.csv': text });
    expect(study.candidates).toMatchObject([{ id: '=1+1', call: '@home', city: 'A&B "Radio"', rank: 7 }]);
    expect(study.stations).toMatchObject([{ id: '=1+1', khz: 1620, latDeg: 38.5, lonDeg: -98.25 }]);
  });

  it.each([
    [['id,lat,lon', 'A,38,-98', 'A,39,-98'], /line 3, column id: Duplicate id "A": it is also on line 2/],
    [['id,lat,lon', ',38,-98'], /The id is missing/],
    [['id,lat,lon', 'A,,-98'], /The lat is missing/],
    [['id,lat,lon', 'A,0,0'], /missing coordinates/],
    [['id,lat,lon', 'A,38,0'], /missing coordinates/],
    [['id,lat,lon', 'A,-98,38'], /swapped/],
    [['id,lat,lon', 'A,-75,40'], /swapped/],
    [['id,lat,lon', 'A,38,98'], /no sign.*add a minus sign or a W/],
    [['id,lat,lon', 'A,21.3,157.9'], /no sign/],
    [['id,lat,lon,rank', 'A,38,-98,1', 'B,39,-98,1'], /Duplicate rank 1/],
    [['id,lat,lon,rank', 'A,38,-98,1', 'B,39,-98,'], /Rank every candidate, or none/],
    [['id,lat,lon,rank', 'A,38,-98,1.5'], /whole number/],
    [['id,lat,lon,weight', 'A,38,-98,-1'], /from 0 to/],
    [['id,lat,lon,pin', 'A,38,-98,1600'], /not a channel/],
    [['id,lat,lon,channels,pin', 'A,38,-98,1620,1640'], /not among this candidate's channels/],
  ])('%j are refused', async (rows, cause) => expect(await errorText(table(...rows))).toMatch(cause));

  it('must have ids that differ across files', async () => {
    const files = { 'a.csv': 'id,lat,lon\nA,38,-98\n', 'b.csv': 'id,lat,lon\nA,39,-98\n' };
    expect(await errorText(files, { candidates: ['a.csv', 'b.csv'] })).toMatch(/b\.csv.*line 2 of .*a\.csv/);
  });
});

describe('a site', () => {
  it.each([
    ['Attu, east of 180°', 'AK,52.9,173.2'],
    ['Adak', 'AK,51.88,-176.65'],
    ['Honolulu', 'Hawaii,21.31,-157.86'],
    ['San Juan', 'PR,18.42,-66.06'],
    ['Saint Croix', 'VI,17.74,-64.7'],
    ['Key West', 'fl,24.56,-81.78'],
    ['the Meadowlands, for New York', 'NY,40.8,-74.08'],
  ])('at %s draws no warning', async (_, site) =>
    expect((await load(table('id,state,lat,lon', `A,${site}`))).warnings).toEqual([]),
  );

  it.each([
    ['Denver, said to be in Kansas', 'KS,39.74,-104.99', /outside their stated state/],
    ['the middle of the Gulf', ',25,-90', /out at sea/],
    ['Guam', 'GU,13.45,144.75', /outside ITU Region 2/],
    ['London', ',51.5,-0.1', /outside the United States/],
    ['Sydney', ',-33.87,151.2', /outside the United States/],
    ['Lanzhou, with its hemisphere', ',36,103.8 E', /outside the United States/],
    ['the equator', ',0,-20', /out at sea/],
    ['the pole', ',90,180', /out at sea/],
  ])('at %s is kept, with a warning', async (_, site, warning) => {
    const study = await load(table('id,state,lat,lon', `A,${site}`));
    expect(idsOf(study)).toBe('A');
    expect(warningText(study)).toMatch(warning);
  });

  it('shares one warning with the others like it', async () => {
    const study = await load(table('id,lat,lon', ...Array.from({ length: 40 }, (_, i) => `C${i},25,-90`)));
    expect(study.warnings).toMatchObject([{ line: 2, message: expect.stringMatching(/C4 \(line 6\), and 35 more/) }]);
  });
});

describe('a TIS', () => {
  const tis = (...rows) => ({ 'tis.csv': lines('id,lat,lon,khz,federal,authorized', ...rows) });

  it('is protected when federal, on 1610 kHz and authorized by the cut-off', async () => {
    const study = await load(
      tis(
        'ON,40,-100,1610,yes,1994-08-04',
        'LATE,40,-100,1610,yes,1994-08-05',
        'STATE,40,-100,1610,no,1980-01-01',
        'LOW,40,-100,530,yes,1980-01-01',
        'BLANK,40,-100,,,',
      ),
    );
    expect(study.tis).toMatchObject([
      { id: 'BLANK', protectionAssumed: true },
      { id: 'ON', protectionAssumed: false },
    ]);
    expect(inputOf(study, 'tis').leftOut).toEqual({
      'authorized after 1994-08-04': 1,
      'not federal': 1,
      'not on 1610 kHz': 1,
    });
    expect(warningText(study)).toMatch(/taken as protected.*BLANK/);
  });

  it('is refused for a date that could fall on either side of the cut-off', async () =>
    expect(await errorText(tis('T,40,-100,1610,yes,05/09/1994'))).toMatch(/1994-05-09 or 1994-09-05.*YYYY-MM-DD/));

  it('may have a doubtful date where the doubt does not matter', async () => {
    const study = await load(tis('A,40,-100,1610,yes,04/08/1994', 'B,40,-100,1610,no,05/09/1994'));
    expect(study.tis.map(({ id }) => id)).toEqual(['A']);
  });

  it('has its date read in the order that the column proves', async () => {
    const protectedIds = async (proof) =>
      (await load(tis('A,40,-100,1610,yes,05/09/1994', `B,40,-100,1610,yes,${proof}`))).tis.map(({ id }) => id);
    expect(await protectedIds('12/25/1990')).toEqual(['A', 'B']);
    expect(await protectedIds('25/12/1990')).toEqual(['B']);
  });

  it('follows a cut-off that the study sets', async () => {
    const study = await load(tis('A,40,-100,1610,yes,2001-01-01'), { rules: { tis: { cutoffDate: '2001-01-01' } } });
    expect(study.tis).toHaveLength(1);
  });
});
