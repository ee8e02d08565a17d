/** Each input is past a limit, and must be refused by a command that has little memory. */

import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { start } from '../support/cli.js';
import { studyFolder, workbook } from './fixtures.js';

const validate = (folder) => start(['validate', folder], { nodeFlags: ['--max-old-space-size=256'] }).done;
const candidates = (count) =>
  `id,lat,lon\n${Array.from({ length: count }, (_, i) => `C${i},${37 + (i % 3000) / 1000},-98\n`).join('')}`;
const table = (content) => ({ 'candidates.csv': content });

/** A workbook whose sheet unpacks to 20 MB, but says that it unpacks to `declaredBytes`. */
function misdeclared(declaredBytes, level = 1) {
  const book = workbook({ Sheet1: [] }, { level, parts: { 'xl/sheet0.xml': () => new Uint8Array(20e6).fill(32) } });
  book.writeUInt32LE(declaredBytes, book.lastIndexOf('xl/sheet0.xml') - 46 + 24);
  return book;
}

describe('limits', () => {
  it('allow 60,000 candidates', async () => {
    const { status, stdout } = await validate(studyFolder(table(candidates(60_000))));
    expect([status, stdout]).toEqual([0, expect.stringContaining('Candidates: 60,000.')]);
  });

  it.each([
    ['candidates', () => table(candidates(240_000)), /limit of 60,000 rows/],
    ['candidates, by one', () => table(candidates(60_001).replace('C0', '"C0"')), /limit of 60,000 rows/],
    ['lines', () => table(`id,lat,lon${'\r\n'.repeat(10e6)}`), /limit of 250,000 lines/],
    ['cells', () => table(`id,lat,lon\n${`${'1,'.repeat(400)}\n`.repeat(20_000)}`), /limit of 5,000,000 cells/],
    ['columns', () => table(`id,lat,lon${',x'.repeat(500)}\n`), /limit of 500 columns/],
    ['a line', () => table(`id,lat,lon\n${'x'.repeat(30e6)}`), /limit of 100,000 characters/],
    ['a field', () => table(`id,lat,lon\n${'x'.repeat(10_001)},38,-98\n`), /limit of 10,000 characters/],
    ['an open quotation', () => table(`id,lat,lon\n"${'A,38,-98\n'.repeat(200_000)}`), /limit of 10,000 characters/],
    ['JSON depth', () => ({ 'study.json': '['.repeat(1e6) }), /deeper than the limit of 32/],
    ['JSON values', () => ({ 'study.json': `[${'{},'.repeat(5e6)}0]` }), /limit of 3,000,000 values/],
    ['a workbook', () => table(misdeclared(3e9, 0)), /unpacks to more than the limit of 128 MB/],
    ['a workbook that understates its size', () => table(misdeclared(1000)), /damaged/],
    [
      "a station's sites",
      () => ({ 'stations.csv': candidates(101).replace('id', 'id,khz').replaceAll(/C\d+/g, 'S,1600') }),
      /limit of 100 sites/,
    ],
  ])('refuse too much: %s', async (_, files, cause) => {
    const { status, stderr } = await validate(studyFolder(files()));
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  });

  it('refuse a large file without reading it', async () => {
    const folder = studyFolder();
    truncateSync(join(folder, 'candidates.csv'), 65 * 2 ** 20);
    expect(await validate(folder)).toMatchObject({ status: 2, stderr: expect.stringContaining('limit of 64 MB') });
  });
});
