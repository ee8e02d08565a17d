import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { explain } from '../../dist/explain/explain.js';
import { checkPlan } from '../../dist/rules/table-sites.js';
import { checkNewTis } from '../../dist/siting/new-tis.js';
import { readPlan } from '../../dist/study/plan-table.js';
import { csv, HOME, madeUp, north, pointOf } from '../explain/support.js';
import { folderWith } from '../support/folders.js';

const tableOf = (rows) => readPlan(join(folderWith({ 'plan.csv': csv(rows) }), 'plan.csv'));
const study = await madeUp({
  candidates: [
    { id: 'A', ...HOME },
    { id: 'B', ...north(-900) },
  ],
  rules: { channelsKhz: [1610], siteToleranceKm: 0 },
});
const statusOfA = (plan) => explain(study, plan, 'A').channels[0].status;

describe("a row of a plan's table that is no allotment of the study", () => {
  it.each([
    ['an unknown id', [{ id: 'Z', khz: 1610, ...north(50) }]],
    ['a channel that is not planned', [{ id: 'B', khz: 1620, ...north(50) }]],
    [
      'a second row of one id',
      [
        { id: 'B', khz: 1610, ...north(-900) },
        { id: 'B', khz: 1610, ...north(50) },
      ],
    ],
  ])('stays in the way, and no way in moves it: %s', async (_, rows) => {
    const plan = await tableOf(rows);
    const { outcome, channels, wayIn, warnings } = explain(study, plan, 'A');
    expect([outcome, wayIn.fewest]).toEqual(['blocked', null]);
    expect(channels[0].obstacles).toMatchObject([{ protectedId: rows[0].id, distanceKm: expect.closeTo(50, 3) }]);
    expect(warnings.join()).toContain('as if pinned');
    expect(checkNewTis(study, pointOf(HOME), plan)).toMatchObject({ clear: false, conflicts: [{ id: rows[0].id }] });
  });

  it('is refused when nothing says where it stands', async () => {
    const plan = await tableOf([{ id: 'Z', khz: 1610 }]);
    expect(() => explain(study, plan, 'A')).toThrow(/line 2: .*"Z", whose site is not known/);
    expect(() => checkNewTis(study, pointOf(HOME), plan)).toThrow('whose site is not known');
  });
});

describe("a table's own coordinates", () => {
  const withB = (site) =>
    tableOf([
      { id: 'A', khz: 1610, ...HOME },
      { id: 'B', khz: 1610, ...site },
    ]);

  it('are checked too where they differ', async () => {
    const { violations, warnings } = checkPlan(study, await withB(north(-700)));
    expect(violations).toMatchObject([{ id: 'A', protectedId: 'B', notes: ['at-table-site'] }]);
    expect(warnings).toEqual([expect.stringContaining('"B" by 200 km')]);
    expect(checkPlan(study, await withB(north(-850)))).toMatchObject({
      violations: [],
      warnings: [expect.any(String)],
    });
  });

  it('draw no warning when they are only rounded', async () => {
    expect(checkPlan(study, await withB(north(-900.02)))).toMatchObject({ violations: [], warnings: [] });
  });

  it('are what explain and tis go by', async () => {
    const [moved, bare] = await Promise.all([north(100), {}].map((site) => tableOf([{ id: 'B', khz: 1610, ...site }])));
    expect([moved, bare].map(statusOfA)).toEqual(['blocked', 'open']);
    expect([moved, bare].map((plan) => checkNewTis(study, pointOf(HOME), plan).clear)).toEqual([false, true]);
  });

  it('stop the check when they cannot be read', async () => {
    const plan = await withB({ lat: 'north', lon: -98 });
    for (const job of [() => checkPlan(study, plan), () => statusOfA(plan)]) expect(job).toThrow(/line 3, column lat/);
  });
});
