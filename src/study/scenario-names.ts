/** A scenario's name is also a folder's. It must be one on every system, since a night's results get copied about. */

import { refuse } from '../common/problem-log.js';
import { unguardText } from '../common/text-guard.js';
import { quote } from '../common/wording.js';
import type { Row } from './table/row.js';

/** File systems allow 255, and a path needs room for the files inside. */
const MOST_BYTES = 120;

const FAULTS: readonly [pattern: RegExp, fault: string][] = [
  [/[<>:"/\\|?*]/, 'it holds one of < > : " / \\ | ? *'],
  [/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u, 'it holds a character that cannot be seen'],
  [/^[.#]/, 'it starts with a dot or #'],
  [/[.\s]$/, 'it ends with a dot or a space'],
  [/^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i, 'Windows keeps that name for a device'],
];

/** Windows ignores case, and macOS also how an accent is encoded. */
export function foldedName(name: string): string {
  return name.toUpperCase().toLowerCase().normalize('NFC');
}

export class ScenarioNames {
  private readonly seen = new Map<string, { name: string; line: number }>();

  /** `reserved`, in lower case, are what the batch itself names in its folder and its tables. */
  constructor(private readonly reserved: readonly string[]) {}

  /** Logs a name that is missing, unsafe or repeated. */
  take(row: Row<'name'>): string | undefined {
    const name = unguardText(row.text('name'));
    return name ? row.parse('name', name, () => this.admit(name, row.line)) : row.missing('name');
  }

  private admit(name: string, line: number): string {
    const unsafe = (fault: string): never =>
      refuse({}, `${quote(name)} is not a safe folder name: ${fault}.`, 'Rename it, as in "top-25".');
    for (const [pattern, fault] of FAULTS) if (pattern.test(name)) unsafe(fault);
    if (Buffer.byteLength(name) > MOST_BYTES) unsafe(`it is longer than ${MOST_BYTES} bytes`);
    const folded = foldedName(name);
    if (this.reserved.includes(folded)) unsafe('the batch uses that name itself');
    const first = this.seen.get(folded);
    if (first) {
      const spelling = first.name === name ? '' : ` as ${quote(first.name)}, which is the same folder on some systems`;
      const message = `The name ${quote(name)} is repeated: it is also on line ${first.line}${spelling}.`;
      refuse({}, message, 'Give each scenario its own name.');
    }
    this.seen.set(folded, { name, line });
    return name;
  }
}
