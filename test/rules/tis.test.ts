import { describe, expect, it } from 'vitest';
import { box, CONTINENT, seqText } from '../groundwave/maps.js';
import { HOME, north, precluded, studyOf, tisAt, violationsAlone } from './studies.js';

const withTisAt = (km, rules = {}, more = {}) => precluded({ tis: [tisAt(north(km), more)], rules });

// On 8 mS/m the Model I contours of 0.5, 5 and 25 mV/m are at 70.8, 26.5 and 12.4 km.
describe('Annex N ¶3', () => {
  it.each([
    ['1610 tis-co', 70.8 + 130],
    ['1620 tis-adj1', 70.8 + 15],
    ['1630 tis-adj2', 26.5],
    ['1640 tis-adj3', 12.4],
  ])('gives %s just inside %d km, and not just outside', async (label, limitKm) => {
    expect(await withTisAt(limitKm - 0.1)).toContain(label);
    expect(await withTisAt(limitKm + 0.1)).not.toContain(label);
  });

  it('leaves 1650 kHz and above open, even on the site of a TIS', async () => {
    expect(await withTisAt(0)).toEqual(['1610 tis-co', '1620 tis-adj1', '1630 tis-adj2', '1640 tis-adj3']);
  });

  it('measures the contour towards the TIS', async () => {
    const files = { 'm3.seq': seqText(box(CONTINENT, 8), box([-105, 38.001, -90, 45], 1, 8)) };
    const tis = [tisAt(north(100), { id: 'poor' }), tisAt(north(-100), { id: 'good' })];
    const found = violationsAlone(await studyOf({ tis, files }));
    expect(found.map(({ protectedId, distanceKm, requiredKm }) => [protectedId, distanceKm, requiredKm])).toEqual([
      ['good', expect.closeTo(100, 6), expect.closeTo(200.8, 1)],
      ['poor', expect.closeTo(100, 6), expect.closeTo(162.7, 0)],
    ]);
  });

  it('reaches as far as sea water carries', async () => {
    const files = { 'm3.seq': seqText(box(CONTINENT, 5000)) };
    expect(await precluded({ tis: [tisAt(north(594.5))], files })).toEqual(['1610 tis-co']);
    expect(await precluded({ tis: [tisAt(north(596.7))], files })).toEqual([]);
  });

  it('reaches across 180°', async () => {
    const candidates = [{ id: 'A', lat: 51.95, lon: 179.6 }];
    expect(await precluded({ candidates, tis: [tisAt({ lat: 51.8, lon: -178 })] })).toContain('1610 tis-co');
  });
});

describe('Annex N ¶2', () => {
  it.each([
    [{ authorized: '1994-08-04' }, ['1610 tis-co']],
    [{ authorized: '1994-08-05' }, []],
    [{ federal: 'no' }, []],
    [{ khz: 1620 }, []],
  ])('for a TIS with %o precludes %o', async (more, expected) => {
    expect(await withTisAt(150, {}, more)).toEqual(expected);
  });

  it.each(['federal', 'authorized'])('protects a TIS whose %s is blank, and says so', async (column) => {
    const study = await studyOf({ tis: [tisAt(north(150, HOME), { [column]: '' })] });
    expect(violationsAlone(study)).toMatchObject([{ rule: 'tis-co', notes: ['protection-assumed'] }]);
  });
});

describe('the TIS settings', () => {
  it.each([
    ['co', '1610 tis-co', { bufferKm: 50 }, 70.8 + 50],
    ['co', '1610 tis-co', { levelMvm: 5 }, 26.5 + 130],
    ['adj1', '1620 tis-adj1', { bufferKm: 900 }, 70.8 + 900],
    ['adj1', '1620 tis-adj1', { levelMvm: 25 }, 12.4 + 15],
    ['adj2', '1630 tis-adj2', { bufferKm: 10 }, 26.5 + 10],
    ['adj2', '1630 tis-adj2', { levelMvm: 0.5 }, 70.8],
    ['adj3', '1640 tis-adj3', { bufferKm: 10 }, 12.4 + 10],
    ['adj3', '1640 tis-adj3', { levelMvm: 5 }, 26.5],
  ])('of %s move %s: %o', async (key, label, setting, limitKm) => {
    const rules = { tis: { [key]: setting } };
    expect(await withTisAt(limitKm - 0.1, rules)).toContain(label);
    expect(await withTisAt(limitKm + 0.1, rules)).not.toContain(label);
  });

  it("include the candidate's field: a tenth of it reaches 0.5 mV/m where Model I reaches 5", async () => {
    expect(await withTisAt(156.4, { candidateFieldMvm: 97.1 })).toEqual(['1610 tis-co']);
    expect(await withTisAt(156.6, { candidateFieldMvm: 97.1 })).toEqual([]);
  });

  it('include the cut-off date', async () => {
    expect(await withTisAt(150, { tis: { cutoffDate: '1989-12-31' } })).toEqual([]);
  });

  it('include the frequency, which is then protected from both sides', async () => {
    expect(await withTisAt(50, { tis: { khz: 1650 } }, { khz: 1650 })).toEqual([
      '1640 tis-adj1',
      '1650 tis-co',
      '1660 tis-adj1',
    ]);
  });

  it('include the conductivity of land that no map draws', async () => {
    const fairbanks = { lat: 64.84, lon: -147.72 };
    const parts = { candidates: [{ id: 'A', ...fairbanks }], tis: [tisAt(north(150, fairbanks))] };
    const study = await studyOf({ ...parts, rules: { assumedLandSigmaMsm: 1 } });
    expect(violationsAlone(study).find(({ rule }) => rule === 'tis-co')).toMatchObject({
      requiredKm: expect.closeTo(32.7 + 130, 1),
      notes: ['conductivity-assumed'],
    });
  });
});
