// @ts-check
/** `plan --settle`, `verify` of its certificate, and `explain --cost`, each timed as a whole process. */

import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { allot, DATA, inTurn, listS, median, plan, SEEDS, spread, studyPath, withFiles } from './support.mjs';

/** @typedef {import('./support.mjs').Report} Report */
/** @typedef {(scratch: string, report: Report) => Promise<void>} Row */
/**
 * @typedef {object} Settling
 * @property {string} study
 * @property {string[]} [flags]
 * @property {number} mustS
 * @property {number} aimS
 * @property {string} [winners] The reference table that lists them.
 * @property {number} [mostMb]
 */

const LOSERS = Number(process.env.ALLOT_BENCH_LOSERS ?? 20);
const COST = { mustS: 10, aimS: 3 };
/** Of the time that a whole run took. */
const STOP_AT_SHARE = 0.6;

/** @returns {Record<string, string>[]} */
const readCsv = (/** @type {string} */ file) => parse(readFileSync(file), { columns: true });
/** Of allotments.csv, or of a reference table, which lists the losers too. */
const winnersIn = (/** @type {string} */ file) =>
  String(
    readCsv(file)
      .flatMap(({ id, allotted = 'yes' }) => (allotted === 'yes' ? id : []))
      .sort(),
  );

/**
 * The JSON that a command prints, and its run.
 * @param {string} scratch
 * @param {(string | number)[]} args
 */
async function answerTo(scratch, args) {
  const stdoutFile = join(scratch, 'answer.json');
  const run = await allot([...args, '--json'], { stdoutFile });
  return { ...run, answer: JSON.parse(readFileSync(stdoutFile, 'utf8')) };
}

/**
 * Once without a certificate and once with one, which `verify` then checks.
 * @param {Settling} settling
 * @returns {Row}
 */
function settled({ study, flags = [], mustS, aimS, winners, mostMb = Infinity }) {
  return async (scratch, report) => {
    for (const proof of [[], ['--proof']]) {
      const name = [study, '--settle', ...flags, ...proof].join(' ');
      const out = join(scratch, name);
      const run = await plan(studyPath(study), out, ['--settle', ...flags, ...proof, '--time-limit', 2 * mustS]);
      const reached = run.settled ? 'settled' : `settled through rank ${run.settledThroughRank}`;
      const target = `${mustS} s, aiming for ${aimS} s${Number.isFinite(mostMb) ? `; ${mostMb} MB` : ''}`;
      const measured = `${run.value} ${reached} in ${listS([run.seconds])}, ${Math.round(run.peakMb)} MB`;
      report(name, measured, target, run.settled && run.seconds <= mustS && run.peakMb < mostMb);
      if (winners) {
        const same = winnersIn(join(out, 'allotments.csv')) === winnersIn(join(DATA, 'reference', winners));
        report(`${name}, winners`, same ? 'the same' : 'not the same', `those of ${winners}`, same);
      }
      if (proof.length === 0) continue;
      const { answer, seconds, peakMb } = await answerTo(scratch, ['verify', studyPath(study), out]);
      report(
        `${name}, verify`,
        `${answer.settled ? 'settled' : 'not settled'} in ${listS([seconds])}, ${Math.round(peakMb)} MB`,
        `the run's ${listS([run.seconds])}, aiming for a third`,
        answer.settled && seconds <= run.seconds,
      );
    }
  };
}

/**
 * Losers from all down the order. Those whom the rules preclude need no search, and are left out.
 * @param {string} name
 * @returns {Row}
 */
