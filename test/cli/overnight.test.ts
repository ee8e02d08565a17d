/** What can go wrong in a night, each made to happen to a real process. */
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { check, loadStudy, readPlan } from '../../src/index.js';
import { allot, command, readCsv, readJson, start } from '../support/cli.js';
import { contentsOf, folderWith } from '../support/folders.js';
import { endlessStudy, inLine, randomStudy, scatter, studyWith } from '../support/studies.js';

const children = [];
afterEach(() => {
  for (const child of children.splice(0)) child.kill('SIGKILL');
});

const until = (holds) => vi.waitUntil(holds, { timeout: 120_000, interval: 50 });
const checkpointOf = (out) => existsSync(join(out, 'checkpoint.json')) && readJson(out, 'checkpoint.json');
const passesCheck = async (study, out) =>
  check(await loadStudy(study), await readPlan(join(out, 'allotments.csv'))).violations.length === 0;

/** A run that has saved a plan better than its first, and a real bound, and is still going. */
async function underWay(study = endlessStudy(), out = folderWith()) {
  const run = start(['plan', study, '--out', out, '--time-limit', '8h', '--threads', 2]);
  children.push(run.child);
  await until(() => {
    const { value, upperBound, history } = checkpointOf(out) || {};
    return value > history?.[0].value && upperBound < history[0].upperBound;
  });
  return { ...run, study, out };
}

describe.skipIf(process.platform === 'win32')('a run that is stopped', () => {
  it.each([
    ['SIGINT', 130, 'plan'],
    ['SIGTERM', 143, 'screen'],
  ])(
    'by %s writes its best plan and exits %i, and until then holds its folder against %s',
    async (signal, status, other) => {
      const { child, done, study, out } = await underWay();
      const second = await allot(other, studyWith(inLine()), '--out', out);
      expect([second.status, second.stderr]).toEqual([2, expect.stringContaining(`Another run (process ${child.pid}`)]);
      const saved = checkpointOf(out);
      child.kill(signal);
      child.kill(signal);
      expect((await done).status).toBe(status);
      const summary = readJson(out, 'summary.json');
      expect([summary.status, summary.allotted >= saved.value, await passesCheck(study, out)]).toEqual([
        'interrupted',
        true,
        true,
      ]);
      expect(readdirSync(out).filter((name) => name.startsWith('.'))).toEqual([]);
    },
  );

  it('by kill -9 goes on with the plan and the bound that it had, and is not lost to a rerun that forgets --resume', async () => {
    const { child, done, study, out } = await underWay();
    child.kill('SIGKILL');
    await done;
    const saved = checkpointOf(out);
    const forgetful = folderWith({ 'checkpoint.json': saved });
    writeFileSync(join(out, '.allotments.csv.1.draft'), 'half a file');
    // With no time to search, all that the plan has must come from the checkpoint.
    expect((await allot('plan', study, '--out', out, '--resume', '--time-limit', 0.01)).status).toBe(0);
    expect(readJson(out, 'summary.json')).toMatchObject({
      allotted: saved.value,
      upperBound: saved.upperBound,
      run: { resumed: true },
    });
    expect(readdirSync(out).filter((name) => name.startsWith('.'))).toEqual([]);
    const { stderr } = await allot('plan', study, '--out', forgetful, '--time-limit', 0.01);
    expect([readJson(forgetful, 'checkpoint.previous.json'), stderr]).toEqual([
      saved,
      expect.stringContaining('never wrote its plan'),
    ]);
  });
});

