// @ts-check
import { spawn } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {(name: string, measured: string, target: string, met: boolean) => void} Report */
/**
 * @typedef {object} RunOptions
 * @property {string} [stdoutFile]
 * @property {boolean} [mayAnswerNo] Exit status 1 is then a result, not a failure.
 * @property {number} [stopAfterS] Sends SIGTERM then.
 * @property {string} [build] The folder of a built copy of the package, if not this one.
 */
/** @typedef {{ seconds: number, cpuS: number, peakMb: number, memoryMb: number[] }} Run */
/** @typedef {{ elapsedS: number, value: number, upperBound: number }} Step */
/**
 * @typedef {object} Summary What the benchmarks read of summary.json.
 * @property {string} status
 * @property {number} value
 * @property {number} upperBound
 * @property {number} gapPercent
 * @property {boolean} settled
 * @property {number | null} settledThroughRank
 * @property {Step[]} history
 * @property {Record<'readingS' | 'screeningS' | 'solvingS' | 'auditingS' | 'totalS', number>} timings
 */

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const DATA = resolve(ROOT, process.env.ALLOT_TEST_DATA ?? '../shared');
export const TRACTS = join(DATA, 'data', 'census-tracts-2020.csv');

/** `3` is the seeds from 1 to 3, and `2-4` those from 2 to 4. */
function seedsOf(/** @type {string} */ text) {
  const [, first = '1', last] = /^(?:(\d+)-)?(\d+)$/.exec(text) ?? [];
  if (!(Number(first) <= Number(last))) throw new Error(`ALLOT_BENCH_SEEDS cannot be "${text}". Give 3, or 2-4.`);
  return Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) => Number(first) + i);
}

export const SEEDS = seedsOf(process.env.ALLOT_BENCH_SEEDS ?? '5');

export const studyPath = (/** @type {string} */ name) => join(DATA, 'studies', name);

const MEMORY_SAMPLE_MS = 5000;
const ENDED_BY_SIGTERM = 143;

/** Makes the process print its peak memory and its CPU time as it ends, and its present memory every few seconds. */
const MEMORY_PROBE = `data:text/javascript,${encodeURIComponent(`
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) {
    setInterval(() => console.error('rss', process.memoryUsage.rss() / 2 ** 20), ${MEMORY_SAMPLE_MS}).unref();
    process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS / 1024));
    process.on('exit', () => console.error('cpu', (process.cpuUsage().user + process.cpuUsage().system) / 1e6));
  }`)}`;

/**
 * Runs the command as a whole process. `seconds` runs from its start, or from the SIGTERM if one is asked for.
 * @param {(string | number)[]} args
 * @param {RunOptions} options
 * @returns {Promise<Run>}
 */
export function allot(args, { stdoutFile, mayAnswerNo, stopAfterS, build = ROOT } = {}) {
  const stdout = stdoutFile ? openSync(stdoutFile, 'w') : 'ignore';
  const command = ['--import', MEMORY_PROBE, join(build, 'dist', 'cli', 'main.js'), ...args.map(String)];
  let startMs = performance.now();
  const child = spawn(process.execPath, command, { stdio: ['ignore', stdout, 'pipe'] });
  if (stopAfterS) {
    setTimeout(() => {
      startMs = performance.now();
      child.kill('SIGTERM');
    }, 1000 * stopAfterS).unref();
  }
  let stderr = '';
  child.stderr?.on('data', (text) => {
    stderr += text;
  });
  const figures = (/** @type {string} */ name) =>
    [...stderr.matchAll(new RegExp(`^${name} (.*)$`, 'gm'))].map(([, mb]) => Number(mb));
  return new Promise((done, fail) => {
    child.on('close', (status) => {
      if (stdout !== 'ignore') closeSync(stdout);
      const answered = status === 0 || (mayAnswerNo && status === 1);
      if (!answered && status !== ENDED_BY_SIGTERM) fail(new Error(`allot ${args.join(' ')} failed:\n${stderr}`));
      done({
        seconds: (performance.now() - startMs) / 1000,
        cpuS: figures('cpu')[0],
        peakMb: figures('peak')[0],
        memoryMb: figures('rss'),
      });
    });
  });
}

/**
 * A plan on two threads, with its summary. It prints how long the process and its solve took.
 * @param {string} study
 * @param {string} out
 * @param {(string | number)[]} flags
 * @param {RunOptions} [options]
 * @returns {Promise<Run & Summary>}
 */
export async function plan(study, out, flags, options) {
  const run = await allot(['plan', study, '--out', out, '--threads', '2', ...flags], options);
  /** @type {Summary} */
  const summary = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  const { value, upperBound, timings } = summary;
  const whole = `${run.seconds.toFixed(2)} s${options?.stopAfterS ? ' after the signal' : ''}`;
  const result = `${value} / ${upperBound} in ${whole}, solve ${timings.solvingS.toFixed(2)} s`;
  console.log(`  ${options?.build ?? 'this build'}: ${result}, ${Math.round(run.peakMb)} MB (${flags.join(' ')})`);
  return { ...run, ...summary };
}

/**
 * @template T, R
 * @param {readonly T[]} items
 * @param {(item: T) => Promise<R>} work
 */
export async function inTurn(items, work) {
  /** @type {R[]} */
  const results = [];
  for (const item of items) results.push(await work(item));
  return results;
}

/**
 * So many of the rows, evenly spaced.
 * @template T
 * @param {readonly T[]} rows
 * @param {number} count
 */
export function spread(rows, count) {
  return Array.from({ length: count }, (_, i) => rows[Math.floor(((i + 0.5) * rows.length) / count)]);
}

export const listS = (/** @type {number[]} */ times) => `${times.map((seconds) => seconds.toFixed(1)).join(', ')} s`;

/** Of an even number, the upper of the middle two. */
export const median = (/** @type {number[]} */ figures) => figures.toSorted((a, b) => a - b)[figures.length >> 1];

/**
 * A reference study's settings, with other input files, as a file in `scratch`.
 * @param {string} scratch
 * @param {string} name
 * @param {Record<string, string>} files By their setting, such as `population`.
 * @param {string} settingsFile
 */
export function withFiles(scratch, name, files, settingsFile = 'study.json') {
  const inStudy = (/** @type {string} */ path) => join(studyPath(name), path);
  const settings = JSON.parse(readFileSync(inStudy(settingsFile), 'utf8'));
  const paths = {
    candidates: inStudy('candidates.csv'),
    tis: inStudy('tis.csv'),
    stations: settings.stations.map(inStudy),
    conductivity: inStudy(settings.conductivity),
  };
  const file = join(scratch, `${name}-${settingsFile}`);
  writeFileSync(file, JSON.stringify({ ...settings, ...paths, ...files }));
  return file;
}
