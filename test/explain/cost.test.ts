/** What a refusal costs, against every legal plan of small made-up studies. */
import { describe, expect, it } from 'vitest';
import { explainCost } from '../../src/explain/cost.js';
import { explanationPage, explanationText, loadStudy, plan, readSavedPlan } from '../../src/index.js';
import { assignmentOf } from '../../src/planning/solver-terms.js';
import { summaryJson } from '../../src/report/summary.js';
import { withoutRules } from '../../src/study/without.js';
import { entriesOf, screened, tinyStudy, valuer } from '../planning/support.js';
import { everyPlan, sitesOf } from '../solve/problems.js';
import { studyWith } from '../support/studies.js';
import { applyChanges, csv, north, planFolder } from './support.js';

const SEEDS = Array.from({ length: Number(process.env.ALLOT_FUZZ_ROUNDS ?? 1) }, (_, i) => i + 1);
const ONE_THREAD = { threads: 1 };

async function saved(result, more = {}) {
  const channels = Object.fromEntries(entriesOf(result).map(({ id, khz }) => [id, khz]));
  return readSavedPlan(planFolder(channels, { summary: { ...JSON.parse(summaryJson(result)), ...more } }));
}

const holds = (each, sites) => sites.every((site) => each[site] >= 0);
const agreeing = (a, b) => sitesOf(a).filter((site) => a[site] === b[site]).length;
const staying = (a, b) => sitesOf(a).filter((site) => b[site] >= 0).length;

function leftBy(plans, ...scores) {
  return scores.reduce((left, score) => {
    const figures = left.map(score);
    const most = figures.reduce((a, b) => Math.max(a, b), -1);
    return left.filter((_, i) => figures[i] === most);
  }, plans);
}

describe.each(SEEDS)('on made-up study %i', (seed) => {
  it.each([
    ['count', {}],
    ['count', { guarantee: 4, settle: true }],
    [
      'count',
      {
        settle: true,
        start: [
          { id: 'C12', khz: 1650 },
          { id: 'C11', khz: 1680 },
        ],
      },
    ],
    ['weight', { guarantee: 2 }],
    ['population', {}],
    ['rank', { guarantee: 2 }],
  ])("every cost by %s with %j is brute force's", async (objective, options) => {
    const { study, problem } = await screened(tinyStudy(seed, { required: [7], people: objective === 'population' }));
    const result = await plan(study, { objective, ...options, ...ONE_THREAD });
    const [record, before] = [await saved(result), assignmentOf(study, entriesOf(result))];
    const siteOf = ({ id }) => study.candidates.findIndex((each) => each.id === id);
    const promised = [7, ...(result.guarantee?.ids ?? []).map((id) => siteOf({ id }))];
    const plans = [...everyPlan(problem)].filter((each) => holds(each, promised));
    const [worthOfSites, worths] = [valuer(study, objective === 'rank' ? 'count' : objective), new Map()];
    const worth = (each) => {
      const sites = sitesOf(each);
      if (!worths.has(String(sites))) worths.set(String(sites), worthOfSites(sites));
      return worths.get(String(sites));
    };
    const byObjective =
      objective === 'rank' ? [...before.keys()].map((site) => (each) => Number(each[site] >= 0)) : [worth];
    expect(result.unallotted.length).toBeGreaterThan(2);

    for (const { candidate } of result.unallotted) {
      const { cost } = await explainCost(study, record, candidate.id, ONE_THREAD);
      const holding = plans.filter((each) => holds(each, [siteOf(candidate)]));
      expect(cost).toMatchObject({ objective, planValue: worth(before), proven: true });
      if (holding.length === 0) {
        expect(cost).toMatchObject({ outcome: 'forbidden', value: null, changes: [] });
        const named = [candidate, ...cost.forbidden.rivals].map(siteOf);
        expect([...everyPlan(problem, named)]).toEqual([]);
        continue;
      }
      const [best] = leftBy(
        holding,
        ...byObjective,
        (each) => agreeing(before, each),
        (each) => staying(before, each),
      );
      const after = assignmentOf(study, applyChanges(entriesOf(result), cost.changes));
      expect(holding.some((each) => String(each) === String(after))).toBe(true);
      expect([cost.value, cost.upperBound, worth(after)]).toEqual(Array(3).fill(worth(best)));
      expect([agreeing(before, after), staying(before, after)]).toEqual([
        agreeing(before, best),
        staying(before, best),
      ]);
      expect(cost.outcome).toBe(objective === 'rank' ? 'out-of-turn' : worth(best) < result.value ? 'costs' : 'free');
      if (cost.outcome !== 'free') continue;
      expect(cost.tie.decidedBy).toBe(options.start ? 'start-plan' : options.settle ? 'order' : 'search');
      if (!options.settle) continue;
      const start = assignmentOf(study, options.start ?? []);
      const equals = leftBy(
        plans,
        worth,
        (each) => agreeing(start, each),
        (each) => staying(start, each),
      );
      expect(equals.some((each) => holds(each, [candidate, ...cost.tie.cannotAllStay].map(siteOf)))).toBe(false);
    }
  });
});

/** On one channel, 500 km apart in a line: each is in the way of its neighbours only. */
function row(ids, columns = {}) {
  const candidates = [...ids].map((id, i) => ({
    id,
    ...north(500 * i - 500),
    rank: id.charCodeAt(0) - 64,
    ...columns[id],
  }));
  return loadStudy(studyWith(csv(candidates), { rules: { channelsKhz: [1650] } }));
}

async function asked(study, id, options = {}, more = {}) {
  const result = await plan(study, { ...options, ...ONE_THREAD });
  const explanation = await explainCost(study, await saved(result, more), id, ONE_THREAD);
  return { ...explanation, lines: explanationPage(explanation).split('\n').slice(0, 3).join('\n') };
}

