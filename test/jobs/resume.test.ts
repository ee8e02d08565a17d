import { appendFileSync, cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { loadStudy, planInto } from '../../src/index.js';
import { readJson } from '../support/cli.js';
import { contentsOf, folderWith } from '../support/folders.js';
import { inLine, studyWith } from '../support/studies.js';

const planned = studyWith(inLine());
beforeAll(async () => planInto(join(planned, 'out'), await loadStudy(planned), { threads: 1 }));

const edit = (file, fields) => (folder) =>
  writeFileSync(join(folder, file), JSON.stringify({ ...readJson(folder, file), ...fields }));

it.each([
  ['the input candidates.csv has changed', (folder) => appendFileSync(join(folder, 'candidates.csv'), '\nD,40,-90')],
  ['the rules have changed (allotmentSpacing)', edit('study.json', { rules: { allotmentSpacing: { coKm: 700 } } })],
  ['from none to harmonic', edit('study.json', { without: ['harmonic'] })],
  ['from count to rank', () => ({ objective: 'rank' })],
  ['damaged', edit('out/checkpoint.json', { upperBound: 2 })],
  ['damaged', (folder) => writeFileSync(join(folder, 'out/checkpoint.json'), '{"formatVersion": 1, "allot')],
  ['later release', edit('out/checkpoint.json', { formatVersion: 99 })],
])('a resume is refused with "%s", and spoils nothing', async (reason, change) => {
  const folder = folderWith();
  cpSync(planned, folder, { recursive: true });
  const options = { ...change(folder), resume: true };
  const before = contentsOf(folder);
  await expect(planInto(join(folder, 'out'), await loadStudy(folder), options)).rejects.toThrow(reason);
  expect(contentsOf(folder)).toEqual(before);
});
