/** The last section of the pages for a new TIS: the rules as applied, and the inputs. */

import { tisCitation } from '../../siting/tis-findings.js';
import type { Rules, TisTest } from '../../study/rule-settings.js';
import type { Study } from '../../study/study.js';
import { markup } from '../markup.js';
import { methodSentences } from '../text/new-tis.js';
import { cards, list, type Section, type SourceFile, sourcesTable } from './parts.js';

function statements({ tis, newTis }: Rules): [rule: string, statement: string][] {
  const beyond = ({ levelMvm, bufferKm }: TisTest, relation: string): string =>
    `${bufferKm > 0 ? `${bufferKm} km beyond` : 'Outside'} the daytime ${levelMvm} mV/m contour of a station or allotment ${relation}.`;
  const classA = `For Class A, the ${newTis.classALevelMvm} mV/m contour.`;
  return [
    ['tis-co', `${beyond(tis.co, 'on its channel')} ${classA}`],
    ['tis-adj1', `${beyond(tis.adj1, '10 kHz away')} ${classA}`],
    ['tis-adj2', beyond(tis.adj2, '20 kHz away')],
    ['tis-adj3', beyond(tis.adj3, '30 kHz away')],
    [
      'tis-skywave',
      `If on the air at night, outside the ${newTis.skywaveLevelMvm} mV/m 50 % skywave contour of a US Class A station on its channel.`,
    ],
    [
      'tis-spacing',
      `${newTis.spacingKm} km from another licensee's TIS on its channel; ${newTis.oneCableKm} km if one is a cable, and ${newTis.bothCablesKm} km if both are.`,
    ],
  ];
}

export function tisRecord(
  { rules, without }: Study,
  sources: readonly SourceFile[],
  assumptions: readonly string[],
): Section {
  const rows = statements(rules).map(([rule, statement]) => [
    markup`<code>${rule}</code>`,
    tisCitation(rule),
    without.includes(rule) ? markup`<b>Switched off.</b> <s>${statement}</s>` : statement,
  ]);
  return [
    'record',
    'Rules and inputs',
    cards('Rules', ['Rule', 'Basis', 'A new TIS must lie'], rows),
    markup`<h3>Assumptions</h3>`,
    list([...methodSentences(rules.candidateFieldMvm), ...assumptions]),
    markup`<h3>Files</h3>`,
    sourcesTable(sources),
  ];
}
