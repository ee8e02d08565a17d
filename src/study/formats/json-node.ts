import type { Place } from '../problem-log.js';
import type { Source } from '../source.js';
import { quote, suggestName } from '../wording.js';
import { type Json, JsonDocument } from './json.js';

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
    private readonly document: JsonDocument,
    readonly value: Json,
    /** Such as `rules.zones[0].name`. */
    readonly path: string,
    private readonly offset: number,
  ) {}

  static parse(source: Source, text: string): JsonNode {
    const document = new JsonDocument(source, text);
    return new JsonNode(document, document.root, '', text.search(/\S/));
  }

  get place(): Place {
    return this.document.placeOf(this.offset);
  }

  error(message: string, cure: string): undefined {
    this.document.source.log.error(this.place, this.path ? `${this.path}: ${message}` : message, cure);
  }

  expected(what: string): undefined {
    return this.error(`${describe(this.value)} is not allowed here.`, `Give ${what}.`);
  }

  /** Undefined when this is not an object, or has no such member. */
  get(key: string): JsonNode | undefined {
    const member = this.value instanceof Map ? this.value.get(key) : undefined;
    return member && new JsonNode(this.document, member.value, this.path ? `${this.path}.${key}` : key, member.offset);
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
      this.document.source.log.error((this.get(key) as JsonNode).place, message, suggestName(key, known));
    }
    return this;
  }

  list(): JsonNode[] | undefined {
    if (!Array.isArray(this.value)) return this.expected('a list, in [ ]');
    return this.value.map((item, i) => {
      const offset = item instanceof Map ? item.values().next().value?.offset : undefined;
      return new JsonNode(this.document, item, `${this.path}[${i}]`, offset ?? this.offset);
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
