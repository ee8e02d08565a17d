/** Command lines that a parser can misread in silence. Every command's flags pass through `defineCommand`. */
import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import yargs from 'yargs';
import { defineCommand, listFlag, textFlag } from '../../src/cli/command.js';
import { markLiterals } from '../../src/cli/words.js';
import { allot, readJson, start } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { inLine, studyWith } from '../support/studies.js';

async function parse(...typed) {
  let seen = {};
  const command = defineCommand({
    usage: 'try [study] [id]',
    summary: '',
    positionals: { study: '', id: '' },
    flags: { threads: textFlag(''), without: listFlag(''), resume: { type: 'boolean' } },
    run: async (args) => {
      seen = args;
      return 0;
    },
  });
  const words = markLiterals(['try', ...typed]);
  await command(yargs(words).strict().fail(false), words).parseAsync();
  return seen;
}

describe('a command line', () => {
  it.each([
    [['--', 'my-study'], { study: 'my-study', id: '' }],
    [['a', '--resume', '--', '--threads'], { study: 'a', id: '--threads', resume: true, threads: undefined }],
    [['--', 'help', '-'], { study: 'help', id: '-' }],
    [['--study', 'a'], { study: 'a' }],
    [['--resume=yes'], { resume: true }],
    [['--resume=TRUE'], { resume: true }],
    [['--resume=1'], { resume: true }],
    [['--resume=no'], { resume: false }],
    [['--resume=yes', '--no-resume'], { resume: false }],
    [['--no-resume', '--resume=on'], { resume: true }],
  ])('%j means %j', async (words, meaning) => {
    expect(await parse(...words)).toMatchObject(meaning);
  });

  it.each([
    [['--no-threads'], 'There is no --no-threads.'],
    [['--without', 'tis', '--no-without'], 'There is no --no-without.'],
    [['--no-study'], 'Unknown argument: --no-study.'],
    [['a', '--study', 'b'], 'Give the study once'],
    [['--resume=perhaps'], 'neither yes nor no'],
    [['--resume='], 'neither yes nor no'],
    [['--without', ''], '--without is empty.'],
    [['--threads', '--', '2'], '--threads is empty.'],
    [['--threads', '1', '--threads', '2'], 'more than once'],
    [[''], 'has no name'],
    [['-'], 'has no name'],
    [['a', 'b', '--', 'c'], 'Unknown argument'],
  ])('%j is refused', async (words, reason) => {
    await expect(parse(...words)).rejects.toThrow(reason);
  });
});

describe('the command itself', () => {
  it('plans the study after --, and resumes it with --resume=yes', async () => {
    const cwd = folderWith();
    renameSync(studyWith(inLine()), join(cwd, '-odd'));
    await start(['plan', '--', '-odd'], { cwd }).done;
    await start(['plan', '--resume=yes', '--', '-odd'], { cwd }).done;
    expect(readJson(cwd, 'outputs', '-odd', 'summary.json')).toMatchObject({ candidates: 3, run: { resumed: true } });
  });

  it.each([
    [['--no-threads'], 'There is no --no-threads. Give --threads a value, or leave it out.'],
    [
      ['--worker-memory', 3],
      '--worker-memory 3 is too little for a worker to start in. It is in megabytes: for 3 GB, give 3072.',
    ],
  ])('refuses %j in one line, before it plans', async (flags, message) => {
    const out = join(folderWith(), 'plan');
    const { status, stderr } = await allot('plan', '--out', out, ...flags);
    expect([status, stderr, existsSync(out)]).toEqual([2, `error: ${message}\n`, false]);
  });

  it('writes no bidirectional control into JSON, or onto the terminal', async () => {
    const name = 'left\u202eright';
    const study = studyWith(inLine().replace('\nA,', `\n${name},`), { name, notice: name });
    const out = folderWith();
    const runs = [
      await allot('plan', study, '--out', out),
      await allot('validate', study, '--json'),
      await allot('validate', studyWith(`id,lat,lon\nA,${name},-98`), '--json'),
      await allot('explain', study, name, '--plan', out, '--json'),
    ];
    const files = readdirSync(out).filter((file) => file.endsWith('json'));
    const texts = {
      ...Object.fromEntries(files.map((file) => [file, readFileSync(join(out, file), 'utf8')])),
      ...runs.map(({ stdout, stderr }) => stdout + stderr),
    };
    expect(Object.keys(texts).filter((key) => texts[key].includes('\u202e'))).toEqual([]);
    expect([readJson(out, 'summary.json').study, JSON.parse(runs[1].stdout).name]).toEqual([name, name]);
  });
});
