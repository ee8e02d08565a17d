/** served.json, read back. Only a comparison needs it, so damage to it stops nothing else. */

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ProblemLog, refuse } from '../common/problem-log.js';
import type { SavedPlan } from '../planning/as-planned.js';
import { allotmentsSha256, SERVED_FILE, SERVED_FORMAT_VERSION, type Served, unpackServed } from '../planning/served.js';
import { readText } from '../study/formats/text.js';
import { openSource } from '../study/source.js';

function parsed(text: string): Served | undefined {
  try {
    const served: Served = JSON.parse(text);
    unpackServed(served);
    return served.formatVersion === SERVED_FORMAT_VERSION && served.populationSha256 ? served : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined for a bare table, a plan without a population, or one whose allotments were edited. Throws InputError. */
export async function readServed({ file: table, record, entries }: SavedPlan): Promise<Served | undefined> {
  const file = join(dirname(table), SERVED_FILE);
  if (!record?.service || !existsSync(file)) return undefined;
  const served = parsed(await readText(await openSource(file, new ProblemLog())));
  if (!served) {
    refuse({ file }, 'This is damaged, or is from a later release.', 'Delete it, or count afresh with --study.');
  }
  return served.allotmentsSha256 === allotmentsSha256(entries) ? served : undefined;
}
