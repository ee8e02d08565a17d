/** Every plan and candidate here is made up. */
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { comparisonHtml } from '../../src/report/html/comparison/comparison.js';
import { noBrowser, useBrowser } from '../support/browser.js';
import { QUOTED_NAME, SCRIPT_NAME } from './map-fixtures.js';

const candidates = [...'ABCDE'].map((id, i) => ({ id, call: `K${id}`, city: 'Madeup', state: 'KS', rank: i + 1 }));

function planOf(channels, more = {}) {
  const allotments = Object.entries(channels).map(([id, khz]) => ({ id, khz }));
  const value = allotments.length;
  return {
    objective: 'count',
    status: 'optimal',
    value,
    upperBound: value,
    caveats: ['Made up.'],
    allotments,
    ...more,
  };
}

const batch = (...scenarios) => ({
  kind: 'batch',
  title: 'Night',
  candidates,
  scenarios: scenarios.map((each) => ({ folder: each.name, ...each })),
});

/** `admitted` are those whom rank order admits. */
const frontierOf = (admitted, listed, points) => ({
  kind: 'frontier',
  title: 'Made up',
  candidates: listed,
  points: points.map(([guarantee, plan]) => {
    const guaranteedIds = admitted.filter((id) => listed.slice(0, guarantee).some((each) => each.id === id));
    return { guarantee, guaranteed: guaranteedIds.length, folder: `k${guarantee}`, plan: { ...plan, guaranteedIds } };
  }),
});
const frontier = (...points) => frontierOf([...'ABCDE'], candidates, points);

/** With the ids 1, 2 and so on, in rank order. */
const numbered = (length) =>
  Array.from({ length }, (_, i) => ({ id: `${i + 1}`, call: '', city: '', state: '', rank: i + 1 }));
const holding = (...ids) => planOf(Object.fromEntries(ids.map((id) => [id, 1620])));

const NIGHT = batch(
  { name: 'first', plan: planOf({ A: 1620, B: 1650 }) },
  {
    name: 'wider',
    settings: { without: 'tis', seed: '3', 'rules.canada.withinKm': '400' },
    plan: planOf(
      { A: 1610, C: 1650, D: 1700 },
      { status: 'feasible', upperBound: 4, caveats: ['Made up.', 'No TIS.', 'Changed: rules.canada.withinKm = 400.'] },
    ),
  },
  { name: 'broken', failure: 'The pins clash.' },
  { name: 'late' },
);

