/** Who holds a candidate's present licence, and on what frequency: from its own row, or else from the station files. */

import { shortList } from '../common/wording.js';
import { distanceKm } from '../geo/sphere.js';
import { countsRows } from './candidate-lookup.js';
import { isAboveStandardBand } from './rule-settings.js';
import { listingsNamed } from './stations/on-air.js';
import { callKey, type Listing, nameKeys } from './stations/record.js';
import type { Candidate, Study } from './study.js';

export type Licence = Pick<Candidate, 'licensee' | 'presentKhz'>;

/** A station that moves to the expanded band stays by its community. */
const SAME_STATION_KM = 100;

function keyOf({ id, facilityId = id }: Candidate): string | undefined {
  return nameKeys({ id: facilityId, call: '' })[0];
}

/** A licence before a permit or an application, the standard band before the expanded, and the day before the night. */
function standingOf({ standing, khz, daytime }: Listing): number {
  return (
    4 * ['licence', 'permit', 'application'].indexOf(standing) + 2 * Number(isAboveStandardBand(khz)) + Number(!daytime)
  );
}

/** A planner's own number is some station's facility id too. That station's licensee must not be published for it. */
function isAnother(candidate: Candidate, listings: readonly Listing[], idsCountRows: boolean): boolean {
  const ownCall = callKey(candidate.call);
  const calls = listings.map(({ call }) => callKey(call)).filter(Boolean);
  const isNear = listings.some(({ site }) => site && distanceKm(site, candidate) <= SAME_STATION_KM);
  if (listings.length === 0 || candidate.facilityId || isNear || calls.includes(ownCall)) return false;
  return idsCountRows || (ownCall !== '' && calls.length > 0);
}

/** One for each of `candidates`. Throws InputError when a record that is needed cannot be read. */
export function licencesOf(
  study: Study,
  candidates: readonly Candidate[],
): { licences: Licence[]; warnings: string[] } {
  const isWhole = ({ licensee, presentKhz }: Licence): boolean => Boolean(licensee && presentKhz);
  const keys = new Set(candidates.flatMap((candidate) => (isWhole(candidate) ? [] : (keyOf(candidate) ?? []))));
  const listed = listingsNamed(study, keys).sort((a, b) => standingOf(a) - standingOf(b));
  const idsCountRows = countsRows(study.candidates.map(({ id }) => id));
  const [strangers, disputed, blank]: string[][] = [[], [], []];

  const licences = candidates.map((candidate): Licence => {
    const named = isWhole(candidate) ? [] : listed.filter((each) => nameKeys(each).includes(keyOf(candidate) ?? ''));
    const listings = isAnother(candidate, named, idsCountRows) ? [] : named;
    if (listings !== named) strangers.push(candidate.id);
    const fromListings = <Value>(fieldOf: (listing: Listing) => Value | undefined): Value | undefined => {
      const [best, ...others] = listings.filter(fieldOf);
      const isRival = (other: Listing): boolean =>
        standingOf(other) === standingOf(best) &&
        `${fieldOf(other)}`.toUpperCase() !== `${fieldOf(best)}`.toUpperCase();
      if (others.some(isRival)) disputed.push(candidate.id);
      return best && fieldOf(best);
    };
    const licence = {
      licensee: candidate.licensee ?? fromListings(({ licensee }) => licensee),
      presentKhz: candidate.presentKhz ?? fromListings(({ khz }) => khz),
    };
    if (!isWhole(licence)) blank.push(candidate.id);
    return licence;
  });

  const cure = "Give them in the candidates' columns licensee and present_khz.";
  const warnings = (
    [
      [
        strangers,
        'These ids are the facility ids of other stations, whose records are not used',
        'Add a facility_id column.',
      ],
      [
        disputed,
        'The station files disagree on the licensee or the present frequency of these, and the first is taken',
        cure,
      ],
      [blank, 'No licensee or no present frequency is known for these', cure],
    ] as const
  ).flatMap(([ids, what, how]) => (ids.length > 0 ? [`${what}: ${shortList([...new Set(ids)])}. ${how}`] : []));
  return { licences, warnings };
}
