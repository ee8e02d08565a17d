import { cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { allot, readJson } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { randomStudy } from '../support/studies.js';

let study: string;
let planned: string;
beforeAll(async () => {
  study = randomStudy(5, 30);
  planned = folderWith({});
  const flags = ['--objective', 'weight', '--guarantee', 5, '--without', 'tis', '--proof', '--threads', 1];
  expect((await allot('plan', study, '--out', planned, ...flags)).status).toBe(0);
});

function copy() {
  const folder = folderWith({});
  cpSync(planned, folder, { recursive: true });
  return folder;
}

it('verifies a plan from its table and its certificate alone, and says what that rests on', async () => {
  const folder = folderWith({});
  for (const name of ['allotments.csv', 'certificate.jsonl']) cpSync(join(planned, name), join(folder, name));
  const { value } = readJson(planned, 'summary.json');
  const [json, text] = await Promise.all([
    allot('verify', study, folder, '--json', '--strict'),
    allot('verify', study, folder),
  ]);
  expect([json.status, text.status]).toEqual([1, 0]);
  expect(JSON.parse(json.stdout)).toMatchObject({
    value,
    provenBound: value,
    optimal: true,
    valid: true,
    asWritten: false,
    guarantee: 5,
  });
  expect(text.stdout).toMatch(
    /^Not the study as written: .*switches off tis.* With a guarantee of 5\. Verified: .* optimal at a weight of .*\n.*\n.*guaranteed/,
  );
  expect(text.stderr).toContain('checking the steps');
});

it('exits with 1 for a certificate that is cut short, oversized or foreign, and with 2 for none', async () => {
  const [short, oversized, missing] = [copy(), copy(), copy()].map((folder) => join(folder, 'certificate.jsonl'));
  writeFileSync(short, readFileSync(short, 'utf8').replace(/\{"step":"prices".*\n\{"step":"end"\}\n$/, ''));
  truncateSync(oversized, 401 * 2 ** 20);
  rmSync(missing);
  const runs = await Promise.all([
    ...[short, oversized, missing].map((file) => allot('verify', study, join(file, '..'))),
    allot('verify', randomStudy(6, 25), planned),
  ]);
  expect(runs.map(({ status }) => status)).toEqual([1, 1, 2, 1]);
  expect(runs[0].stdout).toMatch(/^Not verified\. certificate\.jsonl, line \d+: .*a branch is missing/);
  expect(runs[1].stdout).toContain('larger than the 400 MB');
  expect(runs[2].stderr).toContain('allot plan --proof');
  expect(runs[3].stdout).toContain('It is of another study');
});
