/** Certificates that choose their own question. On the one channel, HUB clashes with A and with B. */
import { expect, it } from 'vitest';
import { loadStudy, verify, verifyPlan } from '../../src/index.js';
import { verificationText } from '../../src/report/verification-text.js';
import { verifyPlan as verifyWithoutSolver } from '../../src/verify/verify.js';
import { folderWith } from '../support/folders.js';
import { studyWith } from '../support/studies.js';
import { headerWith } from '../verify/certificates.js';

const STAR = 'id,lat,lon,pin_khz,required\nA,35,-106,,\nB,35,-94,,\nHUB,35,-100,,';
const star = (table = STAR, settings = {}) =>
  studyWith(table, { rules: { channelsKhz: [1680] }, ...settings }, { 'other.csv': 'id,lat,lon\nHUB,35,-100' });
const HEADER = headerWith({ required: [], sites: ['A', 'B', 'HUB'] });
const END = { step: 'end' };
const COUNTED = [{ step: 'prices', scale: 1, scales: [1], limits: [], demands: [] }, END];
const textOf = (header, steps = COUNTED) =>
  [{ ...HEADER, ...header }, ...steps].map((line) => JSON.stringify(line)).join('\n');

async function verified(study, winners, certificate) {
  const table = ['id,khz', ...winners.map((id) => `${id},1680`)].join('\n');
  const verdict = await verify(study, folderWith({ 'allotments.csv': table, 'certificate.jsonl': certificate }));
  return { ...verdict, lines: verificationText(verdict, verdict.study).split('\n') };
}

it('a pinned site that is required proves nothing', async () => {
  const study = star(STAR.replace('-106,,', '-106,1680,yes'));
  expect(await verified(study, ['A'], textOf({ bound: '1', required: ['A'] }, [END]))).toMatchObject({
    valid: false,
    provenBound: null,
    failure: { line: 1, message: expect.stringContaining('pinned') },
  });
  expect(await verified(study, ['A', 'B'], textOf({ bound: '2' }))).toMatchObject({ optimal: true });
});

it("a guarantee's members in version 1 are the rank solver's, and it says so", async () => {
  const forged = textOf({ bound: '1', guarantee: 3, required: ['HUB'] });
  const refusal = {
    optimal: false,
    provenBound: null,
    failure: { message: expect.stringContaining('does not admit') },
  };
  expect(await verified(star(), ['HUB'], forged)).toMatchObject(refusal);
  const [study, entries] = [await loadStudy(star()), [{ id: 'HUB', khz: 1680 }]];
  expect(await verifyPlan(study, entries, forged)).toMatchObject(refusal);
  expect(await verifyWithoutSolver(study, entries, forged)).toMatchObject({ valid: false, provenBound: null });

  const honest = await verified(star(), ['A', 'B'], textOf({ bound: '2', guarantee: 3, required: ['A', 'B'] }));
  expect(honest).toMatchObject({ optimal: true, guaranteed: ['A', 'B'], guaranteedBySolver: true, asWritten: true });
  expect(honest.lines[0]).toBe('With a guarantee of all. Verified: the plan is legal, and optimal at 2 allotments.');
  expect(honest.lines[2]).toContain('the rank solver worked that out');
  const { failure } = await verified(star(), ['HUB'], textOf({ bound: '2', guarantee: 1 }));
  expect(failure.message).toContain('leaves out the guaranteed "A"');
});

it.each([
  [['A', 'B', 'HUB'], { bound: '3', without: ['allotment-spacing'] }, 'switches off allotment-spacing'],
  [['HUB'], { bound: '1', overrides: { candidates: 'other.csv' }, sites: ['HUB'] }, 'sets candidates to'],
])('a change to the study is named before the answer', async (winners, header, change) => {
  const verdict = await verified(star(), winners, textOf(header));
  expect(verdict).toMatchObject({ optimal: true, asWritten: false });
  expect(verdict.lines[0]).toMatch(new RegExp(`^Not the study as written: the certificate ${change}.* Verified`));
});

it('a rule that the study itself switches off is no change', async () => {
  const without = ['allotment-spacing'];
  const verdict = await verified(star(STAR, { without }), ['A', 'B', 'HUB'], textOf({ bound: '3', without }));
  expect(verdict).toMatchObject({ optimal: true, asWritten: true });
  expect(verdict.lines).toContain('The study itself switches off allotment-spacing.');
});

it('a start plan is named before the answer', async () => {
  const suppose = (floors) => ({ step: 'suppose', holds: [], floors });
  const keptSites = [{ ...COUNTED[0], scales: [0, 0, 1] }, END];
  const keptChannels = [{ ...COUNTED[0], scales: [0, 1] }, END];
  const steps = [suppose([3]), ...COUNTED, suppose([2, 2]), ...keptChannels, suppose([2, 1, 2]), ...keptSites];
  const certificate = textOf({ version: 2, bound: '2', start: [['A', 1680]] }, [
    ...steps,
    { ...suppose([2]), holds: [0] },
  ]);
  const verdict = await verified(star(), ['A', 'B'], certificate);
  expect(verdict).toMatchObject({ settled: true, start: [{ id: 'A', khz: 1680 }] });
  expect(verdict.lines[0]).toMatch(/^With the certificate's start plan of 1 allotment\. Verified/);
  expect(verdict.lines[1]).toContain('Which channel each winner has is outside the proof');
});
