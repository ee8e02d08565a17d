import { expect, it } from 'vitest';
import { plan } from '../../src/index.js';
import { missingPatterns, missingPatternsAdvice } from '../../src/rules/missing-patterns.js';
import { HOME, north, studyOf } from '../rules/studies.js';
import { generator } from '../solve/problems.js';

// On 8 mS/m, 0.5 mV/m lies about 71 km from a candidate and 90 km from 1 kW on 840 kHz.
it.each([
  [2, /KDIR \(narrowly cleared by 1, closes 1680 kHz to 2\).*"stations"\.$/],
  [401, /closes 1680 kHz to 401\)/],
])('a plan names the missing pattern that keeps %i out', async (count, advice) => {
  const inside = Array.from({ length: count }, (_, i) => ({ id: `in${i}`, ...north(100 + i / 100) }));
  const study = await studyOf({
    candidates: [{ id: 'narrow', ...north(-180) }, ...inside],
    stations: [{ call: 'KDIR', khz: 840, ...HOME, power_kw: 1, directional: 'yes' }],
    rules: { channelsKhz: [1680] },
  });
  expect((await plan(study, { objective: 'rank', threads: 1 })).patternAdvice).toMatch(advice);
});

it.each([1, 2, 3])('reads from the findings what tracing every candidate gives, seed %i', async (seed) => {
  const random = generator(seed);
  const site = () => ({ lat: HOME.lat + 6 * random() - 3, lon: HOME.lon + 8 * random() - 4 });
  const study = await studyOf({
    candidates: Array.from({ length: 60 }, (_, i) => ({ id: `C${i}`, ...site(), channels: i % 9 ? '' : '1660' })),
    stations: [830, 830, 840, 840, 840, 840, 850, 1690].map((khz, i) => ({
      call: `KS${'ABCDEFGH'[i]}`,
      khz,
      ...site(),
      power_kw: 1,
      directional: i % 3 === 2 ? 'no' : 'yes',
    })),
    waivers: [{ id: 'C5', rule: 'harmonic' }],
  });
  const { allotments, patternAdvice } = await plan(study, { objective: 'rank', threads: 1 });
  const entries = allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));
  expect(patternAdvice).toMatch(/closes/);
  expect(patternAdvice).toBe(missingPatternsAdvice(missingPatterns(study, entries)));
});
