import { join } from 'node:path';
import { formatDiagnostic } from '../../common/diagnostics.js';
import { shortList } from '../../common/wording.js';
import { caveats } from '../../planning/caveats.js';
import type { ComparedScenario } from '../../report/html/comparison/compared.js';
import type { Study } from '../../study/study.js';
import { defineCommand, listFlag, textFlag } from '../command.js';
import {
  GUARANTEE_FLAG,
  guaranteeOf,
  OBJECTIVE_FLAG,
  PROOF_FLAG,
  RUN_FLAGS,
  runOptions,
  START_FLAG,
  untilStopped,
} from '../run-flags.js';
import { studyLabel } from '../run-inputs.js';
import { listenForStop } from '../signals.js';
import { EXIT, print, tell } from '../terminal.js';

/** Scenarios mostly share their files, so each line is told once, with their names unless it holds for them all. */
function introduceAll(studies: ReadonlyMap<string, Study>): void {
  const namesByLine = new Map<string, string[]>();
  for (const [name, study] of studies) {
    const lines = [...study.warnings.map((each) => `warning: ${formatDiagnostic(each)}`), ...caveats(study)];
    for (const line of lines) namesByLine.set(line, [...(namesByLine.get(line) ?? []), name]);
  }
  for (const [line, names] of namesByLine) tell(names.length < studies.size ? `${shortList(names)}: ${line}` : line);
}

export const batchCommand = defineCommand({
  usage: 'batch <scenarios>',
  summary: 'Plan every scenario of a table within one time limit, and compare them',
  positionals: { scenarios: 'A table with a row for each scenario. Its cells come before the flags' },
  flags: {
    out: textFlag('The folder to write to (default: outputs/ and the name of the table)'),
    only: listFlag('Plan only this scenario; repeatable. Several such runs may share --out at once'),
    resume: { type: 'boolean', describe: 'Keep what --out has proven, and go on with the rest' },
    study: textFlag("The study of rows that name none (default: the table's own folder)"),
    objective: OBJECTIVE_FLAG,
    guarantee: GUARANTEE_FLAG,
    start: START_FLAG,
    proof: { ...PROOF_FLAG, describe: "Also write a certificate of each scenario's bound, except under rank" },
    ...RUN_FLAGS,
    effort: textFlag("Bound each scenario's work instead of the time, for plans that can be reproduced exactly"),
  },
  async run(args) {
    const stop = listenForStop();
    const { only, resume, study, objective, without, proof, quiet } = args;
    const run = { ...runOptions(args, stop), only, resume, study, objective, without, proof };
    const guarantee = guaranteeOf(args);
    const { readSavedPlan } = await import('../../store/saved-plan.js');
    const { batch } = await import('../../jobs/batch/batch.js');
    const { batchText, outcomeText } = await import('../../report/batch-text.js');
    const start = args.start === undefined ? undefined : (await readSavedPlan(args.start)).entries;
    const folder = args.out ?? join('outputs', studyLabel(args.scenarios));
    const onScenario = (scenario: ComparedScenario): void => {
      if (!quiet || !scenario.plan) tell(`${scenario.name}: ${outcomeText(scenario)}`);
    };
    const listeners = { onStudies: introduceAll, onScenario };
    return untilStopped(stop, async () => {
      const { scenarios, contourPasses } = await batch(args.scenarios, folder, {
        ...run,
        guarantee,
        start,
        ...listeners,
      });
      if (!quiet) await print(batchText(scenarios, contourPasses, join(folder, 'report.html')));
      return scenarios.every(({ plan }) => plan) ? EXIT.done : EXIT.answerIsNo;
    });
  },
});
