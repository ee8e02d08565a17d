import { defineCommand, numberFlag, requiredFlag, textFlag, WITHOUT_FLAG } from '../command.js';
import { EXIT, print, printJson, warn, warnOfInputs } from '../terminal.js';

export const explainCommand = defineCommand({
  usage: 'explain <study> <id>',
  summary: 'Say why a candidate got its channel, or none, and what would change that',
  positionals: { study: "The study's folder", id: "The candidate's id or call sign" },
  flags: {
    plan: requiredFlag("A plan's folder, or a table with the columns id and khz"),
    without: WITHOUT_FLAG,
    'max-moves': textFlag('The longest chain of channel changes to look for (default: 8)'),
    full: { type: 'boolean', describe: 'Give every obstacle on every channel, not one page' },
    json: { type: 'boolean', describe: 'Print JSON instead of text' },
  },
  async run(args) {
    const moves = args['max-moves'];
    const maxMoves = moves ? numberFlag('max-moves', moves, { least: 1, most: 100, whole: true }) : undefined;
    const [{ readSavedPlan }, { loadAsPlanned }, { explain }, { explanationText }, { explanationPage }] =
      await Promise.all([
        import('../../store/saved-plan.js'),
        import('../../jobs/load-as-planned.js'),
        import('../../explain/explain.js'),
        import('../../report/text/explanation.js'),
        import('../../report/text/explanation-page.js'),
      ]);
    const saved = await readSavedPlan(args.plan);
    const { study, warnings } = await loadAsPlanned(args.study, saved, { without: args.without });
    const explanation = explain(study, saved.entries, args.id, {
      undecidedIds: saved.undecidedIds,
      guaranteedIds: saved.record?.guarantee?.ids,
      maxMoves,
      warnings,
    });
    for (const warning of explanation.warnings) warn(warning);
    warnOfInputs(study);
    await (args.json ? printJson(explanation) : print((args.full ? explanationText : explanationPage)(explanation)));
    return EXIT.done;
  },
});