describe.skipIf(process.platform === 'win32')('a run whose terminal has gone', () => {
  /** It outlasts the few seconds that it is given, however quick the machine. */
  const slowStudy = () => studyWith(scatter(1, 250, ['C']), { rules: { allotmentSpacing: { coKm: 400 } } });

  it('goes on through a hang-up and closed pipes, and writes its plan', async () => {
    const [study, out] = [slowStudy(), folderWith()];
    const { child, done } = start(['plan', study, '--out', out, '--time-limit', 4, '--threads', 1]);
    child.stdout.destroy();
    child.stderr.destroy();
    await until(() => existsSync(join(out, '.allot.lock')));
    expect(child.kill('SIGHUP')).toBe(true);
    expect(await done).toMatchObject({ status: 0, signal: null });
    expect(readJson(out, 'summary.json').status).not.toBe('interrupted');
    expect(readdirSync(out).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  const hasScript = spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout?.includes('util-linux');

  it.skipIf(!hasScript)('ends with status 0 after a real terminal is closed', async () => {
    const [study, cwd] = [slowStudy(), folderWith()];
    const run = 'trap "" HUP; "$NODE" "$ALLOT" plan "$STUDY" --out out --time-limit 4 --threads 1; echo $? > status';
    const env = { ...process.env, SHELL: '/bin/sh', NODE: process.execPath, ALLOT: command, STUDY: study };
    const terminal = spawn('script', ['-qc', run, '/dev/null'], { cwd, env });
    await until(() => existsSync(join(cwd, 'out', '.allot.lock')));
    terminal.kill('SIGKILL');
    const status = await until(() => existsSync(join(cwd, 'status')) && readFileSync(join(cwd, 'status'), 'utf8'));
    expect([status, readJson(cwd, 'out', 'summary.json').candidates]).toEqual(['0\n', 250]);
  });

  it('still says no by its status when nobody reads the violations', async () => {
    const table = join(folderWith({ 'plan.csv': 'id,khz\nA,1700\nB,1700' }), 'plan.csv');
    const { child, done } = start(['check', studyWith(inLine()), table]);
    child.stdout.destroy();
    expect((await done).status).toBe(1);
  });
});

describe('--resume', () => {
  it('finishes a rank run that was cut short', async () => {
    const [study, cut, whole] = [randomStudy(2, 80), folderWith(), folderWith()];
    const { stdout } = await allot('plan', study, '--out', cut, '--objective', 'rank', '--time-limit', 0.01);
    expect(stdout).toContain('Go on with --resume, the same --out and a longer --time-limit.');
    expect(readJson(cut, 'summary.json').undecided.length).toBeGreaterThan(0);
    await allot('plan', study, '--out', cut, '--resume');
    await allot('plan', study, '--out', whole, '--objective', 'rank');
    expect(readCsv(cut, 'allotments.csv')).toEqual(readCsv(whole, 'allotments.csv'));
  });
});

describe('a worker that fails', () => {
  /** Loaded into every thread. The first worker that is handed a solver's task does `harm`. */
  function sabotaged(study, harm, flags, always = false) {
    const folder = folderWith();
    const hook = `
      process.env.PISCINA_DISABLE_ATOMICS = '1';
      if (!require('node:worker_threads').isMainThread) {
        const on = MessagePort.prototype.on;
        MessagePort.prototype.on = function (event, listener) {
          return on.call(this, event, (message) => {
            if (message?.task?.kind === undefined) return listener(message);
            try {
              require('node:fs').writeFileSync(__dirname + '/struck', '', { flag: '${always ? 'w' : 'wx'}' });
            } catch {
              return listener(message);
            }
            ${harm}
          });
        };
      }`;
    writeFileSync(join(folder, 'hook.cjs'), hook);
    const run = start(['plan', study, '--out', folder, ...flags], {
      nodeFlags: ['--require', join(folder, 'hook.cjs')],
    });
    return run.done.then((result) => ({ ...result, out: folder }));
  }

  it.each([
    ['dies while solving', 'process.exit(1);'],
    ['runs out of memory', 'for (const hoard = []; ; ) hoard.push(new Array(1e5).fill(0.5));'],
  ])('costs a warning and nothing else when it %s', async (_, harm) => {
    const [study, undisturbed] = [randomStudy(3, 150), folderWith()];
    const flags = ['--effort', 1, '--threads', 1, '--worker-memory', 200];
    const [{ status, stderr, out }] = await Promise.all([
      sabotaged(study, harm, flags),
      allot('plan', study, '--out', undisturbed, ...flags),
    ]);
    expect([status, stderr]).toEqual([0, expect.stringContaining('warning: A worker stopped')]);
    expect(readCsv(out, 'allotments.csv')).toEqual(readCsv(undisturbed, 'allotments.csv'));
  });

  it('every time still leaves a legal plan, which is not called optimal', async () => {
    const study = randomStudy(3, 150);
    const { status, stderr, out } = await sabotaged(study, 'process.exit(1);', ['--effort', 5], true);
    expect([status, stderr]).toEqual([0, expect.stringContaining('The run went on without it')]);
    expect([readJson(out, 'summary.json').status, await passesCheck(study, out)]).toEqual(['feasible', true]);
  });
});

describe('a write that fails', () => {
  it.skipIf(process.platform === 'win32')(
    'half way leaves the earlier outputs, and a checkpoint to write them from',
    async () => {
      const [study, out] = [randomStudy(4, 4), folderWith()];
      await allot('plan', studyWith(inLine()), '--out', out);
      const { 'checkpoint.json': _, ...before } = contentsOf(out);
      // The tables fit under this limit on the size of a file, and the report does not.
      const limited = spawnSync(
        'sh',
        ['-c', 'ulimit -f 128; exec "$@"', 'sh', process.execPath, command, 'plan', study, '--out', out],
        { encoding: 'utf8' },
      );
      expect([limited.status, limited.stderr]).toEqual([
        2,
        expect.stringMatching(/report\.html: Cannot write this \(EFBIG\)/),
      ]);
      expect(contentsOf(out)).toEqual({ ...before, 'checkpoint.json': expect.any(String) });
      await allot('plan', study, '--out', out, '--resume', '--time-limit', 0.01);
      expect(readJson(out, 'summary.json')).toMatchObject({ candidates: 4, status: 'optimal' });
    },
  );

  it('at one table leaves the earlier plan whole, and the new one where the message says', async () => {
    const [study, out] = [randomStudy(4, 4), folderWith({ 'allotments.csv': 'earlier', 'plan.kml/mine': '' })];
    const { status, stderr } = await allot('plan', study, '--out', out, '--threads', 1);
    const [, kept] = /plan\.kml: Cannot write this .* The new ones are all in (.*?Z)\./.exec(stderr);
    expect([status, readFileSync(join(out, 'allotments.csv'), 'utf8')]).toEqual([2, 'earlier']);
    expect([readJson(kept, 'summary.json').candidates, await passesCheck(study, kept)]).toEqual([4, true]);
  });

  it('for the checkpoint alone costs a warning', async () => {
    const out = folderWith();
    mkdirSync(join(out, 'checkpoint.json'));
    const { status, stderr } = await allot('plan', studyWith(inLine()), '--out', out);
    expect([status, stderr]).toEqual([0, expect.stringContaining('The checkpoint was not saved')]);
  });

  it('because --out is a file is found before the run', async () => {
    const { status, stderr } = await allot(
      'plan',
      studyWith(inLine()),
      '--out',
      join(folderWith({ taken: 'x' }), 'taken'),
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .*taken: Cannot write/)]);
  });
});
