import { expect, it } from 'vitest';
import { plan } from '../../src/index.js';
import { HOME, north, studyOf } from '../rules/studies.js';

// On 8 mS/m, 0.5 mV/m lies about 71 km from a candidate and 90 km from 1 kW on 840 kHz.
it.each([
  [2, /KDIR \(narrowly cleared by 1, closes 1680 kHz to 2\).*"stations"\.$/],
  [401, /closes 1680 kHz to 400\).*counted down to rank 401;/],
])('a plan names the missing pattern that keeps %i out', async (count, advice) => {
  const inside = Array.from({ length: count }, (_, i) => ({ id: `in${i}`, ...north(100 + i / 100) }));
  const study = await studyOf({
    candidates: [{ id: 'narrow', ...north(-180) }, ...inside],
    stations: [{ call: 'KDIR', khz: 840, ...HOME, power_kw: 1, directional: 'yes' }],
    rules: { channelsKhz: [1680] },
  });
  expect((await plan(study, { objective: 'rank', threads: 1 })).patternAdvice).toMatch(advice);
});
