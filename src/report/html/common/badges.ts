/** The map's symbols, for use in text. */

import { type Markup, markup } from '../../markup.js';
import { channelDigits } from './markers.js';
import { type SymbolName, symbolPath } from './paths.js';

export function channelDisc(khz: number): Markup {
  return markup`<span class="disc khz-${khz}" aria-hidden="true">${channelDigits(khz)}</span>`;
}

export function channelTag(khz: number): Markup {
  return markup`<span class="tag khz-${khz}">${khz}</span>`;
}

export function symbolIcon(name: SymbolName): Markup {
  return markup`<svg class="icon" viewBox="0 0 14 14" aria-hidden="true"><path class="symbol ${name}" d="${symbolPath(name, [7, 7], 3.2)}"/></svg>`;
}
