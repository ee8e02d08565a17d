/** HTML and XML in which text stays text. Also runs in the report's page. */

/** Markup that is known to be safe, and so is not escaped again. */
export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` write nothing, so that a part can be conditional. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  // Google Earth would expand $[name] in a balloon.
  $: '&#36;',
  '\t': '\t',
  '\n': '\n',
  '\r': '&#13;',
};

/** Printable ASCII that needs no escaping, which most text is. */
const PLAIN = /^[ !#%(-;=?-~]*$/;

/** XML cannot hold control characters or half a surrogate pair even as references: they become U+FFFD. */
export function escapeText(text: string): string {
  if (PLAIN.test(text)) return text;
  return text.replace(/[&<>"'$\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (character) => ENTITIES[character] ?? '\uFFFD');
}

function sourceOf(content: Content): string {
  if (typeof content === 'string') return escapeText(content);
  if (typeof content === 'number') return String(content);
  if (content instanceof Markup) return content.source;
  return content ? content.map(sourceOf).join('') : '';
}

/** A template whose values are escaped. Attribute values must be quoted. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  let source = parts[0];
  for (let i = 0; i < values.length; i++) source += sourceOf(values[i]) + parts[i + 1];
  return new Markup(source);
}
