// @ts-check
// `npm run bench` runs every part, `npm run bench -- screen rank` some, and `npm run bench -- speed:today,small` some
// rows of one. docs/benchmarks.md has the method.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { DATA, ROOT } from './support.mjs';

/** @typedef {import('./support.mjs').Report} Report */
/** @typedef {{ run(scratch: string, report: Report, rows: string[]): Promise<void>, ROW_NAMES?: string[] }} Part */

/** A part is a file here that exports `run`. */
const PARTS = readdirSync(join(ROOT, 'bench'))
  .filter((file) => file.endsWith('.mjs'))
  .filter((file) => /^export (async )?function run\(/m.test(readFileSync(join(ROOT, 'bench', file), 'utf8')))
  .map((file) => file.replace('.mjs', ''));

/** @returns {never} */
function refuse(/** @type {string} */ message) {
  console.error(message);
  process.exit(2);
}

/** @param {string} word */
async function choose(word) {
  const [name, list] = word.split(':');
  if (!PARTS.includes(name)) refuse(`The parts are: ${PARTS.join(', ')}.`);
  /** @type {Part} */
  const part = await import(`./${name}.mjs`);
  const rows = list?.split(',') ?? [];
  if (rows.some((row) => !part.ROW_NAMES?.includes(row)))
    refuse(part.ROW_NAMES ? `The rows of ${name} are: ${part.ROW_NAMES.join(', ')}.` : `${name} runs only as a whole.`);
  return { name, part, rows };
}

if (!existsSync(join(DATA, 'studies'))) {
  console.log(`Skipped: the benchmarks need the reference studies, and ${DATA} has none. Set ALLOT_TEST_DATA.`);
  process.exit(0);
}
const chosen = await Promise.all((process.argv.length > 2 ? process.argv.slice(2) : PARTS).map(choose));

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
/** @type {string[]} */
const missed = [];
/** @type {Report} */
function report(name, measured, target, met) {
  console.log(`${name}: ${measured} (target: ${target})${met ? '' : ' MISSED'}`);
  if (!met) missed.push(name);
}
for (const { name, part, rows } of chosen) {
  console.log(`\n== ${name}`);
  const scratch = mkdtempSync(join(tmpdir(), 'allot-bench-'));
  try {
    await part.run(scratch, report, rows);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
console.log(missed.length > 0 ? `\nMissed: ${missed.join('; ')}` : '\nEvery target that was measured is met.');
