/** Whatever the bytes, a reader gives a sound result or an InputError. The seeds are fixed, so a failure repeats. */

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/common/diagnostics.js';
import { ProblemLog } from '../../src/common/problem-log.js';
import { parseLatitudeDeg, parseLongitudeDeg } from '../../src/study/coordinates/angle.js';
import { JsonDocument } from '../../src/study/formats/json.js';
import { loadStudy } from '../../src/study/load.js';
import { readPlan } from '../../src/study/plan-table.js';
import { parseDate } from '../../src/study/values/date.js';
import { parseChannelsKhz, parseFrequencyKhz } from '../../src/study/values/frequency.js';
import { parseNumber } from '../../src/study/values/number.js';
import { amQueryLine, box, detailPage, detailRecord, lines, STYLE, seeded, studyFolder, workbook } from './fixtures.js';

const ROUNDS = Number(process.env.ALLOT_FUZZ_ROUNDS ?? 200);
const TOKENS = [
  ...`, ; | " ' - . / : [ ] { } < > & # = \\ ° − N W e 0 9 60 810 9998 9999 1e999 -1 null true [] {} ""`.split(' '),
  ...['\n', '\r', '\t', ' ', '\0', '\xff', '__proto__', 'constructor', 'NaN', '9'.repeat(400), ' '.repeat(3000)],
];

function mutate(text, random) {
  const below = (count) => Math.floor(random() * count);
  let result = text;
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(result.length + 1);
    const token = TOKENS[below(TOKENS.length)];
    const words = [...result.matchAll(/"[^"]*"|[\w.]+/g)];
    const word = words[below(words.length)] ?? { 0: '', index: 0 };
    const [from, to, put] = [
      [at, at, token],
      [at, at + 1 + below(12), ''],
      [at, at + 1, String.fromCharCode(below(256))],
      [at, at, result.slice(below(result.length)).slice(0, 40)],
      [word.index, word.index + word[0].length, token],
      [word.index, word.index + word[0].length, words[below(words.length)]?.[0] ?? ''],
    ][below(6)];
    result = result.slice(0, from) + put + result.slice(to);
  }
  return random() < 0.05 ? result.slice(0, below(result.length)) : result;
}

function allFinite(value) {
  if (typeof value === 'number') return Number.isFinite(value);
  return typeof value !== 'object' || value === null || Object.values(value).every(allFinite);
}

