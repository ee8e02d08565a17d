import { LIMITS } from '../common/limits.js';
import { refuse } from '../common/problem-log.js';
import { unguardText } from '../common/text-guard.js';
import { withCommas } from '../common/wording.js';
import { lookUpSites, refuseUnreadCoordinates } from './candidate-lookup.js';
import { SITE_COLUMNS, SITE_REQUIRED } from './coordinates/columns.js';
import { hasSiteColumns, readSite, warnOfDoubtfulSite } from './coordinates/site.js';
import type { Rules } from './rule-settings.js';
import type { StudyFiles } from './source.js';
import type { StationFile } from './stations/record.js';
import type { Candidate } from './study.js';
import { CALL, CANDIDATE_ID, CITY, SHEET_NAMES, STATE, type TableSpec } from './table/columns.js';
import { alsoAt, UniqueIds } from './table/identity.js';
import type { Row } from './table/row.js';
import { readTable } from './table/table.js';
import { parseChannelKhz, parseChannelsKhz } from './values/frequency.js';
import { parseYesNo } from './values/words.js';

const COLUMNS = {
  id: CANDIDATE_ID,
  ...SITE_COLUMNS,
  call: CALL,
  city: CITY,
  state: STATE,
  rank: { aliases: ['ranking', 'rankorder', 'rankno', 'ranknumber'] },
  group: { aliases: ['prioritygroup'] },
  improvement_factor: { aliases: ['impfactor'], fallbacks: ['improvement', 'factor'], numeric: 'large' },
  stereo: { aliases: ['amstereo'], units: ['yn', 'yesno'] },
  weight: { numeric: 'large' },
  channels: { aliases: ['allowedchannels', 'allowed'], units: ['khz', 'mhz'] },
  pin: { aliases: ['pinned', 'pinnedchannel'], units: ['khz', 'mhz'] },
  required: { aliases: ['isrequired', 'mustallot', 'mandatory'], units: ['yn', 'yesno'] },
} as const;
type Key = keyof typeof COLUMNS;

const CANDIDATES: TableSpec<Key> = {
  columns: COLUMNS,
  required: [['id', 'call'], ...SITE_REQUIRED],
  sitesOptional: true,
  sheetName: SHEET_NAMES.candidates,
  mostRows: LIMITS.candidates,
};

/** Sums of weights stay exact in a double. */
const LARGEST_WEIGHT = 1e11;

interface Entry {
  readonly row: Row<Key>;
  /** Its rank is NaN until it has one, and its site 0, 0 until it is looked up. */
  readonly candidate: Omit<Candidate, 'rank'> & { rank: number };
}

function readEntry(row: Row<Key>, ids: UniqueIds, rules: Rules): Entry {
  const id = ids.take(row) ?? '';
  const site = hasSiteColumns(row) ? readSite(row) : undefined;
  const state = unguardText(row.text('state'));
  if (site) warnOfDoubtfulSite({ label: id, site, place: row.place(), state, country: 'US' }, row.source.log);
  // Elsewhere "none" is a blank, but a blank here allows every channel.
  const channelsKhz = /^none$/i.test(row.text('channels')) ? [] : row.optional('channels', parseChannelsKhz);
  const pinKhz = row.optional('pin', parseChannelKhz);
  if (pinKhz !== undefined && !(channelsKhz ?? [pinKhz]).includes(pinKhz)) {
    row.error('pin', `The pin, ${pinKhz} kHz, is not among this candidate's channels.`, 'Change one or the other.');
  } else if (pinKhz !== undefined && !rules.channelsKhz.includes(pinKhz)) {
    row.error('pin', `The pin, ${pinKhz} kHz, is not among rules.channelsKhz.`, 'Change one or the other.');
  }
  const required = row.optional('required', parseYesNo);
  const candidate = {
    id,
    call: unguardText(row.text('call')),
    city: unguardText(row.text('city')),
    state,
    latDeg: site?.latDeg ?? 0,
    lonDeg: site?.lonDeg ?? 0,
    rank: row.optional('rank', row.number({ min: 0, whole: true })) ?? Number.NaN,
    group: row.optional('group', row.number({ min: 0, whole: true })),
    improvementFactor: row.optional('improvement_factor', row.number({ min: 0 })),
    stereo: row.optional('stereo', parseYesNo),
    weight: row.optional('weight', row.number({ min: 0, max: LARGEST_WEIGHT })),
    channelsKhz,
    pinKhz,
    ...(required && { required }),
  };
  return { row, candidate };
}

