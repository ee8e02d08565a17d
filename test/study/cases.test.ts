/** Small made-up studies in the forms that people's files take. Each says what is right in its expect.json. */

import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../../src/common/diagnostics.js';
import { loadStudy } from '../../src/study/load.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { problemsOf } from './fixtures.js';

const rounded = (_, value) => (typeof value === 'number' ? Number(value.toFixed(9)) : value);

function contentOf({ candidates, tis, stations, conductivity }) {
  // A table that goes by its call signs keeps them as call signs too.
  const sites = candidates.map((candidate) => ({ ...candidate, call: candidate.call || candidate.id }));
  return JSON.parse(JSON.stringify({ sites, tis, stations, conductivity }, rounded));
}

describe.skipIf(noSharedData)('ordinary files', () => {
  it.each(noSharedData ? ['absent'] : readdirSync(shared('cases')))('%s', async (name) => {
    const { kind, mention } = JSON.parse(readFileSync(shared('cases', name, 'expect.json'), 'utf8'));
    const loading = loadStudy(shared('cases', name));
    if (kind === 'same') {
      expect(contentOf(await loading)).toEqual(contentOf(await loadStudy(shared('cases', name, 'clean'))));
    } else {
      const problems = kind === 'warn' ? (await loading).warnings : await problemsOf(loading);
      const text = problems.map(formatDiagnostic).join('\n').replaceAll(shared('cases', name), '');
      expect(text).toMatch(new RegExp(mention, 'i'));
    }
  });
});
