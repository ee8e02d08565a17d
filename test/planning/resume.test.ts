import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { frontier, loadStudy, plan, planInto, readSavedPlan, solve, verify } from '../../src/index.js';
import { fingerprint } from '../../src/planning/fingerprint.js';
import { pose } from '../../src/planning/question.js';
import { requestOf } from '../../src/planning/request.js';
import { checkpointMaker, startingPoint } from '../../src/planning/resume.js';
import { folderWith } from '../support/folders.js';
import { projectRoot } from '../support/shared-data.js';
import { inLine, studyWith } from '../support/studies.js';
import { entriesOf, idsOf, screened } from './support.js';

const ONE_CHANNEL = { rules: { channelsKhz: [1650] } };
const DROPPED = [expect.stringContaining('bound is dropped')];
const reweighed = (study, weights) => ({
  ...study,
  candidates: study.candidates.map((each, i) => ({ ...each, weight: weights[i] })),
});

async function lastCheckpoint(run) {
  let last = {};
  await run((checkpoint) => (last = JSON.parse(JSON.stringify(checkpoint))));
  return last;
}

describe('a proof goes back only to the question that it answers', () => {
  it('not to other weights', async () => {
    const screening = await screened(studyWith(inLine(',weight', ',5', ',1', ',1'), ONE_CHANNEL));
    const resume = await lastCheckpoint((onCheckpoint) => solve(screening, { objective: 'weight', onCheckpoint }));
    const result = await solve({ ...screening, study: reweighed(screening.study, [5, 8, 1]) }, { resume });
    expect([resume.value, result.value, result.status, result.warnings]).toEqual([5, 8, 'optimal', DROPPED]);
  });

  it('not to the same files in another order', async () => {
    const files = { 'a.csv': 'id,lat,lon\nA,36,-98', 'b.csv': 'id,lat,lon\nB,37,-98' };
    const listing = (...candidates) => loadStudy(studyWith('', { ...ONE_CHANNEL, candidates }, files));
    const [before, after] = [await listing('a.csv', 'b.csv'), await listing('b.csv', 'a.csv')];
    const resume = await lastCheckpoint((onCheckpoint) => plan(before, { objective: 'rank', onCheckpoint }));
    const result = await plan(after, { resume });
    expect([resume.allotments[0].id, idsOf(result), result.warnings]).toEqual(['A', ['B'], DROPPED]);
  });

  it('not from rounded weights, as format 2 had them, to the true ones', async () => {
    const candidates = 'id,lat,lon,weight\nFAR,36,-80,100000000000\nLESS,36,-104,0.1\nMORE,37,-104,0.4';
    const { study } = await screened(studyWith(candidates, ONE_CHANNEL));
    const last = await lastCheckpoint((onCheckpoint) => plan(study, { objective: 'weight', threads: 1, onCheckpoint }));
    const allotments = ['FAR', 'LESS'].map((id) => ({ id, khz: 1650 }));
    const released = { ...last, formatVersion: 2, allotments, value: 1e11 + 0.1, upperBound: 1e11 + 0.1 };
    const [point] = await frontier(study, { guarantees: [0], resume: [released], threads: 1 });
    expect([idsOf(point), point.status, point.warnings]).toEqual([['FAR', 'MORE'], 'optimal', DROPPED]);
  });

  it('nor does the search tree, which a new start plan also leaves behind', async () => {
    const screening = await screened(studyWith(inLine(',weight', ',5', ',1', ',1'), ONE_CHANNEL));
    const asked = (study, options) => pose(requestOf(study, { objective: 'weight', ...options }), screening);
    const { study } = screening;
    const solution = { assignment: Int8Array.of(4, -1, -1), value: 5, upperBound: 6, proven: false, undecided: [] };
    const resume = checkpointMaker(await asked(study))({ ...solution, searchState: 'a tree' });
    const resumed = async (...args) => {
      const { upperBound, searchState } = startingPoint(await asked(...args));
      return [upperBound, searchState];
    };
    expect(await resumed(study, { resume })).toEqual([6, 'a tree']);
    expect(await resumed(study, { resume, start: [{ id: 'B', khz: 1650 }] })).toEqual([6, undefined]);
    expect(await resumed(reweighed(study, [5, 1, 2]), { resume })).toEqual([Number.POSITIVE_INFINITY, undefined]);
    expect(() => requestOf(study, { resume, guarantee: 2 })).toThrow('the guarantee has changed, from none to 2');
  });
});

it('a fingerprint tells apart whatever differs, and ignores the order of fields', () => {
  const values = [
    [1, 2],
    [[1], 2],
    [12],
    ['1', 2],
    { a: 1, b: 2 },
    { a: { b: 2 } },
    Int8Array.of(1, 2),
    Uint8Array.of(1, 2),
    new Map([[1, [2]]]),
    new Map([[1, [3]]]),
  ];
  expect(new Set(values.map(fingerprint)).size).toBe(values.length);
  expect(fingerprint({ b: 2, c: undefined, a: 1 })).toBe(fingerprint({ a: 1, b: 2 }));
});

/** test/stored holds files as released versions wrote them. They are never made again. */
it('opens a checkpoint of format version 2, a certificate, and a plan with a guarantee and people', async () => {
  const folder = folderWith();
  cpSync(join(projectRoot, 'test', 'stored', 'v2'), folder, { recursive: true });
  const saved = await readSavedPlan(join(folder, 'plan'));
  expect(saved.record).toMatchObject({ guarantee: { asked: 2, ids: ['C1', 'C2'] }, service: { dayPeople: 6000 } });
  expect(await verify(folder, join(folder, 'plan'))).toMatchObject({ value: 6, provenBound: 6, optimal: true });
  const result = await planInto(join(folder, 'plan'), await loadStudy(folder), { resume: true, timeLimitS: 0.01 });
  expect(result).toMatchObject({ status: 'optimal', guarantee: saved.record.guarantee, run: { resumed: true } });
  expect(
    entriesOf(result)
      .map(({ id }) => id)
      .sort(),
  ).toEqual(saved.entries.map(({ id }) => id).sort());
  expect(result.warnings).not.toContainEqual(DROPPED[0]);
});
