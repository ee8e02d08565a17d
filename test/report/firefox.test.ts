import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { comparedPlan } from '../../src/report/html/comparison/compared.js';
import { comparisonHtml } from '../../src/report/html/comparison/comparison.js';
import { reportHtml } from '../../src/report/html/report.js';
import { folderWith } from '../support/folders.js';
import { firefoxPath, launchFirefox } from './firefox.js';
import { longNamedPlan, samplePlan } from './map-fixtures.js';

const ENTER = '\uE007';
const noPdfToText = spawnSync('pdftotext', ['-v']).error !== undefined;

describe.skipIf(!firefoxPath)('the pages in Firefox', () => {
  let firefox: Awaited<ReturnType<typeof launchFirefox>>;
  let folder: string;
  const open = (file) => firefox.send('Navigate', { url: pathToFileURL(join(folder, file)).href });

  beforeAll(async () => {
    const plan = await samplePlan();
    const scenarios = [{ name: 'w'.repeat(80), folder: 'one', plan: comparedPlan(plan) }];
    folder = folderWith({
      'report.html': comparisonHtml({ kind: 'batch', title: 'Night', candidates: plan.study.candidates, scenarios }),
      'one/report.html': reportHtml(plan, 'batch'),
      'long.html': reportHtml(await longNamedPlan()),
      // A window cannot be made as narrow as a phone.
      'phones.html': ['long', 'report']
        .map((name) => `<iframe src="${name}.html" width="360" height="700"></iframe>`)
        .join(''),
    });
    firefox = await launchFirefox();
  });
  afterAll(() => firefox?.close());

  it('goes from a comparison to a refusal, through the map, and back', async () => {
    await open('report.html');
    await firefox.click('#plans a');
    await firefox.type('#find', `KJJJ-AM${ENTER}`);
    expect(await firefox.text('#detail')).toContain('on 1610 kHz is 55.6 km away');
    await firefox.click('.large .marker.khz-1660 text');
    await firefox.click('[data-zoom="2"]');
    expect(await firefox.text('#detail h3')).toBe('KKKK');
    expect(await firefox.evaluate('location.hash')).toMatch(/^#site=omaha&zoom=2&centre=38.300,-96.200&/);
    await firefox.send('Back');
    await firefox.send('Back');
    expect(await firefox.text('#detail h3')).toBe('KJJJ');
    await firefox.click('#back');
    expect(await firefox.text('#verdict')).toContain('Every plan has 8 allotments.');
  });

  it('fits a phone, with long names', async () => {
    await open('phones.html');
    for (const id of [0, 1]) {
      await firefox.send('SwitchToFrame', { id });
      const overflow =
        '[document.documentElement, ...document.querySelectorAll("#candidates .scroll, .cards .scroll, #plans .scroll")].map((each) => each.scrollWidth - each.clientWidth)';
      expect(new Set(await firefox.evaluate(overflow))).toEqual(new Set([0]));
      await firefox.send('SwitchToFrame', { id: null });
    }
  });

  it.skipIf(noPdfToText)('prints the map on the first page', async () => {
    await open('one/report.html');
    const pdf = Buffer.from(await firefox.send('Print', { pageRanges: ['1'] }), 'base64');
    const { stdout } = spawnSync('pdftotext', ['-', '-'], { input: pdf, encoding: 'utf8' });
    expect(stdout).toMatch(/8 allotments among.*Contiguous states.*Hawaii/s);
    expect(stdout).not.toContain('Find a call sign');
  });
});
