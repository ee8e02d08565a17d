import { describe, expect, it } from 'vitest';
import { screen } from '../../src/rules/screen.js';
import { loadStudy } from '../../src/study/load.js';
import { readCsv } from '../support/cli.js';
import { noSharedData, shared } from '../support/shared-data.js';

const key = ({ id, khz, rule }) => `${id} ${khz} ${rule}`;

describe.skipIf(noSharedData)('a separate implementation of the rules', () => {
  it('finds the same preclusions in plan688, close calls aside', async () => {
    const reference = readCsv(shared('reference', 'plan688-precluded.csv'));
    const { preclusions } = await screen(await loadStudy(shared('studies', 'plan688')));
    const [theirs, ours] = [reference, preclusions].map((rows) => new Set(rows.map(key)));
    expect(reference.length).toBeGreaterThan(4000);
    expect(reference.filter((row) => !row.close_call && !ours.has(key(row)))).toEqual([]);
    expect(preclusions.filter((finding) => !theirs.has(key(finding)))).toEqual([]);
  });
});
