/** `allot batch`: a table of scenarios in, a plan folder for each and their comparison out. */

import { formatDiagnostic, InputError } from '../../common/diagnostics.js';
import { quote, suggestName } from '../../common/wording.js';
import { checkOptions } from '../../planning/options.js';
import { SharedStudies } from '../../planning/shared-studies.js';
import { foldedName } from '../../study/scenario-names.js';
import { Ledger } from './ledger.js';
import { Night } from './night.js';
import type { Batch, BatchOptions } from './options.js';
import { readScenarios, type Scenario } from './scenarios.js';

function choose(
  scenarios: readonly Scenario[],
  only: readonly string[] | undefined,
  file: string,
): readonly Scenario[] {
  if (!only) return scenarios;
  const names = scenarios.map(({ name }) => name);
  const problems = only
    .filter((name) => !names.map(foldedName).includes(foldedName(name)))
    .map((name) => ({ file, message: `There is no scenario named ${quote(name)}.`, cure: suggestName(name, names) }));
  if (problems.length > 0) throw new InputError(problems);
  return scenarios.filter(({ name }) => only.map(foldedName).includes(foldedName(name)));
}

/** Throws InputError, before anything is planned, when any row is wrong. A scenario that then fails is only a result. */
export async function batch(table: string, folder: string, options: BatchOptions = {}): Promise<Batch> {
  const { startedAtMs = performance.now(), resume: _resume, onProgress: _, ...planOptions } = options;
  checkOptions(planOptions);
  const shared = new SharedStudies();
  const { scenarios, warnings } = await readScenarios(table, options, shared);
  const chosen = choose(scenarios, options.only, table);
  const ledger = new Ledger(folder, table, scenarios, options);
  await ledger.open(chosen);
  for (const warning of warnings) options.onWarning?.(formatDiagnostic(warning));
  options.onStudies?.(new Map(chosen.map(({ name, study }) => [name, study])));

  await new Night(folder, chosen, { shared, ledger }, { ...options, startedAtMs }).run();
  await ledger.save(true).catch((error) => {
    if (!options.signal?.aborted || error !== options.signal.reason) throw error;
    options.onWarning?.('Another run holds the folder, so the comparison is not up to date. Go on with --resume.');
  });
  return { scenarios: chosen.map((scenario) => ledger.compared(scenario)), contourPasses: shared.contourPasses };
}
