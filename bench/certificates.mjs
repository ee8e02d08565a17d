// What --proof adds to a run, and how long its certificate takes to check.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { allot, plan, studyPath } from './support.mjs';

/** @typedef {(name: string, measured: string, target: string, met: boolean) => void} Report */

/** @type {{ name: string, flags: string[], checkS: number }[]} */
const CASES = [
  { name: 'petitioners', flags: [], checkS: 60 },
  { name: 'petitioners', flags: ['--objective', 'weight'], checkS: 60 },
  { name: 'petitioners', flags: ['--guarantee', '100'], checkS: 60 },
  { name: 'nationwide', flags: [], checkS: 600 },
];

/**
 * @param {string} scratch
 * @param {Report} report
 */
export async function run(scratch, report) {
  const [out, verdictFile] = [join(scratch, 'out'), join(scratch, 'verdict.json')];
  for (const { name, flags, checkS } of CASES) {
    // An effort makes the two runs search alike.
    const same = [...flags, '--effort', 200];
    const bare = await plan(studyPath(name), out, same);
    const recorded = await plan(studyPath(name), out, [...same, '--proof']);
    const kb = statSync(join(out, 'certificate.jsonl')).size / 1000;
    const { seconds } = await allot(['verify', studyPath(name), out, '--json'], { stdoutFile: verdictFile });
    /** @type {{ optimal: boolean }} */
    const { optimal } = JSON.parse(readFileSync(verdictFile, 'utf8'));
    report(
      [name, ...flags].join(' '),
      `${bare.seconds.toFixed(1)} s, with --proof ${recorded.seconds.toFixed(1)} s; ${kb.toFixed(0)} kB, checked in ${seconds.toFixed(1)} s`,
      `at most twice the time, and optimal by a check of ${checkS} s`,
      optimal && recorded.seconds <= 2 * bare.seconds && seconds <= checkS,
    );
  }
}
