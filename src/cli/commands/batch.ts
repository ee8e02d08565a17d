import { join } from 'node:path';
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
  SETTLE_FLAG,
  START_FLAG,
  untilStopped,
} from '../run-flags.js';
import { studyLabel } from '../run-inputs.js';
import { listenForStop } from '../signals.js';
import { EXIT, print, tell, warningLines } from '../terminal.js';

/** Caveats of single scenarios mostly repeat their rows. More than these would bury the warnings. */
const MOST_OWN_CAVEATS = 5;

/** Scenarios mostly share their files, so each line comes once, with their names unless it holds for them all. */
function linesOf(
  studies: ReadonlyMap<string, Study>,
  linesFor: (study: Study) => string[],
): Record<'ofAll' | 'ofSome', string[]> {
  const namesByLine = new Map<string, string[]>();
  for (const [name, study] of studies) {
    for (const line of linesFor(study)) namesByLine.set(line, [...(namesByLine.get(line) ?? []), name]);
  }
  const isOfAll = ([, names]: [string, string[]]): boolean => names.length === studies.size;
  return {
    ofAll: [...namesByLine].filter(isOfAll).map(([line]) => line),
    ofSome: [...namesByLine].filter((each) => !isOfAll(each)).map(([line, names]) => `${shortList(names)}: ${line}`),
  };
}

function introduceAll(studies: ReadonlyMap<string, Study>): void {
  const [said, warned] = [linesOf(studies, caveats), linesOf(studies, warningLines)];
  const unsaid = said.ofSome.splice(MOST_OWN_CAVEATS).length;
  const rest = unsaid > 0 ? [`The report gives ${unsaid} more such what-ifs and caveats of single scenarios.`] : [];
  for (const line of [...said.ofAll, ...said.ofSome, ...rest, ...warned.ofSome, ...warned.ofAll]) tell(line);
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
    settle: SETTLE_FLAG,
    proof: PROOF_FLAG,
    ...RUN_FLAGS,
    effort: textFlag("Bound each scenario's work instead of the time, for plans that can be reproduced exactly"),
  },
  async run(args) {
    const stop = listenForStop();
    const { only, resume, study, objective, without, proof, settle, quiet } = args;
    const run = { ...runOptions(args, stop), only, resume, study, objective, without, proof, settle };
    const guarantee = guaranteeOf(args);
    const { readSavedPlan } = await import('../../store/saved-plan.js');
    const { batch } = await import('../../jobs/batch/batch.js');
    const { batchText, outcomeText } = await import('../../report/batch-text.js');
    const startPlan = args.start === undefined ? undefined : await readSavedPlan(args.start);
    const folder = args.out ?? join('outputs', studyLabel(args.scenarios));
    const onScenario = (scenario: ComparedScenario): void => {
      if (!quiet || !scenario.plan) tell(`${scenario.name}: ${outcomeText(scenario)}`);
    };
    const listeners = { onStudies: introduceAll, onScenario };
    return untilStopped(stop, async () => {
      const { scenarios, contourPasses } = await batch(args.scenarios, folder, {
        ...run,
        guarantee,
        startPlan,
        ...listeners,
      });
      if (!quiet) await print(batchText(scenarios, contourPasses, join(folder, 'report.html')));
      return scenarios.every(({ plan }) => plan) ? EXIT.done : EXIT.answerIsNo;
    });
  },
});
