/** Links within the page, the browser's history, and where the keyboard's focus goes. */

import { fragmentOf, stateIn } from './address.js';
import { find, onClick } from './dom.js';
import { describe } from './map-view.js';
import { choose, type State, state, update, watch } from './state.js';

/** The link that led to the side panel, to go back to when it is closed. */
let opener: HTMLElement | undefined;
/** The view that the address holds. */
let recorded: State;

/** Scrolls to the section, or else to the side panel if it has something to show. */
function reveal({ section, site, unknown }: State): void {
  if (section) {
    const element = find(`#${section}`);
    element.tabIndex = -1;
    element.focus({ preventScroll: true });
    element.scrollIntoView();
  } else if (site || unknown) {
    const detail = find('#detail');
    detail.focus({ preventScroll: true });
    const besideMap = detail.getBoundingClientRect().top < find('.panels').getBoundingClientRect().bottom;
    (besideMap ? find('.atlas') : detail).scrollIntoView({ block: 'start' });
  }
}

function close(): void {
  const hadFocus = find('#detail').contains(document.activeElement);
  choose(undefined);
  if (hadFocus) (opener?.isConnected ? opener : find<SVGElement>('.panel.large svg')).focus();
  opener = undefined;
}

/** Typing and moving the map make one step of the history, not one for each key or drag. */
function continues(before: State, now: State): boolean {
  const rest = (each: State): string => {
    const framing = each.framing && { ...each.framing, zoom: 1 };
    return `${fragmentOf({ ...each, framing, query: '' })} ${each.query === ''} ${each.framing?.zoom === 1}`;
  };
  return rest(before) === rest(now);
}

function record(): void {
  const now = state();
  const fragment = fragmentOf(now);
  if (fragment !== fragmentOf(recorded)) {
    history[continues(recorded, now) ? 'replaceState' : 'pushState'](
      'view',
      '',
      fragment || location.href.split('#')[0],
    );
  }
  recorded = now;
}

function followAddress(): void {
  const { framing, ...rest } = stateIn(location.hash);
  update(rest);
  // Last, because choosing a site brings it into view.
  update({ framing });
  recorded = state();
}

/** An entry of the history that has no state was typed or linked to. The browser scrolls to the others itself. */
function arrive(): void {
  followAddress();
  if (history.state === null) reveal(state());
  history.replaceState('view', '');
}

export function startNavigation(): void {
  onClick('a[href^="#"]', (link, event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const { site, section } = stateIn(link.getAttribute('href') ?? '');
    if (site && !link.closest('#detail')) opener = link.closest('#finder') ? find<HTMLElement>('#find') : link;
    if (site) choose(site);
    else update({ section });
    // Before scrolling, so that Back returns to the link.
    record();
    reveal(state());
  });
  onClick('#close', close);
  document.addEventListener('keydown', ({ key, target }) => {
    if (key === 'Escape' && (state().site || state().unknown) && !(target instanceof HTMLInputElement)) close();
  });
  addEventListener('popstate', arrive);
  arrive();
  watch(['site'], ({ site }) => {
    find('#spoken').textContent = site ? describe(site) : '';
  });
  // One action can change the state several times.
  watch(Object.keys(state()) as (keyof State)[], () => queueMicrotask(record));
}
