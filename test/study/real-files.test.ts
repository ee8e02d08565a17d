import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { arrayPatterns, rmsMvm } from '../../src/groundwave/antenna.js';
import { parseAmQueryLine, readDetails, readFacilityId } from '../../src/study/formats/am-query.js';
import { loadStudy } from '../../src/study/load.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { inputOf, lines, load, shuffled } from './fixtures.js';

const AM_QUERY = shared('data', 'am-query-2026-01.txt');
const REGION_2 = shared('data', 'region2-stations-2026-08.csv');
const linesOf = (file) => readFileSync(file, 'utf8').split('\n').filter(Boolean);

/** A second reading, by the published column offsets, which the product does not use. */
function byOffsets(line) {
  const field = (from, to) => line.slice(from + 1, to).trim();
  const angle = (...at) =>
    ('SW'.includes(field(at[0], at[1])) ? -1 : 1) *
    (+field(at[1], at[2]) + field(at[2], at[3]) / 60 + field(at[3], at[4]) / 3600);
  return {
    id: field(174, 186),
    call: field(0, 13),
    khz: Number.parseFloat(field(13, 24)),
    daytime: ['DAY', 'UNL'].includes(field(33, 38)),
    status: field(67, 75),
    classA: field(59, 63) === 'A',
    city: field(75, 101).replace(/ +/g, ' '),
    state: field(101, 105),
    country: field(105, 109),
    powerKw: Number.parseFloat(field(133, 144)),
    directional: field(144, 156) === 'Directional',
    site: { latDeg: angle(186, 189, 193, 197, 204), lonDeg: angle(204, 207, 212, 216, 223) },
    licensee: field(223, 300).replace(/ +/g, ' ').replace(/^-$/, '') || undefined,
  };
}

describe.skipIf(noSharedData)("the FCC's files", () => {
  it.each([
    ['am-query-2026-01.txt', 7849],
    ['am-query-pipe-sample.txt', 272],
  ])('%s agrees with its column offsets on every record', (name, count) => {
    const all = linesOf(shared('data', name));
    const read = all.map(parseAmQueryLine).map((record) => ({
      id: readFacilityId(record),
      call: record.call,
      khz: record.khz,
      ...readDetails(record),
    }));
    expect(read).toHaveLength(count);
    expect(read).toEqual(all.map(byOffsets));
  });

  it('give the nationwide study, with the 50 stations of the band and all of Figure M3', async () => {
    const study = await loadStudy(shared('studies', 'nationwide'));
    expect(study.candidates).toHaveLength(3222);
    expect(new Set(study.stations.filter(({ khz }) => khz > 1600).map(({ id }) => id)).size).toBe(50);
    expect(inputOf(study, 'stations').read).toBe(7849);
    expect(inputOf(study, 'conductivity')).toMatchObject({ read: 8774, leftOut: { 'a segment of no length': 1 } });
    const numbers = linesOf(shared('data', 'm3.seq')).map((line) => line.trim().split(/\s+/).map(Number));
    const latitudes = numbers.filter((n) => n[0] !== 9999 && (n[1] !== n[3] || n[2] !== n[4])).map((n) => n[1]);
    expect([...study.conductivity[0].segments].filter((_, i) => i % 6 === 0)).toEqual(latitudes);
  });

  it('load together, for every licensed US station, with few warnings', async () => {
    const records = linesOf(AM_QUERY).map(byOffsets);
    const eligible = new Map(records.filter((r) => r.status !== 'APP' && r.khz <= 1600).map((r) => [r.id, r]));
    const rows = [...eligible.values()].map((r) => [r.id, r.call, r.state, r.site.latDeg, r.site.lonDeg].join());
    const files = { 'candidates.csv': lines('id,call,state,lat,lon', ...rows) };
    const study = await load(files, { stations: [AM_QUERY, REGION_2], conductivity: shared('data', 'm3.seq') });
    expect(study.candidates).toHaveLength(eligible.size);
    expect(study.candidates.map(({ state }) => state)).toEqual(expect.arrayContaining(['AK', 'HI', 'PR', 'VI', 'GU']));
    expect(study.inputs.filter(({ role }) => role === 'stations').map(({ read }) => read)).toEqual([7849, 11604]);
    expect(study.stations.filter(({ call }) => call === 'WGY')).toHaveLength(1);
    expect(study.warnings.map(({ message }) => message.split(':')[0])).toEqual([
      'Sites outside ITU Region 2, where the expanded band is not allocated',
      'Columns that are not read',
      'Directional stations on 810-850 kHz with no pattern, taken as non-directional',
      'Directional stations on 810-850 kHz with no pattern, taken as non-directional',
      'Stations on 810-850 kHz whose power differs between files, taken at the highest',
    ]);
  });

  it('give the same stations with their rows shuffled and the files exchanged', async () => {
    const [header, ...rows] = linesOf(REGION_2);
    const files = {
      'a.csv': lines(header, ...shuffled(rows, 1994)),
      'b.txt': lines(...shuffled(linesOf(AM_QUERY), 95)),
    };
    const { stations } = await load({}, { stations: [AM_QUERY, REGION_2] });
    expect((await load(files, { stations: ['a.csv', 'b.txt'] })).stations).toEqual(stations);
  });

  it("give KOPB's array its filed augmented RMS", async () => {
    const { night } = JSON.parse(readFileSync(shared('reference', 'kopb-array.json'), 'utf8'));
    // Moved to 810 kHz, where a rule uses the pattern.
    const { stations } = await load({
      'stations.csv': lines(
        'call,khz,lat,lon,power_kw,rms_mvm,q_mvm',
        `KOPB,810,44.05,-123.06,${night.power_kw},${night.rms_theoretical},${night.q}`,
      ),
      'towers.csv': lines(
        `station,${Object.keys(night.towers[0])}`,
        ...night.towers.map((tower) => `KOPB,${Object.values(tower)}`),
      ),
      'augmentations.csv': lines(
        'station,azimuth,span,field',
        ...night.augmentations.map(({ azimuth, span, field }) => `KOPB,${azimuth},${span},${field}`),
      ),
    });
    expect(rmsMvm(arrayPatterns(stations[0].array).augmented)).toBeCloseTo(347.61, 1);
  });
});
