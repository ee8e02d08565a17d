/** Names come from users' files, and must not steer a terminal or reorder a line. */

const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** One line of text. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, ' ');
}

/** Lines are never wrapped, so that a paragraph flows when it is pasted into a letter. */
export function paragraphs(blocks: readonly (readonly string[])[]): string {
  const filled = blocks.filter((lines) => lines.length > 0);
  return `${filled.map((lines) => lines.map(printable).join('\n')).join('\n\n')}\n`;
}