/** The entries that leave `key` blank although others fill it in. */
function gapsIn(entries: readonly Entry[], key: Key): Entry[] {
  const isFilled = ({ row }: Entry): boolean => !row.isBlank(key);
  return entries.some(isFilled) ? entries.filter((entry) => !isFilled(entry)) : [];
}

function byGivenRank(entries: readonly Entry[]): Candidate[] {
  for (const { row } of gapsIn(entries, 'rank')) {
    row.error('rank', 'The rank is missing, though other candidates have one.', 'Rank every candidate, or none.');
  }
  const ranked = entries.filter(({ candidate }) => !Number.isNaN(candidate.rank));
  ranked.sort((a, b) => a.candidate.rank - b.candidate.rank);
  for (let i = 1; i < ranked.length; i++) {
    const before = ranked[i - 1];
    const { row, candidate } = ranked[i];
    if (candidate.rank === before.candidate.rank) {
      const message = `Duplicate rank ${candidate.rank}: ${alsoAt(before.row, row)}.`;
      row.error('rank', message, 'Give each candidate its own rank.');
    } else if ((candidate.group ?? Infinity) < (before.candidate.group ?? 0)) {
      const message = 'Candidates ranked below one of a later group, against 47 CFR 73.30';
      row.source.log.warn(row.place('rank'), message, 'The rank column decides; check it.', candidate.id);
    }
  }
  return ranked.map(({ candidate }) => candidate);
}

/** 47 CFR 73.30(b): by group, then by improvement factor. File order breaks ties. */
function byGroupAndFactor(entries: readonly Entry[]): Candidate[] {
  for (const key of ['group', 'improvement_factor'] as const) {
    for (const { row, candidate } of gapsIn(entries, key)) {
      const message = `Candidates with no ${key}, which rank after those that have one`;
      row.source.log.warn(row.place(key), message, 'Fill it in, or add a rank column.', candidate.id);
    }
  }
  const last = Number.MAX_SAFE_INTEGER;
  const compare = ({ candidate: a }: Entry, { candidate: b }: Entry): number =>
    (a.group ?? last) - (b.group ?? last) || (b.improvementFactor ?? -1) - (a.improvementFactor ?? -1);
  const sorted = entries.toSorted(compare);
  return sorted.map((entry, i) => {
    const { row, candidate } = entry;
    if (i > 0 && candidate.improvementFactor !== undefined && compare(sorted[i - 1], entry) === 0) {
      const message = 'Candidates that tie with an earlier row in group and improvement factor, and rank after it';
      row.source.log.warn(row.place('improvement_factor'), message, 'Add a rank column to decide.', candidate.id);
    }
    return Object.assign(candidate, { rank: i + 1 });
  });
}

export interface CandidateList {
  /** Best rank first. */
  readonly candidates: readonly Candidate[];
  /** Gives their sites to the candidates of tables that have no coordinates. */
  readonly lookUpSitesIn: (stationFiles: readonly StationFile[]) => void;
}

export async function readCandidates(
  files: StudyFiles,
  paths: readonly string[],
  rules: Rules,
): Promise<CandidateList> {
  let count = 0;
  const tables = await files.readEach('candidates', paths, async (source) => {
    const { file } = source;
    const rows = await readTable(source, CANDIDATES);
    if (source.tally.read === 0) refuse({ file }, 'The table has no candidates.', 'Add a row for each site.');
    count += source.tally.read;
    if (count > LIMITS.candidates) {
      const message = `There are more than the limit of ${withCommas(LIMITS.candidates)} rows of candidates.`;
      refuse({ file }, message, 'Thin out sites that are close together.');
    }
    if (rows.length > 0) refuseUnreadCoordinates(rows[0]);
    return rows;
  });
  const ids = new UniqueIds();
  const entries = tables.flat().map((row) => readEntry(row, ids, rules));
  for (const { row, candidate } of gapsIn(entries, 'weight')) {
    row.source.log.warn(row.place('weight'), 'Candidates with no weight', 'Fill it in.', candidate.id);
  }
  const candidates = entries.some(({ row }) => !row.isBlank('rank')) ? byGivenRank(entries) : byGroupAndFactor(entries);
  const applicants = entries.filter(({ row }) => !hasSiteColumns(row));
  return { candidates, lookUpSitesIn: (stationFiles) => lookUpSites(applicants, stationFiles) };
}
