/** The table of candidates, one page at a time, so that it is as quick with 60,000 as with 60. */

import { counted, figure, nameOf, OUTCOME_LABELS } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import { channelTag, symbolIcon } from '../common/badges.js';
import { siteFragment } from '../common/fragment.js';
import { fill, find, findAll, onClick } from './dom.js';
import { closingRules, openChannelCount, promiseOf, type Site, SPACING_RULE } from './plan.js';
import { NO_FILTERS, state, update, watch } from './state.js';
import { filtered, type Order, sorted } from './table-query.js';

const ROWS_PER_PAGE = 20;

let order: Order = { key: 'khz', descending: false };
let ordered = sorted(order);
let listed: readonly Site[] = [];
let first = 0;

function row(site: Site): Markup {
  const { outcome } = site;
  const result = outcome === 'allotted' ? channelTag(site.khz) : [symbolIcon(outcome), OUTCOME_LABELS[outcome]];
  const promise = promiseOf(site);
  const rules = closingRules(site).filter((rule) => rule !== SPACING_RULE);
  return markup`<tr data-row="${site.index}"><td class="by-rank">${site.rank}</td>
<th scope="row"><a class="site-link" href="${siteFragment(site.id)}">${nameOf(site)}</a></th>
<td class="by-id">${site.id}</td><td>${site.city}</td><td>${site.state}</td><td class="by-khz">${result}${promise && markup` <small>${promise}</small>`}</td>
<td class="by-open">${openChannelCount(site)}</td><td class="by-rules">${rules.sort().join(', ')}</td></tr>`;
}

function summary(shown: number): string {
  const { closedBy, khz } = state();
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

function showPage(from: number): void {
  if (from < 0 || (from > 0 && from >= listed.length)) return;
  first = from;
  const page = listed.slice(first, first + ROWS_PER_PAGE);
  fill(find('#rows'), page.map(row));
  find('#shown').textContent = summary(page.length);
  // Not `disabled`, which would drop the keyboard's focus on the last page.
  find('#previous').setAttribute('aria-disabled', String(first === 0));
  find('#next').setAttribute('aria-disabled', String(first + ROWS_PER_PAGE >= listed.length));
  markChosen();
}

function list(): void {
  listed = filtered(ordered, state());
  for (const button of findAll('[data-sort]')) {
    const direction = order.descending ? 'descending' : 'ascending';
    button.parentElement?.setAttribute('aria-sort', button.dataset.sort === order.key ? direction : 'none');
  }
  showPage(0);
}

export function startTable(): void {
  const search = find<HTMLInputElement>('#search');
  const outcome = find<HTMLSelectElement>('#outcome');
  const channel = find<HTMLSelectElement>('#channel');
  search.addEventListener('input', () => update({ query: search.value }));
  outcome.addEventListener('change', () => update({ outcome: outcome.value }));
  channel.addEventListener('change', () => update({ khz: Number(channel.value) || undefined }));
  onClick('#clear', () => update(NO_FILTERS));
  onClick('#previous', () => showPage(first - ROWS_PER_PAGE));
  onClick('#next', () => showPage(first + ROWS_PER_PAGE));
  onClick('[data-sort]', ({ dataset }) => {
    order = { key: dataset.sort as Order['key'], descending: dataset.sort === order.key && !order.descending };
    ordered = sorted(order);
    list();
  });
  onClick('[data-rule]', ({ dataset }) => {
    update({ ...NO_FILTERS, closedBy: { rule: dataset.rule ?? '', khz: Number(dataset.closes) || undefined } });
    find('#clear').focus({ preventScroll: true });
    find('#candidates').scrollIntoView();
  });
  watch(['site'], markChosen);
  watch(['query', 'outcome', 'khz', 'closedBy'], (now) => {
    if (search.value !== now.query) search.value = now.query;
    outcome.value = now.outcome;
    channel.value = String(now.khz ?? '');
    list();
  });
}
