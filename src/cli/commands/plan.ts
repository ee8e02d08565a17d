import { join, parse, resolve } from 'node:path';
import type { Plan } from '../../planning/plan.js';
import { OBJECTIVES, SOLVERS } from '../../solve/goal.js';
import { DEMO_STUDY } from '../../study/demo.js';
import { defineCommand, numberFlag, textFlag, usageError, WITHOUT_FLAG } from '../command.js';
import { progressPrinter } from '../progress.js';
import { listenForStop } from '../signals.js';
import { EXIT, introduce, print, tell, warn } from '../terminal.js';

const DEMO_TIME_LIMIT_S = 10;
const SECONDS_IN: Readonly<Record<string, number>> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };

function parseTimeLimitS(text: string): number {
  const [, amount, unit] = /^(\d+\.?\d*|\.\d+)\s*([smhd]?)$/.exec(text.trim().toLowerCase()) ?? [];
  const seconds = Number(amount) * SECONDS_IN[unit];
  if (seconds > 0) return seconds;
  throw usageError(`--time-limit cannot be "${text}".`, 'Give seconds above zero, or a time such as 90m or 8h.');
}

function wholeFlag(name: string, text: string | undefined, least: number, most: number): number | undefined {
  return text === undefined ? undefined : numberFlag(name, text, { least, most, whole: true });
}

function verdict({ objective, status, upperBound, unallotted }: Plan): string {
  if (objective !== 'rank')
    return status === 'optimal' ? 'This is proven optimal.' : `No plan can exceed ${upperBound}.`;
  const undecided = unallotted.filter(({ outcome }) => outcome === 'undecided').length;
  if (undecided > 0) return `Still undecided: ${undecided}. Go on with --resume.`;
  return status === 'optimal' ? 'Every candidate is decided.' : 'All are decided, but lower channels may be possible.';
}

function describe(plan: Plan, folder: string): string {
  const { allotments, study, rankOrderAllotted: inRankOrder, start } = plan;
  const weight = plan.objective === 'weight' ? `, with a weight of ${plan.value}` : '';
  const lines = [
    `Allotted ${allotments.length} of ${study.candidates.length} candidates${weight}. ${verdict(plan)}`,
    inRankOrder !== undefined && `Rank order allots ${inRankOrder}: a gain of ${allotments.length - inRankOrder}.`,
    start && `Of the start plan's allotments, ${start.kept} are kept, ${start.moved} moved and ${start.lost} lost.`,
    plan.status === 'interrupted' && 'The run was interrupted. Go on with --resume.',
    `Open ${join(folder, 'report.html')}; the tables are beside it.`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

export const planCommand = defineCommand({
  usage: 'plan [study]',
  summary: 'Find the best plan, audit it and write it',
  positionals: { study: "The study's folder. Without one: the built-in demo" },
  flags: {
    out: textFlag('The folder to write to (default: outputs/ and the name of the study)'),
    objective: { ...textFlag('What to make largest (default: count)'), choices: OBJECTIVES },
    'time-limit': textFlag('For the whole run: seconds, or 90m, 8h (default: 60; 10 for the demo)'),
    effort: textFlag('Bound work instead of time, for a plan that can be reproduced exactly'),
    seed: textFlag('Seeds the search (default: 1)'),
    threads: textFlag('Worker threads (default: one for each core)'),
    without: WITHOUT_FLAG,
    solver: { ...textFlag('The LP and MIP back end (default: auto)'), choices: SOLVERS },
    resume: { type: 'boolean', describe: 'Go on from the checkpoint in --out' },
    start: textFlag('An earlier plan, as a table of id and khz, to change as little as possible'),
    'worker-memory': textFlag("Megabytes of heap after which a solver's worker is replaced (default: 2048)"),
    quiet: { type: 'boolean', describe: 'Print only warnings and errors' },
  },
  async run(args) {
    const stop = listenForStop();
    const effort = wholeFlag('effort', args.effort, 1, 1e9);
    const demoLimitS = args.study || effort ? undefined : DEMO_TIME_LIMIT_S;
    const options = {
      objective: args.objective,
      timeLimitS: args['time-limit'] === undefined ? demoLimitS : parseTimeLimitS(args['time-limit']),
      startedAtMs: 0,
      effort,
      seed: wholeFlag('seed', args.seed, 0, Number.MAX_SAFE_INTEGER),
      threads: wholeFlag('threads', args.threads, 1, 256),
      workerHeapMb: wholeFlag('worker-memory', args['worker-memory'], 1, 1e6),
      solver: args.solver,
      resume: args.resume,
      signal: stop.signal,
      onProgress: args.quiet ? undefined : progressPrinter(),
      onWarning: warn,
    };
    const { loadStudy } = await import('../../study/load.js');
    const { readPlan } = await import('../../study/plan-table.js');
    const { planInto } = await import('../../jobs/plan.js');
    const study = await loadStudy(args.study || DEMO_STUDY, { without: args.without });
    const start = args.start === undefined ? undefined : await readPlan(args.start);
    const folder = args.out ?? join('outputs', args.study ? parse(resolve(args.study)).name : 'demo');
    introduce(study);
    try {
      const plan = await planInto(folder, study, { ...options, start });
      if (!args.quiet && process.stderr.isTTY) process.stderr.write('\n');
      if (!args.quiet) await print(describe(plan, folder));
      return stop.exitStatus ?? EXIT.done;
    } catch (error) {
      if (stop.exitStatus === undefined || error !== stop.signal.reason) throw error;
      tell('Stopped before there was a plan. Nothing was written.');
      return stop.exitStatus;
    }
  },
});
