/** The table of margins follows the chosen channel. */

import { MARGINS_SHOWN } from '../common/data.js';
import { findAll } from './dom.js';
import { watch } from './state.js';

export function startMargins(): void {
  const rows = findAll('#margins [data-on]');
  watch(['khz'], ({ khz }) => {
    const shown = rows.filter(({ dataset }) => !khz || dataset.on?.includes(String(khz))).slice(0, MARGINS_SHOWN);
    for (const row of rows) row.hidden = !shown.includes(row);
    const scope = shown.length > 0 ? `These are on ${khz} kHz, the chosen channel.` : `There is none on ${khz} kHz.`;
    for (const each of findAll('#margins-scope')) each.textContent = khz ? scope : '';
  });
}
