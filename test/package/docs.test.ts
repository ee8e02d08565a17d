/** The docs' own commands and programs, run as they are written. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseCsv, readCsv, readJson, start } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { blocks, page } from '../support/pages.js';
import { noSharedData, projectRoot, shared } from '../support/shared-data.js';

/** Takes the FCC's files where the guide does, if they are at hand. Gives what each command first printed. */
async function followGuide(cwd) {
  const printed = {};
  for (const { language, text } of blocks('docs/guide.md')) {
    if (language === 'json' && !noSharedData) {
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
  return printed;
}

describe('the docs', () => {
  it(`the guide's commands run on ${noSharedData ? 'the starter study alone' : "the FCC's files"}`, async () => {
    const cwd = folderWith();
    const printed = await followGuide(cwd);
    expect(readJson(cwd, 'base', 'summary.json')).toMatchObject({
      status: 'optimal',
      settled: true,
      annexN: !noSharedData,
    });
    const changes = parseCsv(printed.diff).map(({ change }) => change);
    const countOf = (kind) => changes.filter((change) => change === kind).length;
    const gain = readCsv(cwd, 'no-tis', 'allotments.csv').length - readCsv(cwd, 'base', 'allotments.csv').length;
    expect(countOf('gained') - countOf('lost')).toBe(gain);
    if (gain === 0) expect(changes).toEqual([]);
    expect(readCsv(cwd, 'night', 'comparison.csv')).toMatchObject(Array(5).fill({ status: 'optimal', settled: 'yes' }));
    expect(printed.verify).toContain('those of the settled plan');
    expect(readCsv(cwd, 'amended', 'changes.csv')).toContainEqual(
      expect.objectContaining({ id: 'C2', change: 'lost' }),
    );
    const noticed = (folder) => readCsv(cwd, folder, 'notice.csv').map(({ id }) => id);
    expect(noticed('notice')).toContain('C2');
    expect(noticed('amended')).not.toContain('C2');
    for (const [file] of page('docs/guide.md').matchAll(/(?<=`)[\w-]+\/[\w-]+\.(html|csv)(?=`)/g)) {
      expect(existsSync(join(cwd, file)), file).toBe(true);
    }
  });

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

  it('every page that the code names exists', () => {
    const named = ['src', 'bench', 'scripts']
      .flatMap((folder) =>
        readdirSync(join(projectRoot, folder), { recursive: true }).map((file) => join(folder, file)),
      )
      .filter((file) => /\.(ts|mjs)$/.test(file))
      .flatMap((file) => page(file).match(/\bdocs\/[\w-]+\.md/g) ?? []);
    expect(named).toContain('docs/certificate.md');
    expect(named.filter((name) => !existsSync(join(projectRoot, name)))).toEqual([]);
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
    const broken = [];
    for (const name of pages.filter((each) => each.endsWith('.md'))) {
      for (const [link, path, anchor] of page(name).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
        const target = path ? join(dirname(name), path) : name;
        const leads = existsSync(join(projectRoot, target)) && (!anchor || anchors(target).includes(anchor));
        if (!leads) broken.push(`${name}: ${link}`);
      }
    }
    expect(broken).toEqual([]);
  });
});
