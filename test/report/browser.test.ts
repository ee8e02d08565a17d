import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Plan } from '../../src/planning/plan.js';
import { PANELS } from '../../src/report/html/common/panels.js';
import { reportHtml } from '../../src/report/html/report.js';
import { loadStudy } from '../../src/study/load.js';
import { noBrowser, useBrowser } from '../support/browser.js';
import { noSharedData, shared } from '../support/shared-data.js';
import {
  crowdedPlan,
  longNamedPlan,
  NOTICE,
  ODD_CITY,
  planOf,
  QUOTED_NAME,
  SCRIPT_NAME,
  samplePlan,
  studyOf,
  withCrowd,
  withFirstCall,
} from './map-fixtures.js';

/** Inside the margins: as narrow as A4, and as short as Letter. */
const PAPER_PX = { width: 703, height: 950 };

describe.skipIf(noBrowser)('report.html in Chromium', () => {
  const browser = useBrowser();
  let plan: Plan;
  let page: Page;

  beforeAll(async () => {
    plan = await samplePlan();
  });

  async function open(shown = plan, options = {}) {
    page = await browser.open({ 'report.html': reportHtml(shown) }, options);
  }

  const onPaper = () => page.setViewportSize(PAPER_PX).then(() => page.emulateMedia({ media: 'print' }));
  const text = async (selector) => (await page.innerText(selector)).replace(/\s+/g, ' ');
  const count = (selector) => page.locator(selector).count();
  const listed = () => page.locator('#rows .by-id').allTextContents();
  const choose = (name) => page.locator('#rows').getByRole('link', { name, exact: true }).click();
  const largeMap = () => page.getAttribute('.panel.large', 'id');
  /** The part of the 960 by 600 frame that is in view: left, top, width and height. */
  const viewBox = () =>
    page.$eval('.large .world', (world) => {
      const { a: scale, e: x, f: y } = world.transform.baseVal.consolidate()?.matrix ?? new DOMMatrix();
      return [-x, -y, 960, 600].map((units) => Math.round(units / scale) + 0);
    });
  /** A point on the screen, by shares of the large map. */
  const onMap = async (right, down) => {
    const { x, y, width, height } = await page.locator('.large > svg').boundingBox();
    return { x: x + right * width, y: y + down * height };
  };
  const near = (...values) => values.map((value) => expect.closeTo(value, -0.7));
  const bounds = (selector) =>
    page.$eval(selector, (shape) => {
      const { x, y, width, height } = shape.getBBox();
      return { x, y, width, height };
    });

  /** The colour of the large map's conductivity image at a place. */
  const groundColour = (latDeg, lonDeg) =>
    page.$eval(
      '#panel-states image',
      async (element, [x, y]) => {
        const image = new Image();
        image.src = element.getAttribute('href');
        await image.decode();
        const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
        canvas.drawImage(image, 0, 0);
        const [red, green, blue] = canvas.getImageData(x, y, 1, 1).data;
        return `#${((1 << 24) | (red << 16) | (green << 8) | blue).toString(16).slice(1)}`;
      },
      PANELS[0].project({ latDeg, lonDeg }),
    );
  const keyColour = (label) =>
    page
      .locator('.area-key .key-item')
      .filter({ hasText: new RegExp(`^${label}`) })
      .last()
      .locator('rect')
      .getAttribute('fill');

  it('labels each allotment with its channel on the right map, and lists one that is on none', async () => {
    await open();
    const labels = (panel) => page.locator(`#panel-${panel} .marker`).allTextContents();
    expect(await Promise.all(['states', 'alaska', 'hawaii', 'caribbean'].map(labels))).toEqual([
      ['65', '65', '66'],
      ['62'],
      ['63'],
      ['66', '69'],
    ]);
    await page.locator('#off-map').getByRole('link', { name: 'KHHH' }).click();
    expect(await text('#detail')).toContain('13.4600° N, 144.7600° E, outside the maps');
    expect(await count('#detail .contour')).toBe(3);
  });

  it('searches as people write, on every channel', async () => {
    const rows = [
      ['1', 'WKTA', 'EVANSTON', 'IL', 42.1, -87.9, 1660],
      ['2', 'KLOU', 'ST. LOUIS', 'MO', 38.6, -90.3, 1620],
      ['3', 'WIND', 'FORT WAYNE', 'IN', 41.1, -85.1, 1680],
      ['4', 'KIND', 'Independence', 'KS', 37.2, -95.7, 1700],
      ['5', 'KARK', 'Little Rock', 'AR', 34.7, -92.3, 1640],
      ['6', 'WMAY', 'Mayagüez', 'PR', 18.2, -67.1, 1660],
      ['7', 'WLAX-AM', 'La Crosse', 'WI', 43.8, -91.2, 1640],
    ];
    await open(await planOf(await studyOf(rows)));
    await page.click('[data-khz="1700"]');
    const expected = {
      'WKTA-AM': '1',
      'wkta (AM)': '1',
      'Evanston Illinois': '1',
      'evanston, il': '1',
      'Saint Louis': '2',
      'st louis': '2',
      'Ft. Wayne': '3',
      IN: '3',
      Kansas: '4',
      MAYAGUEZ: '6',
      'LA CROSSE': '7',
      LA: '',
      wlax: '7',
      '1620 kHz': '2',
      nowhere: '',
    };
    const found = {};
    for (const query of Object.keys(expected)) {
      await page.fill('#search', query);
      found[query] = (await listed()).join();
    }
    expect(found).toEqual(expected);
    expect(await text('#shown')).toBe('No candidate matches.');
  });

  it('has a search box at the first Tab, and at "/"', async () => {
    await open();
    await page.keyboard.press('Tab');
    await page.keyboard.type('salina');
    expect(await text('#found')).toContain('KJJJ near tis&#1 · Salina, KS · Refused: precluded');
    await page.keyboard.press('Enter');
    expect(await text('#detail h3')).toBe('KJJJ');
    await page.keyboard.press('/');
    await page.keyboard.type('omaha');
    await page.click('#found a');
    expect([await text('#detail h3'), await page.isVisible('#found')]).toEqual(['KKKK', false]);
  });

  it('gives every obstacle, pins and waivers, and keeps the chosen site clear of the discs', async () => {
    const rows = [
      ['a', 'KA', '', '', 35, -100, 1650],
      ['b', 'KB', '', '', 35, -90, 1650],
      ['c', 'KC', '', '', 35, -100.01, 1680],
      ['d', 'KD', '', '', 35, -99.99, 1650],
      ['e', 'KE', '', '', 35, -94, 1650],
    ];
    const study = await studyOf(
      rows,
      { waivers: [{ id: 'e', rule: 'tis', reason: 'Agreed' }], tis: 'tis.csv' },
      { 'tis.csv': 'id,lat,lon\nT1,35.1,-94' },
    );
    const candidates = study.candidates.map((each) => (each.id === 'b' ? { ...each, pinKhz: 1650 } : each));
    await open(await planOf({ ...study, candidates }), { fragment: '#site=KE' });
    expect(await text('.result')).toContain('A pinned allotment stands on every channel that the rules leave');
    expect(await text('[data-channel="1650"]')).toMatch(
      /Blocked The allotment to KB \(b\) on 1650 kHz .* pinned\. .* 1 more in the way$/,
    );
    expect(await text('[data-channel="1610"]')).toContain(
      'Set aside by a waiver (Agreed). Travelers information station T1 on 1610 kHz is 11.1 km away',
    );
    await page.click('#unfold');
    expect(await text('[data-channel="1650"]')).toContain('The allotment to KA (a) on 1650 kHz');
    await choose('KB');
    expect(await text('#detail')).toContain('The study pins it to this channel.');
    expect(await text('tr.chosen .by-khz')).toBe('1650 pinned');
    await choose('KD');
    const gapsPx = await page.evaluate(() => {
      const [ring, ...discs] = [
        ...document.querySelectorAll('.large .chosen-site'),
        ...document.querySelectorAll('.large .marker circle'),
      ].map((each) => each.getBoundingClientRect());
      const apart = (disc) =>
        Math.hypot(disc.left + disc.right - ring.left - ring.right, disc.top + disc.bottom - ring.top - ring.bottom) /
        2;
      return discs.map((disc) => apart(disc) - (disc.width + ring.width) / 2);
    });
    expect(gapsPx).toHaveLength(3);
    expect(Math.min(...gapsPx)).toBeGreaterThan(0);
  });

  it('shows the margins of the chosen channel, a pair under both of its channels', async () => {
    await open();
    await page.click('[data-khz="1660"]');
    const rows = await page.locator('#margins tbody tr:visible').allInnerTexts();
    expect(rows.filter((row) => !row.includes('1660'))).toEqual([]);
    expect(rows.filter((row) => /KAAA.*KKKK \(omaha\) on 1660 kHz/s.test(row))).toHaveLength(1);
    expect(await text('#margins-scope')).toContain('1660 kHz');
  });

  it('filters by result, by channel and by a cell of the preclusions', async () => {
    await open();
    await page.selectOption('#outcome', 'precluded');
    expect(await listed()).toEqual(['miami', 'near tis&#1']);
    await page.click('#clear');
    await page.selectOption('#channel', '1660');
    expect(await listed()).toEqual(['rico', 'omaha']);
    await page.getByRole('button', { name: '2 precluded by region2 on 1620 kHz' }).click();
    expect(await listed()).toEqual(['rico', 'miami']);
    expect(await text('#shown')).toBe('1–2 of 2 candidates precluded by region2 on 1620 kHz');
    await page.click('#clear');
    expect(await listed()).toHaveLength(12);
  });

  it('sorts both ways, numbers as numbers', async () => {
    await open();
    const ranks = async () => (await page.locator('#rows .by-rank').allTextContents()).join();
    await page.click('[data-sort=rank]');
    expect(await ranks()).toBe('1,2,3,4,5,6,7,8,9,10,11,12');
    await page.click('[data-sort=rank]');
    expect(await ranks()).toBe('12,11,10,9,8,7,6,5,4,3,2,1');
    expect(await text('[aria-sort=descending]')).toBe('Rank');
    await page.click('[data-sort=state]');
    expect((await listed()).slice(0, 4)).toEqual(['aleutian', 'denver', 'blocked', 'miami']);
  });

  it('gives a refused site’s reasons and contours, and leads on to what blocks it', async () => {
    await open();
    await choose(SCRIPT_NAME);
    expect(await text('#detail')).toContain('Refused: blocked.');
    expect(await text('#detail')).toContain(
      '1650 Blocked The allotment to KAAA (denver) on 1650 kHz is 111.2 km away, where 800 km is required (688.8 km short). KAAA, Denver, CO, rank 1.',
    );
    expect(await count('.large .contour')).toBe(3);
    await page.locator('#detail').getByRole('link', { name: 'KAAA' }).click();
    expect(await text('#detail')).toContain('811.6 km away, where 800 km is required (11.6 km to spare)');
  });

  it('draws a contour to scale', async () => {
    // Model I on 8 mS/m reaches 70.8 km; on the map's standard parallel a unit is 5.2 km.
    const study = await studyOf([['a', '', '', '', 38.3, -96.2, 1650]], { rules: { assumedLandSigmaMsm: 8 } });
    await open(await planOf(study), { fragment: '#site=a' });
    expect(((await bounds('.large .contour.level-0')).width * 5.2) / 2).toBeCloseTo(70.8, 0);
    expect(await text('.plot dl')).toMatch(/^0\.5 mV\/m 71 km 5 mV\/m 2[67] km 25 mV\/m 12 km$/);
    await page.click('[data-khz="1650"]');
    expect(((await bounds('.large .range.steps-0')).height * 5.2) / 2 / 800).toBeCloseTo(1, 2);
    await page.click('[data-khz="1660"]');
    expect(((await bounds('.large .range.steps-1')).width * 5.2) / 2).toBeCloseTo(200, 0);
  });

  it('chooses a site by its marker or its dot, also after zooming and dragging', async () => {
    await open();
    await page.locator('.large .marker.khz-1660').click();
    expect(await text('#detail h3')).toBe('KKKK');
    await page.click('[data-zoom="2"]');
    const [before] = await viewBox();
    await page.mouse.move(500, 500);
    await page.mouse.down();
    await page.mouse.move(600, 500, { steps: 3 });
    await page.mouse.up();
    expect((await viewBox())[0]).toBeLessThan(before - 40);
    await page.locator('.large .symbol.blocked').hover();
    expect(await text('#tip')).toContain(SCRIPT_NAME);
    await page.locator('.large .symbol.blocked').click();
    expect(await text('#detail h3')).toBe(SCRIPT_NAME);
  });

  it('drags the map no farther than its edge, and a drag chooses no site', async () => {
    await open();
    await page.click('[data-zoom="2"]');
    const drag = async (from, to) => {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 3 });
      await page.mouse.up();
    };
    await drag(await onMap(0.5, 0.5), await onMap(0.6, 0.3));
    expect(await viewBox()).toEqual(near(240 - 48, 150 + 60, 480, 300));
    // Found and measured in one step, since the markers are drawn again after a drag.
    const marker = await page.evaluate(() =>
      document.querySelector('.large .marker.khz-1660').getBoundingClientRect().toJSON(),
    );
    const held = { x: marker.x + marker.width / 2, y: marker.y + marker.height / 2 };
    await drag(held, { x: held.x - 30, y: held.y });
    expect(await count('#detail.has-site')).toBe(0);
    await drag(await onMap(0.1, 0.1), await onMap(0.9, 0.9));
    expect(await viewBox()).toEqual([0, 0, 480, 300]);
  });

  it('zooms about the pointer by Ctrl and the wheel or a double click, and leaves a plain wheel to the page', async () => {
    await open();
    const { x, y } = await onMap(0.25, 0.5);
    await page.mouse.move(x, y);
    await page.keyboard.down('Control');
    await page.mouse.wheel(0, -150);
    await page.keyboard.up('Control');
    await expect.poll(viewBox).toEqual(near(120, 150, 480, 300));
    await page.mouse.dblclick(x, y);
    await expect.poll(viewBox).toEqual(near(180, 225, 240, 150));
    await page.mouse.wheel(0, 100);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
    expect((await viewBox())[2]).toBe(240);
  });

  it('zooms by a pinch, and then moves under one finger', async () => {
    await open(plan, { hasTouch: true });
    const screen = await page.context().newCDPSession(page);
    /** Each finger goes along the map's middle, from one share of its width to another. */
    const swipe = async (...fingers) => {
      for (const [step, type] of ['touchStart', 'touchMove', 'touchMove'].entries()) {
        const shares = fingers.map(([from, to]) => from + ((to - from) * step) / 2);
        const touchPoints = await Promise.all(shares.map(async (share, id) => ({ id, ...(await onMap(share, 0.5)) })));
        await screen.send('Input.dispatchTouchEvent', { type, touchPoints });
      }
      await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    await swipe([0.4, 0.2], [0.6, 0.8]);
    await expect.poll(viewBox).toEqual(near(320, 200, 320, 200));
    await swipe([0.5, 0.25]);
    await expect.poll(viewBox).toEqual(near(400, 200, 320, 200));
  });

  it('shows a channel’s spacing circles, and takes them away again', async () => {
    await open();
    const button = page.getByRole('button', { name: '1650 kHz, 2 allotments' });
    const circles = async (steps) =>
      (await page.getAttribute(`.large .range.steps-${steps}`, 'd')).split('M').length - 1;
    await button.click();
    expect([await circles(0), await circles(1)]).toEqual([2, 1]);
    expect(await page.locator('.large .marker.faint').allTextContents()).toEqual(['66']);
    expect(await text('#range-key')).toContain('800 km from an allotment on this channel');
    expect(await button.getAttribute('aria-pressed')).toBe('true');
    expect(await listed()).toEqual(['denver', 'south']);
    await button.click();
    expect(await count('.range')).toBe(0);
  });

  it('switches each layer on and off', async () => {
    await open();
    const layers = [
      ['refused', '.symbol.precluded'],
      ['undecided', '.symbol.undecided'],
      ['contours', '.service'],
      ['tis', '.symbol.tis'],
      ['stations', '.symbol.station'],
      ['stations', '.symbol.harmonic'],
      ['zones', '.zone-canada'],
      ['conductivity', '[data-layer=conductivity] use'],
    ];
    for (const [layer, selector] of layers) {
      for (const on of [true, false]) {
        await page.setChecked(`[name=${layer}]`, on);
        expect(await page.locator(`.large ${selector}`).first().isVisible(), selector).toBe(on);
      }
    }
  });

  it('draws the Canadian zone 500 km deep', async () => {
    await open();
    const inZone = (kmSouth) =>
      page.$eval(
        '#panel-states .zone-canada .zone-reach',
        (path, [x, y]) => path.isPointInFill(new DOMPoint(x, y)),
        PANELS[0].project({ latDeg: 49 - kmSouth / 111.18, lonDeg: -108 }),
      );
    await page.check('[name=zones]');
    expect([await inZone(495), await inZone(505)]).toEqual([true, false]);
  });

  it('draws the study’s own conductivity areas and zones', async () => {
    const ring = [
      [-102, 37],
      [-95, 37],
      [-95, 40],
      [-102, 40],
      [-102, 37],
    ];
    const geometry = { type: 'Polygon', coordinates: [ring] };
    const study = await studyOf([['a', '', '', '', 38.5, -98, 1650]]);
    const conductivity = [{ kind: 'areas', areas: [{ sigmaMsm: 30, polygons: [geometry.coordinates] }] }];
    const zones = [{ name: SCRIPT_NAME, polygons: [geometry.coordinates], allowedKhz: [1650] }];
    await open(await planOf({ ...study, conductivity, rules: { ...study.rules, zones } }));
    await page.check('[name=conductivity]');
    await page.check('[name=zones]');
    expect(await groundColour(38.5, -98)).toBe(await keyColour('30'));
    expect(await groundColour(42, -98)).toBe(await keyColour('assumed'));
    expect(await groundColour(26, -92)).toBe(await keyColour('sea'));
    expect(new Set(await page.locator('.large .sigma text').allTextContents())).toEqual(new Set(['30']));
    expect(await text('.area-key')).toContain(`${SCRIPT_NAME}: 1650 only`);
  });

  it('shows the guarantee, and lists the guaranteed', async () => {
    const [first, ...others] = plan.allotments;
    const guarantee = { asked: 5, ids: [first.candidate.id] };
    await open({ ...plan, guarantee, allotments: [{ ...first, notes: ['guaranteed'] }, ...others] });
    expect(await text('#verdict')).toMatch(
      /guarantee for 1 of the top 5\. .* none that keeps the guarantee can exceed 9/,
    );
    await page.selectOption('#outcome', 'promised');
    expect(await listed()).toEqual([first.candidate.id]);
    expect(await text('#rows .by-khz')).toBe(`${first.khz} guaranteed`);
  });

  it('never calls an undecided candidate refused', async () => {
    await open();
    await page.selectOption('#outcome', 'undecided');
    await choose('WIII');
    expect(await text('#detail')).toContain('Undecided.');
    expect(`${await text('#detail')} ${await text('#rows')}`).not.toMatch(/refused/i);
    expect(await text('label:has([name=refused])')).toContain('Refused 3');
  });

  it('works from the keyboard alone', async () => {
    await open();
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const hasFocus = (selector) => page.evaluate((wanted) => document.activeElement.matches(wanted), selector);
    const tabTo = async (selector) => {
      for (let tabs = 0; tabs < 60 && !(await hasFocus(selector)); tabs++) await press('Tab');
      expect(await hasFocus(selector)).toBe(true);
    };
    await tabTo('[data-khz="1650"]');
    await press('Enter');
    await tabTo('.large > svg');
    await press('n', 'n');
    expect(await text('#detail h3')).toBe(QUOTED_NAME);
    await press('p');
    expect(await page.textContent('#spoken')).toBe('KAAA · Denver, CO · 1650 kHz');
    await press('+', 'ArrowRight');
    expect(await viewBox()).toEqual([312, 150, 480, 300]);
    await press('0', 'Escape');
    expect(await viewBox()).toEqual([0, 0, 960, 600]);
    await tabTo('[name=tis]');
    await press('Space');
    expect(await count('.large .symbol.tis')).toBe(1);
    await tabTo('#search');
    await page.keyboard.type('denver');
    await tabTo('#rows a');
    await press('Enter');
    expect(await hasFocus('#detail')).toBe(true);
    await press('Escape');
    expect(await hasFocus('#rows a')).toBe(true);
  });

  it('keeps hostile names as text', async () => {
    await open(withFirstCall(plan, 'K\u0000<!--<script>\u2028'));
    expect(await page.title()).toBe(`${SCRIPT_NAME} ${QUOTED_NAME}: allotment plan`);
    expect(await text('.caveats')).toContain(NOTICE);
    expect(await page.textContent('#rows a')).toBe('K\ufffd<!--<script>\u2028');
    await choose(SCRIPT_NAME);
    expect(await text('#detail')).toContain(ODD_CITY);
    await choose('KJJJ');
    expect(await text('#detail')).toContain(`station ${SCRIPT_NAME} (T1) on 1610 kHz is 55.6 km`);
    expect([await count('img'), await count('script'), await count('.caveats b')]).toEqual([0, 2, 0]);
  });

  it('has a policy that stops any script but its own', async () => {
    await open();
    await expect(page.addScriptTag({ content: 'document.title = "changed"' })).rejects.toThrow(
      /Content Security Policy/,
    );
    expect(await page.title()).not.toBe('changed');
    browser.faults = browser.faults.filter((fault) => !fault.includes('Content Security Policy'));
  });

  it('opens on the site in its address, by id or call sign, and says when there is none', async () => {
    await open(plan, { fragment: '#site=near+tis%26%231' });
    expect(await text('#detail h3')).toBe('KJJJ');
    await choose('KEEE');
    expect(new URL(page.url()).hash).toBe('#site=hawaii');
    expect(await largeMap()).toBe('panel-hawaii');
    const visit = async (fragment) => {
      await page.goto(page.url().split('#')[0] + fragment);
      return text('#detail');
    };
    expect(await visit('#site=kaaa-am')).toMatch(/^KAAA /);
    expect(await visit('#site=%3Cb%3EWXYZ')).toContain('No candidate in this study has the id or call sign “<b>WXYZ”.');
    expect(await visit('#khz=5&zoom=x&centre=1&page=-3&sort=__proto__&map=mars&section=%22')).toContain(
      'Question the plan',
    );
    expect(await listed()).toHaveLength(12);
    await open(withFirstCall(plan, 'KAAA'), { fragment: '#site=KAAA' });
    expect(await page.locator('#detail a').allTextContents()).toEqual(['KAAA', 'KAAA']);
  });

  it('holds the whole view in its address, and goes Back a step at a time', async () => {
    await open(withCrowd(plan, 60));
    const view = async () => [
      await page.evaluate(() => [
        ...['#detail h3', '#shown', '.channels [aria-pressed=true]', '[aria-sort$=ing]'].map(
          (each) => document.querySelector(each)?.textContent,
        ),
        ...[...document.querySelectorAll('.layers :checked, .filters :is(input, select)')].map(
          ({ name, value }) => name + value,
        ),
      ]),
      await largeMap(),
      await viewBox(),
    ];
    const steps = [
      () => choose('KEEE'),
      () => page.click('[data-enlarge=alaska]'),
      () => page.click('[data-zoom="2"]').then(() => page.press('.large > svg', 'ArrowLeft')),
      () => page.check('[name=tis]'),
      () => page.click('[data-khz="1650"]'),
      () => page.locator('#search').pressSequentially('crowd'),
      () => page.selectOption('#outcome', 'blocked'),
      () => page.click('[data-sort=rank]'),
      () => page.click('#next'),
    ];
    const views = [await view()];
    for (const step of steps) views.push(await step().then(view));
    expect(new Set(views.map(String)).size).toBe(10);
    await page.reload();
    for (const expected of views.toReversed()) {
      expect(await view()).toEqual(expected);
      await page.goBack();
    }
  });

  it('keeps the view when the contents lead to a section, and Back returns to the place', async () => {
    await open(plan, { fragment: '#khz=1650' });
    await page.click('nav [href="#margins"]');
    expect(new URL(page.url()).hash).toBe('#khz=1650&section=margins');
    const marginsY = () =>
      page.evaluate(() => Math.round(document.querySelector('#margins').getBoundingClientRect().y) + 0);
    expect(await marginsY()).toBe(0);
    await page.locator('#margins a:visible').first().click();
    await page.goBack();
    await expect.poll(marginsY).toBe(0);
  });

  it('makes Alaska the large map of an Alaskan study, with a contour unbroken at 180°', async () => {
    await open(await planOf(await studyOf([['a', '', '', '', 51.95, 179.65, 1620]])));
    expect(await largeMap()).toBe('panel-alaska');
    await choose('a');
    // No wider than over open sea: 465.6 km each way at 4.35 km a unit.
    const { width } = await bounds('.large .contour.level-0');
    expect(width).toBeGreaterThan(50);
    expect(width).toBeLessThan(220);
    await page.click('#close-up');
    expect((await viewBox())[2]).toBeLessThan(960);
    await page.click('[data-enlarge=states]');
    expect(await largeMap()).toBe('panel-states');
  });

  it('shows a plan with no allotment, no history and no outlines', async () => {
    const empty = await planOf(await studyOf([['miami', '', '', '', 25.8, -80.3, 1610]]));
    await open({ ...empty, history: [], outlinesKm: undefined });
    expect(await text('#verdict')).toContain('0 allotments among 1 candidate.');
    await page.locator('.large > svg').press('n');
    await choose('miami');
    expect(await text('#detail')).toContain('The site is in South Florida');
    expect(await text('#map')).toContain('Contours were not traced');
  });

  it('pages through 32,000 candidates, and names the rules of one whose figures it left out', async () => {
    await open(withCrowd(plan, 32_000));
    await page.click('#next');
    expect(await text('#shown')).toBe('21–40 of 32,012 candidates');
    await page.getByLabel('Search').fill('crowd-31999');
    await choose('crowd-31999');
    expect(await text('#detail')).toContain('no contours or distances for this candidate');
    expect(await text('#detail')).toContain('1650 Blocked Another allotment within 20 kHz');
  });

  it('draws hundreds of allotments as dots until a channel is chosen', async () => {
    await open(await crowdedPlan());
    expect(await count('.marker')).toBe(0);
    expect(await page.locator('.large .dots.khz-1650').isVisible()).toBe(true);
    await page.click('[data-khz="1650"]');
    expect(await count('.marker')).toBe(210);
    expect(await text('#range-key')).toContain('switched off');
  });

  it('fits a phone and a sheet of paper, however long the names', async () => {
    await open(await longNamedPlan(), { viewport: { width: 360, height: 740 } });
    await page.check('[name=zones]');
    await page.locator('#rows a').first().click();
    expect(Math.abs((await page.locator('#detail').boundingBox()).y)).toBeLessThan(2);
    const tooWide = () =>
      page.$$eval('html, #detail, .scroll', (all) =>
        all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.ariaLabel ?? each.tagName),
      );
    // Eleven columns of figures scroll beside their rules.
    expect(await tooWide()).toEqual(['Preclusions']);
    expect((await page.locator('.matrix tbody th').last().boundingBox()).width).toBeLessThan(180);
    await onPaper();
    expect(await tooWide()).toEqual([]);
  });

  it('prints the maps on the first page, under its caveats', async () => {
    const whatIf = { ...plan.study, without: ['canada'], overrides: { 'rules.mexico.withinKm': '400' } };
    await open({ ...plan, study: whatIf });
    await onPaper();
    const { y, height } = await page.locator('.maps').boundingBox();
    expect(y + height).toBeLessThan(PAPER_PX.height);
  });

  it('prints every allotment, whatever the table is filtered to', async () => {
    await open();
    await page.getByLabel('Search').fill('denver');
    await page.emulateMedia({ media: 'print' });
    expect(await count('#schedule tbody tr:visible')).toBe(8);
    expect([await page.isVisible('#search'), await page.isVisible('.caveats')]).toEqual([false, true]);
  });

  it('shows the map and the allotments with scripts off', async () => {
    await open(plan, { javaScriptEnabled: false });
    expect([await count('.marker:visible'), await count('#schedule tbody tr:visible')]).toEqual([7, 8]);
    expect(await page.isVisible('#search')).toBe(false);
  });

  it.skipIf(noSharedData)('draws Figure M3', async () => {
    await open(await planOf(await loadStudy(shared('studies', 'small'))));
    await page.check('[name=conductivity]');
    // Central Kansas, northern Maine and the Gulf of Mexico.
    expect(await groundColour(38, -98.5)).toBe(await keyColour('30'));
    expect(await groundColour(46, -69)).toBe(await keyColour('1$'));
    expect(await groundColour(26, -92)).toBe(await keyColour('sea'));
  });
});
