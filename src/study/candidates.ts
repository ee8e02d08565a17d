import { InputError } from '../common/diagnostics.js';
import { LIMITS } from '../common/limits.js';
import { refuse } from '../common/problem-log.js';
import { unguardText } from '../common/text-guard.js';
import { withCommas } from '../common/wording.js';
import { type Location, lookUpSites, refuseUnreadCoordinates } from './candidate-lookup.js';
import type { SiteKey } from './coordinates/columns.js';
import { warnOfDoubtfulSite } from './coordinates/doubts.js';
import { hasSiteColumns, readSite } from './coordinates/site.js';
import { withSites } from './coordinates/table.js';
import { isAboveStandardBand, type Rules } from './rule-settings.js';
import type { StudyFiles } from './source.js';
import type { StationFile } from './stations/record.js';
import type { Candidate } from './study.js';
import {
  CALL,
  CANDIDATE_ID,
  CITY,
  FACILITY_ID_BESIDE_ID,
  KHZ,
  LICENSEE,
  SHEET_NAMES,
  STATE,
  type TableSpec,
} from './table/columns.js';
import { alsoAt, UniqueIds } from './table/identity.js';
import type { Row } from './table/row.js';
import { readTable } from './table/table.js';
import { parseChannelKhz, parseChannelsKhz, parseFrequencyKhz } from './values/frequency.js';
import { parseYesNo } from './values/words.js';

const COLUMNS = {
  id: CANDIDATE_ID,
  facility_id: FACILITY_ID_BESIDE_ID,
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
  licensee: LICENSEE,
  present_khz: {
    aliases: ['present', 'current', 'existing', 'licensed'].flatMap((when) =>
      ['khz', 'freq', 'frequency'].map((what) => when + what),
    ),
    fallbacks: ['frequency', 'freq', 'facfrequency', 'khz'],
    units: KHZ.units,
    descriptive: true,
  },
} as const;
type Key = keyof typeof COLUMNS | SiteKey;

const CANDIDATES: TableSpec<Key> = withSites(
  {
    columns: COLUMNS,
    required: [['id', 'call']],
    rowNoun: 'candidate',
    sheetName: SHEET_NAMES.candidates,
    mostRows: LIMITS.candidates,
  },
  'optional',
);

/** Sums of weights stay exact in a double. */
const LARGEST_WEIGHT = 1e11;

/** What a row says. A candidate's rank may come from the other rows, and its site from the station files. */
interface Entry {
  readonly row: Row<Key>;
  readonly id: string;
  readonly location?: Location;
  readonly rank?: number;
  readonly terms: Omit<Candidate, 'id' | 'rank' | keyof Location>;
}

type RankedEntry = Entry & { readonly rank: number };

function readLocation(row: Row<Key>, id: string): Location | undefined {
  const site = readSite(row);
  const [call, city, state] = (['call', 'city', 'state'] as const).map((key) => unguardText(row.text(key)));
  if (site) warnOfDoubtfulSite({ label: id, site, place: row.place(), state, country: 'US' }, row.source.log);
  return site && { call, city, state, ...site };
}

/** No plan depends on it, so a fault is only a warning. */
function readPresentKhz(row: Row<Key>, id: string): number | undefined {
  if (row.isBlank('present_khz')) return undefined;
  try {
    const khz = parseFrequencyKhz(row.text('present_khz'));
    // A plain `khz` in the expanded band is a channel wished for, or that of a plan which now serves as candidates.
    return isAboveStandardBand(khz) && !/present|current|existing|licensed/i.test(row.header('present_khz'))
      ? undefined
      : khz;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    row.source.log.warn(
      row.place('present_khz'),
      'Candidates whose present frequency cannot be read',
      'Give it in kHz.',
      id,
    );
    return undefined;
  }
}

function readLicence(row: Row<Key>, id: string): Pick<Candidate, 'licensee' | 'presentKhz' | 'facilityId'> {
  const [licensee, presentKhz] = [row.optional('licensee', unguardText), readPresentKhz(row, id)];
  return {
    ...(licensee && { licensee }),
    ...(presentKhz && { presentKhz }),
    ...(row.has('facility_id') && { facilityId: row.optional('facility_id', unguardText) ?? '' }),
  };
}

