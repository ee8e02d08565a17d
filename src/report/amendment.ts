/** An amendment's changes: as a table, and as `allot amend` prints them. */

import type { Amendment, Change, Plan } from '../planning/plan.js';
import { csvChunks } from './csv.js';
import { counted, figure, partyOf } from './labels.js';
import { printable } from './text/printable.js';

export const CHANGES_FILE = 'changes.csv';
export const CHANGES_HEADER = ['id', 'call', 'change', 'khz_before', 'khz_after', 'reason'];

const MOST_PRINTED = 20;

export function changesCsv({ changes }: Amendment): Iterable<string> {
  return csvChunks(
    CHANGES_HEADER,
    changes.map(({ id, call, change, khzBefore, khzAfter, reason }) => [
      id,
      call,
      change,
      khzBefore ?? '',
      khzAfter ?? '',
      reason,
    ]),
  );
}

/** `loses 1650 kHz` */
export function changeText({ change, khzBefore, khzAfter }: Change): string {
  if (change === 'changed') return `moves from ${khzBefore} to ${khzAfter} kHz`;
  return change === 'lost' ? `loses ${khzBefore} kHz` : `gains ${khzAfter} kHz`;
}

/** Causes before their effects: losses, moves, then gains. */
export function inTellingOrder(changes: readonly Change[]): Change[] {
  return ['lost', 'changed', 'gained'].flatMap((kind) => changes.filter(({ change }) => change === kind));
}

export function amendmentText({ study, allotments, amendment, verdict }: Plan, reportPath: string): string {
  const changes = inTellingOrder(amendment?.changes ?? []);
  const lines = [
    `Allotted ${allotments.length} of ${counted(study.candidates.length, 'candidate')}. ${verdict}`,
    ...changes
      .slice(0, MOST_PRINTED)
      .map((each) => `  ${partyOf(each.id, each.call)} ${changeText(each)}. ${each.reason}`),
    ...(changes.length > MOST_PRINTED ? [`  And ${figure(changes.length - MOST_PRINTED)} more.`] : []),
    `Open ${reportPath}; ${CHANGES_FILE} and the tables are beside it.`,
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
