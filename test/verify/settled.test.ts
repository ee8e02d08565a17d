import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { studyOf } from '../rules/studies.js';
import { projectRoot } from '../support/shared-data.js';
import { check, headerWith } from './certificates.js';
import { holding, holds, plainCertificate, questionsOf, tinyStudy, truthOf } from './plain-producer.js';

const oneOfEachSetOfWinners = (plans) => [
  ...new Map(plans.map((plan) => [plan.map((v) => v - (v % 10)).join(), plan])).values(),
];

it('calls the settled plan settled, and no other that is as good', async () => {
  const seen = { rivals: 0, replacements: 0 };
  for (let seed = 1; seed <= 16; seed++) {
    const tiny = await tinyStudy(seed);
    for (const question of questionsOf(tiny, seed)) {
      const { best, settled, optimum, members } = truthOf(tiny, question);
      const lines = plainCertificate(tiny, question);
      const verdictOn = (plan) => check(tiny.study, { lines, entries: tiny.entriesOf(plan) });
      const guaranteed = members.filter((site) => site < question.guarantee && !tiny.required.includes(site));
      expect(await verdictOn(settled[0])).toMatchObject({
        failure: null,
        valid: true,
        provenBound: optimum,
        optimal: true,
        settled: true,
        guaranteed: guaranteed.map((site) => `C${site}`),
      });
      const isRank = question.objective === 'rank';
      const equals = isRank
        ? holding(tiny.packings, tiny.required).filter(({ length }) => length >= best[0].length)
        : best;
      const hasOtherWinners = (plan) => tiny.sites.some((site) => holds(plan, site) !== holds(settled[0], site));
      for (const rival of oneOfEachSetOfWinners(equals.filter(hasOtherWinners))) {
        expect(await verdictOn(rival)).toMatchObject({ valid: true, optimal: !isRank, settled: false });
        seen.rivals++;
      }
      if (isRank && !members.includes(0) && tiny.required.length + tiny.pins.length === 0) seen.replacements++;
    }
  }
  expect(seen.rivals).toBeGreaterThan(50);
  expect(seen.replacements).toBeGreaterThan(0);
});

/** Written by hand. On the one channel, HUB clashes with A and with B. Site n has the vertex 10n + 7. */
const star = (...order) =>
  studyOf({
    candidates: order.map((id) => ({ id, lat: 35, lon: { A: -106, B: -94, HUB: -100 }[id] })),
    rules: { channelsKhz: [1680] },
  });
const header = headerWith({ version: 2, start: [], sites: ['A', 'B', 'HUB'] });
const entries = ['A', 'B'].map((id) => ({ id, khz: 1680 }));
const suppose = (held, ...floors) => ({ step: 'suppose', holds: held, floors });
const prices = (more = {}) => ({ step: 'prices', scales: [1], limits: [], demands: [], ...more });
const end = { step: 'end' };
const bound = [suppose([], 3), prices(), end];

it('a loser is excluded only by the winners above it', async () => {
  const byWinners = [header, ...bound, suppose([0, 1], 2)];
  const byDrop = [header, ...bound, suppose([], 2), prices({ drop: [27] })];
  const settledIn = async (study, lines) => (await check(study, { lines, entries })).settled;
  const [hubLast, hubFirst] = [await star('A', 'B', 'HUB'), await star('HUB', 'A', 'B')];
  expect(await settledIn(hubLast, byWinners)).toBe(true);
  expect(await settledIn(hubFirst, byWinners)).toBe(false);
  expect(await settledIn(hubFirst, byDrop)).toBe(true);
  expect(await check(hubLast, { lines: [header, ...bound], entries })).toMatchObject({ optimal: true, settled: false });
});

it('a fact answers only where all of its holds are held', async () => {
  const study = await star('A', 'HUB', 'B');
  // HUB is asked about before B is admitted, so no fact that holds B can refuse it.
  const ranked = (steps) => check(study, { lines: [{ ...header, objective: 'rank' }, ...steps], entries });
  expect(await ranked([suppose([0, 2]), end])).toMatchObject({ optimal: true });
  for (const steps of [[suppose([1])], [suppose([1, 2]), end]])
    expect((await ranked(steps)).failure.message).toContain('whether rank order admits "HUB"');
});

