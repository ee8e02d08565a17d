/** `report.html#site=ID` opens on a site, so that a letter can cite it. */

import { nameOf } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';

export function siteLink(candidate: { readonly id: string; readonly call: string }): Markup {
  const fragment = new URLSearchParams({ site: candidate.id }).toString();
  return markup`<a class="site-link" href="#${fragment}">${nameOf(candidate)}</a>`;
}
