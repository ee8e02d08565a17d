// Makes docs/demo-map.png from the demo's report. Run `npm run build` first.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { plan } from '../dist/planning/run.js';
import { indexedPng } from '../dist/report/html/map/png.js';
import { reportHtml } from '../dist/report/html/report.js';
import { loadStudy } from '../dist/study/load.js';
import { launchChromium } from './chromium.mjs';

const WIDTH_PX = 990;

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The maps, under the words that say it is a demo. Returns [red, green, blue] for each pixel. */
async function photograph(page, html) {
  await page.setContent(html);
  await page.getByLabel('Treaty zones').check();
  await page.getByLabel('Federal TIS').check();
  await page.$$eval('.masthead, h1, #verdict, .figures, .zoom', (parts) => {
    for (const part of parts) part.remove();
    scrollTo(0, 0);
  });
  const { y, height } = await page.locator('.maps').boundingBox();
  const shot = await page.screenshot({ clip: { x: 0, y: 0, width: WIDTH_PX, height: Math.ceil(y + height) + 12 } });
  const rgba = await page.evaluate(async (base64) => {
    const image = new Image();
    image.src = `data:image/png;base64,${base64}`;
    await image.decode();
    const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    return canvas.getImageData(0, 0, image.width, image.height).data;
  }, shot.toString('base64'));
  return Array.from({ length: rgba.length / 4 }, (_, i) => [...rgba.subarray(4 * i, 4 * i + 3)]);
}

/** A palette makes the file a third of the size: the commonest colours, leaving out near repeats. */
function withPalette(pixels) {
  const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  const hex = (rgb) => `#${Buffer.from(rgb).toString('hex')}`;
  const keys = pixels.map(hex);
  const colours = new Map();
  keys.forEach((key, i) => {
    colours.set(key, { rgb: pixels[i], count: (colours.get(key)?.count ?? 0) + 1 });
  });
  const palette = [];
  for (const { rgb, count } of [...colours.values()].sort((a, b) => b.count - a.count)) {
    if (palette.length < 256 && (count > 1000 || palette.every((other) => gap(rgb, other) > 20))) palette.push(rgb);
  }
  for (const colour of colours.values()) {
    const gaps = palette.map((other) => gap(colour.rgb, other));
    colour.index = gaps.indexOf(Math.min(...gaps));
  }
  return indexedPng(
    WIDTH_PX,
    Uint8Array.from(keys, (key) => colours.get(key).index),
    palette.map(hex),
  );
}

const html = reportHtml(await plan(await loadStudy(inProject('inputs')), { timeLimitS: 10 }));
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: WIDTH_PX, height: 1200 } });
  writeFileSync(inProject('docs/demo-map.png'), withPalette(await photograph(page, html)));
} finally {
  await browser.close();
}
