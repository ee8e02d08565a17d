/** JSON that remembers where its keys are, and refuses a key given twice, which JSON.parse would drop silently. */

import { type JSONVisitor, type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { LIMITS, MEBIBYTE } from '../../common/limits.js';
import { type Place, refuse } from '../../common/problem-log.js';
import { quote, withCommas } from '../../common/wording.js';
import type { Source } from '../source.js';

/** An object keeps each member's offset in the text. One that was put there from elsewhere has its own `placeOf`. */
export type JsonObject = Map<string, { readonly value: Json; readonly offset: number; readonly placeOf?: PlaceOf }>;
export type PlaceOf = (offset: number) => Place;
export type Json = null | boolean | number | string | Json[] | JsonObject;

/** An object costs far more memory than a number does. */
const VALUES_PER_OBJECT = 4;

/** Word processors and web pages indent with blanks that JSON does not know. Those inside a text are left alone. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: RFC 8142 puts this one before each value
const ODD_BLANK = /[^\S \t\r\n]|\x1e/;
const TEXT_OR_ODD_BLANK = new RegExp(String.raw`("[^"\\\n]*(?:\\.[^"\\\n]*)*"?)|${ODD_BLANK.source}`, 'g');

const WANTED: Readonly<Record<string, string>> = {
  PropertyNameExpected: 'a key in quotation marks',
  ValueExpected: 'a value',
  ColonExpected: 'a colon',
  CommaExpected: 'a comma or a closing bracket',
  CloseBraceExpected: 'a comma or }',
  CloseBracketExpected: 'a comma or ]',
  EndOfFileExpected: 'the end of the file',
};

function explained(code: ParseErrorCode, before: string, token: string): [message: string, cure: string] {
  const fault = printParseErrorCode(code);
  if (fault === 'UnexpectedEndOfString') return ['This text never ends.', 'Close it with ".'];
  if (token.startsWith('"') && fault.startsWith('Invalid')) {
    return ['This text has a backslash or a tab that JSON does not allow.', 'Write paths with / or with \\\\.'];
  }
  const found = token ? quote(token) : 'the end of the file';
  const message = `Not valid JSON: ${WANTED[fault] ? `expected ${WANTED[fault]} but found ${found}` : `${found} cannot stand here`}.`;
  if (/^[/#]/.test(token)) return [message, 'JSON has no comments: remove it.'];
  if (token.startsWith('`')) return [message, 'Remove the Markdown fence round the JSON.'];
  if (/^['“”‘’]/.test(token)) return [message, 'Use straight double quotation marks.'];
  if (/^[\]}]/.test(token) && before.trimEnd().endsWith(',')) return [message, 'Remove the comma before it.'];
  if (/^\p{L}/u.test(token))
    return [message, 'Put keys and texts in quotation marks, and write true, false and null in lower case.'];
  return [message, 'Check the commas, quotation marks and brackets up to here.'];
}

/** Where each list starts that may be a row of a table. Deeper ones are too many to keep. */
export const LIST_OFFSETS = new WeakMap<Json[], number>();
const DEEPEST_ROW = 4;

/** Thrown to stop the parser at the start of a further value. */
class NextValue {
  constructor(readonly offset: number) {}
}

export class JsonDocument {
  /** The list of them, if the text is a sequence of several values. */
  readonly root: Json;
  private lineStarts?: number[];

  constructor(
    readonly source: Source,
    private readonly text: string,
    /** It may hold one value after another, as JSON Lines and RFC 8142 do. */
    private readonly maybeSequence = false,
  ) {
    if (source.bytes.length > LIMITS.jsonBytes) {
      const message = `The file is larger than the limit of ${LIMITS.jsonBytes / MEBIBYTE} MB for JSON.`;
      refuse({ file: source.file }, message, source.cureForSize);
    }
    this.root = this.parse(ODD_BLANK.test(text) ? text.replace(TEXT_OR_ODD_BLANK, (_, kept) => kept ?? ' ') : text);
  }

  placeOf(offset: number): Place {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let i = this.text.indexOf('\n'); i >= 0; i = this.text.indexOf('\n', i + 1)) this.lineStarts.push(i + 1);
    }
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { file: this.source.file, line: low + 1, column: String(offset - this.lineStarts[low] + 1) };
  }

  /** From the parser's events: its own tree has a node for every number, and no limit could stop it growing. */
  private parse(text: string): Json {
    const top: Json[] = [];
    const open: { holder: Json[] | JsonObject; key: string; offset: number }[] = [{ holder: top, key: '', offset: 0 }];
    let values = 0;
    let start = 0;
    const add = (value: Json): void => {
      const { holder, key, offset } = open[open.length - 1];
      if (Array.isArray(holder)) holder.push(value);
      else holder.set(key, { value, offset });
    };
    const count = (cost: number, offset: number, length: number): void => {
      values += cost;
      if (values > LIMITS.jsonValues) {
        refuse(
          this.placeOf(offset),
          `The file has more than the limit of ${withCommas(LIMITS.jsonValues)} values.`,
          'Simplify its shapes.',
        );
      }
      if (length > LIMITS.fieldCharacters + '""'.length) {
        refuse(
          this.placeOf(offset),
          `A text is longer than the limit of ${withCommas(LIMITS.fieldCharacters)} characters.`,
          'Shorten it.',
        );
      }
    };
    const begin = (holder: Json[] | JsonObject, offset: number): void => {
      count(Array.isArray(holder) ? 1 : VALUES_PER_OBJECT, offset, 1);
      if (open.push({ holder, key: '', offset }) > LIMITS.jsonDepth + 1) {
        refuse(
          this.placeOf(offset),
          `The JSON is nested deeper than the limit of ${LIMITS.jsonDepth}.`,
          'Check that it is the right file.',
        );
      }
    };
    const end = (): void => {
      const [{ holder, offset }] = open.splice(-1);
      // A copy has no spare capacity, which for millions of coordinate pairs is most of the memory.
      const value = Array.isArray(holder) ? holder.slice() : holder;
      if (Array.isArray(value) && open.length <= DEEPEST_ROW) LIST_OFFSETS.set(value, offset);
      add(value);
    };
    const onObjectProperty = (key: string, offset: number, length: number): void => {
      count(0, offset, length);
      const first = (Object.assign(open[open.length - 1], { key, offset }).holder as JsonObject).get(key);
      if (!first) return;
      const message = `Duplicate key ${quote(key)}: it is also on line ${this.placeOf(first.offset).line}.`;
      this.source.log.error(this.placeOf(offset), message, 'Keep only one.');
    };
    const visitor: JSONVisitor = {
      onObjectBegin: (at) => begin(new Map(), start + at),
      onArrayBegin: (at) => begin([], start + at),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty: (key, at, length) => onObjectProperty(key, start + at, length),
      onLiteralValue: (value, at, length) => {
        count(1, start + at, length);
        add(value);
      },
      onError: (code, at, length) => {
        const offset = start + at;
        const token = text.slice(offset, offset + length);
        const isAfterValue = printParseErrorCode(code) === 'EndOfFileExpected';
        if (this.maybeSequence && isAfterValue && /^[[{]/.test(token)) throw new NextValue(offset);
        // A text that is cut short is at fault on its last line, not below it.
        refuse(this.placeOf(token ? offset : text.trimEnd().length), ...explained(code, text.slice(0, offset), token));
      },
    };
    for (;;) {
      try {
        visit(text.slice(start), visitor, { disallowComments: true });
        return top.length > 1 ? top : top[0];
      } catch (thrown) {
        if (!(thrown instanceof NextValue)) throw thrown;
        start = thrown.offset;
      }
    }
  }
}
