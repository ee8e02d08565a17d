/** The report's shortcuts, against `explain` and against plain loops. Every site here is made up. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { explain } from '../../src/explain/explain.js';
import { leadWriter } from '../../src/report/html/leads.js';
import { ObstacleFinder, partiesOf } from '../../src/report/html/obstacles.js';
import { tightestMargins } from '../../src/report/html/tightest.js';
import { explanationPage } from '../../src/report/text/explanation-page.js';
import { marginKm, precludes } from '../../src/rules/finding.js';
import { rulebookOf } from '../../src/rules/rulebook.js';
import { allotmentSpacingFinding } from '../../src/rules/spacing.js';
import { planOf, studyOf } from './map-fixtures.js';

/** Crowded into the northern plains, so that every rule has several parties in reach. */
async function randomPlan(seed) {
  const points = fc.sample(fc.noBias(fc.tuple(fc.nat(5000), fc.nat(7000))), { seed, numRuns: 70 });
  const [sites, tis, stations] = [points.slice(0, 24), points.slice(24, 32), points.slice(32)].map((some) =>
    some.map(([north, east]) => [41 + north / 1000, -104 + east / 1000]),
  );
  const frequencies = [820, 820, 820, 840, 840, 1600, 1590, 1660];
  const stationRows = stations.map((at, i) => `KS${i},${frequencies[i % frequencies.length]},${at},5`);
  const waivers = [
    { id: 'c1', rule: 'tis', reason: 'Agreed' },
    { id: 'c2', rule: 'harmonic' },
    { id: 'c3', rule: 'allotment-spacing', protectedId: 'c0' },
    { id: 'c4', rule: 'canada' },
  ];
  const study = await studyOf(
    sites.map((at, i) => [`c${i}`, '', '', '', ...at, '']),
    { tis: 'tis.csv', stations: 'stations.csv', waivers, without: seed % 2 ? ['tis-adj1'] : [] },
    {
      'tis.csv': ['id,lat,lon,federal,authorized', ...tis.map((at, i) => `T${i},${at},yes,1990-01-01`)].join('\n'),
      'stations.csv': ['call,khz,lat,lon,power_kw', ...stationRows].join('\n'),
    },
  );
  return planOf(study);
}

const entriesOf = ({ allotments }) => allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));

it.each([1, 2])('lists what explain lists, in its order, with what a waiver set aside (seed %i)', async (seed) => {
  const plan = await randomPlan(seed);
  const [finder, partyOf] = [new ObstacleFinder(plan), partiesOf(plan)];
  const hidden = new Set();
  let waived = 0;
  for (const candidate of plan.study.candidates) {
    const found = finder.of(candidate);
    for (const { khz, obstacles, lifted } of explain(plan.study, entriesOf(plan), candidate.id, { maxMoves: 1 })
      .channels) {
      const ours = (isLifted) =>
        found
          .filter(({ finding, lift }) => finding.khz === khz && Boolean(lift) === isLifted)
          .map(({ finding, lift }) => [
            finding.rule,
            finding.protectedId,
            partyOf(finding, candidate).khz ?? null,
            finding.requiredKm,
            lift,
          ]);
      const theirs = (list) =>
        list.map((each) => [each.rule, each.protectedId, each.protectedKhz, each.requiredKm, each.lift]);
      expect(ours(false)).toEqual(theirs(obstacles));
      expect(ours(true)).toEqual(theirs(lifted.filter(({ lift }) => lift.by === 'waiver')));
      waived += ours(true).length;
      for (const [i, { rule }] of obstacles.entries())
        if (obstacles.findIndex((each) => each.rule === rule) < i) hidden.add(rule);
    }
  }
  expect([...hidden]).toEqual(expect.arrayContaining(['tis-co', 'harmonic', 'station-spacing', 'allotment-spacing']));
  expect(waived).toBeGreaterThan(0);
});

it.each([3, 4])('finds the tightest margins of each channel that plain loops find (seed %i)', async (seed) => {
  const plan = await randomPlan(seed);
  const { study, allotments } = plan;
  const rulebook = rulebookOf(study);
  const plain = allotments.flatMap(({ candidate, khz }, i) => [
    ...rulebook.everyFinding(rulebook.site(candidate), khz).map((finding) => [finding, khz]),
    ...allotments
      .slice(0, i)
      .map((other) => [
        allotmentSpacingFinding(study.rules, candidate, khz, other.candidate, other.khz),
        khz,
        other.khz,
      ]),
  ]);
  const passing = plain.filter(([finding]) => finding && !precludes(finding) && !study.without.includes(finding.rule));
  const margins = tightestMargins(plan, 4);
  expect(margins.length).toBeGreaterThan(12);
  for (const khz of study.rules.channelsKhz) {
    const expected = passing.filter(([, ...on]) => on.includes(khz)).map(([finding]) => marginKm(finding));
    const found = margins.filter(({ channelsKhz }) => channelsKhz.includes(khz)).map(({ spareKm }) => spareKm);
    expect(found.slice(0, 4)).toEqual(
      expected
        .sort((a, b) => a - b)
        .slice(0, 4)
        .map((km) => expect.closeTo(km, 6)),
    );
  }
});

it('leads with the guarantee where explain does, and never where moving the guaranteed would do', async () => {
  const planWith = async (channelsOfB) => {
    const rows = [
      ['a', 'KA', '', '', 35, -100, '1650'],
      ['b', 'KB', '', '', 37.5, -100, channelsOfB],
      ['c', 'KC', '', '', 36, -104, '1650 1680'],
    ];
    const plan = { ...(await planOf(await studyOf(rows))), guarantee: { asked: 2, ids: ['a', 'b'] } };
    const loser = plan.study.candidates[2];
    const lead = leadWriter(plan)(
      loser,
      new ObstacleFinder(plan).of(loser).map(({ finding }) => finding),
    );
    const page = explanationPage(explain(plan.study, entriesOf(plan), 'c', { guaranteedIds: ['a', 'b'] }));
    return [lead, page.replace(/\s+/g, ' ')];
  };
  const keptOut = /The guarantee keeps it out: .*? KA \(a, rank 1\).* KB \(b, rank 2\).* keep one\./;
  const [lead, page] = await planWith('1680');
  expect(lead.startsWith(keptOut.exec(page)[0])).toBe(true);
  for (const text of await planWith('1680 1700')) expect(text).not.toMatch(/keeps it out/);
});
