import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ProblemLog } from '../../src/common/problem-log.js';
import { loadStudy } from '../../src/study/load.js';
import { readScenarioTable } from '../../src/study/scenario-table.js';
import { folderWith } from '../support/folders.js';
import { STYLE, studyFolder, workbook } from './fixtures.js';

async function read(content) {
  const log = new ProblemLog();
  const rows = await readScenarioTable(join(folderWith({ 's.csv': content }), 's.csv'), log, []);
  log.throwIfErrors();
  return { rows, warnings: log.warnings().map(({ message }) => message) };
}
const rulesOf = async (content) => (await loadStudy(studyFolder(), (await read(content)).rows[0])).rules;

describe('a scenario table', () => {
  it('says which rows to settle', async () => {
    expect((await read('name,settle\na,yes\nb,No\nc,\n')).rows.map(({ settle }) => settle)).toEqual([
      true,
      false,
      undefined,
    ]);
    await expect(read('name,settle\na,soon\n')).rejects.toThrow(/line 2, column settle.*neither yes nor no/);
  });

  it.each([
    'name,base,closer\nobjective,count,rank\n',
    ',base,closer\nguarantee,,2\nseed,1,2\n',
    'Made-up title\nparameter;a;b\nrules.allotmentSpacing.coKm;800;600\n',
    workbook({
      S: [
        ['setting', 'a', 'b'],
        ['name', 'base', 'closer'],
        ['objective', 'count', 'count'],
      ],
    }),
  ])('is refused when it is sideways: %#', async (content) => {
    await expect(read(content)).rejects.toThrow(/sideways.*a row for each scenario/);
  });

  it.each(['name,seed\nguarantee,1\nseed,2\n', 'name,notes\nguarantee,first\nseed,second\n'])(
    'may name its rows after its columns: %j',
    async (content) => expect((await read(content)).rows.map(({ name }) => name)).toEqual(['guarantee', 'seed']),
  );

  it.each(['Total,,', 'TOTAL:,,35', 'Grand Total,2,2', 'Sum,,17.5'])('does not run the row %j', async (total) => {
    const { rows, warnings } = await read(`name,objective,guarantee\na,count,10\nb,rank,25\n${total}\n`);
    expect([rows.length, warnings]).toEqual([2, [expect.stringMatching(/such as a total/)]]);
  });

  it.each(['total,weight,', 'total-25,,', 'total ban,,'])('runs the row %j', async (row) =>
    expect((await read(`name,objective,guarantee\na,count,10\n${row}\n`)).rows).toHaveLength(2),
  );

  it.each([
    ['name\trules.stereoMarginPercent\na\t1.125\nb\t0.5\n', 1.125],
    ['name;rules.stereoMarginPercent;rules.allotmentSpacing.coKm\na;1,125;600,5\n', 1.125],
    [
      workbook({
        S: [
          ['name', 'rules.stereoMarginPercent'],
          ['a', { value: 0.07, style: STYLE.percent }],
        ],
      }),
      7,
    ],
    [
      workbook({
        S: [
          ['name', 'rules.stereoMarginPercent'],
          ['a', { value: 7, style: STYLE.percentSign }],
        ],
      }),
      7,
    ],
  ])('has its figures read as they are shown: %#', async (content, percent) =>
    expect((await rulesOf(content)).stereoMarginPercent).toBe(percent),
  );

  it('refuses a figure that nothing explains', async () => {
    await expect(rulesOf('name;rules.stereoMarginPercent;notes\na;1.125;0.5\n')).rejects.toThrow(/could be 1125/);
  });
});
