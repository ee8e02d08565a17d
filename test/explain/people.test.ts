import { describe, expect, it } from 'vitest';
import { explain, explanationPage, explanationText, NIGHT_CAVEAT } from '../../dist/index.js';
import { TOWNS } from '../support/towns.js';
import { madeUp, planOf } from './support.js';

const PLAN = planOf({ A: 1650, B: 1650 });

describe('people in an explanation', () => {
  it('a way in has the people that the plan would gain and lose, each once', async () => {
    const explanation = explain(await madeUp(TOWNS), PLAN, 'C');
    expect(explanation.people).toMatchObject({ dayPeople: 30_207, unservedDayPeople: 30_007, night: null });
    expect(explanation.wayIn.fewest.people).toEqual({
      day: { before: 401_200, after: 430_207, gained: 30_007, lost: 1000 },
      night: { before: 401_000, after: 430_000, gained: 30_000, lost: 1000 },
    });
    for (const text of [explanationPage(explanation), explanationText(explanation)]) {
      expect(text).toContain(
        'would gain 30,007 people and lose 1,000 by day, and gain 30,000 and lose 1,000 by night.',
      );
      expect(text).toContain(NIGHT_CAVEAT);
    }
  });

  it('an allotment has its people, its interferers, and what would go with it', async () => {
    const page = explanationPage(explain(await madeUp(TOWNS), PLAN, 'A'));
    expect(page).toContain(
      'It serves 1,200 people by day and 1,000 by night. Without it the plan would lose 1,200 people by day, and lose 1,000 by night.',
    );
    expect(page).toMatch(/night limit is [\d.]+ mV\/m, set by KBBB \(B\) on 1650 at 810 km\./);
    expect(page).toContain(NIGHT_CAVEAT);
  });

  it('without a population the answer has no word or field of people', async () => {
    const explanation = explain(await madeUp({ ...TOWNS, population: undefined }), PLAN, 'C');
    expect(JSON.stringify(explanation) + explanationText(explanation)).not.toMatch(/people|night/i);
  });
});
