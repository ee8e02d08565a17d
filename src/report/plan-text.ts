/** What `allot plan` prints: the answer, then what it is worth, then where to look. */

import type { Plan } from '../planning/plan.js';
import { NIGHT_CAVEAT } from '../service/service.js';
import { counted, figure } from './labels.js';
import { listed } from './text/phrases.js';
import { printable } from './text/printable.js';
import { settlement, undecidedCount } from './verdict.js';

function proof(plan: Plan): string {
  const { objective, guarantee, status, upperBound } = plan;
  if (objective === 'rank') {
    const undecided = undecidedCount(plan);
    if (undecided > 0) return `Still undecided: ${undecided}.`;
    return status === 'optimal'
      ? 'Every candidate is decided.'
      : 'All are decided, but lower channels may be possible.';
  }
  const bound = objective === 'population' ? figure(upperBound) : upperBound;
  const among = guarantee?.ids.length ? ' with this guarantee' : '';
  return status === 'optimal' ? `This is proven optimal${among}.` : `No plan${among} can exceed ${bound}.`;
}

function wayOn({ status, run }: Plan): string {
  if (status === 'optimal') return '';
  if (status === 'interrupted') return 'The run was interrupted. Go on with --resume.';
  const more = run.effort === undefined ? 'a longer --time-limit' : 'a larger --effort';
  return `It is not proven yet. Go on with --resume, the same --out and ${more}.`;
}

function promises({ study, guarantee }: Plan): string {
  const required = study.candidates.filter((candidate) => candidate.required).length;
  const among = guarantee?.asked === 'all' ? '' : ` among the first ${guarantee?.asked}`;
  const held = [
    ...(required > 0 ? [`the ${counted(required, 'required candidate')}`] : []),
    ...(guarantee?.ids.length ? [`the ${guarantee.ids.length} whom rank order admits${among}`] : []),
  ];
  return held.length > 0 ? `It holds ${held.join(', and ')}.` : '';
}

function worth({ objective, value }: Plan): string {
  if (objective === 'population') return `, serving ${counted(value, 'person', 'people')} by day`;
  return objective === 'weight' ? `, with a weight of ${value}` : '';
}

function people({ service }: Plan): string[] {
  if (!service) return [];
  const { dayPeople, nightPeople, allPeople, nightPeopleGained } = service;
  const served = `Of ${figure(allPeople)} people, it serves ${figure(dayPeople)} by day and ${figure(nightPeople)} by night.`;
  const gain = nightPeopleGained ? ` The choice of channels won ${figure(nightPeopleGained)} of those at night.` : '';
  return [served + gain, NIGHT_CAVEAT];
}

function certified({ objective, settled, guarantee }: Plan): string {
  if (objective === 'rank')
    return 'whom rank order admits and passes over, though not that the channels are the lowest';
  const claims = ['the bound', ...(guarantee?.ids.length ? ['whom the guarantee covers'] : [])];
  return settled ? `${listed([...claims, 'who wins'])}, though not that the channels are the lowest` : listed(claims);
}

export function planText(plan: Plan, reportPath: string): string {
  const { allotments, study, rankOrderAllotted: inRankOrder, start } = plan;
  const lines = [
    `Allotted ${allotments.length} of ${study.candidates.length} candidates${worth(plan)}. ${proof(plan)}`,
    wayOn(plan),
    settlement(plan),
    promises(plan),
    inRankOrder !== undefined && `Rank order allots ${inRankOrder}: a gain of ${allotments.length - inRankOrder}.`,
    start && `Of the start plan's allotments, ${start.kept} are kept, ${start.moved} moved and ${start.lost} lost.`,
    ...people(plan),
    plan.proof && `The certificate proves ${certified(plan)}. Anyone can check it with \`allot verify\`.`,
    plan.patternAdvice,
    `Open ${reportPath}; the tables are beside it.`,
  ];
  return `${lines.flatMap((line) => (line ? printable(line) : [])).join('\n')}\n`;
}
