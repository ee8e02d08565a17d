/** notice.html: the table to print, its conditions as footnotes, and the files that it rests on. */

import { basename } from 'node:path';
import { VERSION } from '../../runtime/version.js';
import type { Study } from '../../study/study.js';
import { pageStyle } from '../html/assets.js';
import { htmlDocument } from '../html/document.js';
import { noteMeaning } from '../html/glossary.js';
import { banner } from '../html/sections/banner.js';
import { section, table } from '../html/sections/parts.js';
import { counted, partyOf } from '../labels.js';
import { type Content, type Markup, markup } from '../markup.js';
import { type Notice, type NoticeRow, siteInDms } from './notice.js';

/** The plan's own table. */
export interface PlanFile {
  readonly path: string;
  readonly sha256: string;
}

function inWords({ rules, waivers }: Study, { candidate }: NoticeRow, condition: string): string {
  const zones = rules.zones.filter(({ note }) => note === condition).map(({ name }) => name);
  if (zones.length > 0) return `A condition of the zone ${zones.join(' or ')}: ${condition}`;
  const isItsWaiver = ({ id, rule }: Study['waivers'][number]): boolean =>
    id === candidate.id && (condition === `waived:${rule}` || (rule === 'tis' && condition.startsWith('waived:tis-')));
  const reasons = new Set(waivers.filter(isItsWaiver).flatMap(({ reason }) => reason || []));
  return `${noteMeaning(condition)}${reasons.size > 0 ? ` The reason given: ${[...reasons].join('; ')}` : ''}`;
}

const HEADINGS = [
  'State',
  'City',
  'Call',
  'Id',
  'Licensee',
  '#Present kHz',
  '#Allotted kHz',
  '#Latitude',
  '#Longitude',
  'Conditions',
];

function allotmentsAndConditions({ study, rows }: Notice): Content {
  const wordsByRow = rows.map((row) => row.conditions.map((condition) => inWords(study, row, condition)));
  const footnotes = [...new Set(wordsByRow.flat())];
  const marks = (words: readonly string[]): Markup[] =>
    words
      .map((each) => footnotes.indexOf(each) + 1)
      .sort((a, b) => a - b)
      .map((number, i) => markup`${i > 0 && ', '}<a href="#condition-${number}">${number}</a>`);
  const cells = rows.map(({ candidate, licensee, presentKhz, khz }, i) => {
    const { state, city, call, id } = candidate;
    const allotted = markup`<b>${khz}</b>`;
    return [state, city, call, id, licensee, presentKhz, allotted, ...siteInDms(candidate), marks(wordsByRow[i])];
  });
  const items = footnotes.map((words, i) => markup`<li id="condition-${i + 1}">${words}</li>`);
  return [
    section(
      'allotments',
      'Allotments',
      markup`<p class="lede">By state and city. Sites are in degrees, minutes and seconds.${items.length > 0 && ' The numbers of the conditions refer to the list after the table.'}</p>
<div class="cards">${table('Allotments', HEADINGS, cells)}</div>`,
    ),
    items.length > 0 && section('conditions', 'Conditions', markup`<ol>${items}</ol>`),
  ];
}

function withdrawals({ study, withdrawn }: Notice): Content {
  const calls = new Map(study.candidates.map(({ id, call }) => [id, call]));
  const names = withdrawn.map((id) => partyOf(id, calls.get(id))).join('; ');
  return withdrawn.length > 0 && section('withdrawn', 'Withdrawn', markup`<p class="breakable">${names}</p>`);
}

export function noticeHtml(notice: Notice, plan: PlanFile): string {
  const { study, rows, caveats, isAmendment } = notice;
  const top = banner({
    kind: 'Public notice: AM expanded band, 1610–1700 kHz',
    contents: [],
    title: study.name,
    verdict: `${isAmendment ? 'Amended allotment plan' : 'Allotment plan'}: ${counted(rows.length, 'allotment')}`,
    caveats,
    figures: [],
  });
  // The page is public, so it names a file without the folders of the planner's machine.
  const files = [{ role: 'plan', ...plan }, ...study.inputs].map(({ role, path, sha256 }) => [
    role,
    basename(path),
    markup`<code>${sha256}</code>`,
  ]);
  const record = section(
    'record',
    'Inputs',
    markup`<p class="lede">The plan passed an audit against these files.</p>`,
    table('Files', ['Role', 'File', 'SHA-256'], files),
  );
  const body = markup`${top}<main>\n${allotmentsAndConditions(notice)}${withdrawals(notice)}${record}</main>
<footer>Written by am-allot ${VERSION}.</footer>\n`;
  return htmlDocument({ title: `${study.name}: public notice`, style: pageStyle(['page', 'print', 'notice']), body });
}
