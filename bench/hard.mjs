// Off the easy path: weights, closer spacings, people and the demo.
import { join } from 'node:path';
import { writeStudy } from './made-up-studies.mjs';
import { DATA, inTurn, listS, plan, ROOT, SEEDS, studyPath, TRACTS, withPopulation } from './support.mjs';

/** @typedef {(name: string, measured: string, target: string, met: boolean) => void} Report */
/** @typedef {{ value: number, upperBound: number, gapPercent: number, status: string, seconds: number }} Run */
/** @typedef {{ name: string, study: (seed: number) => string, objective: string, limitS: number, target: string, meets: (run: Run) => boolean }} Case */

/** What SCIP has after 60 s, given the finished model. */
const RIVALS_PEOPLE = 142_898_232;

const isProven = (/** @type {Run} */ { status }) => status === 'optimal';

/**
 * The limits of 30 s are half of what their targets allow.
 * @param {string} scratch
 * @returns {Case[]}
 */
function cases(scratch) {
  const petitioners =
    (file = '') =>
    () =>
      join(studyPath('petitioners'), file);
  const proven = { target: 'proven', meets: isProven };
  /** @type {(name: string, mostWeight?: number) => Case} */
  const towns = (name, mostWeight) => ({
    name: `700 made-up candidates by ${name}, another study for each seed`,
    study: (seed) =>
      writeStudy(join(scratch, 'towns'), join(DATA, 'data'), {
        seed: 20 + seed,
        candidates: 700,
        tis: 200,
        mostWeight,
      }),
    objective: 'weight',
    limitS: 60,
    target: 'a gap of 0.1 %',
    meets: ({ gapPercent }) => gapPercent <= 0.1,
  });
  return [
    { name: 'the demo', study: () => join(ROOT, 'inputs'), objective: 'count', limitS: 60, ...proven },
    { name: 'petitioners by weight', study: petitioners(), objective: 'weight', limitS: 15, ...proven },
    { name: 'petitioners at 600 km', study: petitioners('600km.json'), objective: 'count', limitS: 120, ...proven },
    {
      name: 'petitioners at 400 km',
      study: petitioners('400km.json'),
      objective: 'count',
      limitS: 30,
      target: 'a bound of 226',
      meets: ({ upperBound }) => upperBound <= 226,
    },
    {
      name: 'petitioners by population',
      study: () => withPopulation(scratch, 'petitioners', TRACTS),
      objective: 'population',
      limitS: 30,
      target: `${RIVALS_PEOPLE} and a gap of 1 %`,
      meets: ({ value, gapPercent }) => value >= RIVALS_PEOPLE && gapPercent <= 1,
    },
    towns('their towns'),
    towns('random weights', 1000),
  ];
}

/**
 * @param {string} scratch
 * @param {Report} report
 */
export async function run(scratch, report) {
  for (const { name, study, objective, limitS, target, meets } of cases(scratch)) {
    /** @type {Run[]} */
    const runs = await inTurn(SEEDS, (/** @type {number} */ seed) =>
      plan(study(seed), join(scratch, 'out'), ['--objective', objective, '--seed', seed, '--time-limit', limitS]),
    );
    const ends = runs.map((each) => (isProven(each) ? each.value : `${each.value}/${each.upperBound}`)).join(' ');
    report(
      name,
      `${ends}; ended at ${listS(runs.map(({ seconds }) => seconds))}`,
      `${target}, in ${limitS} s`,
      runs.every(meets),
    );
  }
}
