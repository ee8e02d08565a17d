/** Small made-up studies, written as files and read as a planner's would be. */

import { stringify } from 'csv-stringify/sync';
import { audit } from '../../src/rules/audit.js';
import { rulebookOf } from '../../src/rules/rulebook.js';
import { SiteScreen } from '../../src/rules/site-screen.js';
import { loadStudy } from '../../src/study/load.js';
import { box, CONTINENT, seqText } from '../groundwave/maps.js';
import { folderWith } from '../support/folders.js';

export const CHANNELS_KHZ = [1610, 1620, 1630, 1640, 1650, 1660, 1670, 1680, 1690, 1700];

/** In Kansas, clear of every treaty zone. */
export const HOME = { lat: 38, lon: -98 };

export const north = (km, from = HOME) => ({ lat: from.lat + km / 111.18, lon: from.lon });

export const tisAt = (site, more = {}) => ({ id: 'T', ...site, federal: 'yes', authorized: '1990-01-01', ...more });

export const polygon = (west, south, east, northDeg) => ({
  type: 'Polygon',
  // biome-ignore format: one ring
  coordinates: [[[west, south], [east, south], [east, northDeg], [west, northDeg], [west, south]]],
});

function table(rows) {
  return stringify(rows, { header: true, columns: [...new Set(rows.flatMap(Object.keys))] });
}

/** Unless told otherwise: the candidate A at HOME, nothing to protect, and 8 mS/m from coast to coast. */
export function studyFolder({ candidates, tis, stations, towers, augmentations, files, ...settings } = {}) {
  const tables = Object.entries({
    candidates: candidates ?? [{ id: 'A', ...HOME }],
    ...{ tis, stations, towers, augmentations },
  });
  return folderWith({
    ...Object.fromEntries(tables.filter(([, rows]) => rows).map(([name, rows]) => [`${name}.csv`, table(rows)])),
    'm3.seq': seqText(box(CONTINENT, 8)),
    'study.json': { ...(!tis && { tis: [] }), ...(!stations && { stations: [] }), ...settings },
    ...files,
  });
}

export const studyOf = (parts) => loadStudy(studyFolder(parts));

const labels = (findings) => [...new Set(findings.map(({ khz, rule }) => `${khz} ${rule}`))].sort();

/** Whatever the audit holds against one candidate, tried alone on each channel. */
export function violationsAlone(study, id = 'A') {
  return study.rules.channelsKhz.flatMap((khz) => audit(study, [{ id, khz }]).violations);
}

/** What precludes the first candidate, as `1610 tis-co`. The screen and the audit must say the same. */
export async function precluded(parts) {
  const study = await studyOf(parts);
  const [candidate] = study.candidates;
  const rulebook = rulebookOf(study);
  const screened = labels(new SiteScreen(rulebook).preclusions(candidate, rulebook.site(candidate)));
  const audited = labels(violationsAlone(study, candidate.id));
  if (screened.join() !== audited.join()) throw new Error(`The screen says ${screened}; the audit says ${audited}.`);
  return screened;
}

export const allBut = (rule, ...openKhz) =>
  CHANNELS_KHZ.filter((khz) => !openKhz.includes(khz)).map((khz) => `${khz} ${rule}`);

export async function notesOn(khz, parts) {
  return audit(await studyOf(parts), [{ id: 'A', khz }]).allotments[0].notes;
}
