import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Plan } from '../../src/planning/plan.js';
import { planGeoJson } from '../../src/report/geojson.js';
import { PANELS } from '../../src/report/html/common/panels.js';
import { comparedPlan } from '../../src/report/html/comparison/compared.js';
import { comparisonHtml } from '../../src/report/html/comparison/comparison.js';
import { reportHtml } from '../../src/report/html/report.js';
import { planKml } from '../../src/report/kml.js';
import { NIGHT_CAVEAT } from '../../src/service/service.js';
import { serviceOf } from '../../src/service/tally.js';
import { loadStudy } from '../../src/study/load.js';
import { apartKm, north, pointOf, studyFolder } from '../explain/support.js';
import { noBrowser, useBrowser } from '../support/browser.js';
import { whole } from '../support/text.js';
import { TOWNS } from '../support/towns.js';
import { planOf, SCRIPT_NAME } from './map-fixtures.js';

const [A, B, C] = TOWNS.candidates;

async function servedPlan(parts = {}) {
  const plan = await planOf(await loadStudy(studyFolder({ ...TOWNS, ...parts })));
  const entries = plan.allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));
  return { ...plan, service: serviceOf(plan.study, entries) };
}

let plan: Plan;
beforeAll(async () => {
  plan = await servedPlan({ candidates: [A, { ...B, call: SCRIPT_NAME }, C] });
});

it('the GeoJSON has each allotment’s people, and contours that hold them', () => {
  const { features, service, caveats } = JSON.parse(whole(planGeoJson(plan)));
  const of = (id, kind) => features.find(({ properties }) => properties.id === id && properties.kind === kind);
  expect([service, caveats]).toEqual([{ dayPeople: 401_200, nightPeople: 401_000 }, [NIGHT_CAVEAT]]);
  expect(of('A', 'site').properties).toMatchObject({
    day_population: 1200,
    day_population_alone: 1200,
    night_population: 1000,
    night_interferers: SCRIPT_NAME,
  });
  expect(of('C', 'site').properties.day_population).toBeNull();
  expect(new Set(features.map(({ properties }) => Object.keys(properties).join())).size).toBe(1);
  const [dayKm, nightKm] = ['day-service', 'night-service'].map((kind) => {
    const [lonDeg, latDeg] = of('A', kind).geometry.coordinates[0][0];
    return apartKm(pointOf(A), { latDeg, lonDeg });
  });
  expect([5, nightKm, 32, dayKm, 69].toSorted((a, b) => a - b)).toEqual([5, nightKm, 32, dayKm, 69]);
  expect(whole(planKml(plan))).toContain(`Serves 1,200 people by day and 1,000 by night. ${NIGHT_CAVEAT}`);
});

