/** One finding as a few sentences. */

import type { Evidence } from '../../explain/explanation.js';
import { partyOf } from '../labels.js';
import { againstRequirement, type Footnotes, km, reach, treatyArea } from './phrases.js';

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function subject({ rule, protectedId, protectedName, protectedKhz, bufferKm }: Evidence): string {
  const name = protectedId ?? '';
  const party = `${partyOf(name, protectedName)} on ${protectedKhz} kHz`;
  if (bufferKm !== null) return `Travelers information station ${party}`;
  if (rule === 'allotment-spacing') return `The allotment to ${party}`;
  if (protectedKhz !== null) return `Station ${party}`;
  return capitalized(treatyArea(rule, name) ?? `the border of zone ${name}`);
}

export function withoutDistance({ rule, protectedId, notes }: Evidence): string {
  if (rule === 'not-a-channel') return 'The study does not plan this channel.';
  if (rule === 'channels') return 'It is not among the channels that this candidate may take.';
  if (rule === 'pin') return `The candidate is ${notes[0].replaceAll('-', ' ')} kHz.`;
  const area = treatyArea(rule, protectedId ?? '');
  return area
    ? `The site is in ${area}, where the Region 2 agreement does not permit this channel.`
    : `The site is in zone ${protectedId}, which does not allow this channel.`;
}

/** How the distance required comes about. */
function basis({ contours: [own, station], bufferKm, notes, marginKm }: Evidence): string[] {
  if (!own) return notes.flatMap((note) => (note.startsWith('zone:') ? `Both are in zone ${note.slice(5)}.` : []));
  if (!station) {
    const where = bufferKm ? `${km(bufferKm, 3)} beyond` : 'outside';
    return [`It must lie ${where} the site's ${own.levelMvm} mV/m contour, which ${reach(own)}.`];
  }
  const overlap = (marginKm ?? 0) < 0;
  return [
    'Its second harmonic falls on this channel, so the two service areas must not overlap.',
    `The site's ${own.levelMvm} mV/m contour ${reach(own)}.`,
    `The station's ${station.levelMvm} mV/m contour ${reach(station)}.`,
    ...(notes.includes('off-line')
      ? [
          `The contours ${overlap ? 'overlap' : 'come closest'} away from the line between the sites, which sets the distance.`,
        ]
      : []),
  ];
}

export function evidenceText(evidence: Evidence, footnotes: Footnotes): string {
  const { rule, citation, distanceKm, requiredKm, assumptions } = evidence;
  const sentences =
    distanceKm === null || requiredKm === null
      ? [withoutDistance(evidence)]
      : [`${subject(evidence)} ${againstRequirement(distanceKm, requiredKm)}.`, ...basis(evidence)];
  return `${capitalized(citation)} (${rule}): ${sentences.join(' ')}${footnotes.marks(assumptions)}`;
}
