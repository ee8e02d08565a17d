/** The docs' own commands and programs, run as they are written. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseCsv, readCsv, readJson, start } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { blocks, page } from '../support/pages.js';
import { noSharedData, projectRoot, shared } from '../support/shared-data.js';

async function followGuide(withFccFiles) {
  const cwd = folderWith();
  const printed = {};
  for (const { language, text } of blocks('docs/guide.md')) {
    // The night is the same on either study, and slow.
    if (withFccFiles && text.includes('allot frontier')) break;
    if (language === 'json' && withFccFiles) {
      copyFileSync(shared('data', 'am-query-2026-01.txt'), join(cwd, 'my-study', 'stations.txt'));
      copyFileSync(shared('data', 'm3.seq'), join(cwd, 'my-study', 'm3.seq'));
      writeFileSync(join(cwd, 'my-study', 'study.json'), text);
    }
    if (language === 'csv') writeFileSync(join(cwd, 'night.csv'), text);
    for (const line of language === 'sh' ? text.trim().split('\n') : []) {
      const [, ...args] = line.split(' ');
      const { status, stdout, stderr } = await start(args, { cwd }).done;
      expect(status, `${line}\n${stderr}`).toBe(0);
      printed[args[0]] ??= stdout;
    }
  }
  expect(Object.keys(printed).slice(0, 6)).toEqual(['init', 'validate', 'plan', 'check', 'explain', 'diff']);
  expect(readJson(cwd, 'base', 'summary.json')).toMatchObject({ status: 'optimal', annexN: withFccFiles });
  const changes = parseCsv(printed.diff).map(({ change }) => change);
  const gain = readCsv(cwd, 'no-tis', 'allotments.csv').length - readCsv(cwd, 'base', 'allotments.csv').length;
  expect(
    changes.filter((change) => change === 'gained').length - changes.filter((change) => change === 'lost').length,
  ).toBe(gain);
  if (gain === 0) expect(changes).toEqual([]);
  return { cwd, printed };
}

describe('the docs', () => {
  it("the guide's commands run on the starter study", async () => {
    const { cwd, printed } = await followGuide(false);
    expect(Object.keys(printed).slice(6)).toEqual(['frontier', 'batch', 'verify']);
    expect(readCsv(cwd, 'night', 'comparison.csv').map(({ status }) => status)).toEqual(Array(5).fill('optimal'));
  });

  it.skipIf(noSharedData)("the guide's commands run on the FCC's files", () => followGuide(true));

  it('the library example runs', () => {
    const cwd = folderWith({ 'example.mjs': blocks('docs/library.md')[0].text });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(projectRoot, join(cwd, 'node_modules', 'am-allot'), 'junction');
    const printed = execFileSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8', stdio: 'pipe' });
    expect(printed).toContain(`${readCsv(cwd, 'demo-plan', 'allotments.csv').length} allotments, 0 violations`);
    expect(printed).toContain('1700 kHz');
  });

  it('with no study, plan runs the demo and says what it is', async () => {
    const cwd = folderWith();
    const { status, stderr } = await start(['plan', '--effort', 1], { cwd }).done;
    expect([status, stderr]).toEqual([0, expect.stringMatching(/This is a demo.*\nThis is not an Annex N plan/)]);
    for (const name of readdirSync(join(cwd, 'outputs', 'demo')).filter((name) => name !== 'checkpoint.json')) {
      expect(readFileSync(join(cwd, 'outputs', 'demo', name), 'utf8'), name).toMatch(/not-annex-n|not an Annex N plan/);
    }
  });

  it('every link leads to a page and a heading', () => {
    const pages = ['README.md', ...readdirSync(join(projectRoot, 'docs')).map((name) => `docs/${name}`)];
    const anchors = (name) =>
      page(name)
        .match(/^#+ .*/gm)
        .map((line) =>
          line
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .trim()
            .replaceAll(' ', '-'),
        );
    for (const name of pages.filter((each) => each.endsWith('.md'))) {
      for (const [link, path, anchor] of page(name).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
        const target = path ? join(dirname(name), path) : name;
        expect(existsSync(join(projectRoot, target)), `${name}: ${link}`).toBe(true);
        if (anchor) expect(anchors(target), `${name}: ${link}`).toContain(anchor);
      }
    }
  });
});
