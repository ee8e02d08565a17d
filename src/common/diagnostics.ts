/** Something wrong or doubtful in an input, and what to do about it. */
export interface Diagnostic {
  readonly file?: string;
  /** 1-based line of the file, or row of the worksheet. */
  readonly line?: number;
  /** The column's header, a field's name, a setting's path, or a character position. */
  readonly column?: string;
  readonly message: string;
  readonly cure?: string;
  /** A warning that any study with the FCC's downloads draws, and that is about none of the user's own data. */
  readonly routine?: true;
}

export function formatDiagnostic({ file, line, column, message, cure }: Diagnostic): string {
  const place = [file, line !== undefined && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
  return `${place ? `${place}: ` : ''}${message}${cure ? ` ${cure}` : ''}`;
}

/** Bad input or usage. Holds every error that was found, not only the first. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly problems: readonly Diagnostic[]) {
    super(problems.map(formatDiagnostic).join('\n'));
  }
}
