/** A row for each plan. */

import { diffPlans } from '../../../planning/diff.js';
import { servedChange } from '../../../planning/served.js';
import { NIGHT_CAVEAT } from '../../../service/service.js';
import { figure, VALUE_NAMES, valueText } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { rounded } from '../common/paths.js';
import { section, table } from '../sections/parts.js';
import { namesFit } from './column-heads.js';
import type { ComparedPlan } from './compared.js';
import {
  boundOf,
  type Entry,
  guaranteeLabel,
  isPlanned,
  type PlannedEntry,
  reportLink,
  sharedCaveats,
} from './entries.js';
import type { Stair } from './stairs.js';

const BEST_RANKED = 50;

/** A heading that starts with `#` marks a column of numbers. */
type Column = readonly [heading: string, cell: (entry: PlannedEntry) => Content];

/** A figure over a bar from zero, to the scale of the column's largest. */
function barColumn(
  heading: string,
  plans: readonly PlannedEntry[],
  of: (plan: ComparedPlan) => number | undefined,
): Column {
  const most = Math.max(1, ...plans.map(({ plan }) => of(plan) ?? 0));
  return [
    `#${heading}`,
    ({ plan }) => {
      const value = of(plan);
      if (value === undefined) return undefined;
      return markup`<b>${figure(value, 2)}</b><svg class="bar" aria-hidden="true"><rect width="${rounded((100 * value) / most)}%" height="100%"/></svg>`;
    },
  ];
}

function proofCell({ plan, settled }: PlannedEntry): Content {
  if (plan.status === 'optimal') {
    if (plan.objective === 'rank') return 'All decided';
    if (settled === undefined) return 'Proven best';
    return settled ? 'Proven best, and settled' : markup`Proven best, <span class="doubt">not yet settled</span>`;
  }
  const value = boundOf(plan);
  const bound = value !== undefined && `: at most ${valueText({ objective: plan.objective, value })}`;
  return markup`<span class="doubt">${plan.status === 'interrupted' ? 'Interrupted' : 'Not proven'}${bound}</span>`;
}

/** Each plan is held against the ranks of its own study. */
function bestRankedColumn(plans: readonly PlannedEntry[]): Column | false {
  const cell = ({ plan, candidates }: PlannedEntry): number => {
    const best = new Set(candidates.slice(0, BEST_RANKED).map(({ id }) => id));
    return plan.allotments.filter(({ id }) => best.has(id)).length;
  };
  return plans.some(({ candidates }) => candidates.length > BEST_RANKED) && [`#Of the top ${BEST_RANKED}`, cell];
}

function stairColumn(stairs: readonly Stair[]): Column {
  const cell = (entry: PlannedEntry): Markup => {
    const { fromK, toK, doubt } = stairs.find((stair) => stair.entry === entry) as Stair;
    const upTo = (k: number): string =>
      [...new Set([fromK, k].map((each) => guaranteeLabel(each, entry.candidates.length)))].join(' to ');
    return markup`${upTo(toK)}${doubt && markup`<small class="doubt">For ${upTo(doubt.toK)} a better plan may exist.</small>`}`;
  };
  return ['Open it for K', cell];
}

function sitesColumn([first]: readonly PlannedEntry[]): Column {
  return [
    '#Sites in, out',
    (entry) => {
      if (entry === first) return undefined;
      const changes = diffPlans(first.plan.allotments, entry.plan.allotments);
      const count = (kind: string): string => figure(changes.filter(({ change }) => change === kind).length);
      return markup`<span class="whole">+${count('gained')} −${count('lost')}</span>`;
    },
  ];
}

/** Each total has under it the people gained and lost against the first plan. */
function peopleColumns(plans: readonly PlannedEntry[]): Column[] {
  if (!plans.some(({ plan }) => plan.service)) return [];
  const base = plans[0].plan.service?.served;
  const changes = new Map(plans.slice(1).map(({ plan }) => [plan, servedChange(base, plan.service?.served)]));
  return (['day', 'night'] as const).map((time) => {
    const [heading, total] = barColumn(`People by ${time}`, plans, ({ service }) => service?.[`${time}People`]);
    const cell = (entry: PlannedEntry): Content => {
      const change = changes.get(entry.plan)?.[time];
      return [total(entry), change && markup`<small>+${figure(change.gained)}<br>−${figure(change.lost)}</small>`];
    };
    return [heading, cell];
  });
}