describe("the page's first lines", () => {
  it('give the cost, and who would lose with their ranks', async () => {
    const explanation = await asked(await row('BAC'), 'A');
    expect(explanation.lines).toContain('With you the best plan has 1 allotment, not 2 (proven).');
    expect(explanation.lines).toContain('B (rank 2) and C (rank 3) would lose an allotment');
    expect(explanationText(explanation)).toContain('- C (rank 3) would give up 1650 kHz.');
    expect(explanation.objective).toBe('count');
    expect(explanation.channels[4].obstacles.map(({ protectedRank }) => protectedRank).sort()).toEqual([2, 3]);
  });

  it('say what decided between equals', async () => {
    const study = await row('AB');
    const settled = await asked(study, 'B', { settle: true });
    expect(settled.lines).toContain('the better-ranked winner A (rank 1) could not stay in any plan as good.');
    expect((await asked(study, 'B')).lines).toMatch(/the search chose between equals\. .*--settle` decides by rank/);
    const started = await asked(study, 'A', { settle: true, start: [{ id: 'B', khz: 1650 }] });
    expect(started.lines).toContain('fewer would keep what they had in its start plan');
    const cutShort = async (settledThroughRank) =>
      (await asked(study, 'B', {}, { settledThroughRank })).cost.tie.decidedBy;
    expect([await cutShort(1), await cutShort(2)]).toEqual(['search', 'order']);
    expect((await asked(study, 'B', {}, { amendment: { exact: true } })).lines).toContain('an amendment moves nobody');
  });

  it.each([
    ['rule', { B: { channels: 1660 } }, {}, {}, 'the rules close every channel at your site (channels)'],
    ['pin', { A: { pin: 1650 } }, {}, {}, 'closed by the pin of A (rank 1)'],
    [
      'required',
      { A: { required: 'yes' } },
      {},
      {},
      'required candidates keep their allotments, no choice of channels fits you in beside A (rank 1)',
    ],
    ['guarantee', {}, { guarantee: 1 }, {}, 'while the guarantee holds'],
    ['withdrawal', {}, {}, { withdrawn: ['B'] }, 'you have withdrawn'],
  ])('name the %s that forbids it', async (by, columns, options, more, words) => {
    const { cost, lines } = await asked(await row('AB', columns), 'B', options, more);
    expect(cost).toMatchObject({ outcome: 'forbidden', forbidden: { by }, value: null, upperBound: null });
    expect(lines).toContain('No plan can hold you');
    expect(lines).toContain(words);
  });

  it('have nothing to cost for a winner', async () => {
    const { cost, lines } = await asked(await row('BAC'), 'B');
    expect(cost).toMatchObject({ outcome: 'allotted', value: 2, upperBound: 2, planValue: 2, changes: [] });
    expect(lines).toContain('no refusal to cost');
  });
});

describe('what a record proves', () => {
  it('is not used under another what-if, or with other inputs', async () => {
    const study = await row('AB');
    const record = await saved(await plan(study, { settle: true, ...ONE_THREAD }));
    const { cost } = await explainCost(withoutRules(study, ['allotment-spacing']), record, 'B', ONE_THREAD);
    expect(cost).toMatchObject({ outcome: 'gains', value: 2, upperBound: 2, planValue: 1 });
    const longer = await explainCost(await row('BAC'), record, 'B', ONE_THREAD);
    expect(longer.cost).toMatchObject({ outcome: 'gains', value: 2 });
  });

  it('is not used for a table that was edited', async () => {
    const study = await row('AB');
    const record = await saved(await plan(study, { settle: true, ...ONE_THREAD }));
    const { cost } = await explainCost(study, { ...record, entries: [{ id: 'B', khz: 1650 }] }, 'A', ONE_THREAD);
    expect(cost.tie.decidedBy).toBe('search');
  });

  it('is not needed: a bare table is counted, and its strangers stay where they are', async () => {
    const study = await row('BAC');
    const entries = [{ id: 'A', khz: 1650 }];
    const bare = await explainCost(study, { entries, undecidedIds: [] }, 'B', ONE_THREAD);
    expect(bare).toMatchObject({ objective: null, cost: { outcome: 'gains', value: 2, planValue: 1 } });
    expect(explanationPage(bare)).toContain('records no objective');
    entries.push({ id: 'X', khz: 1650, site: { latDeg: north(1000).lat, lonDeg: -98 } });
    const beside = async (id) => (await explainCost(study, { entries, undecidedIds: [] }, id, ONE_THREAD)).cost;
    expect(await beside('B')).toMatchObject({ outcome: 'free', value: 1 });
    expect((await beside('C')).outcome).toBe('forbidden');
  });
});

it('a search that is stopped at once proves nothing, and is no refusal', async () => {
  const { study } = await screened(tinyStudy(1));
  const result = await plan(study, ONE_THREAD);
  const stop = new AbortController();
  const onProgress = ({ stage }) => stage === 'solving' && stop.abort();
  const bare = { entries: entriesOf(result), undecidedIds: [] };
  const explanation = await explainCost(study, bare, result.unallotted[0].candidate.id, {
    signal: stop.signal,
    onProgress,
  });
  expect(explanation.cost.proven).toBe(false);
  expect(explanation.cost.upperBound).toBeGreaterThan(result.value);
  expect(['unknown', 'free']).toContain(explanation.cost.outcome);
  expect(explanationPage(explanation)).toContain('the best plan found in the time');
  expect(explanationPage(explanation)).not.toMatch(/proven|No plan can/);
});