/** Runs `read` on `rounds` inputs. Some must pass and some fail, or the inputs test little. */
async function survives(rounds, makeInput, read) {
  const random = seeded(19940804);
  let refused = 0;
  for (let round = 0; round < rounds; round++) {
    const input = makeInput(random);
    try {
      if (!allFinite(await read(input))) throw new Error('A number in the result is not finite.');
    } catch (cause) {
      if (!(cause instanceof InputError))
        throw new Error(`Round ${round}: ${JSON.stringify(String(input))}`, { cause });
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(0);
  expect(refused).toBeLessThan(rounds);
}

const SETTINGS = {
  version: 1,
  name: 'Made up',
  conductivity: ['m3.seq', 'g.json'],
  rules: {
    tis: { cutoffDate: '1994-08-04', co: { bufferKm: 100 } },
    zones: [
      { name: 'z', polygon: box(-100, 35, -95, 40), coChannelKm: 400 },
      { name: 'y', border: 'canada', withinKm: 9, allowedKhz: [1620] },
    ],
  },
  waivers: [{ id: 'A', rule: 'harmonic', khz: 1620, protectedId: 'KAAA' }],
  without: ['y'],
};
const FILES = {
  'study.json': JSON.stringify(SETTINGS),
  'candidates.csv': lines(
    'id,city,lat,lon,rank,weight,channels,pin',
    `A,"X, Y",38°30'15"N,-98.25,1,2.5,1620-1640,1620`,
    'B,Z,41.5,93 30 0 W,2,3,,',
  ),
  'tis.csv': lines('id;lat_deg;lat_min;lon;khz;federal;authorized', 'T;40;30;-100,5;1,61;yes;4 Aug 1994'),
  'stations.csv': lines('call,khz,lat,lon,power_kw,rms_mvm,hours', 'KAAA,810,38.5,-98.25,5,685,DAY'),
  'stations.txt': lines(...['|', ' '].map((bar) => amQueryLine({ id: 7, call: 'KB' }, bar).replace(/ +/g, ' '))),
  'towers.csv': lines('station,ratio,phase,spacing,orientation,ref', 'KAAA,1,0,0,0,0', 'KAAA,0.7,161,90,90,1'),
  'augmentations.csv': lines('station,azimuth,span,field_mvm', 'KAAA,110,40,1300'),
  'm3.seq': lines('9999 2 35 100 40 95 1', '1 36.1 98.25 37 98 8 1.5', '9998 1 1 1 1 1 1'),
  'g.json': JSON.stringify({ type: 'Feature', properties: { sigma: 4 }, geometry: box(-100, 35, -95, 40) }),
};

function loaderOf(name) {
  const folder = studyFolder(FILES);
  return (content) => {
    writeFileSync(join(folder, name), content);
    return loadStudy(folder);
  };
}

describe('fuzzing', () => {
  it.each(Object.keys(FILES))('%s', (name) =>
    survives(
      ROUNDS,
      (random) => Buffer.from(mutate(FILES[name], random), random() < 0.8 ? 'utf8' : 'latin1'),
      loaderOf(name),
    ),
  );

  const point = { type: 'Point', coordinates: [-98.25, 38.5] };
  it.each([
    ['a detail page', 'stations.txt', detailPage(detailRecord())],
    ['a list of applicants', 'candidates.csv', lines('id,call,rank', 'A,KAAA,1', '7,KB,2')],
    ['points in one cell', 'tis.csv', lines('Site,Where', 'ID,WKT', 'T,POINT (-98.25 38.5)', 'U,"38.5, -98"')],
    [
      'a layer',
      'tis.csv',
      JSON.stringify({
        features: [{ properties: { id: 'T', name: 'A made-up station by a made-up road' }, geometry: point }],
      }),
    ],
  ])('%s', (_, name, text) => survives(ROUNDS / 2, (random) => mutate(text, random), loaderOf(name)));

  it('JSON of any shape', () => {
    const keys = 'id lat lon features geometry type coordinates properties data columns error links x total'.split(' ');
    const tree = (random, depth) => {
      const pick = (list) => list[Math.floor(random() * list.length)];
      const kind = depth === 0 ? 'leaf' : pick(depth === 4 ? ['list', 'object'] : ['leaf', 'list', 'object']);
      if (kind === 'leaf') return pick([null, 38.5, -98, true, 'Point', 'Feature', 'id', 'lat', 'lon']);
      const items = Array.from({ length: pick([0, 1, 2, 3, 4]) }, () => tree(random, depth - 1));
      return kind === 'list' ? items : Object.fromEntries(items.map((item) => [pick(keys), item]));
    };
    return survives(ROUNDS, (random) => JSON.stringify(tree(random, 4)), loaderOf('tis.csv'));
  });

  it('a plan table', () => {
    const file = join(studyFolder(), 'plan.csv');
    const read = (text) => {
      writeFileSync(file, text);
      return readPlan(file);
    };
    return survives(ROUNDS, (random) => mutate('id,khz\nA,1620\n"B",1.7\n', random), read);
  });

  const sheets = {
    Sheet1: [
      ['id', 'lat', 'lon', 'city'],
      ['A', { value: 1.6, style: STYLE.angle }, { value: -98, formula: '1' }, { value: 9, style: STYLE.date }],
    ],
  };

  it("a workbook's zip", () => {
    const packed = workbook(sheets);
    const damage = (random) => {
      const bytes = Buffer.from(packed);
      const at = Math.floor(random() * (bytes.length - 4));
      return bytes.fill(random() < 0.5 ? 255 : Math.floor(random() * 256), at, at + (random() < 0.5 ? 1 : 4));
    };
    return survives(ROUNDS, damage, loaderOf('candidates.csv'));
  });

  it("a workbook's XML", () => {
    const names = ['sheet0.xml', 'sheet0.xml', 'workbook.xml', 'styles.xml', 'strings.xml', '_rels/workbook.xml.rels'];
    const damage = (random) => {
      const name = `xl/${names[Math.floor(random() * names.length)]}`;
      return workbook(sheets, { level: 0, parts: { [name]: (text) => mutate(text, random) } });
    };
    return survives(2 * ROUNDS, damage, loaderOf('candidates.csv'));
  });

  it.each([
    [`41°18'54"N`, parseLatitudeDeg],
    ['-95d30m36s', parseLongitudeDeg],
    ['1,610 kHz', parseFrequencyKhz],
    ['1620, 1660-1700', parseChannelsKhz],
    ['8/4/1994 12:00', parseDate],
    ['1,234.5', (text) => parseNumber(text, 'unknown')],
  ])('values like %s', (sample, parse) => survives(10 * ROUNDS, (random) => mutate(sample, random), parse));

  it('JSON gives what JSON.parse gives', () => {
    const plain = (value) => {
      if (value instanceof Map) return Object.fromEntries([...value].map(([key, each]) => [key, plain(each.value)]));
      return Array.isArray(value) ? value.map(plain) : value;
    };
    const agrees = (text) => {
      const { root } = new JsonDocument({ file: 'x', bytes: Buffer.from(text), log: new ProblemLog() }, text);
      expect(JSON.stringify(plain(root))).toBe(JSON.stringify(JSON.parse(text)));
    };
    fc.assert(fc.property(fc.json({ maxDepth: 4 }), agrees), { seed: 1994, numRuns: ROUNDS });
  });
});
