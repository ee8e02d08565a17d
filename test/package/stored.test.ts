/**
 * test/stored holds files as releases wrote them, of made-up studies, without their pages and maps. None is ever made again.
 * Other tests open the rest: `v2` in planning/resume, and `served-v1.json` in cli/diff.
 */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import {
  batch,
  explain,
  explainCost,
  frontierInto,
  loadAsPlanned,
  loadStudy,
  planInto,
  readSavedPlan,
  verify,
} from '../../src/index.js';
import { readCsv, readJson } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { projectRoot } from '../support/shared-data.js';

function copyOf(sample) {
  const folder = folderWith();
  cpSync(join(projectRoot, 'test', 'stored', sample), folder, { recursive: true });
  return folder;
}

/** With no time to search, all that a run has must come from what was stored. */
const NO_TIME = { resume: true, timeLimitS: 0.01, threads: 1 };
const channelsIn = (out) => readCsv(out, 'allotments.csv').map(({ id, khz }) => [id, Number(khz)]);

it('opens a study, a plan and a checkpoint of format version 1', async () => {
  const folder = copyOf('v1');
  const out = join(folder, 'plan');
  const [before, saved] = [channelsIn(out), await readSavedPlan(out)];
  const { study, warnings } = await loadAsPlanned(folder, saved);
  expect([explain(study, saved.entries, before[0][0]).allotment.khz, warnings]).toEqual([before[0][1], []]);
  expect(await planInto(out, study, NO_TIME)).toMatchObject({ status: 'optimal', run: { resumed: true } });
  expect(channelsIn(out)).toEqual(before);
});

it('goes on from a batch of format version 1, and plans only what it lacks', async () => {
  const folder = copyOf('batch-v1');
  const planned = [];
  const options = { resume: true, threads: 1, onScenario: ({ name }) => planned.push(name) };
  await batch(join(folder, 'night.csv'), join(folder, 'night'), options);
  expect(planned).toEqual(['close']);
  expect(readCsv(folder, 'night', 'comparison.csv').map(({ allotted }) => allotted)).toEqual(['1', '3']);
});

it('goes on from a frontier of format version 1, and never lists fewer points than it had proven', async () => {
  const folder = copyOf('frontier-v1');
  const out = join(folder, 'frontier');
  const table = () => JSON.stringify(readCsv(out, 'frontier.csv').map(({ settled, ...released }) => released));
  // Each of these is what a kill at that moment would leave.
  const seen = new Set([table()]);
  const onProgress = () => seen.add(table());
  const points = await frontierInto(out, await loadStudy(folder), { ...NO_TIME, onProgress });
  expect(points.map(({ guarantee, plan }) => `${guarantee}: ${plan.value}`)).toEqual(['0: 2', '1: 1', '3: 1']);
  expect([...seen.add(table())]).toHaveLength(1);
});

describe('a checkpoint of format version 2 that was stopped in the middle of its proof', () => {
  const STORED = { value: 2056, upperBound: 2059 };
  /** By HiGHS, on the exported model. */
  const BEST = 2056;

  async function resumed(options) {
    const folder = copyOf('open-trees-v2');
    const out = join(folder, 'plan');
    const plan = await planInto(out, await loadStudy(folder), { resume: true, threads: 1, ...options });
    return { plan, verdict: () => verify(folder, out) };
  }

  it('has open nodes in both trees', () => {
    const { searchState, ...checkpoint } = readJson(projectRoot, 'test/stored/open-trees-v2/plan/checkpoint.json');
    const { trees } = JSON.parse(gunzipSync(Buffer.from(searchState.slice('v1:'.length), 'base64')));
    expect(checkpoint).toMatchObject({ ...STORED, formatVersion: 2, objective: 'weight', proven: false });
    expect(trees.map(({ open }) => open.length)).toEqual([2, 2]);
  });

  it('gives with no search a certificate of its bound, which only its trees can', async () => {
    const { plan, verdict } = await resumed({ ...NO_TIME, proof: true });
    expect(plan).toMatchObject(STORED);
    expect(await verdict()).toMatchObject({ valid: true, provenBound: STORED.upperBound });
  });

  it('goes on to the proven value', async () => {
    const { plan, verdict } = await resumed({ timeLimitS: 170, proof: true });
    expect(plan).toMatchObject({ status: 'optimal', value: BEST, upperBound: BEST, warnings: [] });
    expect(await verdict()).toMatchObject({ optimal: true, provenBound: BEST });
  });
});

describe('a settled plan', () => {
  const REACHED = 11;

  it('verifies as settled by its certificate of version 2, and tells a loser so', async () => {
    const folder = copyOf('settled-v3');
    const out = join(folder, 'plan');
    expect(await verify(folder, out)).toMatchObject({ valid: true, optimal: true, settled: true });
    const saved = await readSavedPlan(out);
    expect(saved.record).toMatchObject({ settled: true, objective: 'count', guarantee: { asked: 3 } });
    const [{ id }] = readCsv(out, 'unallotted.csv').slice(-1);
    expect((await explainCost(await loadStudy(folder), saved, id, { threads: 1 })).cost.proven).toBe(true);
  });

  it('is what an unfinished checkpoint of format version 3 goes on to, from the rank that it had reached', async () => {
    const folder = copyOf('settled-v3');
    const [study, out] = [await loadStudy(folder), join(folder, 'stopped')];
    expect(readJson(out, 'checkpoint.json')).toMatchObject({ formatVersion: 3, settle: true });
    const decided = [];
    const onProgress = ({ settling }) => settling && decided.push(settling.decided);
    const plan = await planInto(out, study, { resume: true, proof: true, threads: 1, onProgress });
    expect(plan).toMatchObject({ settled: true, warnings: [] });
    expect(decided[0]).toBe(REACHED);
    expect(channelsIn(out)).toEqual(channelsIn(join(folder, 'plan')));
    expect(await verify(folder, out)).toMatchObject({ valid: true, settled: true });
  });
});
