// am-allot beside native SCIP and HiGHS, where they are on the PATH. They get the exported model ready made.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { allot, plan, studyPath, TRACTS, withPopulation } from './support.mjs';

/** @typedef {(name: string, measured: string, target: string, met: boolean) => void} Report */
/** @typedef {{ value: number, upperBound: number, seconds: number }} Result */
/** @typedef {{ name: string, file: string, args: (model: string) => string[], value: RegExp, bound: RegExp }} Rival */

const TIME_LIMIT_S = 60;
/** Neither solver looks at its clock in every phase. */
const KILL_AFTER_S = TIME_LIMIT_S + 20;

/** @type {Rival[]} */
const RIVALS = [
  {
    name: 'SCIP',
    file: 'scip',
    args: (model) => ['-c', `set limits time ${TIME_LIMIT_S} read "${model}" optimize quit`],
    value: /^Primal Bound +: (\S+)/m,
    bound: /^Dual Bound +: (\S+)/m,
  },
  {
    name: 'HiGHS',
    file: 'highs',
    args: (model) => ['--time_limit', String(TIME_LIMIT_S), '--options_file', 'highs.txt', model],
    value: /^ +Primal bound +(\S+)/m,
    bound: /^ +Dual bound +(\S+)/m,
  },
];

/**
 * Undefined when it is not installed.
 * @param {Rival} rival
 * @param {string} scratch
 * @returns {Promise<Result | undefined>}
 */
function runRival({ file, args, value, bound }, scratch) {
  const startMs = performance.now();
  const options = { cwd: scratch, timeout: 1000 * KILL_AFTER_S, killSignal: 9, maxBuffer: 2 ** 26 };
  return new Promise((done) => {
    execFile(file, args('model.lp'), options, (error, stdout) => {
      if (error?.code === 'ENOENT') return done(undefined);
      const [found, most] = [value, bound].map((pattern) => Number(pattern.exec(stdout)?.[1]));
      done({
        value: Math.max(0, Math.round(found) || 0),
        upperBound: most < 1e19 ? Math.floor(most + 1e-4) : Number.POSITIVE_INFINITY,
        seconds: (performance.now() - startMs) / 1000,
      });
    });
  });
}

/** @param {Result | undefined} result */
function show(result) {
  if (!result) return 'not installed';
  const { value, upperBound, seconds } = result;
  return `${value || 'no plan'} / ${Number.isFinite(upperBound) ? upperBound : 'no bound'} in ${seconds.toFixed(1)} s`;
}

/**
 * @param {string} scratch
 * @param {Report} report
 */
export async function run(scratch, report) {
  // Left to itself, HiGHS stops at a gap of 0.01 %.
  writeFileSync(join(scratch, 'highs.txt'), 'mip_rel_gap = 0\n');
  const reference = (/** @type {string} */ name, objective = 'count') => ({ name, study: studyPath(name), objective });
  const cases = [
    reference('petitioners'),
    reference('petitioners', 'weight'),
    reference('petitioners/600km.json'),
    reference('petitioners/400km.json'),
    { name: 'petitioners', study: withPopulation(scratch, 'petitioners', TRACTS), objective: 'population' },
    reference('today'),
    reference('plan688'),
    reference('nationwide'),
  ];
  for (const { name, study, objective } of cases) {
    await allot(['export', study, '--format', 'lp', '--objective', objective], {
      stdoutFile: join(scratch, 'model.lp'),
    });
    /** @type {Result} */
    const own = await plan(study, join(scratch, 'out'), ['--objective', objective, '--time-limit', TIME_LIMIT_S]);
    // Each searches on one thread, so the two run side by side.
    const results = await Promise.all(RIVALS.map((rival) => runRival(rival, scratch)));
    report(
      `${name} by ${objective}`,
      [`am-allot ${show(own)}`, ...RIVALS.map((rival, i) => `${rival.name} ${show(results[i])}`)].join('; '),
      'no rival has a better plan or bound',
      results.every((each) => !each || (each.value <= own.value && each.upperBound >= own.upperBound)),
    );
  }
}
