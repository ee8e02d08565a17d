/** The check of a proposed TIS, as text for a letter. */

import type { NewTisCheck, TisArea, TisSpacing } from '../../siting/new-tis.js';
import { DEFAULT_RULES } from '../../study/rule-settings.js';
import { counted, decimalsFor, partyOf } from '../labels.js';
import { findingSentence, km, treatyArea } from './finding.js';
import { coordinates, Footnotes, facility, reach } from './phrases.js';
import { paragraphs } from './printable.js';

function spacingLine(spacing: TisSpacing, footnotes: Footnotes): string {
  const { kind, id, call, khz, rule, citation, bufferKm, contour, assumptions } = spacing;
  const facts = { ...spacing, protectedKind: kind, protectedId: id, protectedName: call, protectedKhz: khz };
  const where = bufferKm > 0 ? `${km(bufferKm, 3)} beyond` : 'outside';
  return [
    `- ${citation} (${rule}): ${findingSentence(facts)}`,
    `The TIS must lie ${where} its ${contour.levelMvm} mV/m contour, which ${reach(contour)}.${footnotes.marks(assumptions)}`,
  ].join(' ');
}

function areaLine({ rule, name, citation, distanceKm, withinKm, closedToAllotments }: TisArea, khz: number): string {
  const area = treatyArea(rule, name);
  const where =
    distanceKm === null || withinKm === null
      ? `in ${area ?? `zone ${name}`}`
      : `${km(distanceKm)} from ${area ?? `the border of zone ${name}`}, inside the ${km(withinKm, 3)} border area`;
  const closed = closedToAllotments ? ' The study allots that channel to no broadcaster there.' : '';
  return `- The site is ${where}, where ${khz} kHz may not be available (${citation}).${closed}`;
}

function verdict({ khz, clear, conflicts, lifted, areas }: NewTisCheck): string {
  const proposal = `a federal travelers information station (TIS) on ${khz} kHz at this site`;
  if (!clear) {
    const [{ id, call, khz: theirKhz, marginKm }] = conflicts;
    const worst = `${partyOf(id, call)} on ${theirKhz} kHz, ${km(-marginKm, decimalsFor(marginKm))} too near`;
    const count = `${counted(conflicts.length, 'conflict')}${conflicts.length > 1 ? ', the worst' : ','}`;
    return `No: ${proposal} does not keep the distances of Annex N ¶3. It has ${count} with ${worst}.`;
  }
  const kept =
    lifted.length > 0 ? 'every distance of Annex N ¶3 that the what-if leaves in force' : 'the distances of Annex N ¶3';
  const but = areas.length > 0 ? `, but lies in an area where ${khz} kHz may not be available` : '';
  return `Yes: ${proposal} keeps ${kept}${but}.`;
}

function scope({ tested }: NewTisCheck): string {
  const stations = counted(tested.stations, 'existing station');
  return tested.allotments === null
    ? `It was tested against ${stations} on channels that ¶3 covers, and against no allotment, since no plan was given.`
    : `It was tested against ${counted(tested.allotments, 'allotment')} and ${stations} on channels that ¶3 covers.`;
}

export function newTisText(check: NewTisCheck): string {
  const footnotes = new Footnotes();
  const section = (heading: string, spacings: readonly TisSpacing[]): string[] =>
    spacings.length > 0 ? [heading, ...spacings.map((spacing) => spacingLine(spacing, footnotes))] : [];
  const areas = check.areas.map((area) => areaLine(area, check.khz));
  return paragraphs([
    [verdict(check), `Site ${coordinates(check.site)}, in the study "${check.study}". ${scope(check)}`],
    [...check.caveats, ...check.warnings.map((warning) => `Warning: ${warning}`)],
    section('Conflicts', check.conflicts),
    section('Conflicts set aside by the what-if', check.lifted),
    section('Those that pass most narrowly', check.nearestPassing),
    ['Treaty areas', ...(areas.length > 0 ? areas : ['The site is in no border or Region 2 area (Annex N ¶1).'])],
    [
      'Assumptions',
      `Whatever its real power and pattern, each broadcaster is taken to be ${facility(check.fieldMvm, DEFAULT_RULES.candidateFieldMvm)}.`,
      'Only Annex N is applied. Spacing to other TIS and to stations below the expanded band is not tested.',
      ...footnotes.lines(),
    ],
  ]);
}
