// The speed of the screen, and whether the screen's shortcuts change its answer.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { exemption, precludes, worstOfEachRule } from '../dist/rules/finding.js';
import { channelListFindings, Rulebook } from '../dist/rules/rulebook.js';
import { screen } from '../dist/rules/screen.js';
import { allotmentSpacingFinding } from '../dist/rules/spacing.js';
import { createConflicts, OFFSETS } from '../dist/solve/problem.js';
import { loadStudy } from '../dist/study/load.js';
import { BAND_KHZ } from '../dist/study/rule-settings.js';
import { DATA, median, ROOT } from './support.mjs';

const NATIONWIDE = join(DATA, 'studies', 'nationwide');
const THREADS = 2;

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return [(performance.now() - start) / 1000, result];
}

async function medianS(runs, work) {
  const times = [];
  for (let i = 0; i < runs; i++) times.push((await timed(work))[0]);
  return median(times);
}

/** Every rule for every candidate and channel, then every pair: one thread, no pruning. */
function plainScreen(study) {
  const { candidates, rules } = study;
  const rulebook = new Rulebook(study);
  const binds = (id, finding) => precludes(finding) && !exemption(study, id, finding);
  const preclusions = candidates.flatMap((candidate) => {
    const site = rulebook.site(candidate);
    const findings = rules.channelsKhz
      .flatMap((khz) => [...channelListFindings(candidate, [khz]), ...rulebook.everyFinding(site, khz)])
      .filter((finding) => binds(candidate.id, finding));
    return worstOfEachRule(findings).map((finding) => ({ id: candidate.id, ...finding }));
  });
  const conflicts = createConflicts(candidates.length);
  for (let a = 0; a < candidates.length; a++) {
    for (let b = a + 1; b < candidates.length; b++) {
      for (let offset = 0; offset < OFFSETS; offset++) {
        const finding = allotmentSpacingFinding(rules, candidates[a], BAND_KHZ[0], candidates[b], BAND_KHZ[offset]);
        if (!binds(candidates[a].id, finding)) continue;
        conflicts.planes[offset][a * conflicts.wordsPerRow + (b >> 5)] |= 1 << b;
        conflicts.planes[offset][b * conflicts.wordsPerRow + (a >> 5)] |= 1 << a;
      }
    }
  }
  return { preclusions, conflicts };
}

export async function run(scratch, report) {
  const commandS = (study, runs) => {
    const args = ['screen', study, '--out', join(scratch, 'out'), '--threads', String(THREADS)];
    return medianS(runs, () =>
      execFileSync(process.execPath, [join(ROOT, 'dist/cli/main.js'), ...args], { stdio: 'pipe' }),
    );
  };
  const atMost = (name, seconds, limitS) =>
    report(name, `${seconds.toFixed(2)} s`, `at most ${limitS} s`, seconds <= limitS);

  const wholeS = await commandS(NATIONWIDE, 5);
  atMost('allot screen, nationwide, whole process', wholeS, 3);
  console.log(`allot screen, the demo: ${(await commandS(join(ROOT, 'inputs'), 3)).toFixed(2)} s`);

  const study = await loadStudy(NATIONWIDE);
  const screening = await screen(study, { threads: THREADS });
  const bareS = await medianS(3, () => screen(study, { threads: THREADS }));
  const outlinedS = await medianS(3, () => screen(study, { threads: THREADS, outlines: true }));
  console.log(`The screen alone: ${bareS.toFixed(2)} s, and ${outlinedS.toFixed(2)} s with the report's outlines`);

  const [plainS, plain] = await timed(() => plainScreen(study));
  console.log(`A plain screen of the same study, once loaded: ${plainS.toFixed(1)} s`);
  const tenfold = (name, gain) => report(name, `${gain.toFixed(1)}× faster`, 'at least 10×', gain >= 10);
  tenfold('The screen against the plain screen', plainS / bareS);
  tenfold('The whole process against the plain screen', plainS / wholeS);
  const agree = isDeepStrictEqual(plain, {
    preclusions: screening.preclusions,
    conflicts: screening.problem.conflicts,
  });
  report('The two screens', agree ? 'agree' : 'differ', 'agree', agree);
}
