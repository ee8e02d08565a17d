import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { arrayPatterns, rmsMvm } from '../../src/groundwave/antenna.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { amQueryLine, detailPage, detailRecord, errorText, inputOf, lines, load, warningText } from './fixtures.js';

const PAGE = detailPage(detailRecord());
const ARRAY = {
  powerKw: 5,
  rmsMvm: 685,
  qMvm: 22.5,
  towers: [
    { ratio: 1, phaseDeg: -128.5, spacingDeg: 0, orientationDeg: 0, fromPrevious: false },
    { ratio: 1.89, phaseDeg: 0, spacingDeg: 110, orientationDeg: 285, fromPrevious: false },
    { ratio: 1, phaseDeg: 128.5, spacingDeg: 110, orientationDeg: 285, fromPrevious: true },
  ],
  augmentations: [{ azimuthDeg: 110, spanDeg: 40, fieldMvm: 1300 }],
};
const listed = (changes) =>
  amQueryLine({ khz: 820, directional: 'Directional', site: 'N 38 30 0.0 W 98 15 2.0', ...changes });
const BAND = amQueryLine({ id: 7, call: 'KZZZ' });
const withPage = (page, ...listing) => [
  { 'a.txt': lines(BAND, ...listing), 'p.html': page },
  { stations: ['a.txt', 'p.html'] },
];
const harmonic = ({ stations }) => stations.filter(({ khz }) => khz === 820);
const asCopied = (cellEnd) =>
  PAGE.replaceAll('</td>', cellEnd)
    .replaceAll('</tr>', '\n')
    .replace(/<script.*script>|<[^>]*>/g, '')
    .replaceAll('&deg;', '°')
    .replaceAll('&nbsp;', ' ');

