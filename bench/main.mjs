// `npm run bench` runs every part; `npm run bench -- screen count` runs some. docs/benchmarks.md has the method.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { DATA } from './support.mjs';

const PARTS = [
  'screen',
  'reading',
  'explain',
  'count',
  'rank',
  'hard',
  'certificates',
  'towns',
  'large',
  'overnight',
  'frontier',
  'batch',
  'service',
  'rivals',
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : PARTS;

if (chosen.some((part) => !PARTS.includes(part))) {
  console.error(`The parts are: ${PARTS.join(', ')}.`);
  process.exit(2);
}
if (!existsSync(join(DATA, 'studies'))) {
  console.log(`Skipped: the benchmarks need the reference studies, and ${DATA} has none. Set ALLOT_TEST_DATA.`);
  process.exit(0);
}

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
const missed = [];
for (const part of chosen) {
  console.log(`\n== ${part}`);
  const scratch = mkdtempSync(join(tmpdir(), 'allot-bench-'));
  try {
    await (await import(`./${part}.mjs`)).run(scratch, (name, measured, target, met) => {
      console.log(`${name}: ${measured} (target: ${target})${met ? '' : ' MISSED'}`);
      if (!met) missed.push(name);
    });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
console.log(missed.length > 0 ? `\nMissed: ${missed.join('; ')}` : '\nEvery target is met.');
