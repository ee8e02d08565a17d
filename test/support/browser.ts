import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { chromiumPath, launchChromium } from '../../scripts/chromium.mjs';
import { folderWith } from './folders.js';

export const noBrowser = !chromiumPath && !process.env.CI;
if (noBrowser) console.warn('The browser tests are skipped: put Chromium on PATH, or give its path in ALLOT_CHROMIUM.');

/** One Chromium for a suite. Every test also shows that its page logs nothing and asks for nothing. */
export function useBrowser() {
  let chromium: Awaited<ReturnType<typeof launchChromium>>;
  const browser = {
    faults: [],
    /** Opens the report.html among `files`. */
    async open(files, { fragment = '', ...options } = {}) {
      const url = pathToFileURL(join(folderWith(files), 'report.html')).href;
      const page = await chromium.newPage({ viewport: { width: 1366, height: 900 }, ...options });
      page.on('console', (message) => browser.faults.push(message.text()));
      page.on('pageerror', (error) => browser.faults.push(error.message));
      page.on('request', (request) => request.isNavigationRequest() || browser.faults.push(request.url()));
      await page.goto(url + fragment);
      return page;
    },
  };
  beforeAll(async () => {
    chromium = await launchChromium();
  });
  afterAll(() => chromium?.close());
  afterEach(async () => {
    await Promise.all(chromium.contexts().map((context) => context.close()));
    expect(browser.faults.splice(0)).toEqual([]);
  });
  return browser;
}
