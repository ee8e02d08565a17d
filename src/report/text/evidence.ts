/** One finding as a few sentences. */

import type { Evidence } from '../../explain/explanation.js';
import { capitalized, findingSentence, km } from './finding.js';
import { type Footnotes, reach } from './phrases.js';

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
  const { rule, citation, distanceKm, assumptions } = evidence;
  const sentences = [findingSentence(evidence), ...(distanceKm === null ? [] : basis(evidence))];
  return `${capitalized(citation)} (${rule}): ${sentences.join(' ')}${footnotes.marks(assumptions)}`;
}
