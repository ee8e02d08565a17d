/** The search box at the top of the page. It looks at every candidate, whatever the table is filtered to. */

import { counted } from '../../labels.js';
import { markup } from '../../markup.js';
import { fill, find, findAll, onClick } from './dom.js';
import { type Site, sites } from './plan.js';
import { matcher, siteList, sitesNamed } from './search.js';
import { NO_FILTERS, state, update, watch } from './state.js';

const MOST_OFFERED = 8;

/** One that the query names exactly comes first, and the others by rank. */
function found(query: string): Site[] {
  return query.trim() ? [...new Set([...sitesNamed(query.trim()), ...sites.filter(matcher(query))])] : [];
}

function pressed(event: KeyboardEvent): void {
  const stops = findAll('#finder :is(input, a, button)');
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (by) stops[stops.indexOf(event.target as HTMLElement) + by]?.focus();
  else if (event.key === 'Enter' && event.target === stops[0]) stops[1]?.click();
  else return;
  event.preventDefault();
}

export function startFinder(): void {
  const box = find<HTMLInputElement>('#find');
  box.addEventListener('input', () => update({ query: box.value, page: 0 }));
  find('#finder').addEventListener('keydown', pressed);
  // The list shows while the box has the focus, and Safari would not pass that to a link that is clicked.
  find('#found').addEventListener('mousedown', (event) => event.preventDefault());
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.ctrlKey || event.metaKey || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    box.focus();
    box.select();
  });
  onClick('#list-found', () => {
    update({ ...NO_FILTERS, query: state().query, section: 'candidates' });
    find('#search').focus({ preventScroll: true });
    find('#candidates').scrollIntoView();
  });
  watch(['query'], ({ query }) => {
    if (box.value !== query) box.value = query;
    const all = found(query);
    fill(find('#found'), [
      siteList(all.slice(0, MOST_OFFERED)),
      all.length > MOST_OFFERED &&
        markup`<button type="button" id="list-found">List all ${counted(all.length, 'candidate')}</button>`,
      all.length === 0 && query.trim() && markup`<p role="status">No candidate matches.</p>`,
    ]);
  });
}
