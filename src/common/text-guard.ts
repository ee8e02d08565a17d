/** A spreadsheet runs a cell that starts with = + - @, a tab or a return as a formula; an apostrophe keeps it text. */

const NEEDS_GUARD = /^'*[=+\-@\t\r]/;

export function guardText(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

export function unguardText(text: string): string {
  return text.startsWith("'") && NEEDS_GUARD.test(text) ? text.slice(1) : text;
}
