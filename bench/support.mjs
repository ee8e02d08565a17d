import { spawn } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const DATA = resolve(ROOT, process.env.ALLOT_TEST_DATA ?? '../shared');
export const SEEDS = [1, 2, 3, 4, 5].slice(0, Number(process.env.ALLOT_BENCH_SEEDS ?? 5));

export const studyPath = (name) => join(DATA, 'studies', name);

/** Makes the process print its peak memory as it ends, and its present memory every few seconds. */
const MEMORY_PROBE = `data:text/javascript,${encodeURIComponent(`
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) {
    setInterval(() => console.error('rss', process.memoryUsage.rss() / 2 ** 20), 5000).unref();
    process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS / 1024));
  }`)}`;

/** Runs the command as a whole process. `seconds` runs from its start, or from the SIGTERM if one is asked for. */
export function allot(args, { stdoutFile, stopAfterS } = {}) {
  const stdout = stdoutFile ? openSync(stdoutFile, 'w') : 'ignore';
  let startMs = performance.now();
  const child = spawn(process.execPath, ['--import', MEMORY_PROBE, join(ROOT, 'dist', 'cli', 'main.js'), ...args], {
    stdio: ['ignore', stdout, 'pipe'],
  });
  if (stopAfterS) {
    setTimeout(() => {
      startMs = performance.now();
      child.kill('SIGTERM');
    }, 1000 * stopAfterS).unref();
  }
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  return new Promise((done, fail) => {
    child.on('close', (status) => {
      if (stdoutFile) closeSync(stdout);
      if (status !== 0 && status !== 143) fail(new Error(`allot ${args.join(' ')} failed:\n${stderr}`));
      const figures = (name) => [...stderr.matchAll(new RegExp(`^${name} (.*)$`, 'gm'))].map(([, mb]) => Number(mb));
      done({ seconds: (performance.now() - startMs) / 1000, peakMb: figures('peak')[0], memoryMb: figures('rss') });
    });
  });
}

/** A plan on two threads, with its summary. */
export async function plan(study, out, flags, options) {
  const run = await allot(['plan', study, '--out', out, '--threads', '2', ...flags.map(String)], options);
  return { ...run, ...JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')) };
}

export async function inTurn(items, work) {
  const results = [];
  for (const item of items) results.push(await work(item));
  return results;
}

export const listS = (times) => `${times.map((seconds) => seconds.toFixed(1)).join(', ')} s`;

export const TRACTS = join(DATA, 'data', 'census-tracts-2020.csv');

/**
 * A reference study's settings, with a population, as a file in `scratch`.
 * @param {string} scratch
 * @param {string} name
 * @param {string} population
 * @param {string} settingsFile
 */
export function withPopulation(scratch, name, population, settingsFile = 'study.json') {
  const inStudy = (/** @type {string} */ path) => join(studyPath(name), path);
  const settings = JSON.parse(readFileSync(inStudy(settingsFile), 'utf8'));
  const paths = {
    candidates: inStudy('candidates.csv'),
    tis: inStudy('tis.csv'),
    stations: settings.stations.map(inStudy),
    conductivity: inStudy(settings.conductivity),
  };
  const file = join(scratch, `${name}-${settingsFile}`);
  writeFileSync(file, JSON.stringify({ ...settings, ...paths, population }));
  return file;
}
