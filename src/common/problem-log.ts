import { type Diagnostic, formatDiagnostic, InputError } from './diagnostics.js';
import { LIMITS } from './limits.js';
import { withCommas } from './wording.js';

export type Place = Pick<Diagnostic, 'file' | 'line' | 'column'>;

const SUBJECTS_NAMED = 5;

interface WarningGroup {
  readonly warning: Diagnostic;
  /** Those on the first lines, in the file's order. */
  readonly subjects: { readonly name: string; readonly place: Place }[];
  count: number;
}

/** Stops the reading of one file or one value. */
export function refuse(place: Place, message: string, cure: string): never {
  throw new InputError([{ ...place, message, cure }]);
}

/** Gathers the errors and warnings of every file, so that one run reports them all. */
export class ProblemLog {
  private readonly errors: Diagnostic[] = [];
  private readonly errorsByKind = new Map<string, number>();
  private readonly warningGroups = new Map<string, WarningGroup>();
  private unlisted = 0;

  get errorCount(): number {
    return this.errors.length + this.unlisted;
  }

  error(place: Place, message: string, cure?: string): void {
    const last = this.errors.at(-1);
    if (last && formatDiagnostic(last) === formatDiagnostic({ ...place, message, cure })) return;
    // A fault repeated on every row must not crowd out the other faults.
    const kind = `${place.file}\n${place.column}\n${cure}`;
    const seen = this.errorsByKind.get(kind) ?? 0;
    if (seen >= LIMITS.errorsListedPerKind || this.errors.length >= LIMITS.errorsListed) {
      this.unlisted++;
      return;
    }
    this.errorsByKind.set(kind, seen + 1);
    this.errors.push({ ...place, message, cure });
  }

  /** With a `subject`, the message is a heading, and all of one file's subjects under it make one warning. */
  warn(place: Place, message: string, cure?: string, subject?: string, routine = false): void {
    const kind = `${place.file}\n${message}`;
    const warning = { ...place, message, cure, ...(routine && { routine }) };
    const group = this.warningGroups.get(kind) ?? { warning, subjects: [], count: 0 };
    this.warningGroups.set(kind, group);
    if (subject === undefined) return;
    group.count++;
    group.subjects.push({ name: subject, place });
    group.subjects.sort((a, b) => (a.place.line ?? 0) - (b.place.line ?? 0)).splice(SUBJECTS_NAMED);
  }

  /** Runs `read`; if it refuses its input, logs why and gives undefined. */
  async attempt<T>(read: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      this.absorb(error);
      return undefined;
    }
  }

  /** The same for one value, whose parser does not know its place. */
  attemptAt<T>(place: Place, parse: () => T): T | undefined {
    try {
      return parse();
    } catch (error) {
      this.absorb(error, place);
      return undefined;
    }
  }

  /** Logs an InputError, at `place` where it names none. Anything else is a bug and is thrown again. */
  absorb(error: unknown, place: Place = {}): undefined {
    if (!(error instanceof InputError)) throw error;
    for (const { message, cure, ...own } of error.problems) this.error({ ...place, ...own }, message, cure);
  }

  errorsListed(): readonly Diagnostic[] {
    return this.errors;
  }

  throwIfErrors(): void {
    if (this.errors.length === 0) return;
    const files = this.errors.map(({ file }) => file);
    const listed = this.errors.toSorted(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
    );
    if (this.unlisted > 0) {
      listed.push({ message: `${withCommas(this.unlisted)} more errors are not listed.`, cure: 'Mend these first.' });
    }
    throw new InputError(listed);
  }

  warnings(): Diagnostic[] {
    return [...this.warningGroups.values()].map(({ warning, subjects, count }) => {
      if (count === 0) return warning;
      const more = count > subjects.length ? `, and ${withCommas(count - subjects.length)} more` : '';
      const names = subjects.map(({ name, place }, i) => (i === 0 ? name : `${name} (line ${place.line})`));
      return { ...warning, ...subjects[0].place, message: `${warning.message}: ${names.join(', ')}${more}.` };
    });
  }
}