describe('an AM Query detail page', () => {
  it.each([
    ['as it is served', PAGE],
    ['with no end tags, in capitals', PAGE.replace(/<\/t[dr]>/g, '').replace(/<\w+/g, (tag) => tag.toUpperCase())],
    ['indented', PAGE.replace(/<\/?t[dr]>/g, '\n\t$&\n\t')],
    ['in Windows-1252', Buffer.from(PAGE.replaceAll('&deg;', '°').replaceAll('\n', '\r\n'), 'latin1')],
    [
      'with a column inserted',
      PAGE.replace('<td>Phase', '<td>New</td>$&').replace(/<td>(1\.000|1\.890)<\/td>/g, '$&<td>7</td>'),
    ],
    [
      'as a single file',
      `Content-Transfer-Encoding: quoted-printable\n\n${PAGE.replaceAll('=', '=3D').replace(/[^=\n]{40}/g, '$&=\n')}`,
    ],
    [
      'with raw bytes for switches',
      PAGE.replace(/<td>0<\/td><\/tr>/g, (_, at) => `<td>${'\0\x01\x03'[at % 3]}</td></tr>`),
    ],
    [
      'with raw bytes, as text',
      asCopied(' ')
        .replace(/90 0 0 /g, '90 \0 0 ')
        .replace('90 1 0', '90 1# \x02'),
    ],
    ['with a mark on the reference switch', PAGE.replace('<td>90</td><td>1<', '<td>90</td><td>1#<')],
    ['of an auxiliary antenna', PAGE.replace('Daytime', 'Daytime -- Auxiliary')],
    ['of one with no status', PAGE.replace('Daytime <a>LIC</a>', 'Daytime &mdash; Auxiliary')],
    ['copied from the screen', asCopied('\t')],
    ['saved as text', asCopied('  ')],
  ])('replaces the estimate of the same record, %s', async (_, page) => {
    const study = await load(...withPage(page, listed()));
    expect(harmonic(study)).toMatchObject([{ id: '101', call: 'KAAA', latDeg: 38.5, lonDeg: -98.25, array: ARRAY }]);
    expect(study.warnings).toEqual([]);
  });

  it.each(['2', '#', '1?', 'Y'])('refuses the reference switch %j', async (cell) => {
    const page = PAGE.replace('<td>90</td><td>1<', `<td>90</td><td>${cell}<`);
    expect(await errorText({ 'stations.html': page })).toMatch(/tower 3 cannot be read/);
  });

  it('has an RMS for 1 kW under one tower, whatever its mode line says, and its night array is left out', async () => {
    const day = detailRecord({ towers: [[1, 0, 0, 0, 0]], augmentations: [], rms: 300, power: 4 });
    const study = await load({ 'stations.html': detailPage(day, detailRecord({ hours: 'Nighttime' })) });
    expect(study.stations).toMatchObject([{ fieldMvm: 600, directional: false }]);
    expect(inputOf(study, 'stations')).toMatchObject({ read: 2, used: 1 });
  });

  it('does not stand for a permit at the same site', async () => {
    const permit = listed({ status: 'CP', power: '50.0' });
    const patterns = async (page) =>
      harmonic(await load(...withPage(page, listed(), permit)))
        .map(({ powerKw, array }) => [powerKw, array?.rmsMvm])
        .sort();
    expect(await patterns(PAGE)).toEqual([
      [5, 685],
      [50, undefined],
    ]);
    const both = detailPage(detailRecord(), detailRecord({ status: 'CP', power: 50, rms: 2100, augmentations: [] }));
    expect(await patterns(both + PAGE)).toEqual([
      [5, 685],
      [50, 2100],
    ]);
  });

  it('says when it holds over another power, or over typed towers', async () => {
    const [files, settings] = withPage(PAGE, listed({ power: '10.0' }));
    const study = await load(
      { ...files, 'towers.csv': 'station,ratio,phase,spacing,orientation\nKAAA,1,0,0,0\n' },
      settings,
    );
    expect(harmonic(study)).toMatchObject([{ array: ARRAY }]);
    expect(warningText(study)).toMatch(/towers.csv, line 2: .*rows are not used.*\n.*KAAA at 5 kW, not 10/);
  });

  it('warns of an augmentation below the pattern', async () => {
    const page = detailPage(detailRecord({ augmentations: [[105, 40, 1.3]] }));
    expect(warningText(await load(...withPage(page)))).toMatch(/below the theoretical.*1.3 against 1225 mV/);
  });

  it.each([
    [/\*\*\* 1.*/s, '', /cut short/],
    ['*** 1', '*** 2', /counts 2.*headings of 1/],
    ['3 towers', '4 towers', /line 3: .*"KAAA".*towers is 4, but it has rows for 3/],
    ['pattern: 1', 'pattern: 2', /augmentations is 2/],
    ['Number of Augmentations', 'Count', /count of augmentations/],
    ['<td>1.890', '<td>1.8x0', /tower 2/],
    ['<td>Phase', '<td>Angle', /columns of its table of towers/],
    ['Theoretical', 'Other', /theoretical RMS/],
    [/at 1 kilometer/g, 'at 1 mile', /RMS at 1 km/],
    ['kilowatts (kW)', 'watts', /power/],
    ['W Longitude', 'Longitude', /coordinates/],
  ])('is refused when %s becomes %j', async (from, to, cause) => {
    expect(await errorText({ 'stations.html': PAGE.replace(from, to) })).toMatch(cause);
  });
});

describe.skipIf(noSharedData)("the FCC's page for KOPB", () => {
  const file = shared('data', 'am-query-detail-2016.html');

  it('adds no station and no warning to the text listing', async () => {
    const listing = shared('data', 'am-query-2026-01.txt');
    const [without, study] = [await load({}, { stations: listing }), await load({}, { stations: [listing, file] })];
    expect(study.stations.map(({ id }) => id)).toEqual(without.stations.map(({ id }) => id));
    expect(study.warnings).toEqual(without.warnings);
    expect(study.inputs.at(-1).read).toBe(2);
  });

  it('gives the filed RMS by day and by night', async () => {
    // Moved to 810 kHz, and with day and night exchanged, so that a rule uses each.
    const day = readFileSync(file, 'latin1').replaceAll('1600 kHz', '810 kHz');
    const night = day.replace(/Daytime|Nighttime/g, (hours) => (hours === 'Daytime' ? 'Nighttime' : 'Daytime'));
    const stationOf = async (page) => (await load({ 'stations.html': Buffer.from(page, 'latin1') })).stations[0];
    expect(await stationOf(day)).toMatchObject({
      id: '841',
      call: 'KOPB',
      latDeg: 44 + 3 / 60 + 5 / 3600,
      fieldMvm: 318.65 * Math.sqrt(5),
    });
    const { array } = await stationOf(night);
    expect(array).toMatchObject({ powerKw: 1, qMvm: 10.8, towers: [{}, { ratio: 0.7, phaseDeg: 161.3 }] });
    expect(rmsMvm(arrayPatterns(array).augmented)).toBeCloseTo(347.61, 1);
  });
});
