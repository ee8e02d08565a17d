// @ts-check
// Native SCIP and HiGHS, where they are on the PATH. Each gets the exported model ready made, and searches on one thread.
import { execFile } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { allot } from './support.mjs';

/** @typedef {{ name: string, value: number, upperBound: number, seconds: number }} RivalResult */
/** @typedef {{ name: string, file: string, args: (limitS: number) => string[], value: RegExp, bound: RegExp }} Rival */

/** Neither solver looks at its clock in every phase. */
const GRACE_S = 20;
/** What the solvers print for no bound, and by how much their bounds may fall short of a whole number. */
const [NO_BOUND, TOLERANCE] = [1e19, 1e-4];

/** @type {Rival[]} */
const RIVALS = [
  {
    name: 'SCIP',
    file: 'scip',
    args: (limitS) => ['-c', `set limits time ${limitS} read model.lp optimize quit`],
    value: /^Primal Bound +: (\S+)/m,
    bound: /^Dual Bound +: (\S+)/m,
  },
  {
    name: 'HiGHS',
    file: 'highs',
    args: (limitS) => ['--time_limit', String(limitS), '--options_file', 'highs.txt', 'model.lp'],
    value: /^ +Primal bound +(\S+)/m,
    bound: /^ +Dual bound +(\S+)/m,
  },
];

const isOnPath = (/** @type {Rival} */ { file }) =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, file)));

export const INSTALLED_RIVALS = RIVALS.filter(isOnPath);

/**
 * @param {Rival} rival
 * @param {string} scratch
 * @param {number} limitS
 * @returns {Promise<RivalResult>}
 */
function runRival({ name, file, args, value, bound }, scratch, limitS) {
  const startMs = performance.now();
  const options = { cwd: scratch, timeout: 1000 * (limitS + GRACE_S), killSignal: 9, maxBuffer: 2 ** 26 };
  return new Promise((done, fail) => {
    execFile(file, args(limitS), options, (error, stdout) => {
      const [found, most] = [value, bound].map((pattern) => Number(pattern.exec(stdout)?.[1]));
      // One that did not run has not lost.
      if (!error?.killed && !bound.test(stdout)) fail(new Error(`${name} gave no result: ${error?.message ?? stdout}`));
      done({
        name,
        value: Math.max(0, Math.round(found) || 0),
        upperBound: most < NO_BOUND ? Math.floor(most + TOLERANCE) : Number.POSITIVE_INFINITY,
        seconds: (performance.now() - startMs) / 1000,
      });
    });
  });
}

/**
 * The installed rivals run at the same time, a core each.
 * @param {string} scratch
 * @param {string} study
 * @param {string} objective
 * @param {number} limitS
 */
export async function runRivals(scratch, study, objective, limitS) {
  if (INSTALLED_RIVALS.length === 0) return [];
  // Left to itself, HiGHS stops at a gap of 0.01 %.
  writeFileSync(join(scratch, 'highs.txt'), 'mip_rel_gap = 0\n');
  await allot(['export', study, '--format', 'lp', '--objective', objective], { stdoutFile: join(scratch, 'model.lp') });
  const results = await Promise.all(INSTALLED_RIVALS.map((rival) => runRival(rival, scratch, limitS)));
  for (const { name, value, upperBound, seconds } of results)
    console.log(`  ${name}: ${value || 'no plan'} / ${upperBound} in ${seconds.toFixed(2)} s`);
  return results;
}
