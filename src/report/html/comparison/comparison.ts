/** report.html at the top of a frontier's or a batch's folder. It has no script. */

import { VERSION } from '../../../runtime/version.js';
import { counted, figure, people, valueText } from '../../labels.js';
import { markup } from '../../markup.js';
import { pageStyle } from '../assets.js';
import { htmlDocument } from '../document.js';
import { type Banner, banner } from '../sections/banner.js';
import type { Comparison } from './compared.js';
import { type Entry, entriesOf, type PlannedEntry, planned, sharedCaveats } from './entries.js';
import { frontierSection } from './frontier-chart.js';
import { membershipOf, membershipSection } from './membership.js';
import { sideBySideSection } from './side-by-side.js';

function frontierAnswer(plans: readonly PlannedEntry[]): string {
  const [first, last] = [plans[0], plans[plans.length - 1]];
  const guaranteeing = `Guaranteeing ${counted(last.guaranteed ?? 0, 'candidate')}`;
  const [before, after] = [first.plan.value, last.plan.value];
  if (before === after) return `${guaranteeing} leaves ${valueText(last.plan)}.`;
  const other = first.guaranteed ? `with ${figure(first.guaranteed)}` : 'with no guarantee';
  return `${guaranteeing} leaves ${valueText(last.plan)}, against ${figure(before, 2)} ${other}.`;
}

function batchAnswer(plans: readonly PlannedEntry[]): string {
  const size = ({ plan }: PlannedEntry): number => plan.allotments.length;
  const most = plans.reduce((best, entry) => (size(entry) > size(best) ? entry : best));
  const fewest = plans.reduce((worst, entry) => (size(entry) < size(worst) ? entry : worst));
  if (size(most) === size(fewest)) return `Every plan has ${counted(size(most), 'allotment')}.`;
  return `From ${counted(size(fewest), 'allotment')} (${fewest.name}) to ${figure(size(most))} (${most.name}).`;
}

/** More allotments is not more service, so the answer says who serves most. */
function peopleAnswer(plans: readonly PlannedEntry[]): string | false {
  const reach = ({ plan }: PlannedEntry): number => plan.service?.dayPeople ?? 0;
  const ranked = plans.filter(({ plan }) => plan.service).sort((a, b) => reach(a) - reach(b));
  if (ranked.length < 2) return false;
  const [fewest, most] = [ranked[0], ranked[ranked.length - 1]];
  if (reach(fewest) === reach(most)) return false;
  return `By day they serve from ${people(reach(fewest))} (${fewest.name}) to ${figure(reach(most))} (${most.name}).`;
}

function verdictOf({ kind }: Comparison, entries: readonly Entry[]): string {
  const plans = planned(entries);
  const noun = kind === 'batch' ? 'scenario' : 'point';
  const failed = entries.filter(({ plan, failure }) => !plan && failure !== undefined).length;
  const waiting = entries.length - plans.length - failed;
  const unproven = plans.filter(({ plan }) => plan.status !== 'optimal').length;
  return [
    plans.length === 0 ? 'There is no plan to compare.' : (kind === 'batch' ? batchAnswer : frontierAnswer)(plans),
    (kind === 'batch' || plans[0]?.plan.objective !== 'population') && peopleAnswer(plans),
    unproven > 0 && `${counted(unproven, 'plan is', 'plans are')} not proven best.`,
    failed > 0 && `${counted(failed, noun)} failed.`,
    waiting > 0 && `${counted(waiting, `${noun} has`, `${noun}s have`)} not ended.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function comparisonHtml(comparison: Comparison): string {
  const entries = entriesOf(comparison);
  const plans = planned(entries);
  const candidates = comparison.candidates.toSorted((a, b) => a.rank - b.rank);
  const membership = membershipOf(candidates, plans);
  const isFrontier = comparison.kind === 'frontier';
  const subject = isFrontier ? 'what each guarantee costs' : 'scenarios compared';
  const sections = [
    ['frontier', 'Frontier', isFrontier && frontierSection(plans)],
    ['plans', 'Side by side', sideBySideSection(entries, candidates)],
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
