import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadStudy, plan, planInto, serviceOf } from '../../src/index.js';
import { bruteForce, screened, tinyStudy } from '../planning/support.js';
import { readCsv, readJson } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { inLine, studyWith } from '../support/studies.js';

const QUICK = { threads: 1, effort: 1 };

describe("a plan's folder", () => {
  it('gives the people of the plan as it is written', async () => {
    const [screening, out] = [await screened(tinyStudy(6, { people: true })), folderWith()];
    const { study } = screening;
    await planInto(out, study, { ...QUICK, screening, objective: 'population' });
    const rows = readCsv(out, 'allotments.csv');
    const service = serviceOf(
      study,
      rows.map(({ id, khz }) => ({ id, khz: Number(khz) })),
    );
    expect(rows.map((row) => [row.day_population, row.night_limit_mvm, row.night_population])).toEqual(
      service.allotments.map((each) => [
        String(each.dayPeople),
        each.nightLimitMvm.toFixed(3),
        String(each.nightPeople),
      ]),
    );
    const most = bruteForce(screening, 'population').bestAt(0);
    expect(readJson(out, 'summary.json')).toMatchObject({
      status: 'optimal',
      value: most,
      service: { dayPeople: most, nightPeople: service.nightPeople },
      caveats: [expect.stringContaining('no showing for an application')],
    });
    const open = readCsv(out, 'unallotted.csv').filter(({ reason }) => reason.includes('open'));
    expect(open).toEqual([]);
  });

  it('has no word of people without a population, and no certificate but that of its own run', async () => {
    const [screening, out] = [await screened(studyWith(inLine())), folderWith()];
    const certified = async (proof) => {
      await planInto(out, screening.study, {
        ...QUICK,
        screening,
        proof,
        resume: existsSync(join(out, 'summary.json')),
      });
      return existsSync(join(out, 'certificate.jsonl'));
    };
    expect([await certified(false), await certified(true), await certified(false)]).toEqual([false, true, false]);
    expect(Object.keys(readCsv(out, 'allotments.csv')[0]).at(-1)).toBe('notes');
    expect(readJson(out, 'summary.json')).not.toHaveProperty('service');
  });
});

it.each([[{ objective: 'population' }, 'Add "population" to study.json']])(
  '%j is refused before the screen',
  async (options, message) => {
    const stages = [];
    const study = await loadStudy(studyWith(inLine()));
    await expect(plan(study, { ...options, onProgress: ({ stage }) => stages.push(stage) })).rejects.toThrow(message);
    expect(stages).toEqual([]);
  },
);
