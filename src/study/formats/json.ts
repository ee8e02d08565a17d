/** JSON that remembers where its keys are, and refuses a key given twice, which JSON.parse would drop silently. */

import { LIMITS, MEBIBYTE } from '../limits.js';
import { type Place, refuse } from '../problem-log.js';
import type { Source } from '../source.js';
import { quote, withCommas } from '../wording.js';

/** An object keeps each member's offset in the text. One that was put there from elsewhere has its own `placeOf`. */
export type JsonObject = Map<string, { readonly value: Json; readonly offset: number; readonly placeOf?: PlaceOf }>;
export type PlaceOf = (offset: number) => Place;
export type Json = null | boolean | number | string | Json[] | JsonObject;

const SPACE = /\s*/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
/** An object costs far more memory than a number does. */
const VALUES_PER_OBJECT = 4;

export class JsonDocument {
  readonly root: Json;
  private at = 0;
  private values = 0;
  private lineStarts?: number[];

  constructor(
    readonly source: Source,
    private readonly text: string,
  ) {
    if (source.bytes.length > LIMITS.jsonBytes) {
      const message = `The file is larger than the limit of ${LIMITS.jsonBytes / MEBIBYTE} MB for JSON.`;
      refuse({ file: source.file }, message, 'Simplify its shapes, or split it.');
    }
    this.root = this.value(1);
    if (this.peek() !== undefined) this.unexpected('the end of the file');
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

  private fail(message: string, cure: string): never {
    refuse(this.placeOf(this.at), message, cure);
  }

  private unexpected(wanted: string): never {
    const found = this.text[this.at];
    let cure = 'Check the commas, quotation marks and brackets up to here.';
    if (found === '/' || found === '#') cure = 'JSON has no comments: remove it.';
    else if (/['“”‘’]/.test(found ?? '')) cure = 'Use straight double quotation marks.';
    else if (/[\]}]/.test(found ?? '') && this.text.slice(0, this.at).trimEnd().endsWith(',')) {
      cure = 'Remove the comma before it.';
    }
    this.fail(`Not valid JSON: expected ${wanted} but found ${found ? quote(found) : 'the end of the file'}.`, cure);
  }

  private peek(): string | undefined {
    SPACE.lastIndex = this.at;
    SPACE.test(this.text);
    this.at = SPACE.lastIndex;
    return this.text[this.at];
  }

  private accept(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  private value(depth: number): Json {
    const first = this.peek();
    this.values += first === '{' ? VALUES_PER_OBJECT : 1;
    if (this.values > LIMITS.jsonValues) {
      this.fail(`The file has more than the limit of ${withCommas(LIMITS.jsonValues)} values.`, 'Simplify its shapes.');
    }
    if (first === '{' || first === '[') {
      if (depth > LIMITS.jsonDepth) {
        this.fail(
          `The JSON is nested deeper than the limit of ${LIMITS.jsonDepth}.`,
          'Check that it is the right file.',
        );
      }
      this.at++;
      return first === '{' ? this.object(depth) : this.array(depth);
    }
    if (first === '"') return this.string();
    LITERAL.lastIndex = this.at;
    const [literal] = LITERAL.exec(this.text) ?? this.unexpected('a value');
    this.at += literal.length;
    return JSON.parse(literal) as Json;
  }

  private string(): string {
    let end = this.at + 1;
    while (this.text[end] !== '"') {
      if (end >= this.text.length || this.text[end] === '\n') this.fail('This text never ends.', 'Close it with ".');
      if (end - this.at > LIMITS.fieldCharacters) {
        this.fail(
          `A text is longer than the limit of ${withCommas(LIMITS.fieldCharacters)} characters.`,
          'Shorten it.',
        );
      }
      end += this.text[end] === '\\' ? 2 : 1;
    }
    try {
      const value = JSON.parse(this.text.slice(this.at, end + 1)) as string;
      this.at = end + 1;
      return value;
    } catch {
      this.fail('This text has a backslash or a tab that JSON does not allow.', 'Write paths with / or with \\\\.');
    }
  }

  private array(depth: number): Json[] {
    const items: Json[] = [];
    if (this.accept(']')) return items;
    do items.push(this.value(depth + 1));
    while (this.accept(','));
    // A copy has no spare capacity, which for millions of coordinate pairs is most of the memory.
    return this.accept(']') ? items.slice() : this.unexpected('a comma or ]');
  }

  private object(depth: number): JsonObject {
    const members: JsonObject = new Map();
    if (this.accept('}')) return members;
    do {
      if (this.peek() !== '"') this.unexpected('a key in quotation marks');
      const offset = this.at;
      const key = this.string();
      const first = members.get(key);
      if (first) {
        const message = `Duplicate key ${quote(key)}: it is also on line ${this.placeOf(first.offset).line}.`;
        this.source.log.error(this.placeOf(offset), message, 'Keep only one.');
      }
      if (!this.accept(':')) this.unexpected('a colon');
      members.set(key, { value: this.value(depth + 1), offset });
    } while (this.accept(','));
    return this.accept('}') ? members : this.unexpected('a comma or }');
  }
}
