/** The top of a page: the answer, and what must be known before it is relied on. */

import { figure } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';

export interface Banner {
  /** What kind of page this is. */
  readonly kind: string;
  /** Stands before the contents. */
  readonly lead?: Content;
  readonly contents: readonly (readonly [id: string, title: string])[];
  readonly title: string;
  readonly verdict: string;
  readonly caveats: readonly string[];
  /** One without a value is left out. */
  readonly figures: readonly (readonly [label: string, value: number | string | undefined])[];
}

export function banner({ kind, lead, contents, title, verdict, caveats, figures }: Banner): Markup {
  const items = figures.map(
    ([label, value]) =>
      value !== undefined &&
      markup`<div><dt>${label}</dt><dd>${typeof value === 'number' ? figure(value, 2) : value}</dd></div>`,
  );
  return markup`<header>
<div class="masthead"><p>${kind}</p>
<nav aria-label="Contents">${lead}${contents.map(([id, name]) => markup`<a href="#${id}">${name}</a> `)}</nav></div>
<h1>${title}</h1>
<p id="verdict">${verdict}</p>
${caveats.length > 0 && markup`<ul class="caveats" aria-label="Caveats">${caveats.map((sentence) => markup`<li>${sentence}</li>`)}</ul>`}
<dl class="figures">${items}</dl>
</header>\n`;
}
