/** No job may spoil the work of another, or its own inputs. */
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { batch, frontierInto, loadStudy, planInto, withoutRules } from '../../src/index.js';
import { exportInto } from '../../src/jobs/export.js';
import { screenInto } from '../../src/jobs/screen.js';
import { withFolderLock } from '../../src/store/lock.js';
import { readCsv } from '../support/cli.js';
import { contentsOf, folderWith } from '../support/folders.js';
import { inLine, studyWith } from '../support/studies.js';

const study = (files) => studyWith(inLine(), {}, { 'night.csv': 'name\nmost', ...files });
const JOBS = {
  plan: async (out) => planInto(out, await loadStudy(study())),
  batch: (out, options) => batch(join(study(), 'night.csv'), out, options),
  frontier: async (out) => frontierInto(out, await loadStudy(study())),
};

it.each([
  ['plan', 'summary.json'],
  ['plan', 'checkpoint.json'],
  ['batch', 'batch.json'],
  ['frontier', 'frontier.csv'],
  ['frontier', 'checkpoints/0/checkpoint.json'],
])('a folder in which %s has left %s is refused to the others, and unchanged', async (owner, mark) => {
  const out = folderWith({ [mark]: '{}', 'report.html': 'earlier' });
  const before = contentsOf(out);
  for (const job of Object.keys(JOBS).filter((name) => name !== owner)) {
    await expect(JOBS[job](out), job).rejects.toThrow(`another command's results (\`allot ${owner}\`)`);
  }
  expect(contentsOf(out)).toEqual(before);
});

describe('a batch that waits for its folder', () => {
  it('leaves alone the plan that it waited for', async () => {
    const out = folderWith();
    const { waiting } = await withFolderLock(out, async () => {
      const waiting = JOBS.batch(out).catch(({ message }) => message);
      await sleep(1000);
      writeFileSync(join(out, 'summary.json'), '{}');
      return { waiting };
    });
    expect([await waiting, contentsOf(out)]).toEqual([expect.stringContaining('allot plan'), { 'summary.json': '{}' }]);
  });

  it('hears a signal', async () => {
    const [out, stop] = [folderWith(), new AbortController()];
    setTimeout(() => stop.abort(new Error('enough')), 1000);
    await expect(withFolderLock(out, () => JOBS.batch(out, { signal: stop.signal }))).rejects.toThrow('enough');
  });
});

describe('an input', () => {
  it("is not replaced by a batch's output, by whatever path the folder is named", async () => {
    const [folder, link] = [study({ 'channels.csv': 'name\nmost' }), join(folderWith(), 'link')];
    symlinkSync(folder, link, 'junction');
    await expect(batch(join(folder, 'channels.csv'), link)).rejects.toThrow('one of its own inputs');
    expect(readFileSync(join(folder, 'channels.csv'), 'utf8')).toBe('name\nmost');
  });

  it('is not replaced by an exported model, and nor is a folder', async () => {
    const folder = study();
    mkdirSync(join(folder, 'models'));
    const into = async (name) => exportInto(join(folder, name), await loadStudy(folder), { format: 'lp' });
    await expect(into('candidates.csv')).rejects.toThrow('one of its own inputs');
    await expect(into('models')).rejects.toThrow('not a regular file');
  });
});

it("a screen may add its pairs to a plan's folder, but not another study's preclusions", async () => {
  const tis = 'id,lat,lon,federal,authorized\nT,35.9,-98,yes,1990-01-15';
  const [own, out] = [await loadStudy(study({ 'tis.csv': tis })), folderWith()];
  await planInto(out, own, { objective: 'rank' });
  await screenInto(out, own, { conflicts: true });
  expect(readCsv(out, 'conflicts.csv')).toHaveLength(3);
  await expect(screenInto(out, withoutRules(own, ['tis']))).rejects.toThrow('preclusions differ');
});
