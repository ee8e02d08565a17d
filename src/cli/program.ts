/** Reads the command line, runs its command, and turns a failure into an exit status. */

import yargs from 'yargs';
import { formatDiagnostic, InputError } from '../common/diagnostics.js';
import { PinError } from '../planning/pin-error.js';
import { RequiredError } from '../planning/required-error.js';
import { VERSION } from '../runtime/version.js';
import { usageError } from './command.js';
import { COMMANDS } from './command-list.js';
import { outliveTerminal } from './signals.js';
import { EXIT, tell } from './terminal.js';
import { markLiterals, unmarked } from './words.js';

outliveTerminal();

const words = markLiterals(process.argv.slice(2));
const parser = yargs(words)
  .scriptName('allot')
  .usage('allot <command>\n\nPlans the US AM expanded band (1610-1700 kHz) under NTIA Annex N.')
  .locale('en')
  .parserConfiguration({ 'camel-case-expansion': false, 'dot-notation': false, 'parse-positional-numbers': false })
  .version(VERSION)
  .strict()
  .demandCommand(1, 'Name a command.')
  .recommendCommands()
  .wrap(Math.min(110, process.stdout.columns || 110))
  .fail((message, error) => {
    if (error && error.name !== 'YError') throw error;
    throw usageError(
      unmarked(message)
        .replace(/\s+/g, ' ')
        .replace(/[^.?]$/, '$&.'),
      'See `allot --help`.',
    );
  });

function reportFailure(error: unknown): number {
  if (error instanceof InputError) {
    for (const problem of error.problems) tell(`error: ${formatDiagnostic(problem)}`);
    return EXIT.badInput;
  }
  if (error instanceof PinError) {
    tell(`${error.message}\nThese pins cannot hold. Remove or change them, or grant a waiver. Nothing was written.`);
    return EXIT.answerIsNo;
  }
  if (error instanceof RequiredError) {
    tell(`${error.message} Nothing was written.`);
    return EXIT.answerIsNo;
  }
  tell(`error: am-allot has a fault. Please report it with what follows.\n${(error as Error).stack ?? error}`);
  return EXIT.fault;
}

try {
  await COMMANDS.reduce((each, command) => command(each, words), parser).parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
