/** A saved web page as the text that it shows, each word on the line that it has in the file. */

/** As a browser copies a table's cells. */
export const CELL_END = '\t';
export const ROW_END = '\f';

/** The FCC prints some switches as raw bytes. Each becomes the mark that a browser saves for it, and keeps its column. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it replaces
const RAW_SWITCH = /[\x00-\x08]/g;
export const UNREADABLE = '\ufffd';

/** Each may run to the end of the text, so that none is tried twice on a page that is cut short. */
const COMMENT = '<!--[^]*?(?:-->|$)';
const UNSHOWN = String.raw`<(script|style)\b[^]*?(?:</\1\s*>|$)`;
const TAG = String.raw`<[!?]?(/?[a-z][a-z\d]*)(?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*(?:>|$)`;
const MARKUP = new RegExp(`${COMMENT}|${UNSHOWN}|${TAG}`, 'gi');

/** Enough to tell what a file is. */
const OPENING_CHARACTERS = 10_000;

const INLINE = /^\/?(a|abbr|b|i|u|em|strong|font|span|nobr)$/;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', quot: '"', apos: "'", deg: '°', minus: '-' };

function looksLikePage(text: string): boolean {
  return /<(!doctype html|html|body|pre|span|table)[\s>]/i.test(text.slice(0, OPENING_CHARACTERS));
}

/** A browser's "single file" is a mail message, with the page in quoted-printable (RFC 2557, RFC 2045). */
function unwrapped(text: string): string {
  if (!/^Content-Transfer-Encoding: quoted-printable/im.test(text.slice(0, OPENING_CHARACTERS))) return text;
  const byte = (_: string, hex: string): string => (hex < '80' ? String.fromCharCode(Number.parseInt(hex, 16)) : ' ');
  return text.replaceAll('=\n', '').replace(/=([\dA-F]{2})/g, byte);
}

/** Only labels and figures are wanted, so a character that is in neither becomes a blank. */
function character(_: string, hex?: string, decimal?: string, name = ''): string {
  const code = hex ? Number.parseInt(hex, 16) : Number(decimal);
  if (code === 0x2212) return '-';
  return code > 32 && code < 127 ? String.fromCharCode(code) : Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : ' ';
}

/** Text that is no HTML, such as a page copied from the screen, is only tidied. */
export function pageText(saved: string): string {
  const source = unwrapped(saved.replace(/\r\r\n|\r\n?/g, '\n')).replace(RAW_SWITCH, UNREADABLE);
  if (!looksLikePage(source)) return source;
  // End tags are optional in HTML, so a cell ends where the next one starts.
  let startsRow = true;
  const shown = (markup: string, _?: string, name = ''): string => {
    const tag = name.toLowerCase();
    const lineBreaks = markup.replace(/[^\n]+/g, '');
    if (tag === 'td' || tag === 'th') {
      const mark = startsRow ? '' : CELL_END;
      startsRow = false;
      return mark + lineBreaks;
    }
    startsRow ||= tag === 'tr';
    if (tag === 'tr' || tag === '/table') return ROW_END + lineBreaks;
    return INLINE.test(tag) ? lineBreaks : ` ${lineBreaks}`;
  };
  return source
    .replace(/[\t\f]/g, ' ')
    .replace(MARKUP, shown)
    .replace(/&(?:#x([\da-f]+)|#(\d+)|([a-z]+));|&nbsp/gi, character)
    .replace(/[ \u00a0]+/g, ' ');
}
