import { describe, expect, it } from 'vitest';
import { missingPatterns, missingPatternsAdvice } from '../../src/rules/missing-patterns.js';
import { HOME, north, studyOf } from './studies.js';

// On 8 mS/m, 0.5 mV/m lies about 71 km from a candidate and 90 km from 1 kW on 840 kHz.
const station = (call, site, more = {}) => ({ call, khz: 840, ...site, power_kw: 1, directional: 'yes', ...more });
const CANDIDATES = [
  { id: 'inside', ...north(100) },
  { id: 'narrow', ...north(-180) },
  { id: 'clear', ...north(300) },
];

async function wanted(parts, plan?) {
  const study = await studyOf({ candidates: CANDIDATES, stations: [station('KDIR', HOME)], ...parts });
  return missingPatterns(study, plan).map(({ station, closedIds, narrowIds }) => [station.call, closedIds, narrowIds]);
}

describe('a missing pattern', () => {
  it('decides for the candidates that it alone keeps off a channel, and those that clear it narrowly', async () => {
    const stations = [station('KDIR', HOME), station('KFAR', { lat: 33, lon: -85 })];
    expect(await wanted({ stations })).toEqual([['KDIR', ['inside'], ['narrow']]]);
  });

  it.each([
    ['another rule', { stations: [station('KDIR', HOME), station('KINC', north(90), { khz: 1680 })] }, []],
    ['a known station', { stations: [station('KDIR', HOME), station('KOMN', north(90), { directional: 'no' })] }, null],
    ['a waiver', { waivers: [{ id: 'inside', rule: 'harmonic' }] }, null],
    ['a what-if', { without: ['harmonic'] }, []],
    ['the channels to plan', { rules: { channelsKhz: [1660] } }, []],
  ])('decides nothing that %s settles', async (_, parts, expected) => {
    expect(await wanted(parts)).toEqual(expected ?? [['KDIR', [], ['narrow']]]);
  });

  it('is not missing once the towers are given', async () => {
    const towers = [0, 90].map((spacing) => ({ station: 'KDIR', ratio: 1, phase: spacing, spacing, orientation: 0 }));
    expect(await wanted({ stations: [station('KDIR', HOME, { rms_mvm: 300 })], towers })).toEqual([]);
  });

  it('matters to a plan for its allotments on that channel, and for those left out', async () => {
    expect(await wanted({}, [{ id: 'narrow', khz: 1680 }])).toEqual([['KDIR', ['inside'], ['narrow']]]);
    expect(await wanted({}, [{ id: 'inside', khz: 1610 }])).toEqual([]);
  });

  it('is named with what it decides', async () => {
    const study = await studyOf({ candidates: CANDIDATES, stations: [station('KDIR', HOME)] });
    expect(missingPatternsAdvice(missingPatterns(study))).toContain(
      'KDIR (narrowly cleared by 1, closes 1680 kHz to 1)',
    );
    expect(missingPatternsAdvice([])).toBeUndefined();
  });
});
