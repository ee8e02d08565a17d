import { defineCommand, requiredFlag, textFlag, usageError, WITHOUT_FLAG, wholeFlag } from '../command.js';
import { progressPrinter } from '../progress.js';
import { parseThreads, parseTimeLimitS, THREADS_FLAG } from '../run-flags.js';
import { EXIT, print, printAfterProgress, printJson, warn, warnOfInputs } from '../terminal.js';

export const explainCommand = defineCommand({
  usage: 'explain <study> <id>',
  summary: 'Say why a candidate got its channel, or none, and what would change that',
  positionals: { study: "The study's folder", id: "The candidate's id or call sign" },
  flags: {
    plan: requiredFlag("A plan's folder, or a table with the columns id and khz"),
    without: WITHOUT_FLAG,
    'max-moves': textFlag('The longest chain of channel changes to look for (default: 8)'),
    cost: { type: 'boolean', describe: 'Also find the best plan that holds the candidate, and what it costs' },
    'time-limit': textFlag('With --cost, for the whole run: seconds, or 90m, 8h (default: 60)'),
    threads: THREADS_FLAG,
    full: { type: 'boolean', describe: 'Give every obstacle on every channel, not one page' },
    json: { type: 'boolean', describe: 'Print JSON instead of text' },
  },
  async run(args) {
    const maxMoves = wholeFlag('max-moves', args['max-moves'] || undefined, 1, 100);
    const search = { timeLimitS: parseTimeLimitS(args['time-limit']), threads: parseThreads(args.threads) };
    if (!args.cost && search.timeLimitS !== undefined)
      throw usageError('--time-limit bounds the search for a cost.', 'Add --cost, or leave it out.');
    const [
      { readSavedPlan },
      { loadAsPlanned },
      { explain, recordedOptions },
      { explanationText },
      { explanationPage },
    ] = await Promise.all([
      import('../../store/saved-plan.js'),
      import('../../jobs/load-as-planned.js'),
      import('../../explain/explain.js'),
      import('../../report/text/explanation.js'),
      import('../../report/text/explanation-page.js'),
    ]);
    const saved = await readSavedPlan(args.plan);
    const { study, warnings } = await loadAsPlanned(args.study, saved, { without: args.without });
    const onProgress = process.stderr.isTTY ? progressPrinter() : undefined;
    const costOptions = { ...search, maxMoves, startedAtMs: 0, onWarning: warn, onProgress };
    const explanation = args.cost
      ? await (await import('../../explain/cost.js')).explainCost(study, saved, args.id, costOptions)
      : explain(study, saved.entries, args.id, { ...recordedOptions(saved), maxMoves, warnings });
    if (args.cost) await printAfterProgress('');
    for (const warning of explanation.warnings) warn(warning);
    warnOfInputs(study);
    await (args.json ? printJson(explanation) : print((args.full ? explanationText : explanationPage)(explanation)));
    return EXIT.done;
  },
});
