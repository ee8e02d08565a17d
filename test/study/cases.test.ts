/** Small made-up studies in the forms that people's files take. Each says what is right in its expect.json. */

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../../src/common/diagnostics.js';
import { batch } from '../../src/jobs/batch/batch.js';
import { validation } from '../../src/jobs/validate.js';
import { validationText } from '../../src/report/validation.js';
import { loadStudy } from '../../src/study/load.js';
import { folderWith } from '../support/folders.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { problemsOf } from './fixtures.js';

const rounded = (_, value) => (typeof value === 'number' ? Number(value.toFixed(9)) : value);
const textOf = (problems) => problems.map(formatDiagnostic).join('\n');

async function contentOf(folder) {
  const { candidates, tis, stations, conductivity, population } = await loadStudy(folder);
  // A table that goes by its call signs keeps them as call signs too, and only the notice reads a facility id.
  const sites = candidates.map(({ facilityId: _, ...candidate }) => ({
    ...candidate,
    call: candidate.call || candidate.id,
  }));
  return JSON.parse(JSON.stringify({ sites, tis, stations, conductivity, population }, rounded));
}

async function batchOutput(table, file = 'channels.csv') {
  const out = join(folderWith({}), 'out');
  await batch(table, out, { threads: 1 });
  return readFileSync(join(out, file), 'utf8');
}

describe.skipIf(noSharedData).each(['cases', 'more-cases'])('ordinary files in %s', (set) => {
  it.each(noSharedData ? ['absent'] : readdirSync(shared(set)))('%s', async (name) => {
    const folder = shared(set, name);
    const {
      kind,
      mention,
      command,
      table,
      cleanTable = table,
      compare,
    } = JSON.parse(readFileSync(join(folder, 'expect.json'), 'utf8'));
    const run = (study, file) => (command === 'batch' ? batchOutput(join(study, file), compare) : contentOf(study));
    if (kind === 'same') {
      expect(await run(folder, table)).toEqual(await run(join(folder, 'clean'), cleanTable));
      return;
    }
    const study = kind === 'warn' && (await loadStudy(folder));
    const text = study
      ? `${textOf(study.warnings)}\n${validationText(validation(study))}`
      : textOf(await problemsOf(run(folder, table)));
    expect(text.replaceAll(folder, '')).toMatch(new RegExp(mention, 'i'));
  });
});
