/** Choosing a site by a link or by the address, and where the keyboard's focus goes. */

import { siteFragment, siteIdIn } from '../common/fragment.js';
import { find, onClick } from './dom.js';
import { describe } from './map-view.js';
import { type Site, sitesById } from './plan.js';
import { state, update, watch } from './state.js';

/** The link that led to the side panel, to go back to when it is closed. */
let opener: HTMLElement | undefined;

function siteIn(fragment: string): Site | undefined {
  const id = siteIdIn(fragment);
  return id === undefined ? undefined : sitesById.get(id);
}

function open(site: Site | undefined): void {
  if (!site) return;
  update({ site });
  const detail = find('#detail');
  detail.focus({ preventScroll: true });
  const besideMap = detail.getBoundingClientRect().top < find('.panels').getBoundingClientRect().bottom;
  (besideMap ? find('.atlas') : detail).scrollIntoView({ block: 'start' });
}

function close(): void {
  const hadFocus = find('#detail').contains(document.activeElement);
  update({ site: undefined });
  if (hadFocus) (opener?.isConnected ? opener : find<SVGElement>('.panel.large svg')).focus();
  opener = undefined;
}

export function startSelection(): void {
  onClick('a.site-link', (link, event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (!link.closest('#detail')) opener = link;
    open(siteIn(link.getAttribute('href') ?? ''));
  });
  onClick('#close', close);
  document.addEventListener('keydown', ({ key, target }) => {
    if (key === 'Escape' && state().site && !(target instanceof HTMLInputElement)) close();
  });
  addEventListener('hashchange', () => open(siteIn(location.hash)));
  open(siteIn(location.hash));
  watch(['site'], ({ site }) => {
    find('#spoken').textContent = site ? describe(site) : '';
    if (site || siteIn(location.hash)) history.replaceState(null, '', site ? siteFragment(site.id) : '#');
  });
}
