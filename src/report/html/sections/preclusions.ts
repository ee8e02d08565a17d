/** How many candidates each rule shuts out of each channel. */

import type { Plan } from '../../../planning/plan.js';
import { figure } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { channelTag } from '../common/badges.js';
import { breakable } from '../common/breakable.js';
import { KNOWN_RULES, ruleMeaning } from '../glossary.js';
import { scrolling, section } from './parts.js';

const SHADES = 4;

/** For each candidate that it touches, a bit for each channel closed. */
type Closures = Map<string, number>;

function closuresByRule({ study, preclusions }: Plan): Map<string, Closures> {
  const always = KNOWN_RULES.filter((rule) => rule !== 'allotment-spacing' && rule !== 'channels');
  const rules = [...always, ...study.rules.zones.map(({ name }) => name)];
  const byRule = new Map(rules.map((rule): [string, Closures] => [rule, new Map()]));
  for (const { id, rule, khz } of preclusions) {
    const closures = byRule.get(rule) ?? new Map<string, number>();
    byRule.set(rule, closures.set(id, (closures.get(id) ?? 0) | (1 << study.rules.channelsKhz.indexOf(khz))));
  }
  return byRule;
}

function countWith(closures: Closures, channel: number): number {
  let count = 0;
  for (const mask of closures.values()) count += (mask >> channel) & 1;
  return count;
}

export function preclusionsSection(plan: Plan): Markup {
  const { rules, candidates, without } = plan.study;
  const byRule = closuresByRule(plan);
  const byAny: Closures = new Map();
  for (const closures of byRule.values()) for (const [id, mask] of closures) byAny.set(id, (byAny.get(id) ?? 0) | mask);

  const cell = (rule: string, count: number, khz?: number): Markup => {
    if (count === 0) return markup`<td class="none">0</td>`;
    const label = `${figure(count)} precluded by ${rule} on ${khz ? `${khz} kHz` : 'any channel'}`;
    return markup`<td class="shade-${Math.ceil(SHADES * Math.sqrt(count / candidates.length))}"><button type="button" data-rule="${rule}" data-closes="${khz}" aria-label="${label}">${figure(count)}</button></td>`;
  };
  const rows = [...byRule].map(([rule, closures]) => {
    const cells: Content = without.includes(rule)
      ? markup`<td class="none off-rule" colspan="${rules.channelsKhz.length + 1}">switched off</td>`
      : [
          rules.channelsKhz.map((khz, channel) => cell(rule, countWith(closures, channel), khz)),
          cell(rule, closures.size),
        ];
    return markup`<tr><th scope="row">${breakable(markup`${ruleMeaning(rule)} <small><code>${rule}</code></small>`)}</th>${cells}</tr>\n`;
  });
  const total = (title: string, counts: readonly number[], overall: number): Markup =>
    markup`<tr><th scope="row">${title}</th>${[...counts, overall].map((count) => markup`<td>${figure(count)}</td>`)}</tr>\n`;
  const allClosed = 2 ** rules.channelsKhz.length - 1;
  const open = total(
    'Left open by the rules',
    rules.channelsKhz.map((_, channel) => candidates.length - countWith(byAny, channel)),
    candidates.length - [...byAny.values()].filter((mask) => mask === allClosed).length,
  );
  const allotted = total(
    'Allotted',
    rules.channelsKhz.map((khz) => plan.allotments.filter((allotment) => allotment.khz === khz).length),
    plan.allotments.length,
  );
  const head = rules.channelsKhz.map((khz) => markup`<th scope="col">${channelTag(khz)}</th>`);
  return section(
    'preclusions',
    'Preclusions by rule and channel',
    markup`<p class="lede">The number of candidates that each rule shuts out of each channel, before anything is allotted. Several rules can close the same channel to one candidate.<span class="needs-script screen-only"> Choose a number to list them.</span></p>`,
    scrolling(
      'Preclusions',
      markup`<table class="matrix"><thead><tr><th scope="col">Rule</th>${head}<th scope="col">Any</th></tr></thead><tbody>\n${rows}</tbody><tfoot>${open}${allotted}</tfoot></table>`,
    ),
  );
}
