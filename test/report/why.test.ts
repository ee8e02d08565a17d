/** What a plan says of being settled, and to each who loses. */
import { describe, expect, it } from 'vitest';
import { loadStudy, plan } from '../../src/index.js';
import { reportHtml } from '../../src/report/html/report.js';
import { planText } from '../../src/report/plan-text.js';
import { summaryJson } from '../../src/report/summary.js';
import { unallottedCsv } from '../../src/report/tables.js';
import { csv, north } from '../explain/support.js';
import { parseCsv } from '../support/cli.js';
import { studyWith } from '../support/studies.js';

/** On one channel, A and B are in each other's way, and so are C and D. E may take no channel of the study. */
async function planned(options, columns = {}) {
  const places = { A: -600, B: -500, C: 400, D: 500, E: 0 };
  const more = { E: { channels: 1660 }, ...columns };
  const candidates = Object.entries(places).map(([id, km], i) => ({
    id,
    ...north(km),
    rank: i + 1,
    weight: 1.5,
    ...more[id],
  }));
  const study = await loadStudy(studyWith(csv(candidates), { rules: { channelsKhz: [1650] } }));
  return plan(study, { ...options, threads: 1 });
}

const whys = (result) =>
  Object.fromEntries(parseCsv([...unallottedCsv(result)].join('')).map(({ id, why }) => [id, why]));
const everywhere = (result) => [
  planText(result, 'report.html'),
  JSON.parse(summaryJson(result)).settlement ?? '',
  reportHtml(result),
];

describe("a loser's reason", () => {
  it('in a settled plan is the winners above it, in the table and in the report', async () => {
    const result = await planned({ settle: true });
    expect(whys(result)).toEqual({
      B: 'No plan of 2 allotments, the most possible, holds it beside the one winner ranked above it.',
      D: 'No plan of 2 allotments, the most possible, holds it beside the 2 winners ranked above it.',
      E: 'The rules close every channel at its site, whoever else is allotted: its own list of channels.',
    });
    expect(reportHtml(result)).toContain(whys(result).D);
  });

  it('names what comes before the order', async () => {
    const options = { settle: true, objective: 'weight', start: [{ id: 'B', khz: 1650 }] };
    expect(whys(await planned(options, { D: { pin: 1650 } }))).toMatchObject({
      A: 'No plan with a weight of 3, the most possible, holds it, while keeping the pins and as much of the start plan.',
      C: 'A pinned allotment is in its way on every channel that the rules leave.',
    });
    expect(whys(await planned({ settle: true, guarantee: 1 }, { D: { required: 'yes' } })).C).toContain(
      'while keeping the required candidates and the guarantee.',
    );
  });

  it('is not the order below the rank that a run reached', async () => {
    const cutShort = { ...(await planned({ settle: true })), settled: false, settledThroughRank: 3 };
    expect(whys(cutShort).B).toMatch(/^No plan of 2/);
    expect(whys(cutShort).D).toMatch(/ended before its turn was settled.*--resume/);
    for (const text of everywhere(cutShort)) expect(text).toMatch(/settled only down to rank 3, .*--resume/);
  });

  it('under rank is those admitted before it, or a stereo candidate', async () => {
    const factors = { A: { improvement_factor: 100 }, B: { improvement_factor: 99, stereo: 'yes' } };
    const { A, D } = whys(await planned({ objective: 'rank' }, factors));
    expect(D).toBe(
      'In its turn in rank order, no choice of channels made room for it beside those admitted before it.',
    );
    expect(A).toContain('gave way to a stereo candidate');
  });
});

it('only a plan that chance could change says that others may be as good', async () => {
  const unsettled = await planned({ proof: true });
  for (const text of [...everywhere(unsettled), ...Object.values(whys(unsettled)).slice(0, 2)])
    expect(text).toMatch(/ther plans may be as good.*--settle/);
  expect(planText(unsettled, '')).toContain('The certificate proves the bound. ');
  const settled = await planned({ settle: true, proof: true });
  expect(planText(settled, '')).toContain('proves the bound and who wins, though not that the channels');
  for (const result of [settled, await planned({ objective: 'rank' })])
    for (const text of everywhere(result)) expect(text).not.toMatch(/may be as good|--settle/);
});