describe.skipIf(noBrowser)('the comparison page in Chromium', () => {
  const browser = useBrowser();
  let page: Page;
  const open = async (comparison, options = {}, files = {}) => {
    page = await browser.open({ 'report.html': comparisonHtml(comparison), ...files }, options);
  };
  const texts = async (selector) =>
    (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());

  it('leads with the answer, and gives each scenario a row, failed or not', async () => {
    await open(NIGHT);
    expect(await texts('#verdict')).toEqual([
      'From 2 allotments (first) to 3 (wider). 1 plan is not proven best. 2 plans are not settled, so other plans may be as good: --settle decides by rank. 1 scenario failed. 1 scenario has not ended.',
    ]);
    expect(await texts('.caveats li')).toEqual(['Made up.']);
    expect(await texts('#plans tbody tr')).toEqual([
      'first count 2 Proven best',
      'wider seed: 3 No TIS. Changed: rules.canada.withinKm = 400. count 3 +2 −1 Not proven: at most 4 allotments',
      'broken Failed. The pins clash.',
      'late Not ended',
    ]);
    expect(await texts('#plans a')).toEqual(['first', 'wider']);
  });

  it('says who is in every plan, in some and in none, of those that ended', async () => {
    await open(NIGHT);
    await page.click('#in-none summary');
    expect(await texts('#in-every tbody tr')).toEqual(['1 KA A · Madeup, KS 2 1620 1610']);
    expect(await texts('#in-some tbody th')).toEqual([
      '2 KB B · Madeup, KS',
      '3 KC C · Madeup, KS',
      '4 KD D · Madeup, KS',
    ]);
    expect(await texts('#in-some td')).toEqual(['1', '1650', '', '1', '', '1650', '1', '', '1700']);
    expect(await texts('#in-none li')).toEqual(['5 KE E · Madeup, KS']);
  });

  it('leaves unfinished rank order out of every comparison, and shows a guarantee given by flag', async () => {
    await open(
      batch(
        { name: 'rank', guarantee: 2, plan: planOf({}, { objective: 'rank', status: 'feasible', upperBound: 5 }) },
        { name: 'a', guarantee: 2, plan: planOf({ A: 1620, B: 1650 }) },
        { name: 'b', guarantee: 'all', settings: { guarantee: 'all' }, plan: planOf({ A: 1620 }) },
        { name: 'c', plan: planOf({ A: 1620, C: 1650 }) },
      ),
    );
    expect(await texts('#verdict')).toEqual([
      'From 1 allotment (b) to 2 (a and c). 3 plans are not settled, so other plans may be as good: --settle decides by rank. 1 scenario is unfinished, and not compared.',
    ]);
    expect(await texts('#plans tbody tr')).toEqual([
      expect.stringMatching(/^rank guarantee: 2 Unfinished\. /),
      'a count 2 2 Proven best',
      'b count all 1 +0 −1 Proven best',
      'c count none 2 +1 −1 Proven best',
    ]);
    expect((await texts('#plans .lede'))[0]).toContain('against a.');
    expect(await texts('#in-every tbody tr')).toEqual(['1 KA A · Madeup, KS 3 1620 1620 1620']);
  });

  it('holds each scenario against its own ranks and its own candidates', async () => {
    const all = numbered(60);
    const reversed = all.slice(0, 58).map((each) => ({ ...each, rank: 59 - each.rank }));
    await open(
      batch(
        { name: 'a', candidates: all, plan: holding(1, 2, 55, 60) },
        { name: 'b', candidates: reversed.toReversed(), plan: holding(1, 2, 55) },
      ),
    );
    expect(await texts('#plans [data-label="Of the top 50"]')).toEqual(['2', '1']);
    expect(await texts('#in-some td')).toEqual(['1', '1620', 'n/a']);
    await page.click('#in-none summary');
    expect((await texts('#in-none li')).slice(-2)).toEqual(['58 58', '59 59 a candidate in 1 of 2 plans']);
    expect((await texts('#who .lede'))[0]).toContain('The studies rank differently');
  });

  it('plots K, and says which plan to open for a K that has no row', async () => {
    // K = 3 and 4 guarantee the same two. K = 5 to 8 guarantee three, K = 9 four, and K = 12 or more all five.
    const points = [
      [0, holding(2, 4, 6, 7, 8, 10, 11, 13)],
      [3, holding(1, 3, 6, 7, 8, 10, 11)],
      [9, holding(1, 3, 5, 9, 10, 11)],
      [20, holding(1, 3, 5, 9, 12)],
    ];
    await open(frontierOf(['1', '3', '5', '9', '12'], numbered(20), points));
    expect(await texts('#plans td:first-child')).toEqual(['0', '3', '9', 'all'].map((k) => `Guarantee ${k}`));
    expect(await texts('#plans [data-label="Open it for K"]')).toEqual([
      '0',
      '1 to 4 For 1 to 2 a better plan may exist.',
      '5 to 11 For 5 to 8 a better plan may exist.',
      '12 to all',
    ]);
    const ticks = page.locator('.frontier:visible .x');
    expect(await ticks.last().textContent()).toBe('all');
    const tickX = Number(await ticks.filter({ hasText: /^10$/ }).getAttribute('x'));
    const dot = page.locator('.frontier:visible circle').nth(2);
    const [zeroX, nineX] = [Number(await ticks.first().getAttribute('x')), Number(await dot.getAttribute('cx'))];
    expect((nineX - zeroX) / (tickX - zeroX)).toBeCloseTo(0.9, 2);
    const onLine = ([x, y]) => document.querySelector('.frontier.wide path.value').isPointInStroke(new DOMPoint(x, y));
    expect(await page.evaluate(onLine, [tickX, Number(await dot.getAttribute('cy'))])).toBe(true);
  });

  it('tells many long names apart, and counts a long tie', async () => {
    const scenarios = Array.from({ length: 12 }, (_, i) => ({
      name: `petitioners-with-co-channel-spacing-${400 + 10 * i}km`,
      plan: planOf(i === 0 ? { A: 1620, B: 1650 } : { A: 1620 }),
    }));
    await open(batch(...scenarios));
    expect((await texts('#in-some thead a')).slice(0, 2)).toEqual(['1 …400km', '2 …410km']);
    expect((await texts('#plans td:first-child'))[1]).toBe(`2 ${scenarios[1].name}`);
    expect((await texts('#verdict'))[0]).toContain('-420km and 9 others) to 2 (');
  });

  it('keeps names as text, and links to a folder whatever its name', async () => {
    const folder = "a&b #1 50% 'x'";
    const odd = batch(
      { name: SCRIPT_NAME, folder, settings: { [QUOTED_NAME]: SCRIPT_NAME }, plan: planOf({ A: 1620 }) },
      { name: QUOTED_NAME, plan: planOf({}, { caveats: [SCRIPT_NAME] }) },
      { name: '<b>', failure: SCRIPT_NAME },
    );
    const named = candidates.map((each) => ({ ...each, call: SCRIPT_NAME, city: SCRIPT_NAME }));
    await open(
      { ...odd, title: SCRIPT_NAME, candidates: named },
      {},
      { [`${folder}/report.html`]: '<title>Own</title>' },
    );
    expect(await page.title()).toBe(`${SCRIPT_NAME}: scenarios compared`);
    expect(await texts('#plans td:first-child b')).toEqual([SCRIPT_NAME, QUOTED_NAME, '<b>']);
    expect(await texts('.who thead a')).toEqual([SCRIPT_NAME, QUOTED_NAME]);
    expect(await page.locator('img, script').count()).toBe(0);
    await page.locator('#plans a').first().click();
    await expect.poll(() => page.title()).toBe('Own');
  });

  it('draws the frontier to scale, and marks what is not known', async () => {
    const points = frontier(
      [4, planOf({ A: 1620 })],
      [0, planOf({ B: 1620, C: 1640, D: 1660, E: 1680 })],
      [1, planOf({ A: 1620, C: 1640 }, { status: 'interrupted', upperBound: null })],
    );
    await open(points, {}, { 'k4/report.html': '<title>Four</title>' });
    expect((await texts('#verdict'))[0]).toMatch(/^With a guarantee of 4: 1 allotment, against 4 with no guarantee\./);
    const dots = page.locator('.frontier:visible circle');
    const [a, b, c] = await dots.evaluateAll((all) => all.map(({ cx, cy }) => [cx.baseVal.value, cy.baseVal.value]));
    expect((b[0] - a[0]) / (c[0] - a[0])).toBeCloseTo(1 / 4, 2);
    expect((b[1] - a[1]) / (c[1] - a[1])).toBeCloseTo(2 / 3, 2);
    expect(await page.locator('.frontier:visible .unproven').count()).toBe(1);
    // Only guarantees 2 and 3 were not run, and the bound of 0 holds for them.
    const box = await page
      .locator('.frontier:visible .unknown')
      .evaluate((path) => [path.getBBox().x, path.getBBox().y]);
    expect(box).toEqual([expect.closeTo(a[0] + (1.5 * (c[0] - a[0])) / 4, 1), expect.closeTo(a[1], 1)]);
    expect((await texts('#frontier .lede'))[0]).not.toContain('far above');
    await dots.last().click();
    await expect.poll(() => page.title()).toBe('Four');
  });

  it('fits a phone and a sheet of paper, with 100 scenarios of long names', async () => {
    const scenarios = Array.from({ length: 100 }, (_, i) => ({
      name: `${'w'.repeat(60)}${i}`,
      plan: planOf({ [candidates[i % 4].id]: 1620 }),
    }));
    const pageWidth = () => page.evaluate(() => document.documentElement.scrollWidth);
    await open(batch(...scenarios), { viewport: { width: 360, height: 740 } });
    expect(await pageWidth()).toBe(360);
    await page.setViewportSize({ width: 720, height: 960 });
    await page.emulateMedia({ media: 'print' });
    expect(await pageWidth()).toBe(720);
  });
});

it('says when a bound is too high for the chart', () => {
  const early = frontier([0, planOf({ A: 1620 }, { status: 'feasible', upperBound: 5 })]);
  expect(comparisonHtml(early)).toContain('may lie far above it');
});

it.each([
  ['no plan', batch({ name: 'broken', failure: 'No.' })],
  ['no point', frontier()],
  ['one empty plan', frontier([0, planOf({})])],
  ['no bound', frontier([0, planOf({ A: 1620 }, { status: 'feasible', upperBound: Infinity })], [3, planOf({})])],
])('a comparison with %s has no broken figure', (_, comparison) => {
  expect(comparisonHtml(comparison)).not.toMatch(/NaN|Infinity|undefined|null/);
});