function readEntry(row: Row<Key>, ids: UniqueIds, rules: Rules): Entry {
  const id = ids.take(row) ?? '';
  const location = hasSiteColumns(row) ? readLocation(row, id) : undefined;
  // Elsewhere "none" is a blank, but a blank here allows every channel.
  const channelsKhz = /^none$/i.test(row.text('channels')) ? [] : row.optional('channels', parseChannelsKhz);
  const pinKhz = row.optional('pin', parseChannelKhz);
  if (pinKhz !== undefined && !(channelsKhz ?? [pinKhz]).includes(pinKhz)) {
    row.error('pin', `The pin, ${pinKhz} kHz, is not among this candidate's channels.`, 'Change one or the other.');
  } else if (pinKhz !== undefined && !rules.channelsKhz.includes(pinKhz)) {
    row.error('pin', `The pin, ${pinKhz} kHz, is not among rules.channelsKhz.`, 'Change one or the other.');
  }
  const required = row.optional('required', parseYesNo);
  const rank = row.optional('rank', row.number({ min: 0, whole: true }));
  const terms = {
    group: row.optional('group', row.number({ min: 0, whole: true })),
    improvementFactor: row.optional('improvement_factor', row.number({ min: 0, isRatio: true })),
    stereo: row.optional('stereo', parseYesNo),
    weight: row.optional('weight', row.number({ min: 0, max: LARGEST_WEIGHT, isRatio: true })),
    channelsKhz,
    pinKhz,
    ...(required && { required }),
    ...readLicence(row, id),
  };
  return { row, id, location, rank, terms };
}

/** The entries that leave `key` blank although others fill it in. */
function gapsIn(entries: readonly Entry[], key: Key): Entry[] {
  const isFilled = ({ row }: Entry): boolean => !row.isBlank(key);
  return entries.some(isFilled) ? entries.filter((entry) => !isFilled(entry)) : [];
}

function byGivenRank(entries: readonly Entry[]): RankedEntry[] {
  for (const { row } of gapsIn(entries, 'rank')) {
    row.error('rank', 'The rank is missing, though other candidates have one.', 'Rank every candidate, or none.');
  }
  const ranked = entries.filter((entry): entry is RankedEntry => entry.rank !== undefined);
  ranked.sort((a, b) => a.rank - b.rank);
  for (let i = 1; i < ranked.length; i++) {
    const before = ranked[i - 1];
    const { row, id, rank, terms } = ranked[i];
    if (rank === before.rank) {
      const message = `Duplicate rank ${rank}: ${alsoAt(before.row, row)}.`;
      row.error('rank', message, 'Give each candidate its own rank.');
    } else if ((terms.group ?? Infinity) < (before.terms.group ?? 0)) {
      const message = 'Candidates ranked below one of a later group, against 47 CFR 73.30';
      row.source.log.warn(row.place('rank'), message, 'The rank column decides; check it.', id);
    }
  }
  return ranked;
}

/** 47 CFR 73.30(b): by group, then by improvement factor. File order breaks ties. */
function byGroupAndFactor(entries: readonly Entry[]): RankedEntry[] {
  for (const key of ['group', 'improvement_factor'] as const) {
    for (const { row, id } of gapsIn(entries, key)) {
      const message = `Candidates with no ${key}, which rank after those that have one`;
      row.source.log.warn(row.place(key), message, 'Fill it in, or add a rank column.', id);
    }
  }
  const last = Number.MAX_SAFE_INTEGER;
  const compare = ({ terms: a }: Entry, { terms: b }: Entry): number =>
    (a.group ?? last) - (b.group ?? last) || (b.improvementFactor ?? -1) - (a.improvementFactor ?? -1);
  const sorted = entries.toSorted(compare);
  return sorted.map((entry, i) => {
    const { row, id, terms } = entry;
    if (i > 0 && terms.improvementFactor !== undefined && compare(sorted[i - 1], entry) === 0) {
      const message = 'Candidates that tie with an earlier row in group and improvement factor, and rank after it';
      row.source.log.warn(row.place('improvement_factor'), message, 'Add a rank column to decide.', id);
    }
    return { ...entry, rank: i + 1 };
  });
}

/** Best rank first. */
export async function readCandidateEntries(
  files: StudyFiles,
  paths: readonly string[],
  rules: Rules,
): Promise<RankedEntry[]> {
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
    refuseUnreadCoordinates(rows);
    return rows;
  });
  const ids = new UniqueIds();
  const entries = tables.flat().map((row) => readEntry(row, ids, rules));
  for (const { row, id } of gapsIn(entries, 'weight')) {
    row.source.log.warn(row.place('weight'), 'Candidates with no weight', 'Fill it in.', id);
  }
  return entries.some(({ row }) => !row.isBlank('rank')) ? byGivenRank(entries) : byGroupAndFactor(entries);
}

/** Leaves out those with no site, whose errors are logged. `stationFiles` is undefined when one of them has errors. */
export function toCandidates(entries: readonly RankedEntry[], stationFiles?: readonly StationFile[]): Candidate[] {
  const applicants = entries.filter(({ row, id }) => id && !hasSiteColumns(row));
  const found = stationFiles && lookUpSites(applicants, stationFiles);
  return entries.flatMap(({ row, id, location = found?.get(row), rank, terms }) =>
    location ? { id, ...location, rank, ...terms } : [],
  );
}
