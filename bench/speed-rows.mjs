// @ts-check
// The work that speed.mjs times, and what each row must reach.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { MADE_UP, writeStudy } from './made-up-studies.mjs';
import { allot, DATA, plan, ROOT, studyPath, TRACTS, withFiles } from './support.mjs';

/** @typedef {import('./support.mjs').Run} Run */
/** @typedef {{ scratch: string, out: string, seed: number, limitS: number, build?: string }} Trial */
/**
 * @typedef {Run & { isProven: boolean, answer: string } & Partial<import('./support.mjs').Summary>} Result
 * Two builds that both prove a row must give the same `answer`.
 */
/**
 * @typedef {object} Row
 * @property {(trial: Trial) => Promise<Result>} measure
 * @property {number} limitS
 * @property {{ study: (trial: Trial) => Promise<string> | string, objective: string }} [model] What the rivals solve.
 * @property {number} [gapPercent] The widest gap allowed. Without it, the row must be proven.
 * @property {number} [withinS] The time allowed, where the other build needs a longer limit to finish.
 * @property {number} [sooner] So many times sooner than the other build.
 * @property {boolean} [beforeRivals] Proven before any rival has proven it.
 * @property {boolean} [once] The first seed alone, since the row is long.
 * @property {boolean} [onlyByName]
 */

/** @typedef {NonNullable<Row['model']>['study']} StudyOf */

const common = (/** @type {Trial} */ { seed, limitS }) => ['--seed', seed, '--time-limit', limitS];

/** @type {(study: StudyOf, objective?: string) => Pick<Row, 'measure' | 'model'>} */
const planOf = (study, objective = 'count') => ({
  model: { study, objective },
  async measure(trial) {
    const flags = ['--objective', objective, ...common(trial)];
    const run = await plan(await study(trial), trial.out, flags, { build: trial.build });
    return { ...run, isProven: run.status === 'optimal', answer: String(run.value) };
  },
});

/** @type {(name: string) => StudyOf} */
const reference = (name) => () => studyPath(name);

/** @type {StudyOf} */
async function starter({ out, build }) {
  await allot(['init', `${out}-starter`], { build });
  return `${out}-starter`;
}

/**
 * Another made-up study of 700 candidates for each seed.
 * @type {(more: { coKm?: number, mostWeight?: number, population?: string }) => StudyOf}
 */
const generated =
  ({ coKm, mostWeight, population }) =>
  ({ scratch, seed }) => {
    const rules = coKm ? { allotmentSpacing: { coKm } } : {};
    const settings = { seed: 20 + seed, candidates: 700, tis: 200, rules, mostWeight, population };
    return writeStudy(join(scratch, 'towns'), join(DATA, 'data'), settings);
  };

/** @type {(trial: Trial, run: Run, found: string) => void} */
const show = ({ build = 'this build' }, { seconds, peakMb }, found) =>
  console.log(`  ${build}: ${found} in ${seconds.toFixed(2)} s, ${Math.round(peakMb)} MB`);

/**
 * Each build checks its own certificate.
 * @type {(name: string, flags?: string[]) => Row['measure']}
 */
const verifyOf =
  (name, flags = []) =>
  async (trial) => {
    const { out, build } = trial;
    const { value } = await plan(studyPath(name), out, [...flags, '--proof', ...common(trial)], { build });
    const run = await allot(['verify', studyPath(name), out, '--json'], { stdoutFile: `${out}.json`, build });
    const isProven = JSON.parse(readFileSync(`${out}.json`, 'utf8')).optimal === true;
    show(trial, run, `checked ${Math.round(statSync(join(out, 'certificate.jsonl')).size / 1000)} kB`);
    return { ...run, isProven, answer: String(value) };
  };

/**
 * Runs a command that writes a table of plans.
 * @type {(trial: Trial, args: string[], table: string) => Promise<Run & { rows: Record<string, string>[], isProven: boolean }>}
 */
async function tableOf(trial, args, table) {
  const run = await allot([...args, '--out', trial.out, '--threads', 2, ...common(trial)], { build: trial.build });
  /** @type {Record<string, string>[]} */
  const rows = parse(readFileSync(join(trial.out, table)), { columns: true });
  const proven = rows.filter((row) => row.status === 'optimal' || (row.value && row.value === row.upper_bound)).length;
  show(trial, run, `${proven} of ${rows.length} proven`);
  return { ...run, rows, isProven: proven === rows.length };
}

