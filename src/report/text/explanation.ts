/** An explanation in full, as text for a letter. */

import type { AllotmentExplanation, ChannelExplanation, Explanation } from '../../explain/explanation.js';
import { DEFAULT_RULES } from '../../study/rule-settings.js';
import { partyOf } from '../labels.js';
import { costLines } from './cost.js';
import { evidenceText } from './evidence.js';
import { nightCaveatLines, peopleLines } from './people.js';
import { coordinates, Footnotes, facility, IN_FULL, listed, objectiveText } from './phrases.js';
import { paragraphs } from './printable.js';
import { changeLine, siteSearchLines, wayInLines } from './remedies.js';

export function whyText({ khz, why, otherOpenKhz }: AllotmentExplanation): string {
  const others = `${listed(otherOpenKhz)} kHz`;
  return {
    pinned: 'The study pins it to that channel.',
    'only-legal': 'The rules preclude every other channel at its site.',
    'only-open': 'Every other channel is precluded by a rule or blocked by another allotment.',
    'one-of-several': `No rule forces that choice: with the other allotments as they are, ${others} would be legal too.`,
    'not-legal': `That allotment is not legal under this study: see ${khz} kHz below.${otherOpenKhz.length > 0 ? ` It could have ${listed(otherOpenKhz, 'or')} kHz.` : ''}`,
  }[why];
}

export function channelsText(channels: readonly ChannelExplanation[]): string {
  const clauses = (
    [
      ['precluded', 'the rules preclude'],
      ['blocked', 'other allotments block'],
      ['open', 'nothing is in the way on'],
    ] as const
  ).flatMap(([status, verb]) => {
    const khz = channels.filter((channel) => channel.status === status).map((channel) => channel.khz);
    if (khz.length === 0) return [];
    return `${verb} ${khz.length === channels.length ? 'every channel' : `${listed(khz)} kHz`}`;
  });
  return `At its site ${clauses.join('; ')}.`;
}

export const WITHDREW = 'withdrew, so this plan gives it no channel.';

export function amendmentLines({ amendment, allotment, outcome }: Explanation): string[] {
  if (!amendment || allotment || outcome === 'withdrawn') return [];
  const doubt = amendment.exact ? '' : ' The amendment was not proven exact.';
  return [
    `This plan amends an adopted one: those who held a channel keep it before anyone else is admitted, whatever the ranks.${doubt}`,
  ];
}

function verdict({ candidate, outcome, allotment, channels }: Explanation): string {
  const name = candidate.call || `Candidate ${candidate.id}`;
  if (allotment) return `${name} is allotted ${allotment.khz} kHz. ${whyText(allotment)}`;
  if (outcome === 'withdrawn') return `${name} ${WITHDREW}`;
  const standing =
    outcome === 'undecided'
      ? 'is undecided: the run ended before its case was settled, and a longer run may admit it. What follows describes the plan as it stands'
      : 'has no allotment in this plan';
  return `${name} ${standing}. ${channelsText(channels)}`;
}

const NOTE_TEXTS: ReadonlyMap<string, string> = new Map([
  ['guaranteed', 'the plan guarantees it a channel'],
  ['required', 'the study requires that it have a channel'],
  ['notify-canada', 'Canada must be notified of it'],
  ['coordinate-mexico', 'it must be coordinated with Mexico'],
  ['conductivity-assumed', 'it rests on assumed ground conductivity'],
  ['field-estimated', "it rests on an estimate of a station's field"],
  ['not-annex-n', 'it is not an Annex N allotment'],
]);

function noteText(note: string): string {
  const [, how, rule] = /^(waived|without):(.+)$/.exec(note) ?? [];
  if (!how) return NOTE_TEXTS.get(note) ?? note;
  return how === 'waived' ? `it depends on a waiver of ${rule}` : `it depends on ${rule} being switched off`;
}

export function notesText({ notes }: AllotmentExplanation): string[] {
  return notes.length > 0 ? [`Notes on the allotment: ${notes.map(noteText).join('; ')}.`] : [];
}

function allotmentBlocks(allotment: AllotmentExplanation, footnotes: Footnotes): string[][] {
  const { khz, tightest } = allotment;
  const margins = tightest.map((evidence) => `- ${evidenceText(evidence, footnotes)}`);
  return [notesText(allotment), margins.length > 0 ? [`Tightest margins on ${khz} kHz`, ...margins] : []];
}

function channelLines(channel: ChannelExplanation, allottedKhz: number | undefined, footnotes: Footnotes): string[] {
  const { khz, status, obstacles, lifted } = channel;
  const state = status === 'blocked' ? 'blocked by other allotments' : status;
  const held = status === 'open' ? 'allotted' : `allotted, but ${state}`;
  return [
    `${khz} kHz: ${khz === allottedKhz ? held : state}`,
    ...obstacles.map((evidence) => `- ${evidenceText(evidence, footnotes)}`),
    ...lifted.map(({ lift, ...evidence }) => {
      const by = `${lift.by === 'waiver' ? 'a waiver' : 'the what-if'}${lift.reason ? ` (${lift.reason})` : ''}`;
      return `- Set aside by ${by}. ${evidenceText(evidence, footnotes)}`;
    }),
  ];
}

export function explanationText(explanation: Explanation): string {
  const { candidate, outcome, channels, allotment, wayIn, siteSearch } = explanation;
  const footnotes = new Footnotes();
  return paragraphs([
    [
      [partyOf(candidate.id, candidate.call), candidate.city, candidate.state].filter(Boolean).join(', '),
      `Site ${coordinates(candidate)}; rank ${candidate.rank} in the study "${explanation.study}". ${objectiveText(explanation.objective)}`,
    ],
    [...explanation.caveats, ...explanation.warnings.map((warning) => `Warning: ${warning}`)],
    [verdict(explanation), ...amendmentLines(explanation)],
    [...costLines(explanation, IN_FULL), ...(explanation.cost?.changes.slice(1).map(changeLine) ?? [])],
    peopleLines(explanation, IN_FULL),
    ...(allotment ? allotmentBlocks(allotment, footnotes) : []),
    ...(outcome === 'withdrawn' ? [] : channels).map((channel) => channelLines(channel, allotment?.khz, footnotes)),
    wayIn ? ['The way in', ...wayInLines(wayIn, channels)] : [],
    siteSearch ? ['Moving the site', ...siteSearchLines(siteSearch)] : [],
    [
      'Assumptions',
      `The site's contours are those of ${facility(explanation.fieldMvm, DEFAULT_RULES.candidateFieldMvm)}.`,
      ...nightCaveatLines(explanation),
      ...footnotes.lines(),
    ],
  ]);
}
