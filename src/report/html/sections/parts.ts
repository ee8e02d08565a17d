/** Small pieces that several sections use. */

import { figure } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { breakable } from '../common/breakable.js';

export function section(id: string, title: string, ...body: Content[]): Markup {
  return markup`<section id="${id}" aria-labelledby="${id}-title"><h2 id="${id}-title">${title}</h2>\n${body}</section>\n`;
}

/** A heading that starts with `#` marks a column of numbers. `attributes` are those of each row. */
export function table(
  label: string,
  headings: readonly string[],
  rows: readonly (readonly Content[])[],
  attributes: readonly Markup[] = [],
): Markup {
  const kinds = headings.map((heading) => heading.startsWith('#') && markup` class="number"`);
  const titles = headings.map((heading) => heading.replace(/^#/, ''));
  const head = titles.map((title, i) => markup`<th scope="col"${kinds[i]}>${title}</th>`);
  const cell = (content: Content, i: number): Markup =>
    markup`<td data-label="${titles[i]}"${kinds[i]}>${breakable(content)}</td>`;
  const body = rows.map((row, i) => markup`<tr${attributes[i]}>${row.map(cell)}</tr>\n`);
  return scrolling(label, markup`<table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>`);
}

/** Focusable, so that a table wider than a phone can be scrolled from the keyboard. */
export function scrolling(label: string, content: Markup): Markup {
  return markup`<div class="scroll" role="group" aria-label="${label}" tabindex="0">${content}</div>`;
}

/** For a chart, where there is no room for nine digits. */
export function shortFigure(value: number): string {
  if (value >= 1e9) return `${figure(value / 1e9, 2)}G`;
  return value >= 1e6 ? `${figure(value / 1e6, 2)}M` : figure(value, 3);
}
