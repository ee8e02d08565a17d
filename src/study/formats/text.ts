import { isUtf8 } from 'node:buffer';
import { LIMITS } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import { withCommas } from '../../common/wording.js';
import type { Source } from '../source.js';
import { refuseStandIn } from './downloads.js';

type WideEncoding = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

const MARKS: readonly [hex: string, encoding: WideEncoding][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** Accented Latin letters, punctuation and the byte-order mark: none is a likely run of Windows-1252 characters. */
const UTF8_CHARACTER = /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80\x88][\x80-\xbf]|\xef\xbb\xbf/g;
/** A web page names its encoding, and browsers take Latin-1 for Windows-1252. */
const DECLARES_WINDOWS_1252 = /<meta[^>]+charset=["']?(windows-1252|iso-8859-1)\b/i;
const OPENING_BYTES = 2048;
const MOST_MIXED_PARTS = 200_000;

export function startsWithHex(bytes: Buffer, hex: string): boolean {
  return bytes.toString('hex', 0, hex.length / 2) === hex;
}

function wideEncodingOf(bytes: Buffer): WideEncoding | undefined {
  const marked = MARKS.find(([hex]) => startsWithHex(bytes, hex));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows as a zero beside most characters.
  const sample = bytes.subarray(0, OPENING_BYTES);
  const zeros = [0, 0];
  for (const [i, byte] of sample.entries()) if (byte === 0) zeros[i % 2]++;
  if (zeros[1] > sample.length / 4 && zeros[0] < sample.length / 16) return 'utf-16le';
  return zeros[0] > sample.length / 4 && zeros[1] < sample.length / 16 ? 'utf-16be' : undefined;
}

async function decode({ bytes, file, log }: Source): Promise<string> {
  const wide = wideEncodingOf(bytes);
  if (!wide && isUtf8(bytes)) return bytes.toString('utf8');
  const { default: iconv } = await import('iconv-lite');
  if (wide) return iconv.decode(bytes, wide);
  const opening = bytes.toString('latin1', 0, OPENING_BYTES);
  if (!DECLARES_WINDOWS_1252.test(opening)) {
    const message = 'The file is not UTF-8 and was read as Windows-1252.';
    const isAmQuery = /kHz[\s|]+AM[\s|]/.test(opening);
    log.warn({ file }, message, 'If names look wrong, save it as UTF-8.', undefined, isAmQuery);
  }
  const parts: string[] = [];
  let start = 0;
  // Files that were joined or edited in two programs have UTF-8 among the other bytes.
  for (const { 0: run, index } of bytes.toString('latin1').matchAll(UTF8_CHARACTER)) {
    parts.push(iconv.decode(bytes.subarray(start, index), 'windows-1252'));
    start = index + run.length;
    if (parts.push(bytes.toString('utf8', index, start)) > MOST_MIXED_PARTS) break;
  }
  return parts.join('') + iconv.decode(bytes.subarray(start), 'windows-1252');
}

/** The file's text, whatever its encoding. It may hold zeros. */
export async function decodeText(source: Source): Promise<string> {
  const { file, bytes } = source;
  if (startsWithHex(bytes, 'd0cf11e0')) {
    refuse({ file }, 'This is an old (.xls) or password-protected workbook.', 'Save it as .xlsx or CSV, unprotected.');
  }
  if (startsWithHex(bytes, '1f8b') || startsWithHex(bytes, '504b0304')) {
    refuse({ file }, 'This is a compressed archive.', 'Unpack it and name the file inside.');
  }
  const decoded = await decode(source);
  // DOS programs end a file with Ctrl-Z, and some pad it with zeros.
  let end = decoded.length;
  while (end > 0 && (decoded[end - 1] === '\x1a' || decoded[end - 1] === '\0')) end--;
  const text = decoded.slice(decoded.startsWith('\ufeff') ? 1 : 0, end);
  if (!/\S/.test(text)) refuse({ file }, 'The file is empty.', 'Save or download it again.');
  refuseStandIn(file, text);
  return text;
}

export function refuseBinary({ file }: Source, text: string): void {
  if (text.includes('\0')) refuse({ file }, 'This is not a text file.', 'Save it as UTF-8 text.');
}

export async function readText(source: Source): Promise<string> {
  const text = await decodeText(source);
  refuseBinary(source, text);
  return text;
}

export function occursMoreThan(text: string | Buffer, sought: string, limit: number): boolean {
  if (text.length <= limit) return false;
  let count = 0;
  for (let at = text.indexOf(sought); at >= 0 && count <= limit; at = text.indexOf(sought, at + 1)) count++;
  return count > limit;
}

export function refuseTooManyRows({ file, cureForSize }: Source, mostLines: number = LIMITS.rows): never {
  const message = `The file has more than the limit of ${withCommas(mostLines)} lines.`;
  refuse({ file }, message, cureForSize);
}

export function splitLines(text: string, source: Source, mostLines: number = LIMITS.rows): string[] {
  // A file that was converted for Windows twice ends its lines with CR CR LF.
  const lines = text.split(text.includes('\r') ? /\r\r\n|\r\n?|\n/ : '\n', mostLines + 2);
  if (lines.length > mostLines + 1) refuseTooManyRows(source, mostLines);
  const long = lines.findIndex((line) => line.length > LIMITS.lineCharacters);
  if (long >= 0) {
    const message = `The line is longer than the limit of ${withCommas(LIMITS.lineCharacters)} characters.`;
    refuse({ file: source.file, line: long + 1 }, message, 'Check that it is the right file, with one record a line.');
  }
  return lines;
}
