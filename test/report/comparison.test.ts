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

const frontier = (...points) => ({
  kind: 'frontier',
  title: 'Made up',
  candidates,
  points: points.map(([guarantee, plan]) => ({ guarantee, guaranteed: guarantee, folder: `k${guarantee}`, plan })),
});

const NIGHT = batch(
  { name: 'first', plan: planOf({ A: 1620, B: 1650 }) },
  {
    name: 'wider',
    settings: { without: 'tis' },
    plan: planOf(
      { A: 1610, C: 1650, D: 1700 },
      { status: 'feasible', upperBound: 4, caveats: ['Made up.', 'No TIS.'] },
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
      'From 2 allotments (first) to 3 (wider). 1 plan is not proven best. 1 scenario failed. 1 scenario has not ended.',
    ]);
    expect(await texts('.caveats li')).toEqual(['Made up.']);
    expect(await texts('#plans tbody tr')).toEqual([
      'first count 2 Proven best',
      'wider without: tis No TIS. count 3 +2 −1 Not proven: at most 4',
      'broken Failed. The pins clash.',
      'late Not ended',
    ]);
    expect(await texts('#plans a')).toEqual(['first', 'wider']);
  });

  it('says who is in every plan, in some and in none, of those that ended', async () => {
    await open(NIGHT);
    await page.click('#in-none summary');
    expect(await texts('#in-every li')).toEqual(['1 KA Madeup, KS']);
    expect(await texts('#in-some tbody th')).toEqual([
      '2 KB B · Madeup, KS',
      '3 KC C · Madeup, KS',
      '4 KD D · Madeup, KS',
    ]);
    expect(await texts('#in-some td')).toEqual(['1', '1650', '', '1', '', '1650', '1', '', '1700']);
    expect(await texts('#in-none li')).toEqual(['5 KE Madeup, KS']);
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
    expect(await texts('#plans td:first-child > b')).toEqual([SCRIPT_NAME, QUOTED_NAME, '<b>']);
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
    expect((await texts('#verdict'))[0]).toMatch(
      /^Guaranteeing 4 candidates leaves 1 allotment, against 4 with no guarantee\./,
    );
    const dots = page.locator('.frontier:visible circle');
    const [a, b, c] = await dots.evaluateAll((all) => all.map(({ cx, cy }) => [cx.baseVal.value, cy.baseVal.value]));
    expect((b[0] - a[0]) / (c[0] - a[0])).toBeCloseTo(1 / 4, 2);
    expect((b[1] - a[1]) / (c[1] - a[1])).toBeCloseTo(2 / 3, 2);
    expect(await page.locator('.frontier:visible .unproven').count()).toBe(1);
    // Only guarantees 2 and 3 were not run, and the bound of 0 holds for them.
    const box = await page
      .locator('.frontier:visible .unknown')
      .evaluate((path) => [path.getBBox().x, path.getBBox().y]);
    expect(box).toEqual([expect.closeTo(b[0], 1), expect.closeTo(a[1], 1)]);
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
