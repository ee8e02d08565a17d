import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { check, InputError, loadStudy, PinError, parseCheckpoint, plan, screen, solve } from '../../src/index.js';
import { makeCheckpoint } from '../../src/planning/checkpoint.js';
import { RUNS } from '../solve/problems.js';
import { endlessStudy, inLine, randomStudy, studyWith } from '../support/studies.js';

const entriesOf = ({ allotments }) => allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));

describe('the library', () => {
  it('gives plans that pass the check and are maximal, under every objective', async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(1e5), async (seed) => {
        const study = await loadStudy(randomStudy(seed, 45));
        const screening = await screen(study);
        for (const objective of ['count', 'weight', 'rank']) {
          const result = await solve(screening, { objective, effort: 1 });
          const entries = entriesOf(result);
          expect(check(study, entries).violations).toEqual([]);
          expect(result.unallotted.length).toBe(45 - entries.length);
          for (const { candidate, obstacles } of result.unallotted) {
            for (const khz of study.rules.channelsKhz) {
              // The obstacle named, with nothing else, must be enough to make the channel illegal.
              const { protectedId } = obstacles.find((each) => each.khz === khz);
              const attempt = [{ id: candidate.id, khz }, ...entries.filter(({ id }) => id === protectedId)];
              expect(check(study, attempt).violations).toContainEqual(expect.objectContaining({ protectedId }));
            }
          }
        }
      }),
      RUNS(3),
    );
  });

  it('reports progress, and an abort gives the best plan so far', async () => {
    const stop = new AbortController();
    const stages = new Set();
    const onProgress = ({ stage, allotted }) => {
      stages.add(stage);
      if (allotted > 0) stop.abort();
    };
    const result = await plan(await loadStudy(endlessStudy()), { timeLimitS: 3600, signal: stop.signal, onProgress });
    expect([result.status, result.allotments.length > 0, ...stages]).toEqual([
      'interrupted',
      true,
      'screening',
      'solving',
      'auditing',
    ]);
  });

  it('rejects when aborted before there is a plan, for a bad option, and for pins that clash', async () => {
    const study = await loadStudy(studyWith(inLine()));
    const stop = new AbortController();
    await expect(
      plan(study, { signal: stop.signal, onProgress: () => stop.abort(new Error('enough')) }),
    ).rejects.toThrow('enough');
    await expect(plan(study, { objective: 'most' })).rejects.toThrow(InputError);
    await expect(plan(await loadStudy(studyWith(inLine(',pin', ',1650', ',1650', ','))))).rejects.toThrow(PinError);
  });

  it('keeps the plan but not the bound of a checkpoint whose constraints were derived differently', async () => {
    const study = await loadStudy(studyWith(inLine()));
    let saved = {};
    await plan(study, { onCheckpoint: (each) => (saved = parseCheckpoint(JSON.stringify(each))) });
    const { checksum: _, ...body } = saved;
    const resume = makeCheckpoint(body, {
      constraints: 'other',
      allotments: [{ id: 'B', khz: 1700 }],
      value: 1,
      upperBound: 1,
    });
    const result = await plan(study, { resume });
    expect([result.value, result.status, result.warnings]).toEqual([
      3,
      'optimal',
      [expect.stringContaining('bound is dropped')],
    ]);
  });
});
