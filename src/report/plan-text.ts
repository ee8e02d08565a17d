/** What `allot plan` prints: the answer, then what it is worth, then where to look. */

import type { Plan } from '../planning/plan.js';
import { counted } from './labels.js';
import { printable } from './text/printable.js';

function proof({ objective, guarantee, status, upperBound, unallotted }: Plan): string {
  if (objective === 'rank') {
    const undecided = unallotted.filter(({ outcome }) => outcome === 'undecided').length;
    if (undecided > 0) return `Still undecided: ${undecided}. Go on with --resume.`;
    return status === 'optimal'
      ? 'Every candidate is decided.'
      : 'All are decided, but lower channels may be possible.';
  }
  const among = guarantee?.ids.length ? ' with this guarantee' : '';
  return status === 'optimal' ? `This is proven optimal${among}.` : `No plan${among} can exceed ${upperBound}.`;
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

export function planText(plan: Plan, reportPath: string): string {
  const { allotments, study, rankOrderAllotted: inRankOrder, start } = plan;
  const weight = plan.objective === 'weight' ? `, with a weight of ${plan.value}` : '';
  const lines = [
    `Allotted ${allotments.length} of ${study.candidates.length} candidates${weight}. ${proof(plan)}`,
    promises(plan),
    inRankOrder !== undefined && `Rank order allots ${inRankOrder}: a gain of ${allotments.length - inRankOrder}.`,
    start && `Of the start plan's allotments, ${start.kept} are kept, ${start.moved} moved and ${start.lost} lost.`,
    plan.status === 'interrupted' && 'The run was interrupted. Go on with --resume.',
    plan.patternAdvice,
    `Open ${reportPath}; the tables are beside it.`,
  ];
  return `${lines.flatMap((line) => (line ? printable(line) : [])).join('\n')}\n`;
}
