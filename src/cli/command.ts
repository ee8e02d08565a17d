import type { Argv, InferredOptionTypes, Options } from 'yargs';
import { InputError } from '../common/diagnostics.js';
import { flagValue, positionalValue } from './words.js';

/** A flag's text. Flags are read as text and parsed by the command, so that a slip is an error and never NaN. */
export function textFlag(describe: string) {
  return { type: 'string', requiresArg: true, describe } as const;
}

export function requiredFlag(describe: string) {
  return { ...textFlag(describe), demandOption: true } as const;
}

/** A flag that may be given more than once. */
export function listFlag(describe: string) {
  return { type: 'string', array: true, nargs: 1, describe } as const;
}

export const WITHOUT_FLAG = listFlag('Switch a rule off for a what-if; repeatable. "tis" means all four TIS rules');

export function usageError(message: string, cure?: string): InputError {
  return new InputError([{ message, cure }]);
}

export interface NumberRange {
  readonly least: number;
  readonly most: number;
  readonly whole?: boolean;
}

export function numberFlag(name: string, text: string, { least, most, whole }: NumberRange): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
  throw usageError(`--${name} cannot be "${text}".`, `Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
}

export function wholeFlag(name: string, text: string | undefined, least: number, most: number): number | undefined {
  return text === undefined ? undefined : numberFlag(name, text, { least, most, whole: true });
}

export interface CommandSpec<Flags extends Record<string, Options>, Name extends string> {
  /** As yargs writes it: `check <study> <table>`. */
  readonly usage: string;
  readonly summary: string;
  /** What each positional argument is. An optional one that is not given is empty. */
  readonly positionals: Readonly<Record<Name, string>>;
  readonly flags: Flags;
  /** Resolves to the exit status. Heavy modules are imported here, so that each command loads only its own. */
  run(args: InferredOptionTypes<Flags> & Record<Name, string>): Promise<number>;
}

/** Adds a command to the parser of `words`. */
export type Command = (parser: Argv, words: readonly string[]) => Argv;

export function defineCommand<const Flags extends Record<string, Options>, Name extends string = never>(
  spec: CommandSpec<Flags, Name>,
): Command {
  const names = Object.keys(spec.positionals) as Name[];
  const declare = (parser: Argv): Argv =>
    names
      .reduce((each, name) => each.positional(name, { type: 'string', describe: spec.positionals[name] }), parser)
      .options(spec.flags) as Argv;
  return (parser, words) =>
    parser.command(spec.usage, spec.summary, declare, async (parsed) => {
      const flags = Object.entries(spec.flags).map(([name, flag]) => [
        name,
        flagValue(name, flag, parsed[name], words),
      ]);
      const positionals = names.map((name) => [name, positionalValue(name, parsed[name], words)]);
      process.exitCode = await spec.run(Object.fromEntries([...flags, ...positionals]));
    });
}
