/** Amendments of small made-up studies against every plan there is, scored by the seven steps as they are written. */
import { expect, it } from 'vitest';
import { amend, check, diffPlans, screen } from '../../src/index.js';
import { assignmentOf } from '../../src/planning/solver-terms.js';
import { NONE } from '../../src/solve/problem.js';
import { entriesOf } from '../planning/support.js';
import { studyOf } from '../rules/studies.js';
import { everyPlan, generator } from '../solve/problems.js';

const ROUNDS = Number(process.env.ALLOT_FUZZ_ROUNDS ?? 24);
const KHZ = [1650, 1660, 1680];
const sum = (figures) => figures.reduce((a, b) => a + b, 0);

/** The old plan need not be legal, as when the data that it rested on were wrong. */
async function madeUpCase(seed) {
  const random = generator(seed);
  const someKhz = () => KHZ[Math.floor(3 * random())];
  const candidates = Array.from({ length: 9 }, (_, i) => ({
    id: `C${i}`,
    lat: (36 + 2 * random()).toFixed(3),
    lon: (-104 + 12 * random()).toFixed(3),
    weight: Math.floor(4 * random()),
    channels: i !== 6 && random() < 0.25 ? someKhz() : '',
    pin: i === 6 && random() < 0.3 ? someKhz() : '',
    required: '',
  }));
  const holders = candidates.filter(() => random() < 0.6);
  for (const holder of holders) holder.required = random() < 0.25 ? 'yes' : '';
  const movedIds = holders.filter(() => random() < 0.3).map(({ id }) => id);
  const entries = holders.map(({ id, lat, lon }, i) => ({
    id,
    khz: someKhz(),
    line: i + 2,
    site: { latDeg: Number(lat) + (movedIds.includes(id) ? 0.01 : 0), lonDeg: Number(lon) },
  }));
  const record = {
    objective: ['count', 'weight', 'rank'][seed % 3],
    guarantee: { asked: 9, ids: holders.filter(() => random() < 0.25).map(({ id }) => id) },
    without: [],
    inputs: [],
    caveats: [],
  };
  const withdraw = candidates.filter(() => random() < 0.15).map(({ id }) => id);
  const remaining = candidates.map((each) => (withdraw.includes(each.id) ? { ...each, pin: '', required: '' } : each));
  const [study, without] = await Promise.all(
    [candidates, remaining].map((rows) => studyOf({ candidates: rows, rules: { channelsKhz: KHZ } })),
  );
  return { study, without, old: { file: 'old.csv', entries, undecidedIds: [], record }, withdraw, movedIds };
}

async function byBruteForce({ without: study, old, withdraw, movedIds }) {
  const { problem } = await screen(study, { threads: 1 });
  const { candidates } = study;
  const sites = [...candidates.keys()];
  const before = assignmentOf(study, old.entries);
  const holders = [false, true].flatMap((hasMoved) =>
    sites.filter((site) => before[site] !== NONE && movedIds.includes(candidates[site].id) === hasMoved),
  );
  const required = sites.filter((site) => candidates[site].required);
  const promised = holders.filter((s) => required.includes(s) || old.record.guarantee.ids.includes(candidates[s].id));
  const worth = { count: () => 1, weight: (site) => candidates[site].weight, rank: () => 0 }[old.record.objective];
  let best = { score: [-1], plan: problem.pins };
  for (const plan of everyPlan(problem)) {
    const has = (site) => Number(plan[site] !== NONE);
    if (sites.some((site) => has(site) && withdraw.includes(candidates[site].id))) continue;
    const kept = holders.map((site) => Number(plan[site] === before[site]));
    const score = [
      Number(required.every(has)),
      sum(promised.map(has)),
      sum(holders.map(has)),
      ...holders.map(has),
      sum(kept),
      ...kept,
      sum(sites.map((site) => has(site) * worth(site))),
      ...sites.map(has),
      ...sites.map((site) => -plan[site]),
    ];
    if (score.map((figure, i) => figure - best.score[i]).find(Boolean) > 0) best = { score, plan: plan.slice() };
  }
  return best.plan;
}

it('the amendment is the one plan that the seven steps leave, whatever the seed', {
  timeout: 4000 * ROUNDS,
}, async () => {
  const seen = new Set();
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const given = await madeUpCase(seed);
    const { study, old, withdraw } = given;
    const result = await amend(study, old, { withdraw, seed, threads: 1 });
    const entries = entriesOf(result);
    expect([seed, ...assignmentOf(study, entries)]).toEqual([seed, ...(await byBruteForce(given))]);
    expect(result).toMatchObject({ status: 'feasible', settled: false, amendment: { exact: true } });
    expect(check(given.without, entries).violations.filter(({ rule }) => rule !== 'required')).toEqual([]);
    expect(result.amendment.changes).toMatchObject(diffPlans(old, entries));
    for (const { id, change, reason } of result.amendment.changes) {
      seen.add(change);
      if (change !== 'gained') expect(reason).toMatch(withdraw.includes(id) ? /^It withdrew\.$/ : /kHz/);
    }
  }
  expect([...seen].sort()).toEqual(['changed', 'gained', 'lost']);
});
