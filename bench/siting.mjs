// @ts-check
/** `allot tis` and `allot site` on the FCC's files, each timed as a whole process. */

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { allot, DATA, inTurn, listS, studyPath } from './support.mjs';

const SITES = 1000;
const MOST_MB = 1024;
const TARGETS_S = { oneSite: 2, list: 60, map: 30, site: 5 };
const OPEN_PERCENT = { about: 87, within: 2 };
/** Inland, and then where contours meet over the sea: the Outer Banks, New Jersey, Louisiana and Puget Sound. */
const STATION_SITES = [
  [38.5, -100.5],
  [35.6, -75.9],
  [40.3, -74.05],
  [29.6, -91.3],
  [47.6, -122.7],
];

/** @returns {Record<string, string>[]} */
const rowsOf = (/** @type {string} */ file) => parse(readFileSync(file), { columns: true });

/** Made-up sites a few kilometres from evenly chosen candidates, so that they lie where stations crowd. */
function madeUpSites() {
  const towns = rowsOf(join(studyPath('today'), 'candidates.csv'));
  const lines = Array.from({ length: SITES }, (_, i) => {
    const { lat, lon } = towns[Math.floor((i * towns.length) / SITES)];
    return `M${i},${(Number(lat) + 0.03).toFixed(4)},${lon}`;
  });
  return ['id,lat,lon', ...lines].join('\n');
}

/**
 * @param {string} scratch
 * @param {import('./support.mjs').Report} report
 */
export async function run(scratch, report) {
  const study = studyPath('today');
  const out = join(scratch, 'tis');
  const timed = (/** @type {string} */ name, /** @type {number} */ seconds, /** @type {number} */ targetS) =>
    report(name, `${seconds.toFixed(2)} s`, `${targetS} s`, seconds <= targetS);

  const reference = rowsOf(join(DATA, 'reference', 'new-tis-channels.csv'));
  const channels = [...new Set(reference.map(({ khz }) => khz))].join();
  await allot(['tis', study, '--sites', studyPath('new-tis.csv'), '--channels', channels, '--out', out]);
  const found = rowsOf(join(out, 'tis-channels.csv'));
  const verdict = (/** @type {Record<string, string>} */ row) =>
    [row.id, row.khz, row.status, ...(row.status === 'clear' ? [] : [row.rule, row.protected_id])].join();
  const wrong = reference.filter((row, i) => !row.close_call && verdict(row) !== verdict(found[i])).length;
  report(
    'tis, the reference table',
    `${wrong} of ${reference.length} rows differ`,
    'none but close calls',
    wrong === 0,
  );

  const one = await allot(['tis', study, '--lat', 38.9987, '--lon', -77.2539, '--channels', 'all']);
  timed('tis, one site on 118 channels', one.seconds, TARGETS_S.oneSite);

  writeFileSync(join(scratch, 'sites.csv'), madeUpSites());
  const list = await allot(['tis', study, '--sites', join(scratch, 'sites.csv'), '--channels', 'all', '--out', out], {
    mayAnswerNo: true,
  });
  const measured = `${list.seconds.toFixed(1)} s, ${Math.round(list.peakMb)} MB`;
  const met = list.seconds <= TARGETS_S.list && list.peakMb < MOST_MB;
  report(`tis, ${SITES} made-up sites on 118 channels`, measured, `${TARGETS_S.list} s, ${MOST_MB} MB`, met);

  const stdoutFile = join(scratch, 'map.json');
  const map = await allot(['tis', study, '--map', '--out', out, '--json'], { stdoutFile });
  const { stationsOnlyPercent, resolutionKm } = JSON.parse(readFileSync(stdoutFile, 'utf8'));
  timed(`tis --map, at ${resolutionKm.toFixed(1)} km`, map.seconds, TARGETS_S.map);
  const near = Math.abs(stationsOnlyPercent - OPEN_PERCENT.about) <= OPEN_PERCENT.within;
  report(
    'land open on 1610 kHz, by stations alone',
    `${stationsOnlyPercent.toFixed(1)} %`,
    `about ${OPEN_PERCENT.about} %`,
    near,
  );

  // From a clean slate and with no plan most channels are open, which is the most work.
  const times = await inTurn(STATION_SITES, async ([lat, lon]) => {
    const flags = ['--lat', lat, '--lon', lon, '--within', 20, '--out', join(scratch, 'site')];
    return (await allot(['site', studyPath('petitioners'), ...flags])).seconds;
  });
  report(
    'site --within 20, inland and on four coasts',
    listS(times),
    `${TARGETS_S.site} s`,
    Math.max(...times) <= TARGETS_S.site,
  );
}
