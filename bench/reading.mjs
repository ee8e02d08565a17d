/** How long inputs take to read, and whether time and memory grow linearly with the AM Query file. */

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DATA, studyPath } from './support.mjs';

const REPEATS = 5;
const SCALE = 10;
/** Linear growth, with room for noise. */
const GROWTH_TARGET = 2.5;

/** Runs in a new process each time, so that importing the modules counts and the peak memory is its own. */
const PROBE = `
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  const { loadStudy } = await import(${JSON.stringify(new URL('../dist/study/load.js', import.meta.url).href)});
  await loadStudy(process.argv[1]);
  const [seconds, cpuSeconds] = [(performance.now() - start) / 1e3, process.cpuUsage(cpuStart).user / 1e6];
  console.log(JSON.stringify({ seconds, cpuSeconds, peakMb: process.resourceUsage().maxRSS / 1024 }));`;

/** The least of several runs, because other work on the machine can only add. */
function measure(study) {
  const runs = Array.from({ length: REPEATS }, () =>
    JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', PROBE, study], { encoding: 'utf8' })),
  );
  return Object.fromEntries(Object.keys(runs[0]).map((key) => [key, Math.min(...runs.map((run) => run[key]))]));
}

/** Each copy has call signs and facility ids of its own, so that its stations are kept and not merged away. */
function copyOf(line, copy) {
  const call = `${line.slice(1, 13).trim()}${copy}`.padEnd(12);
  const id = `${copy + 1}${line.slice(175, 186).trim().padStart(6, '0')}`.padEnd(11);
  return ` ${call}${line.slice(13, 175)}${id}${line.slice(186)}\n`;
}

function writeStudy(folder, name, lines) {
  writeFileSync(join(folder, `${name}.txt`), lines.join(''));
  const settings = { tis: [], stations: `${name}.txt`, conductivity: 'assumed' };
  writeFileSync(join(folder, `${name}.json`), JSON.stringify(settings));
  return join(folder, `${name}.json`);
}

function show(name, figures) {
  const { seconds, cpuSeconds, peakMb } = figures;
  console.log(`${name.padEnd(30)} ${seconds.toFixed(2)} s, ${cpuSeconds.toFixed(2)} s CPU, ${peakMb.toFixed(0)} MB`);
  return figures;
}

export async function run(folder, report) {
  const records = readFileSync(join(DATA, 'data', 'am-query-2026-01.txt'), 'utf8')
    .split('\n')
    .filter(Boolean);
  const copies = (count) => Array.from({ length: count }, (_, i) => records.map((line) => copyOf(line, i))).flat();
  writeFileSync(join(folder, 'candidates.csv'), 'id,lat,lon\nA,38.5,-98.25\n');
  show('load nationwide', measure(studyPath('nationwide')));
  const [base, , half, scaled] = [
    ['one record', copies(1).slice(0, 1)],
    ['1x', copies(1)],
    [`${SCALE / 2}x`, copies(SCALE / 2)],
    [`${SCALE}x`, copies(SCALE)],
  ].map(([name, lines]) => show(`AM Query, ${name}`, measure(writeStudy(folder, name, lines))));
  for (const [name, key] of Object.entries({ time: 'cpuSeconds', memory: 'peakMb' })) {
    // Without the fixed cost of starting, which would flatter the ratio. At 1x the memory is lost in that cost.
    const ratio = (scaled[key] - base[key]) / (half[key] - base[key]);
    const met = ratio > 0 && ratio <= GROWTH_TARGET;
    report(
      `reading ${name} from ${SCALE / 2}x to ${SCALE}x AM Query`,
      `${ratio.toFixed(1)}x`,
      `at most ${GROWTH_TARGET}x`,
      met,
    );
  }
}
