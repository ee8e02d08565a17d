/** report.html at the top of a frontier's or a batch's folder. It has no script. */

import { VERSION } from '../../../runtime/version.js';
import { counted, figure, people, valueText } from '../../labels.js';
import { markup } from '../../markup.js';
import { listed } from '../../text/phrases.js';
import { pageStyle } from '../assets.js';
import { htmlDocument } from '../document.js';
import { type Banner, banner } from '../sections/banner.js';
import { type Comparison, settlementOf } from './compared.js';
import { candidatesOf, type Entry, entriesOf, isPlanned, type PlannedEntry, sharedCaveats } from './entries.js';
import { frontierSection } from './frontier-chart.js';
import { membershipOf, membershipSection } from './membership.js';
import { sideBySideSection } from './side-by-side.js';
import { stairsOf } from './stairs.js';

const MOST_NAMED = 3;

function frontierAnswer(plans: readonly PlannedEntry[]): string {
  const [first, last] = [plans[0], plans[plans.length - 1]];
  const guarantee = ({ point, candidates }: PlannedEntry): string => {
    if (!point?.k) return 'no guarantee';
    return point.k >= candidates.length ? 'a guarantee of all' : `a guarantee of ${figure(point.k)}`;
  };
  const against =
    first.plan.value === last.plan.value ? '' : `, against ${figure(first.plan.value, 2)} with ${guarantee(first)}`;
  return `With ${guarantee(last)}: ${valueText(last.plan)}${against}.`;
}

/** The least and the most, each with all the plans that tie for it. Undefined when they are the same. */
function rangeText(
  plans: readonly PlannedEntry[],
  measure: (entry: PlannedEntry) => number,
  withUnit: (amount: number) => string,
): string | undefined {
  const [least, most] = [Math.min(...plans.map(measure)), Math.max(...plans.map(measure))];
  const holders = (amount: number): string => {
    const names = plans.filter((entry) => measure(entry) === amount).map(({ name }) => name);
    const others = names.length - (MOST_NAMED - 1);
    return listed(names.length > MOST_NAMED ? [...names.slice(0, -others), `${figure(others)} others`] : names);
  };
  return least < most ? `${withUnit(least)} (${holders(least)}) to ${figure(most)} (${holders(most)})` : undefined;
}

function batchAnswer(plans: readonly PlannedEntry[]): string {
  const size = ({ plan }: PlannedEntry): number => plan.allotments.length;
  const allotments = (count: number): string => counted(count, 'allotment');
  const range = rangeText(plans, size, allotments);
  return range ? `From ${range}.` : `Every plan has ${allotments(size(plans[0]))}.`;
}

/** More allotments is not more service, so the answer says who serves most. */
function peopleAnswer(plans: readonly PlannedEntry[]): string | undefined {
  const counting = plans.filter(({ plan }) => plan.service);
  const range = rangeText(counting, ({ plan }) => plan.service?.dayPeople ?? 0, people);
  return range && `By day they serve from ${range}.`;
}

function verdictOf({ kind }: Comparison, entries: readonly Entry[]): string {
  const plans = entries.filter(isPlanned);
  const noun = kind === 'batch' ? 'scenario' : 'point';
  const failed = entries.filter(({ plan, failure }) => !plan && failure !== undefined).length;
  const unfinished = entries.filter(({ plan }) => plan).length - plans.length;
  const waiting = entries.length - plans.length - unfinished - failed;
  const unproven = plans.filter(({ plan }) => plan.status !== 'optimal').length;
  return [
    plans.length === 0 ? 'There is no plan to compare.' : (kind === 'batch' ? batchAnswer : frontierAnswer)(plans),
    (kind === 'batch' || plans[0]?.plan.objective !== 'population') && peopleAnswer(plans),
    unproven > 0 && `${counted(unproven, 'plan is', 'plans are')} not proven best.`,
    settlementOf(plans),
    unfinished > 0 && `${counted(unfinished, `${noun} is`, `${noun}s are`)} unfinished, and not compared.`,
    failed > 0 && `${counted(failed, noun)} failed.`,
    waiting > 0 && `${counted(waiting, `${noun} has`, `${noun}s have`)} not ended.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function comparisonHtml(comparison: Comparison): string {
  const entries = entriesOf(comparison);
  const plans = entries.filter(isPlanned);
  const stairs = stairsOf(plans);
  const candidates = candidatesOf(plans);
  const membership = membershipOf(candidates, plans);
  const subject = comparison.kind === 'frontier' ? 'what each guarantee costs' : 'scenarios compared';
  const sections = [
    ['frontier', 'Frontier', frontierSection(stairs)],
    ['plans', 'Side by side', sideBySideSection(entries, stairs)],
    ['who', 'Who gets a channel', membershipSection(membership, plans)],
  ] as const;
  const figures: Banner['figures'] = [
    ['Plans', plans.length],
    ['Proven', plans.filter(({ plan }) => plan.status === 'optimal').length],
    ['Candidates', candidates.length],
    ['In every plan', membership.every.length],
    ['In some', membership.some.length],
    ['In none', membership.none.length],
  ];
  const top = banner({
    kind: `AM expanded band, 1610–1700 kHz: ${subject}`,
    contents: sections.filter(([, , content]) => content).map(([id, title]) => [id, title]),
    title: comparison.title,
    verdict: verdictOf(comparison, entries),
    caveats: sharedCaveats(plans),
    figures: plans.length > 0 ? figures : [],
  });
  return htmlDocument({
    title: `${comparison.title}: ${subject}`,
    style: pageStyle(['page', 'print', 'comparison']),
    body: markup`${top}<main>\n${sections.map(([, , content]) => content)}</main>
<footer>Written by am-allot ${VERSION}.</footer>\n`,
  });
}
