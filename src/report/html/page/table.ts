/** The table of candidates, one page at a time, so that it is as quick with 60,000 as with 60. */

import { counted, figure, OUTCOME_LABELS } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import { channelTag, symbolIcon } from '../common/badges.js';
import { breakable } from '../common/breakable.js';
import { siteLink } from '../common/site-link.js';
import { fill, find, findAll, onClick } from './dom.js';
import { closingRules, openChannelCount, promisesOf, ruleMeanings, type Site, SPACING_RULE } from './plan.js';
import { NO_FILTERS, type Order, type State, state, update, watch } from './state.js';
import { filtered, listedKhz, sorted } from './table-query.js';

const ROWS_PER_PAGE = 20;

let ordered: readonly Site[] = [];
let listed: readonly Site[] = [];

function row(site: Site): Markup {
  const { outcome } = site;
  const result = outcome === 'allotted' ? channelTag(site.khz) : [symbolIcon(outcome), OUTCOME_LABELS[outcome]];
  const promises = promisesOf(site);
  const rules = closingRules(site).filter((rule) => rule !== SPACING_RULE);
  const meanings = rules.sort().map((rule) => ruleMeanings.get(rule));
  return markup`<tr data-row="${site.index}"><td class="by-rank">${site.rank}</td>
<th scope="row">${breakable(siteLink(site))}</th>
<td class="by-id">${breakable(site.id)}</td><td>${breakable(site.city)}</td><td>${breakable(site.state)}</td><td class="by-khz">${result}${promises && markup` <small>${promises}</small>`}</td>
<td class="by-open">${openChannelCount(site)}</td><td class="by-rules">${breakable(meanings.join('; '))}</td></tr>`;
}

function summary(now: State, first: number, shown: number): string {
  const { closedBy } = now;
  const khz = listedKhz(now);
  const which = [
    khz && ` allotted ${khz} kHz`,
    closedBy && ` precluded by ${closedBy.rule}${closedBy.khz ? ` on ${closedBy.khz} kHz` : ''}`,
  ]
    .filter(Boolean)
    .join(' and');
  if (shown === 0) return `No candidate${which} matches.`;
  return `${figure(first + 1)}–${figure(first + shown)} of ${counted(listed.length, 'candidate')}${which}`;
}

function markChosen(): void {
  const chosen = state().site?.index;
  for (const each of findAll('[data-row]')) each.classList.toggle('chosen', Number(each.dataset.row) === chosen);
}

function withinList(page: number): number {
  return Math.max(0, Math.min(page, Math.ceil(listed.length / ROWS_PER_PAGE) - 1));
}

function showPage(now: State): void {
  const first = withinList(now.page) * ROWS_PER_PAGE;
  const page = listed.slice(first, first + ROWS_PER_PAGE);
  fill(find('#rows'), page.map(row));
  find('#shown').textContent = summary(now, first, page.length);
  // Not `disabled`, which would drop the keyboard's focus on the last page.
  find('#previous').setAttribute('aria-disabled', String(first === 0));
  find('#next').setAttribute('aria-disabled', String(first + ROWS_PER_PAGE >= listed.length));
  markChosen();
}

function sort({ order }: State): void {
  ordered = sorted(order);
  const direction = order.descending ? 'descending' : 'ascending';
  for (const button of findAll('[data-sort]')) {
    button.parentElement?.setAttribute('aria-sort', button.dataset.sort === order.key ? direction : 'none');
  }
}

export function startTable(): void {
  const search = find<HTMLInputElement>('#search');
  const outcome = find<HTMLSelectElement>('#outcome');
  const channel = find<HTMLSelectElement>('#channel');
  const refilter = (change: Partial<State>): void => update({ ...change, page: 0, section: 'candidates' });
  const turn = (by: number): void => update({ page: withinList(withinList(state().page) + by) });
  search.addEventListener('input', () => refilter({ query: search.value }));
  outcome.addEventListener('change', () => refilter({ outcome: outcome.value }));
  channel.addEventListener('change', () => refilter({ khz: Number(channel.value) || undefined }));
  onClick('#clear', () => refilter(NO_FILTERS));
  onClick('#previous', () => turn(-1));
  onClick('#next', () => turn(1));
  onClick('[data-sort]', ({ dataset }) => {
    const { key, descending } = state().order;
    refilter({ order: { key: dataset.sort as Order['key'], descending: dataset.sort === key && !descending } });
  });
  onClick('[data-rule]', ({ dataset }) => {
    refilter({ ...NO_FILTERS, closedBy: { rule: dataset.rule ?? '', khz: Number(dataset.closes) || undefined } });
    find('#clear').focus({ preventScroll: true });
    find('#candidates').scrollIntoView();
  });
  watch(['site'], markChosen);
  watch(['order'], sort);
  const filters = ['order', 'query', 'outcome', 'khz', 'closedBy'] as const;
  watch(filters, (now) => {
    if (search.value !== now.query) search.value = now.query;
    outcome.value = now.outcome;
    channel.value = String(listedKhz(now) ?? '');
    channel.disabled = now.query.trim() !== '';
    listed = filtered(ordered, now);
  });
  watch([...filters, 'page'], showPage);
}
