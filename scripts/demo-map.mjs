// Makes docs/demo-map.png from the demo's report. Run `npm run build` first.
import { fileURLToPath } from 'node:url';
import { plan } from '../dist/planning/run.js';
import { reportHtml } from '../dist/report/html/report.js';
import { loadStudy } from '../dist/study/load.js';
import { launchChromium } from './chromium.mjs';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const html = reportHtml(await plan(await loadStudy(inProject('inputs')), { timeLimitS: 10 }));
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 980, height: 1200 } });
  await page.setContent(html);
  await page.getByLabel('0.5 mV/m contours').check();
  // From the top, so that the picture keeps the words that say it is a demo.
  const { y, height } = await page.locator('.panels').boundingBox();
  await page.screenshot({
    path: inProject('docs/demo-map.png'),
    clip: { x: 0, y: 0, width: 980, height: y + height + 8 },
  });
} finally {
  await browser.close();
}