/**
 * No two scenarios share a spacing, so each has conflicts of its own.
 * @type {Row['measure']}
 */
async function hundredScenarios(trial) {
  const lines = Array.from({ length: 100 }, (_, i) => `s${i},${i % 2 ? 'count' : 'rank'},${i % 20},${700 + i}`);
  writeFileSync(`${trial.out}.csv`, ['name,objective,guarantee,rules.allotmentSpacing.coKm', ...lines].join('\n'));
  const run = await tableOf(trial, ['batch', `${trial.out}.csv`, '--study', studyPath('small')], 'comparison.csv');
  return { ...run, answer: run.rows.map(({ value }) => value).join() };
}

/**
 * Builds may plan different points, but must find the same steps.
 * @type {Row['measure']}
 */
async function wholeFrontier(trial) {
  const run = await tableOf(trial, ['frontier', studyPath('petitioners')], 'frontier.csv');
  const steps = run.rows.filter((row, i, rows) => row.value !== rows[i - 1]?.value);
  return { ...run, answer: steps.map(({ guaranteed, value }) => `${guaranteed}:${value}`).join() };
}

/** @type {StudyOf} */
const peopled = ({ scratch }) => withFiles(scratch, 'petitioners', { population: TRACTS });

/** These have no known answers, so any gap passes. They are a guard against tuning to the reference studies. */
const otherSizes = Object.entries(MADE_UP).map(([name, settings]) => {
  const study = (/** @type {Trial} */ { scratch }) => writeStudy(join(scratch, name), join(DATA, 'data'), settings);
  return /** @type {[string, Row]} */ ([name, { ...planOf(study), limitS: 30, gapPercent: 100, once: true }]);
});

/** @type {Record<string, Row>} */
export const ROWS = {
  starter: { ...planOf(starter), limitS: 60, sooner: 3 },
  small: { ...planOf(reference('small')), limitS: 60, sooner: 3 },
  today: { ...planOf(reference('today')), limitS: 60, beforeRivals: true },
  'petitioners-weight': { ...planOf(reference('petitioners'), 'weight'), limitS: 60, beforeRivals: true },
  petitioners: { ...planOf(reference('petitioners')), limitS: 60, sooner: 2 },
  plan688: { ...planOf(reference('plan688')), limitS: 60, sooner: 2 },
  nationwide: { ...planOf(reference('nationwide')), limitS: 60, sooner: 2 },
  'verify-petitioners': { measure: verifyOf('petitioners'), limitS: 120, sooner: 2 },
  'verify-plan688': { measure: verifyOf('plan688'), limitS: 120, sooner: 2 },
  'verify-nationwide': { measure: verifyOf('nationwide'), limitS: 120, sooner: 2 },
  'verify-weight': { measure: verifyOf('petitioners', ['--objective', 'weight']), limitS: 120, once: true },
  'verify-guarantee': { measure: verifyOf('petitioners', ['--guarantee', '100']), limitS: 120, once: true },
  batch: { measure: hundredScenarios, limitS: 1200, sooner: 5, once: true },
  frontier: { measure: wholeFrontier, limitS: 1200, withinS: 90, once: true },
  '600km': { ...planOf(generated({ coKm: 600 })), limitS: 120 },
  '400km': { ...planOf(generated({ coKm: 400 })), limitS: 120, gapPercent: 2 },
  population: { ...planOf(generated({ population: TRACTS }), 'population'), limitS: 40 },
  'town-weights': { ...planOf(generated({}), 'weight'), limitS: 40 },
  'random-weights': { ...planOf(generated({ mostWeight: 1000 }), 'weight'), limitS: 120, gapPercent: 0.3 },
  'petitioners-600km': { ...planOf(reference('petitioners/600km.json')), limitS: 120, once: true },
  'petitioners-400km': { ...planOf(reference('petitioners/400km.json')), limitS: 120, gapPercent: 2, once: true },
  'petitioners-population': { ...planOf(peopled, 'population'), limitS: 300, once: true },
  demo: { ...planOf(() => join(ROOT, 'inputs')), limitS: 60, once: true },
  ...Object.fromEntries(otherSizes),
  hour: { ...planOf(reference('petitioners/400km.json')), limitS: 3600, gapPercent: 2, once: true, onlyByName: true },
};
