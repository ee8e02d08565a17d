/** The public notice. All stations and names are made up. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadStudy, noticeInto, readSavedPlan } from '../../src/index.js';
import { parseAmQueryLine, readDetails } from '../../src/study/formats/am-query.js';
import { allot, readCsv } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { studyWith } from '../support/studies.js';

const planOf = (rows) => join(folderWith({ 'plan.csv': `id,khz\n${rows}` }), 'plan.csv');

async function published(candidates, rows, settings = {}, files = {}) {
  const [out, study] = [folderWith(), await loadStudy(studyWith(candidates, settings, files))];
  const { warnings } = await noticeInto(out, study, await readSavedPlan(planOf(rows)));
  return { rows: readCsv(out, 'notice.csv'), html: readFileSync(join(out, 'notice.html'), 'utf8'), warnings, study };
}

const STATIONS = {
  'stations.csv': `id,call,khz,hours,status,lat,lon,licensee
11,KAAA,1240,day,CP,36,-98,Buyer
11,KAAA,1230,day,LIC,36,-98,Alpha Radio
22,KBBB,1340,day,LIC,40,-88,Beta Radio
33,WFAR,1400,day,LIC,44,-70,Far Radio`,
};

it('lists allotments by state and city, with own columns before the station files', async () => {
  const candidates = `id,call,city,state,lat,lon,Licensee,Present Frequency (kHz)
11,KAAA,enid,OK,35.999999,-98.5,,
22,KBBB,Tulsa,OK,40.051167,-88.0025,Own Name,
33,KCCC,Ada,OK,34,-110,,990
44,KDDD,Zion,IL,33,-84,,`;
  const { rows, warnings } = await published(candidates, '11,1650\n22,1660\n33,1670\n44,1680', {}, STATIONS);
  expect(Object.keys(rows[0]).join()).toBe('state,city,call,id,licensee,present_khz,khz,lat_dms,lon_dms,conditions');
  expect(rows.map((row) => Object.values(row).slice(3, 9).join('|'))).toEqual([
    '44|||1680|33-00-00.0 N|84-00-00.0 W',
    '33||990|1670|34-00-00.0 N|110-00-00.0 W',
    '11|Alpha Radio|1230|1650|36-00-00.0 N|98-30-00.0 W',
    '22|Own Name|1340|1660|40-03-04.2 N|88-00-09.0 W',
  ]);
  expect(warnings.join('\n')).toMatch(/other stations.*: 33\.[\s\S]*is known for these: 44, 33/);
});

it("goes by the facility_id column beside a planner's own id", async () => {
  const { rows } = await published(
    'id,facility_id,lat,lon\n11,22,36,-98\n22,,40,-88',
    '11,1650\n22,1660',
    {},
    STATIONS,
  );
  expect(rows.map(({ licensee }) => licensee)).toEqual(['Beta Radio', '']);
});

it.each([
  ['frequency', '1.23', '1230'],
  ['frequency', 'soon', ''],
  ['khz', '1650', ''],
  ['present_khz', '1620', '1620'],
  ['proposed frequency', '1230', ''],
  ['present_freq,current_freq', '1230,1240', ''],
])('reads the column %s with %s as a present frequency of "%s"', async (header, cells, expected) => {
  const { rows } = await published(`id,lat,lon,${header}\nA,36,-98,${cells}`, 'A,1650');
  expect(rows[0].present_khz).toBe(expected);
});

it.each([
  ['RADIO 1230 A.M., INC.     0.00 km   0.00 mi  0.00 deg  17', 'RADIO 1230 A.M., INC.'],
  ['|MADE UP, LLC   |  12.50 km |  7.77 mi |', 'MADE UP, LLC'],
  ['MADE UP  ', 'MADE UP'],
  ['-     0.00 km   0.00 mi', undefined],
  ['      0.00 km   0.00 mi', undefined],
  ['', undefined],
])('reads the licensee from a line of AM Query that ends in "%s"', (end, licensee) => {
  const line = `KAAA 1230 kHz AM DAY Daytime C - LIC ENID OK US BL-1 1.0 kW - 11 N 36 0 0.0 W 98 0 0.0 ${end}`;
  expect(readDetails(parseAmQueryLine(line)).licensee).toBe(licensee);
});

it("words the conditions, and keeps users' text as text", async () => {
  const candidates = 'id,city,lat,lon,licensee\nA,<b>x</b>,36,-98,=1+1\nB,Near,36.1,-98,<script>';
  const waivers = [{ id: 'A', rule: 'allotment-spacing', reason: 'By <i>order</i>' }];
  const { rows, html, study } = await published(candidates, 'A,1650\nB,1650', { waivers, notice: 'Made up.' });
  expect(rows[0]).toMatchObject({ licensee: "'=1+1", conditions: 'waived:allotment-spacing' });
  expect(html).not.toMatch(/<script|<b>x|<i>/);
  expect(html).toContain('allotment-spacing is waived. The reason given: By &lt;i&gt;order');
  for (const text of ['Made up.', ...study.inputs.map(({ sha256 }) => sha256)]) expect(html).toContain(text);
});

it('refuses a plan that is not legal, and writes nothing', async () => {
  const [study, out] = [studyWith('id,lat,lon\nA,36,-98\nB,37,-98'), join(folderWith(), 'notice')];
  const run = await allot('notice', study, '--plan', planOf('A,1650\nB,1650\nZ,1700'), '--out', out);
  expect(run).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not legal[\s\S]*unknown-id[\s\S]*allotment-spacing/),
  });
  expect(existsSync(out)).toBe(false);
});
