import { type Markup, markup } from '../../markup.js';

/** An item of a map's key. It is drawn, because the page's policy allows no style attribute. */
export function swatch(colour: string, label: string): Markup {
  return markup`<span class="key-item"><svg class="swatch" viewBox="0 0 1 1" aria-hidden="true"><rect width="1" height="1" fill="${colour}"/></svg>${label}</span>`;
}
