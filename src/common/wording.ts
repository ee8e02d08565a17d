/** Pieces of the messages about inputs. */

const LONGEST_QUOTE = 60;
const LONGEST_LIST = 12;

/** A value from a file, short and free of control characters, so that it is safe to print. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${short.replace(/\p{Cc}/gu, ' ')}"`;
}

export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function shortList(items: readonly string[]): string {
  const more = items.length > LONGEST_LIST ? `, and ${items.length - LONGEST_LIST} more` : '';
  return items.slice(0, LONGEST_LIST).join(', ') + more;
}

/** Insertions, deletions, changes and swaps of neighbours (optimal string alignment). */
function editDistance(a: string, b: string): number {
  const rows: number[][] = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** East Asian keyboards type full-width letters and digits. */
export function narrowed(text: string): string {
  return text.replace(/[\uff01-\uff5e]+/g, (run) => run.normalize('NFKC'));
}

/** Lower-case letters and digits alone: `Facility ID` and `facility_id` are the same name. */
export function bareName(name: string): string {
  const plain = name.toLowerCase().replace(/[ -/:-@[-`{-~]/g, '');
  // The Unicode classes are slow to compile, and most names do not need them.
  return /[^a-z\d]/.test(plain) ? narrowed(plain).replace(/[^\p{L}\p{N}]|[ºª]/gu, '') : plain;
}

/** The known name that `name` is most likely a slip for. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = bareName(name.slice(0, LONGEST_QUOTE));
  let nearest: string | undefined;
  let fewestEdits = typed.length > 5 ? 3 : 2;
  for (const option of known) {
    const bare = bareName(option);
    if (Math.abs(bare.length - typed.length) >= fewestEdits) continue;
    const edits = editDistance(typed, bare);
    if (edits < fewestEdits) [nearest, fewestEdits] = [option, edits];
  }
  return nearest;
}

export function suggestName(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  return nearest ? `Did you mean "${nearest}"?` : `Use one of: ${known.join(', ')}.`;
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
