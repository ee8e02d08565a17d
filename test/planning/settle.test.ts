/** From a study to a settled plan and its certificate, which the checker must accept. */
import { describe, expect, it } from 'vitest';
import { frontier } from '../../src/planning/frontier/frontier.js';
import { plan } from '../../src/planning/run.js';
import { assignmentOf, termsOf } from '../../src/planning/solver-terms.js';
import { certificateText } from '../../src/report/certificate.js';
import { screen } from '../../src/rules/screen.js';
import { verifyPlan } from '../../src/verify/verify.js';
import { studyOf } from '../rules/studies.js';
import { generator, rankOrderByBruteForce, settledByBruteForce, sitesOf } from '../solve/problems.js';
import { madeUp } from '../verify/certificates.js';

const SEEDS = Array.from({ length: Number(process.env.ALLOT_FUZZ_ROUNDS ?? 3) }, (_, i) => i + 1);
const entriesOf = ({ allotments }) => allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));
const certificateOf = ({ study, objective, guarantee, proof }) =>
  certificateText({ study, objective, guarantee: guarantee?.asked }, proof);
const verdictOn = (result) => verifyPlan(result.study, entriesOf(result), certificateOf(result));

describe.each(SEEDS)('on made-up study %i', (seed) => {
  it.each(['count', 'weight', 'population', 'guarantee'])(
    "the plan settled by %s is brute force's, and is proven so",
    async (name) => {
      const { study, problem, goals } = await madeUp(seed, 10);
      const random = generator(seed);
      const old = study.candidates
        .map(({ id }) => ({ id, khz: 1620 + 10 * Math.floor(3 * random()) }))
        .filter(() => random() < 0.5);
      for (const start of [undefined, old]) {
        const options = {
          objective: goals[name].objective,
          guarantee: name === 'guarantee' ? 4 : 0,
          start,
          seed,
          threads: 1,
        };
        const result = await plan(study, { ...options, settle: true, proof: true });
        const expected = settledByBruteForce(problem, { ...goals[name], start: start && assignmentOf(study, start) });
        expect(assignmentOf(study, entriesOf(result))).toEqual(expected);
        expect(result).toMatchObject({ status: 'optimal', settled: true, settledThroughRank: 10 });
        expect(await verdictOn(result)).toMatchObject({ failure: null, optimal: true, settled: true });
      }
    },
  );

  it('rank order is proven, stereo replacements and all, alone and as a guarantee', async () => {
    const random = generator(seed);
    const candidates = Array.from({ length: 12 }, (_, i) => ({
      id: `C${i}`,
      lat: (35 + 6 * random()).toFixed(3),
      lon: (-106 + 14 * random()).toFixed(3),
      improvement_factor: 100 - i,
      stereo: random() < 0.5 ? 'yes' : 'no',
    }));
    const study = await studyOf({
      candidates,
      rules: { channelsKhz: [1620, 1630, 1640], allotmentSpacing: { coKm: 700, adj1Km: 300 } },
    });
    const byRank = await plan(study, { objective: 'rank', proof: true, threads: 1 });
    expect(await verdictOn(byRank)).toMatchObject({ failure: null, optimal: true, settled: true });
    const guaranteed = await plan(study, { guarantee: 5, settle: true, proof: true, threads: 1 });
    const { problem } = await screen(study, { threads: 1 });
    const members = sitesOf(rankOrderByBruteForce(problem, termsOf(study, 'rank').mayReplace)).filter(
      (site) => site < 5,
    );
    expect(await verdictOn(guaranteed)).toMatchObject({
      failure: null,
      settled: true,
      guaranteed: members.map((site) => `C${site}`),
    });
  });
});

it('a run that is stopped again and again, with its proof, ends in the plan of one that is not', async () => {
  const { study } = await madeUp(5, 80, 4);
  const whole = await plan(study, { settle: true, threads: 1, seed: 9 });
  const reached = [];
  let [resume, result] = [undefined, { settled: false, settledThroughRank: -1 }];
  while (!result.settled) {
    const [stop, before] = [new AbortController(), result.settledThroughRank];
    const onProgress = ({ settling }) => settling?.decided > before && stop.abort();
    const onCheckpoint = (checkpoint) => {
      resume = JSON.parse(JSON.stringify(checkpoint));
    };
    // The checkpoint says that it is to be settled.
    const settle = resume ? undefined : true;
    result = await plan(study, {
      settle,
      proof: true,
      resume,
      threads: 1,
      signal: stop.signal,
      onProgress,
      onCheckpoint,
    });
    const decided = ({ allotments }) =>
      allotments
        .map(({ candidate }) => candidate.rank)
        .filter((rank) => rank <= result.settledThroughRank)
        .sort();
    expect(decided(result)).toEqual(decided(whole));
    expect(await verdictOn(result)).toMatchObject({ failure: null, optimal: true });
    reached.push(result.settledThroughRank);
  }
  expect(reached.length).toBeGreaterThan(2);
  expect(entriesOf(result)).toEqual(entriesOf(whole));
  expect(await verdictOn(result)).toMatchObject({ settled: true });
});

it("a frontier's points that guarantee the same sites each have a certificate that holds", async () => {
  const { study } = await madeUp(3, 10);
  const points = await frontier(
    { ...study, population: undefined },
    { guarantees: [7, 'all'], proof: true, threads: 1 },
  );
  expect(points[1].guarantee.ids).toEqual(points[0].guarantee.ids);
  for (const point of points) expect(await verdictOn(point)).toMatchObject({ failure: null, optimal: true });
});
