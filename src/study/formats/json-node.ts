import { InputError } from '../../common/diagnostics.js';
import type { Place, ProblemLog } from '../../common/problem-log.js';
import { quote, suggestName } from '../../common/wording.js';
import type { Source } from '../source.js';
import { type Json, JsonDocument, type JsonObject, LIST_OFFSETS, type PlaceOf } from './json.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal would obey them
const CONTROL = /[\x00-\x1f\x7f-\x9f]/g;

function describe(value: Json): string {
  if (value instanceof Map) return 'an object';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'string' ? quote(value) : String(value);
}

/** A value in a JSON file. Asked for the wrong type, it logs an error at its place and gives undefined. */
export class JsonNode {
  private constructor(
    private readonly log: ProblemLog,
    private readonly placeOf: PlaceOf,
    readonly value: Json,
    /** Such as `rules.zones[0].name`. */
    readonly path: string,
    private readonly offset: number,
  ) {}

  /** A `sequence` of several values, such as one on each line, is read as a list of them. */
  static parse(source: Source, text: string, { sequence = false } = {}): JsonNode {
    const document = new JsonDocument(source, text, sequence);
    return new JsonNode(source.log, (offset) => document.placeOf(offset), document.root, '', text.search(/\S/));
  }

  /** An object with no members, for a file that is not there. */
  static empty(log: ProblemLog): JsonNode {
    return new JsonNode(log, () => ({}), new Map(), '', 0);
  }

  /** A copy with `value` at the end of `keys`. Errors in it, or in an object on the way to it, are laid at `place`. */
  with([key, ...deeper]: readonly string[], value: Json, place: Place): JsonNode {
    if (!(this.value instanceof Map)) return this;
    const members: JsonObject = new Map();
    for (const [name, member] of this.value) members.set(name, { placeOf: this.placeOf, ...member });
    const inner =
      deeper.length > 0 ? (this.get(key) ?? JsonNode.empty(this.log)).with(deeper, value, place) : { value };
    members.set(key, { value: inner.value, offset: 0, placeOf: () => place });
    return new JsonNode(this.log, this.placeOf, members, this.path, this.offset);
  }

  get place(): Place {
    return this.placeOf(this.offset);
  }

  error(message: string, cure: string): undefined {
    this.log.error(this.place, this.path ? `${this.path}: ${message}` : message, cure);
  }

  warn(message: string, cure: string, subject?: string): void {
    this.log.warn(this.place, message, cure, subject);
  }

  /** Runs `read`; if it refuses its input, logs why at this node and gives undefined. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { message, cure = '' } of error.problems) this.error(message, cure);
      return undefined;
    }
  }

  expected(what: string): undefined {
    return this.error(`${describe(this.value)} is not allowed here.`, `Give ${what}.`);
  }

  /** Undefined when this is not an object, or has no such member. */
  get(key: string): JsonNode | undefined {
    const member = this.value instanceof Map ? this.value.get(key) : undefined;
    const path = this.path ? `${this.path}.${key}` : key;
    return member && new JsonNode(this.log, member.placeOf ?? this.placeOf, member.value, path, member.offset);
  }

  require(key: string): JsonNode | undefined {
    return this.get(key) ?? this.error(`"${key}" is missing.`, 'Add it.');
  }

  keys(): string[] {
    return this.value instanceof Map ? [...this.value.keys()] : [];
  }

  /** This node, if it is an object. Any key that is not `known` is an error, unless the caller has `reported` it. */
  object(known: readonly string[], reported: readonly string[] = []): JsonNode | undefined {
    if (!(this.value instanceof Map)) return this.expected('an object, in { }');
    for (const key of this.keys()) {
      if (known.includes(key) || reported.includes(key)) continue;
      const message = `Unknown setting ${quote(key)}${this.path ? ` in ${this.path}` : ''}.`;
      this.log.error((this.get(key) as JsonNode).place, message, suggestName(key, known));
    }
    return this;
  }

  list(): JsonNode[] | undefined {
    if (!Array.isArray(this.value)) return this.expected('a list, in [ ]');
    return this.value.map((item, i) => {
      const offset =
        item instanceof Map
          ? item.values().next().value?.offset
          : Array.isArray(item)
            ? LIST_OFFSETS.get(item)
            : undefined;
      return new JsonNode(this.log, this.placeOf, item, `${this.path}[${i}]`, offset ?? this.offset);
    });
  }

  /** A list, or one value standing for a list of one. */
  oneOrMore(): JsonNode[] {
    return Array.isArray(this.value) ? (this.list() ?? []) : [this];
  }

  text(): string | undefined {
    const text = typeof this.value === 'string' ? this.value.replace(CONTROL, ' ').trim() : '';
    return text || this.expected('text in quotation marks');
  }

  boolean(): boolean | undefined {
    return typeof this.value === 'boolean' ? this.value : this.expected('true or false');
  }

  number(min: number, max: number): number | undefined {
    const { value } = this;
    return typeof value === 'number' && value >= min && value <= max
      ? value
      : this.expected(`a number from ${min} to ${max}`);
  }
}
