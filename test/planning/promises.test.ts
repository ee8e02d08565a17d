import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { check, exportStudy, frontier, loadStudy, plan, solve } from '../../src/index.js';
import { holdRequired } from '../../src/solve/rank/required.js';
import { RUNS } from '../solve/problems.js';
import { inLine, studyWith } from '../support/studies.js';
import { bruteForce, entriesOf, idsOf, screened, tinyStudy } from './support.js';

vi.mock('../../src/solve/rank/required.js', { spy: true });

const QUICK = { threads: 1, effort: 1 };
const named = (sites) => sites.map((site) => `C${site + 1}`);

describe('required candidates', () => {
  it('get the best plan that holds them, or a clash from which none can be dropped', async () => {
    const screening = await screened(tinyStudy(6));
    const { best } = bruteForce(screening, 'weight');
    const canHold = (sites) => best(sites) >= 0;
    const outcomes = [];
    const rows = fc.uniqueArray(fc.nat(11), { minLength: 2, maxLength: 6 });
    const property = fc.asyncProperty(rows, async (required) => {
      const candidates = screening.study.candidates.map((each, site) => ({
        ...each,
        required: required.includes(site),
      }));
      const study = { ...screening.study, candidates };
      const result = await solve({ ...screening, study }, { ...QUICK, objective: 'weight' }).catch((error) => error);
      outcomes.push(canHold(required));
      if (canHold(required)) {
        expect(result).toMatchObject({ status: 'optimal', value: best(required) });
        const noted = result.allotments.filter(({ notes }) => notes.includes('required'));
        expect(idsOf({ allotments: noted })).toEqual(named(required).sort());
        return;
      }
      expect(result).toMatchObject({ name: 'RequiredError', outcome: 'clash', minimal: true });
      const clash = required.filter((site) => result.ids.includes(`C${site + 1}`));
      expect([clash.length, canHold(clash)]).toEqual([result.ids.length, false]);
      for (const dropped of clash) expect(canHold(clash.filter((site) => site !== dropped))).toBe(true);
    });
    await fc.assert(property, RUNS(5));
    expect(new Set(outcomes)).toEqual(new Set([true, false]));
  });

  it('go first under rank, and are missed by check', async () => {
    const study = await loadStudy(studyWith(inLine(',required', ',', ',', ',yes'), { rules: { channelsKhz: [1650] } }));
    expect(idsOf(await plan(study, { ...QUICK, objective: 'rank' }))).toEqual(['C']);
    expect(check(study, [{ id: 'A', khz: 1650 }]).violations).toMatchObject([{ id: 'C', rule: 'required' }]);
  });

  it('are not called impossible when time runs out', async () => {
    vi.mocked(holdRequired).mockResolvedValueOnce({ status: 'undecided' });
    await expect(plan(await loadStudy(studyWith(inLine(',required', ',yes', ',yes', ','))))).rejects.toMatchObject({
      outcome: 'undecided',
      ids: [],
      message: expect.stringContaining('They may yet fit'),
    });
  });
});

describe('a guarantee', () => {
  it('holds those whom rank order admits among the first, and then makes the objective largest', async () => {
    const screening = await screened(tinyStudy(4));
    const { admitted, bestAt } = bruteForce(screening, 'count');
    const result = await solve(screening, { ...QUICK, guarantee: 4 });
    expect(bestAt(4)).toBeLessThan(bestAt(0));
    expect(result).toMatchObject({ status: 'optimal', value: bestAt(4), rankOrderAllotted: admitted.length });
    expect(result.guarantee).toEqual({ asked: 4, ids: named(admitted.filter((site) => site < 4)) });
    expect(result.history[0].value).toBeGreaterThanOrEqual(admitted.length);
  });

  it.each([
    ['weight', 5, undefined],
    ['population', 4, [2]],
  ])('costs what brute force says along the frontier by %s', async (objective, seed, points) => {
    const screening = await screened(tinyStudy(seed, { people: objective === 'population' }));
    const { bestAt } = bruteForce(screening, objective);
    const plans = await frontier(screening.study, { ...QUICK, screening, objective, guarantees: points });
    const guarantees = points ?? Array.from({ length: 13 }, (_, guarantee) => guarantee);
    const read = (guarantee) => plans.findLast((each) => each.guarantee.asked <= guarantee);
    expect(guarantees.map((each) => read(each).value)).toEqual(guarantees.map(bestAt));
    for (const each of plans) {
      expect([each.status, check(screening.study, entriesOf(each)).violations]).toEqual(['optimal', []]);
      expect(idsOf(each)).toEqual(expect.arrayContaining(each.guarantee.ids));
    }
  });
});

describe('the exported model', () => {
  it.each(['count', 'population'])('has the optimum of brute force by %s, under a guarantee', async (objective) => {
    const screening = await screened(tinyStudy(4, { people: true }));
    const model = await exportStudy(screening.study, { format: 'lp', objective, guarantee: 2, threads: 1 });
    const { ObjectiveValue } = (await (await import('highs')).default()).solve([...model].join(''), {
      mip_rel_gap: 0,
    });
    expect(ObjectiveValue).toBeCloseTo(bruteForce(screening, objective).bestAt(2), 3);
  });

  it('has METIS weights whose sum fits 32 bits, with a required candidate above all the rest', async () => {
    const table = inLine(',weight,required', ',90000000001,', ',30000000000,', ',5,yes');
    const warnings = [];
    const options = { format: 'metis', objective: 'weight', threads: 1, onWarning: (each) => warnings.push(each) };
    const lines = [...(await exportStudy(await loadStudy(studyWith(table)), options))].join('').split('\n');
    const weights = lines.slice(1, 31).map((line) => Number.parseInt(line, 10));
    const weightOf = (id) =>
      weights[Number(/vertex (\d+)/.exec(lines.find((line) => line.endsWith(`"${id}"`)))[1]) - 1];
    expect(weights.reduce((a, b) => a + b)).toBeLessThan(2 ** 31);
    expect(weightOf('A') / weightOf('B')).toBeCloseTo(3, 5);
    expect(weightOf('C')).toBeGreaterThan(weightOf('A') + weightOf('B'));
    expect(warnings).toContainEqual(expect.stringContaining('rounded'));
  });
});