describe.skipIf(noBrowser)('people in Chromium', () => {
  const browser = useBrowser();
  let page: Page;
  const texts = async (selector) =>
    (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());

  const colourAt = (km) =>
    page.$eval(
      '#people-states',
      async (element, [x, y]) => {
        const image = Object.assign(new Image(), { src: element.getAttribute('href') });
        await image.decode();
        const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
        canvas.drawImage(image, 0, 0);
        const [red, green, blue, alpha] = canvas.getImageData(Math.floor(x), Math.floor(y), 1, 1).data;
        return alpha ? `#${((1 << 24) | (red << 16) | (green << 8) | blue).toString(16).slice(1)}` : 'clear';
      },
      PANELS[0].project(pointOf(north(km))),
    );

  it('the report has the totals, and draws each town in its colour of the key', async () => {
    page = await browser.open({ 'report.html': reportHtml(plan) }, { viewport: { width: 360, height: 740 } });
    expect(await texts('#people-totals')).toEqual([
      'Of 5,431,207 people, the plan serves 401,200 (7.4 %) by day and 401,000 (7.4 %) by night, each counted once.',
    ]);
    expect(await texts('.served .key-item')).toEqual([
      'by day and night: 401,000',
      'by day only: 200',
      'not served: 5,030,007',
    ]);
    const key = await page.$$eval('.served .key rect', (all) => all.map((each) => each.getAttribute('fill')));
    const dotAt = (km) =>
      page.$$eval(
        '#people-states path',
        (paths, [x, y]) => paths.findLast((path) => path.isPointInStroke(new DOMPoint(x, y)))?.getAttribute('stroke'),
        PANELS[0].project(pointOf(north(km))),
      );
    expect(await texts('.caveats li, #people .notice')).toEqual([NIGHT_CAVEAT, NIGHT_CAVEAT]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await page.setViewportSize({ width: 1366, height: 900 });
    expect(await Promise.all([-5, 32, -400, -200].map(dotAt))).toEqual([...key, undefined]);
  });

  it('thousands of points are squares of an image, in the same colours', async () => {
    const hamlets = Array.from({ length: 5000 }, (_, i) => ({ ...TOWNS.population[0], ...north(-600 - i / 100) }));
    const crowded = await servedPlan({ population: [...TOWNS.population, ...hamlets] });
    page = await browser.open({ 'report.html': reportHtml(crowded) });
    const key = await page.$$eval('.served .key rect', (all) => all.map((each) => each.getAttribute('fill')));
    expect(await Promise.all([-5, 32, -400, -200].map(colourAt))).toEqual([...key, 'clear']);
  });

  it('an allotment shows its contours and interferers, whose names stay text', async () => {
    page = await browser.open({ 'report.html': reportHtml(plan) }, { fragment: '#site=A' });
    const [detail] = await texts('#site-service');
    expect(detail).toMatch(/By day 1,200, 1,200 by it alone 2 mV\/m.* By night 1,000, /);
    expect(detail).toContain(`${SCRIPT_NAME} on 1650, 810 km`);
    expect(detail).toContain(NIGHT_CAVEAT);
    expect(await page.locator('img').count()).toBe(0);
    const lineKm = await page.$eval('.large .link.skywave', (line) => line.getBBox().height * 5.2);
    expect(lineKm / 810).toBeCloseTo(1, 1);
    await page.click('#close');
    expect(await page.locator('.large .reach, .large [data-layer=people]:visible').count()).toBe(0);
    await page.check('[name=reach]');
    await page.check('[name=people]');
    expect(await page.locator('.large .reach, .large [data-layer=people]:visible').count()).toBe(5);
  });

  it('the population objective is worded as people', async () => {
    const most = { ...plan, objective: 'population', value: 401_200, upperBound: 430_207 };
    page = await browser.open({ 'report.html': reportHtml(most) });
    expect((await texts('#verdict'))[0]).toBe(
      '2 allotments among 3 candidates. They serve 401,200 people by day. A better plan may exist, but none can serve more than 430,207. Other plans may be as good: the search chose between equals, and --settle decides by rank.',
    );
    expect(await texts('#progress th')).toContain('People served by day');
  });

  it('the comparison has the people gained and lost, but only on one population', async () => {
    const plans = {
      first: plan,
      other: await servedPlan({ candidates: [C, B, A] }),
      elsewhere: await servedPlan({ population: TOWNS.population.slice(0, 2) }),
    };
    const scenarios = Object.entries(plans).map(([name, each]) => ({
      name,
      folder: name,
      plan: JSON.parse(JSON.stringify(comparedPlan(each))),
    }));
    const comparison = { kind: 'batch', title: 'Night', candidates: plan.study.candidates, scenarios };
    page = await browser.open({ 'report.html': comparisonHtml(comparison) });
    expect(await texts('[data-label="People by day"]')).toEqual(['401,200', '430,207 +30,007 −1,000', '1,200']);
    expect(await texts('[data-label="People by night"]')).toEqual(['401,000', '430,000 +30,000 −1,000', '1,000']);
    expect((await texts('#plans .notice'))[0]).toContain(NIGHT_CAVEAT);
  });
});