function costs(name) {
  return async (scratch, report) => {
    const [study, out] = [studyPath(name), join(scratch, `${name} costs`)];
    await plan(study, out, ['--settle', '--time-limit', '10m']);
    const losers = readCsv(join(out, 'unallotted.csv')).filter(({ outcome }) => outcome === 'blocked');
    const runs = await inTurn(spread(losers, Math.min(LOSERS, losers.length)), async ({ id, rank }) => {
      const { answer, seconds } = await answerTo(scratch, [
        'explain',
        study,
        id,
        '--plan',
        out,
        '--cost',
        '--threads',
        2,
      ]);
      const { value, upperBound, changes, proven } = answer.cost;
      console.log(`  rank ${rank}: ${value} / ${upperBound}, ${changes.length} changes, in ${listS([seconds])}`);
      return { seconds, proven };
    });
    const [times, proven] = [runs.map(({ seconds }) => seconds), runs.filter((run) => run.proven).length];
    report(
      `explain --cost, ${name}`,
      `${proven} of ${runs.length} proven, median ${listS([median(times)])}, worst ${listS([Math.max(...times)])}`,
      `each proven, median ${COST.mustS} s, aiming for ${COST.aimS} s`,
      proven === runs.length && median(times) <= COST.mustS,
    );
  };
}

/**
 * @param {string} name
 * @returns {Row}
 */
function sameBytes(name) {
  return async (scratch, report) => {
    const study = studyPath(name);
    const [header, ...rows] = readFileSync(join(study, 'candidates.csv'), 'utf8').trim().split(/\r?\n/);
    const hashOf = (/** @type {string} */ row) => createHash('sha256').update(row).digest('hex');
    const shuffled = join(scratch, `${name} shuffled.csv`);
    writeFileSync(shuffled, [header, ...rows.sort((a, b) => hashOf(a).localeCompare(hashOf(b)))].join('\n'));
    /** @type {string[]} */
    const tables = [];
    const settle = async (/** @type {string} */ from, /** @type {number} */ seed, threads = 2, stopAfterS = 0) => {
      const out = join(scratch, `${name} run ${tables.length}`);
      const args = ['plan', from, '--out', out, '--settle', '--time-limit', '1h', '--seed', seed, '--threads', threads];
      // A run that is stopped before its first checkpoint has nothing to go on from.
      for (let waitS = stopAfterS; waitS && !existsSync(join(out, 'checkpoint.json')); waitS *= 2)
        await allot(args, { stopAfterS: waitS });
      const { seconds } = await allot(stopAfterS ? [...args, '--resume'] : args);
      console.log(`  seed ${seed}, ${threads} threads${stopAfterS ? ', resumed' : ''}: ${listS([seconds])}`);
      tables.push(readFileSync(join(out, 'allotments.csv'), 'utf8'));
      return seconds;
    };
    const times = await inTurn(SEEDS, (seed) => settle(study, seed));
    await settle(study, SEEDS[0], 1);
    await settle(withFiles(scratch, name, { candidates: shuffled }), SEEDS[0]);
    await settle(study, SEEDS[0], 2, STOP_AT_SHARE * times[0]);
    const kinds = new Set(tables).size;
    const how = `${SEEDS.length} seeds, 1 and 2 threads, shuffled rows, stopped and resumed`;
    report(`${name}: ${how}`, `${kinds} different allotments.csv`, '1', kinds === 1);
  };
}

/** @type {Record<string, Row>} */
const ROWS = {
  small: async (scratch, report) => {
    for (const row of [settled({ study: 'small', mustS: 300, aimS: 60 }), costs('small'), sameBytes('small')])
      await row(scratch, report);
  },
  petitioners: settled({
    study: 'petitioners',
    mustS: 300,
    aimS: 60,
    winners: 'petitioners-settled.csv',
    mostMb: 1024,
  }),
  guarantee: settled({ study: 'petitioners', flags: ['--guarantee', '25'], mustS: 300, aimS: 60 }),
  plan688: settled({ study: 'plan688', mustS: 300, aimS: 60 }),
  cost: costs('petitioners'),
  'same-bytes': sameBytes('petitioners'),
  nationwide: settled({ study: 'nationwide', mustS: 3600, aimS: 600 }),
};

export const ROW_NAMES = Object.keys(ROWS);

/**
 * @param {string} scratch
 * @param {Report} report
 * @param {string[]} rows
 */
export async function run(scratch, report, rows) {
  for (const name of rows.length > 0 ? rows : ROW_NAMES) await ROWS[name](scratch, report);
}
