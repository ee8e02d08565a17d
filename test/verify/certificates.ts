/** Small made-up studies with their certificates, and their optimum by brute force. */
import { certificateText } from '../../src/report/certificate.js';
import { screen } from '../../src/rules/screen.js';
import { groupByReach } from '../../src/service/coverage.js';
import { dayPoints } from '../../src/service/reach.js';
import { joinSteps } from '../../src/solve/proof/proof.js';
import { proveRankOrder } from '../../src/solve/proof/rank-proof.js';
import { verifyPlan } from '../../src/verify/verify.js';
import { studyOf } from '../rules/studies.js';
import { bestWorth, generator, rankOrderByBruteForce, sitesOf } from '../solve/problems.js';
import { runTree, workbench } from '../solve/workbench.js';

/** Crowded enough that the channels bind each other. C0 is pinned, and C1 and C2 have a waiver between them. */
export async function madeUp(seed, count, channels = 3) {
  const random = generator(seed);
  const point = () => ({ lat: (35 + 6 * random()).toFixed(3), lon: (-106 + 14 * random()).toFixed(3) });
  const candidates = Array.from({ length: count }, (_, i) => ({
    id: `C${i}`,
    ...point(),
    weight: Math.floor(random() * 400) / 8,
    pin_khz: i === 0 && seed % 2 === 0 ? 1630 : '',
  }));
  const towns = candidates.flatMap(({ lat, lon }) =>
    [1, 2, 3].map(() => [+lat + 2 * random() - 1, +lon + 2 * random() - 1, Math.ceil(random() * 9000)]),
  );
  const study = await studyOf({
    candidates,
    rules: {
      channelsKhz: [1620, 1630, 1640, 1650].slice(0, channels),
      allotmentSpacing: { coKm: 600, adj1Km: 300, adj2Km: 120 },
    },
    waivers: [{ id: 'C1', rule: 'allotment-spacing', protectedId: 'C2' }],
    service: { dayLevelMvm: 0.1 },
    population: 'towns.csv',
    files: { 'towns.csv': ['lat,lon,population', ...towns].join('\n') },
  });
  const { problem } = await screen(study, { threads: 1 });
  const reaches = study.candidates.map((candidate) => dayPoints(study, candidate));
  const firstFour = { ...problem, siteCount: 4 };
  const goals = {
    count: { objective: 'count' },
    weight: { objective: 'weight', weights: Float64Array.from(study.candidates, ({ weight }) => weight) },
    population: { objective: 'population', coverage: groupByReach(study.population.people, reaches) },
    guarantee: { objective: 'count', required: sitesOf(rankOrderByBruteForce(firstFour)) },
  };
  return { study, problem, goals, optimum: (name) => bestWorth(problem, goals[name]) };
}

/** The certificate as a list of objects, and the plan that goes with it. */
export function written({ study, goals }, name, { proof, plan }) {
  const claim = { study, objective: goals[name].objective, guarantee: name === 'guarantee' ? 4 : 0 };
  const lines = certificateText(claim, proof).trimEnd().split('\n');
  const entries = sitesOf(plan).map((site) => ({ id: study.candidates[site].id, khz: 1610 + 10 * plan[site] }));
  const members = goals.guarantee.required.map((site) => study.candidates[site].id);
  return { lines: lines.map((line) => JSON.parse(line)), entries, members };
}

export async function certified(made, name, slices?) {
  const { plan, proof } = await runTree(workbench(made.problem, made.goals[name]), slices);
  if (name !== 'guarantee') return written(made, name, { plan, proof });
  const control = { seed: 1, threads: 1, solver: 'auto', deadlineMs: Infinity };
  const { steps } = await proveRankOrder(made.problem, {}, { plan, places: 4 }, control);
  return written(made, name, { plan, proof: { ...proof, steps: joinSteps(steps, proof.steps) } });
}

export const check = (study, { lines, entries, members = undefined }) =>
  verifyPlan(
    study,
    entries,
    lines.map((line) => JSON.stringify(line)).join('\n'),
    {},
    members && (async () => members),
  );

/** Of a certificate that is written by hand. */
export const headerWith = (fields) => ({
  format: 'am-allot certificate',
  version: 1,
  objective: 'count',
  unit: '1e0',
  bound: '2',
  without: [],
  overrides: {},
  guarantee: 0,
  ...fields,
});
