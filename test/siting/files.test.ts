import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeStarterStudy } from '../../dist/jobs/init.js';
import { siteInto } from '../../dist/jobs/site.js';
import { tisInto, tisMapInto } from '../../dist/jobs/tis.js';
import { csv, HOME, north, planFolder, pointOf, studyFolder } from '../explain/support.js';
import { noBrowser, useBrowser } from '../support/browser.js';
import { allot, readCsv, readJson } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const HOSTILE = `=1+1<img src=x onerror=alert(1)>${'W'.repeat(80)}`;
const study = studyFolder({
  notice: 'Everything here is made up.',
  candidates: [{ id: 'A', call: HOSTILE, ...north(-790) }],
  tis: [{ id: 'T', name: HOSTILE, ...north(80) }],
});
const plan = planFolder({ A: 1610 });
const sites = join(
  folderWith({
    'sites.csv': csv([
      { id: HOSTILE, ...HOME },
      { id: 'N', name: HOSTILE, ...north(70) },
    ]),
  }),
  'sites.csv',
);

describe('allot tis with a list', () => {
  it('writes its tables, and exits 1 when a site gets no channel', async () => {
    const out = folderWith();
    const { status, stdout } = await allot(
      'tis',
      study,
      '--sites',
      sites,
      '--out',
      out,
      '--plan',
      plan,
      '--within',
      20,
    );
    expect([status, stdout.split('\n')[0]]).toEqual([1, '1 of 2 sites gets a channel, the most that can.']);
    const [first, second] = readCsv(out, 'tis-channels.csv');
    expect(Object.keys(first).slice(0, 11).join()).toBe(
      'id,khz,status,rule,protected_id,distance_km,required_km,margin_km,nearest_lat,nearest_lon,nearest_km',
    );
    expect(first).toMatchObject({ id: `'${HOSTILE}`, status: 'clear', margin_km: '65.000', nearest_km: '0.000' });
    expect(second).toMatchObject({ status: 'conflict', rule: 'tis-spacing', protected_id: 'T', margin_km: '-5.000' });
    expect(readCsv(out, 'tis-assignments.csv')).toMatchObject([
      { khz: '1610', reason: '' },
      { khz: '', reason: expect.stringContaining('(5 km short)') },
    ]);
    const offered = await allot('tis', study, '--lat', second.nearest_lat, '--lon', second.nearest_lon, '--plan', plan);
    expect(offered.status).toBe(0);
  });

  it('answers for one site on the first channel that is clear', async () => {
    const { status, stdout } = await allot(
      'tis',
      study,
      '--lat',
      north(70).lat,
      '--lon',
      -98,
      '--channels',
      '1610,530',
      '--json',
    );
    expect([status, JSON.parse(stdout)]).toMatchObject([
      0,
      { khz: 530, clear: true, channels: [{ status: 'conflict' }, { notes: ['no-station-listed'] }] },
    ]);
  });

  it.each([
    [[], 'No site is given'],
    [['--sites', sites], '--sites needs --out'],
    [['--sites', sites, '--out', 'x', '--lat', 38], '--lat does not go with --sites'],
    [['--map', '--out', 'x', '--channels', 'all'], 'one channel'],
  ])('exits 2 on %j', async (flags, message) => {
    expect(await allot('tis', study, ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  it("keeps off a plan's report and its own list, and leaves nothing of its other form behind", async () => {
    await expect(tisInto(study, sites, planFolder({}, { summary: {} }))).rejects.toThrow("another command's results");
    const out = folderWith({ 'tis-assignments.csv': readFileSync(sites, 'utf8') });
    await expect(tisInto(study, join(out, 'tis-assignments.csv'), out)).rejects.toThrow('one of its own inputs');
    writeFileSync(join(out, 'tis-map.geojson'), '{}');
    await tisInto(study, [{ id: 'N', ...pointOf(HOME) }], out);
    expect(existsSync(join(out, 'tis-map.geojson'))).toBe(false);
  });

  it('finds a channel for each site of the sample list', async () => {
    const starter = folderWith();
    await writeStarterStudy(starter);
    const { list } = await tisInto(starter, join(starter, 'new-tis.csv'), undefined, { channelsKhz: [1610, 530] });
    expect(list.sites.map(({ assignedKhz }) => assignedKhz)).toEqual([1610, 530, 530]);
    expect(list.warnings).toEqual([]);
  });
});

describe('allot site', () => {
  it('writes ten rows, the open areas and an exhibit with its inputs', async () => {
    const out = folderWith();
    const flags = ['--lat', 38, '--lon', -98, '--plan', plan, '--within', 20, '--community', '38.05,-98'];
    const { status, stdout } = await allot('site', study, ...flags, '--out', out);
    expect([status, readdirSync(out).sort()]).toEqual([0, ['channels.csv', 'exhibit.html', 'open-areas.geojson']]);
    expect(stdout).toContain('1620 kHz can be had within 20 km.');
    const rows = readCsv(out, 'channels.csv');
    expect(Object.keys(rows[0]).slice(0, 8).join()).toBe(
      'khz,status,rule,protected_id,margin_km,nearest_lat,nearest_lon,nearest_km',
    );
    expect(rows).toHaveLength(10);
    expect(rows[0]).toMatchObject({
      status: 'precluded',
      rule: 'tis-co',
      protected_id: 'T',
      nearest_lat: '',
      community_day: 'yes',
    });
    expect(readJson(out, 'open-areas.geojson').features.map(({ properties }) => properties.khz)).toEqual(
      rows.slice(1).map(({ khz }) => Number(khz)),
    );
    const sha256 = createHash('sha256')
      .update(readFileSync(join(plan, 'allotments.csv')))
      .digest('hex');
    expect(readFileSync(join(out, 'exhibit.html'), 'utf8')).toMatch(
      new RegExp(`${sha256}.{0,100}\\d{4}-\\d\\d-\\d\\d`),
    );
  });
});

describe.skipIf(noBrowser)('the pages', () => {
  const browser = useBrowser();

  it.each([
    ['report.html', (out) => tisInto(study, sites, out, { plan, channelsKhz: [1610, 530], withinKm: 20 })],
    ['report.html', (out) => tisMapInto(study, out, { plan })],
    ['exhibit.html', (out) => siteInto(study, pointOf(HOME), out, { plan, withinKm: 20, community: '38.05,-98' })],
  ])("keep users' text as text, and fit a phone and a sheet of paper: %s %#", async (name, write) => {
    const out = folderWith();
    await write(out);
    const page = await browser.open({ 'report.html': readFileSync(join(out, name), 'utf8') });
    const text = await page.innerText('body');
    expect([text.includes(HOSTILE), text.includes('made up'), await page.locator('img').count()]).toEqual([
      true,
      true,
      0,
    ]);
    for (const [media, width] of [
      ['screen', 375],
      ['print', 700],
    ]) {
      await page.emulateMedia({ media });
      await page.setViewportSize({ width, height: 800 });
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
    }
  });
});