function columnsOf(plans: readonly PlannedEntry[], stairs: readonly Stair[]): Column[] {
  const some = (holds: (plan: ComparedPlan) => boolean): boolean => plans.some(({ plan }) => holds(plan));
  const weight = (plan: ComparedPlan): number | undefined => (plan.objective === 'weight' ? plan.value : undefined);
  const columns: (Column | false)[] = [
    stairs.length === 0 ? ['Objective', ({ plan }) => plan.objective] : stairColumn(stairs),
    stairs.length > 0 && ['#Guaranteed', ({ point }) => figure(point?.guaranteed ?? 0)],
    plans.some(({ guarantee }) => guarantee !== undefined) && ['#Guarantee', ({ guarantee }) => guarantee ?? 'none'],
    barColumn('Allotments', plans, ({ allotments }) => allotments.length),
    some(({ objective }) => objective === 'weight') && barColumn(VALUE_NAMES.weight, plans, weight),
    ...peopleColumns(plans),
    bestRankedColumn(plans),
    plans.length > 1 && sitesColumn(plans),
  ];
  return columns.filter((column) => column !== false);
}

/** Those that neither a column nor one of the plan's caveats gives already. */
function otherSettings(entry: Entry): string[] {
  const { settings = {}, guarantee, plan } = entry;
  const all = { ...settings, ...(guarantee !== undefined && { guarantee }) };
  const hasColumn = (name: string): boolean => isPlanned(entry) && (name === 'objective' || name === 'guarantee');
  const hasCaveat = (name: string): boolean =>
    plan !== undefined && (name === 'without' || plan.caveats.some((caveat) => caveat.includes(` ${name} = `)));
  return Object.entries(all)
    .filter(([name]) => !hasColumn(name) && !hasCaveat(name))
    .map(([name, value]) => `${name}: ${value}`);
}

function nameCell(entry: Entry, said: readonly string[], numbered: boolean): Markup {
  const settings = otherSettings(entry);
  const caveats = entry.plan?.caveats.filter((caveat) => !said.includes(caveat)) ?? [];
  return markup`${numbered && entry.row && markup`<span class="row">${entry.row}</span> `}<b>${reportLink(entry)}</b>${settings.length > 0 && markup`<small>${settings.join('; ')}</small>`}${caveats.map((caveat) => markup`<small class="doubt">${caveat}</small>`)}`;
}

function unplannedCell({ plan, failure }: Entry): Content {
  if (plan)
    return markup`<span class="failure"><b>Unfinished.</b> Rank order had not decided every candidate. Go on with --resume.</span>`;
  return failure === undefined ? 'Not ended' : markup`<span class="failure"><b>Failed.</b> ${failure}</span>`;
}

export function sideBySideSection(entries: readonly Entry[], stairs: readonly Stair[]): Markup {
  const plans = entries.filter(isPlanned);
  const columns = columnsOf(plans, stairs);
  const said = sharedCaveats(plans);
  const rows = entries.map((entry) => [
    nameCell(entry, said, !namesFit(plans)),
    ...columns.map(([, cell]) => isPlanned(entry) && cell(entry)),
    isPlanned(entry) ? proofCell(entry) : unplannedCell(entry),
  ]);
  const between = stairs.length > 0 && ' A K that has no row is kept by the plan whose range holds it.';
  const against = plans.length > 1 && markup` Gains and losses are against <b>${plans[0].name}</b>.`;
  return section(
    'plans',
    'Side by side',
    markup`<p class="lede">Each name opens that plan’s own report.${between}${against}</p>`,
    table('Plans', ['Plan', ...columns.map(([heading]) => heading), 'Result'], rows),
    plans.some(({ plan }) => plan.service) &&
      markup`<p class="notice">Each person is counted once. Gains and losses are given only for plans counted on the same population. ${NIGHT_CAVEAT}</p>`,
  );
}
