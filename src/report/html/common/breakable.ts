/** A name can be of any length, and must not push a table's other columns off the paper or the phone. */

import { type Content, markup } from '../../markup.js';

/** Longer than any word that a column should have to hold whole. */
const LONG_WORD = /[^\s-]{14}/;

/** Only content with a long word may break anywhere: allowed in every cell, that would break short words too. */
export function breakable(content: Content): Content {
  const text = markup`${content}`.source.replace(/<[^>]*>/g, '');
  return LONG_WORD.test(text) ? markup`<span class="breakable">${content}</span>` : content;
}
