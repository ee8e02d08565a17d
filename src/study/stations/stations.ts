import { LIMITS } from '../../common/limits.js';
import { compareText } from '../../common/wording.js';
import { looksLikeAmQuery, parseAmQueryLine, withoutSpreadsheetMarks } from '../formats/am-query.js';
import { looksLikeDetailPage } from '../formats/am-query-detail.js';
import { possibleHeaders } from '../formats/delimited.js';
import { looksLikeJson } from '../formats/json-table.js';
import { pageText } from '../formats/page-text.js';
import { decodeText, refuseBinary, splitLines } from '../formats/text.js';
import type { Worksheet } from '../formats/xlsx.js';
import type { InputPaths } from '../settings/input-paths.js';
import type { Source, StudyFiles } from '../source.js';
import type { Station } from '../study.js';
import { hasHeader, isWorkbook, readSheets, textTable, workbookTable } from '../table/table.js';
import { readAntennas } from './antennas.js';
import { stationsFromAmQuery } from './from-am-query.js';
import { stationsFromDetailPage } from './from-detail-page.js';
import { STATIONS, stationsFromTable } from './from-table.js';
import { mergeRecords } from './merge.js';
import { keepStationFiles } from './on-air.js';
import { isHalfAChannel, isInOrBesideBand, nameKeys, type StationFile, type StationRecord } from './record.js';
import { toStation } from './station.js';

export interface StationList {
  readonly stations: Station[];
  /** The stations that go by this id or call sign in any of the files. */
  readonly named: (name: string) => Station[];
  /** Undefined when one of them has errors. */
  readonly files?: readonly StationFile[];
}

/** A sheet's rows as lines of AM Query, each at its own row number. */
function asLines({ rows }: Worksheet): string[] {
  const lines = Array.from({ length: Math.min(rows.at(-1)?.line ?? 0, LIMITS.rows) }, () => '');
  for (const { line, cells } of rows) {
    const text = cells.join('|');
    if (lines[line - 1] === '') lines[line - 1] = text;
    else lines.push(text);
  }
  return lines;
}

/** The content tells a table from AM Query's output, whatever the file is called. */
async function readStationFile(source: Source): Promise<StationFile> {
  if (isWorkbook(source)) {
    const sheets = await readSheets(source);
    const isTable = sheets.some(({ rows }) => hasHeader(rows, STATIONS));
    const query = isTable
      ? undefined
      : sheets.find(({ rows }) => looksLikeAmQuery(rows.map(({ cells }) => cells.join('|'))));
    return query
      ? stationsFromAmQuery(source, asLines(query))
      : stationsFromTable(workbookTable(source, sheets, STATIONS));
  }
  const text = await decodeText(source);
  const isJson = looksLikeJson(text);
  const page = !isJson && /Facility|Theoretical/.test(text) ? pageText(text) : '';
  if (looksLikeDetailPage(page)) return stationsFromDetailPage(source, page);
  refuseBinary(source, text);
  if (isJson) return stationsFromTable(await textTable(source, text, STATIONS));
  const lines = splitLines(text, source);
  const printed = withoutSpreadsheetMarks(lines);
  // Looking for a header is slow, and there is none to find when every line is a record.
  const mayBeTable = lines.slice(0, LIMITS.titleLines + 1).some((line) => !parseAmQueryLine(line));
  if (looksLikeAmQuery(printed) && !(mayBeTable && hasHeader(possibleHeaders(lines), STATIONS))) {
    return stationsFromAmQuery(source, printed);
  }
  return stationsFromTable(await textTable(source, text, STATIONS));
}

/** A query limited to some frequencies would let a rule pass everything. */
function warnOfGaps(files: StudyFiles, paths: readonly string[], stations: readonly Station[]): void {
  const gaps = [
    !stations.some(({ khz }) => isHalfAChannel(khz)) && '810-850 kHz (Annex N ¶4)',
    !stations.some(({ khz }) => isInOrBesideBand(khz)) && '1590-1700 kHz (Annex N ¶5)',
  ].filter(Boolean);
  if (gaps.length !== 1) return;
  const file = paths.length === 1 ? paths[0] : undefined;
  files.log.warn({ file }, `No station is on ${gaps[0]}.`, 'Check that the list covers the whole AM band.');
}

export async function readStations(files: StudyFiles, paths: InputPaths): Promise<StationList> {
  const { log } = files;
  const errorsBefore = log.errorCount;
  const lists = await files.readEach('stations', paths.stations, async (source) => {
    const list = await readStationFile(source);
    if (list.records.length === 0) {
      const message = 'The file has no station on the channels that matter: 810-850 and 1590-1700 kHz.';
      log.warn({ file: source.file }, message, 'Check that it covers the whole AM band.');
    }
    return list;
  });
  const complete = log.errorCount === errorsBefore;
  const antennas = await readAntennas(files, paths.towers, paths.augmentations);
  const allRecords = lists.flatMap(({ records }) => records);
  // A station may have several sites, such as a licence and a permit. Its towers go with the one that has an RMS.
  const hasRms = ({ khz, rmsMvm }: StationRecord): boolean => rmsMvm !== undefined && isHalfAChannel(khz);
  const withRms = new Set(allRecords.filter(hasRms).flatMap(nameKeys));
  const sites = mergeRecords(allRecords, log).map((records) => {
    const keys = records.flatMap(nameKeys);
    const elsewhere = !records.some(hasRms) && keys.some((key) => withRms.has(key));
    return { keys, station: toStation(records, elsewhere ? undefined : antennas, log) };
  });
  const knownKeys = (): Set<string> => new Set(lists.flatMap(({ names }) => names().flatMap(nameKeys)));
  antennas.towers.settle(complete ? knownKeys : undefined);
  antennas.augmentations.settle(complete ? knownKeys : undefined);
  const stations = sites
    .map(({ station }) => station)
    .sort((a, b) => a.khz - b.khz || compareText(a.id, b.id) || a.latDeg - b.latDeg || a.lonDeg - b.lonDeg);
  warnOfGaps(files, paths.stations, stations);
  keepStationFiles(stations, { lists, antennas, log });
  const named = (name: string): Station[] => {
    const [key] = nameKeys({ id: name, call: '' });
    return sites.filter(({ keys }) => keys.includes(key)).map(({ station }) => station);
  };
  return { stations, named, files: complete ? lists : undefined };
}