it('a guarantee waits for a later candidate with stereo, who can replace a member', async () => {
  const candidates = [
    { id: 'HUB', lat: 35, lon: -100, stereo: 'no', improvement_factor: 100, rank: 1 },
    { id: 'A', lat: 35, lon: -106, stereo: 'yes', improvement_factor: 95, rank: 2 },
    { id: 'B', lat: 35, lon: -94, stereo: 'no', improvement_factor: 10, rank: 3 },
  ];
  const study = await studyOf({ candidates, rules: { channelsKhz: [1680] } });
  const lines = [{ ...header, guarantee: 1 }, { step: 'plan', vertices: [27] }, ...bound];
  expect((await check(study, { lines, entries })).failure.message).toContain('whether rank order admits "A"');
  const whole = await check(study, { lines: [...lines, suppose([2])], entries });
  expect(whole).toMatchObject({ optimal: true, guaranteed: [] });
});

it("the manual's example proves what it says", async () => {
  const [, example] = readFileSync(`${projectRoot}/docs/certificate.md`, 'utf8').match(/```jsonl\s([^`]*)```/);
  const lines = example
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(await check(await star('HUB', 'A', 'B'), { lines, entries })).toMatchObject({ settled: true });
});

it.each([
  ['a drop that a best plan has', [header, suppose([], 2), prices({ drop: [7, 27] })], 3, /drops a vertex/],
  ['a drop that the floor leaves room for', [header, suppose([], 1), prices({ drop: [27] })], 3, /drops a vertex/],
  ['a witness that clashes', [header, { step: 'plan', vertices: [7, 27] }], 2, /clashes with another/],
  ['a witness on a closed channel', [header, { step: 'plan', vertices: [6] }], 2, /not open/],
  ['a step with no case', [header, prices()], 2, /"suppose" must come first/],
  ['a hold with no case', [header, { step: 'hold', site: 0 }], 2, /"suppose" must come first/],
  [
    'a hold in a branch',
    [header, suppose([]), { step: 'try', vertices: [7] }, { step: 'hold', site: 0 }],
    4,
    /undecided/,
  ],
  ['a trunk left in a branch', [header, suppose([]), { step: 'try', vertices: [7] }, suppose([])], 4, /undecided/],
  ['an end of the file in a branch', [header, ...bound, suppose([]), { step: 'try', vertices: [7] }], 6, /undecided/],
  ['a site that is not there', [header, suppose([3])], 2, /sites' numbers/],
  ['a fourth floor', [header, suppose([], 0, 0, 0, 1)], 2, /three numbers/],
  ['a bound for plans that hold HUB', [header, suppose([2], 3), prices(), end], 4, /before its bound is proven/],
  ['a bound for a higher floor', [header, suppose([], 4), prices(), end], 4, /before its bound is proven/],
  ['a bound for a floor on moves', [header, suppose([], 3, 1), prices(), end], 4, /before its bound is proven/],
  ["a bound below the plan's value", [{ ...header, bound: '1' }, ...bound], 4, /below the plan's own/],
  ['a guarantee without its refusals', [{ ...header, guarantee: 3 }, ...bound], 4, /whether rank order admits "HUB"/],
  [
    'a refusal under a floor',
    [{ ...header, objective: 'rank' }, suppose([0], 1)],
    2,
    /whether rank order admits "HUB"/,
  ],
  ['a wrong count of the admitted', [{ ...header, objective: 'rank', bound: '3' }, suppose([0])], 2, /admits 2/],
])('%s is refused at its line', async (_, lines, line, message) => {
  expect(await check(await star('A', 'B', 'HUB'), { lines, entries })).toMatchObject({
    valid: false,
    provenBound: null,
    failure: { line, message: expect.stringMatching(message) },
  });
});
