import { describe, expect, it } from 'vitest';
import { explain } from '../../dist/explain/explain.js';
import { loadStudy, plan } from '../../dist/index.js';
import { explanationPage } from '../../dist/report/text/explanation-page.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { BAND, HOME, madeUp, north, planOf } from './support.js';

const words = (text) => text.trim().split(/\s+/).length;
const channelLines = (page) => page.split('\n').filter((line) => /^1[67]\d0 kHz /.test(line));

describe('the one-page explanation', () => {
  it('gives the outcome, the way in, then the deciding obstacle of each channel', async () => {
    const study = await madeUp({
      notice: 'Everything here is made up.',
      candidates: [
        { id: 'A', call: 'KAAA', ...HOME },
        { id: 'B', call: 'KBBB', ...north(100) },
      ],
      tis: [
        { id: 'T1', ...north(150) },
        { id: 'T2', ...north(-100) },
      ],
      rules: { channelsKhz: [1610, 1700] },
    });
    const page = explanationPage(explain(study, planOf({ B: 1700 }), 'A'));
    const [outcome, wayIn, , last] = page.split('\n\n');
    expect(outcome).toMatch(/^KAAA \(A\) has no allotment in this plan\./);
    expect(wayIn).toMatch(/^The way in: it could have 1700 kHz if KBBB \(B, rank 2\) gave up 1700\./);
    expect(channelLines(page).filter((line) => !line.includes('not-a-channel'))).toEqual([
      '1610 kHz precluded: TIS T2 is 100 km away, 200.8 km required (tis-co, Annex N ¶3c); 1 more.',
      '1700 kHz blocked: KBBB (B, rank 2) on 1700 is 100 km away, 800 km required (allotment-spacing, 47 CFR 73.14).',
    ]);
    expect(last).toContain('Everything here is made up.');
  });

  it('puts a way in that costs nobody an allotment first', async () => {
    const study = await madeUp({
      candidates: [
        { id: 'A', channels: '1620', ...HOME },
        { id: 'B', channels: '1620 1660', ...north(100) },
        { id: 'C', channels: '1660 1700', ...north(200) },
      ],
    });
    expect(explanationPage(explain(study, planOf({ B: 1620, C: 1660 }), 'A'))).toContain(
      'The way in: it could have 1620 kHz if B (rank 2) moved from 1620 to 1660 and C (rank 3) moved from 1660 to 1700. Nobody would lose an allotment.\nWith the fewest changes, it could have 1620 kHz if B (rank 2) gave up 1620.',
    );
  });

  it('says when the guarantee keeps it out, and not when a guaranteed candidate can move', async () => {
    const study = await madeUp({
      candidates: [
        { id: 'B', channels: '1620 1660', ...north(100) },
        { id: 'C', channels: '1660', ...north(200) },
        { id: 'A', channels: '1620', ...HOME },
      ],
    });
    const page = (id, ...guaranteedIds) =>
      explanationPage(explain(study, planOf({ B: 1620, C: 1660 }), id, { guaranteedIds }));
    expect(page('A', 'B', 'C')).toContain(
      'No way in. The guarantee keeps it out: however channels are rearranged, it cannot have one while B (rank 1) and C (rank 2) each keep one.',
    );
    expect(page('A', 'B')).toContain(
      'it could have 1620 kHz if C (rank 2) gave up 1660 and B (rank 1) moved from 1620 to 1660.',
    );
    expect(page('A', 'B')).not.toContain('guarantee');
    expect(page('B', 'B')).toContain('the plan guarantees it a channel');
  });

  it('keeps to 450 words however long the names and the notice are', async () => {
    const long = (name) => `${name} ${'of the made up kind '.repeat(4)}`.trim();
    const others = BAND.map((khz, i) => ({ id: long(`B${khz}`), call: long('K'), ...north(20 + i) }));
    const study = await madeUp({
      name: long('Study'),
      notice: 'Made up. '.repeat(200),
      candidates: [{ id: 'A', call: long('K'), city: long('City'), ...HOME }, ...others],
      without: ['tis'],
      population: [{ ...HOME, population: 123_456_789 }],
    });
    const entries = others.map(({ id }, i) => ({ id, khz: BAND[i] }));
    for (const id of ['A', others[4].id]) {
      const page = explanationPage(explain(study, entries, id));
      expect(words(page)).toBeLessThanOrEqual(450);
      expect(channelLines(page)).toHaveLength(10);
      expect(page).toContain('What-if: these rules are switched off');
    }
  });

  it.skipIf(noSharedData).each(['small', 'petitioners'])('fits winners and losers of %s uncut', async (name) => {
    const study = await loadStudy(shared('studies', name));
    const { allotments, unallotted } = await plan(study, { objective: 'rank', threads: 1 });
    const entries = allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));
    for (const { candidate } of [...allotments.slice(0, 3), ...unallotted.slice(0, 4)]) {
      const page = explanationPage(explain(study, entries, candidate.id));
      expect(words(page)).toBeLessThanOrEqual(450);
      expect(channelLines(page)).toHaveLength(10);
      expect(page).not.toContain('…');
    }
  });
});
