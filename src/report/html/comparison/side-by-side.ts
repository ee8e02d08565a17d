/** A row for each plan. */

import { diffPlans } from '../../../planning/diff.js';
import { servedChange } from '../../../planning/served.js';
import { NIGHT_CAVEAT } from '../../../service/service.js';
import { figure, VALUE_NAMES } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { rounded } from '../common/paths.js';
import { section, table } from '../sections/parts.js';
import type { ComparedCandidate, ComparedPlan } from './compared.js';
import { boundOf, type Entry, type PlannedEntry, planned, reportLink, sharedCaveats } from './entries.js';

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

function proofCell({ plan }: PlannedEntry): Markup {
  const bound = plan.objective === 'rank' ? undefined : boundOf(plan);
  const unproven = [plan.status === 'interrupted' ? 'Interrupted' : 'Not proven'];
  if (bound !== undefined) unproven.push(`at most ${figure(bound, 2)}`);
  if (plan.status !== 'optimal') return markup`<span class="doubt">${unproven.join(': ')}</span>`;
  return markup`${plan.objective === 'rank' ? 'All decided' : 'Proven best'}`;
}

function bestRankedColumn(candidates: readonly ComparedCandidate[]): Column | false {
  // Studies that rank different candidates have no one list of the best.
  const oneOrder = new Set(candidates.map(({ rank }) => rank)).size === candidates.length;
  const best = new Set(candidates.slice(0, BEST_RANKED).map(({ id }) => id));
  const cell = ({ plan }: PlannedEntry): number => plan.allotments.filter(({ id }) => best.has(id)).length;
  return oneOrder && candidates.length > BEST_RANKED && [`#Of the top ${BEST_RANKED}`, cell];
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

function columnsOf(plans: readonly PlannedEntry[], candidates: readonly ComparedCandidate[]): Column[] {
  const some = (holds: (plan: ComparedPlan) => boolean): boolean => plans.some(({ plan }) => holds(plan));
  const weight = (plan: ComparedPlan): number | undefined => (plan.objective === 'weight' ? plan.value : undefined);
  const columns: (Column | false)[] = [
    plans[0]?.guaranteed === undefined && ['Objective', ({ plan }) => plan.objective],
    plans[0]?.guaranteed !== undefined && ['#Guaranteed', ({ guaranteed = 0 }) => figure(guaranteed)],
    barColumn('Allotments', plans, ({ allotments }) => allotments.length),
    some(({ objective }) => objective === 'weight') && barColumn(VALUE_NAMES.weight, plans, weight),
    ...peopleColumns(plans),
    bestRankedColumn(candidates),
    plans.length > 1 && sitesColumn(plans),
  ];
  return columns.filter((column) => column !== false);
}

function nameCell(entry: Entry, said: readonly string[]): Markup {
  const settings = Object.entries(entry.settings ?? {})
    .filter(([name]) => name !== 'objective')
    .map(([name, value]) => `${name}: ${value}`);
  const caveats = entry.plan?.caveats.filter((caveat) => !said.includes(caveat)) ?? [];
  return markup`<b>${reportLink(entry)}</b>${settings.length > 0 && markup`<small>${settings.join('; ')}</small>`}${caveats.map((caveat) => markup`<small class="doubt">${caveat}</small>`)}`;
}

function unplannedCell({ failure }: Entry): Markup {
  return failure === undefined ? markup`Not ended` : markup`<span class="failure"><b>Failed.</b> ${failure}</span>`;
}

/** `candidates` are in rank order. */
export function sideBySideSection(entries: readonly Entry[], candidates: readonly ComparedCandidate[]): Markup {
  const plans = planned(entries);
  const columns = columnsOf(plans, candidates);
  const said = sharedCaveats(plans);
  const rows = entries.map((entry) => {
    const [done] = planned([entry]);
    const cells = columns.map(([, cell]) => done && cell(done));
    return [nameCell(entry, said), ...cells, done ? proofCell(done) : unplannedCell(entry)];
  });
  const against = plans.length > 1 && markup` Gains and losses are against <b>${plans[0].name}</b>.`;
  return section(
    'plans',
    'Side by side',
    markup`<p class="lede">Each name opens that plan’s own report.${against}</p>`,
    table('Plans', ['Plan', ...columns.map(([heading]) => heading), 'Result'], rows),
    plans.some(({ plan }) => plan.service) &&
      markup`<p class="notice">Each person is counted once. Gains and losses are given only for plans counted on the same population. ${NIGHT_CAVEAT}</p>`,
  );
}
