/** Finds a station's licensed daytime site by its facility id or call sign, on any frequency. */

import { refuse } from '../../common/problem-log.js';
import { compareText, quote, shortList } from '../../common/wording.js';
import { distanceKm, type Point } from '../../geo/sphere.js';
import { OTHER_FILE_KM } from './merge.js';
import { callKey, idKey, type Listing, labelOf, nameKeys, type StationFile, type StationName } from './record.js';

export type LocatedListing = Listing & { readonly site: Point };

const GIVE_THE_SITE = 'list it with its lat and lon in a second candidates file.';

function refuseAmbiguous(message: string, listings: readonly Listing[], cure: string): never {
  const labels = listings.map(({ id, call, khz, site }) => {
    const where = site ? ` at ${site.latDeg.toFixed(5)}, ${site.lonDeg.toFixed(5)}` : '';
    return `${call}${id && id !== call ? ` (${id})` : ''} on ${khz} kHz${where}`.trim();
  });
  refuse({}, `${message}: ${shortList([...new Set(labels)].sort())}.`, cure);
}

/** The FCC's own spelling of an id first. The other keys only make the order total, so row order cannot matter. */
function byPreference(a: LocatedListing, b: LocatedListing): number {
  return (
    Number(/\D|^$/.test(a.id)) - Number(/\D|^$/.test(b.id)) ||
    a.site.latDeg - b.site.latDeg ||
    a.site.lonDeg - b.site.lonDeg ||
    compareText(`${b.call} ${b.city} ${b.state}`, `${a.call} ${a.city} ${a.state}`)
  );
}

function whatIsListed(listings: readonly Listing[]): string {
  if (listings.some(({ standing, daytime }) => standing === 'licence' && daytime))
    return 'a record with no coordinates';
  const [{ standing, site }] = listings.toSorted((a, b) => Number(b.daytime) - Number(a.daytime));
  const kind = {
    licence: 'a night or critical-hours record',
    permit: 'a construction permit',
    application: 'an application',
  }[standing];
  return site ? `${kind} at ${site.latDeg.toFixed(5)}, ${site.lonDeg.toFixed(5)}` : kind;
}

export class StationDirectory {
  private readonly byKey = new Map<string, Listing[]>();

  /** Only the records of the `sought` are read in full. */
  constructor(files: readonly StationFile[], sought: readonly StationName[]) {
    const keys = new Set(sought.flatMap(nameKeys));
    const isWanted = (name: StationName): boolean => nameKeys(name).some((key) => keys.has(key));
    for (const listing of files.flatMap(({ listings }) => listings(isWanted))) {
      for (const key of new Set(nameKeys(listing))) {
        if (!this.byKey.get(key)?.push(listing)) this.byKey.set(key, [listing]);
      }
    }
  }

  private named(name: string): Listing[] {
    return this.byKey.get(idKey(callKey(name))) ?? [];
  }

  /** The records that an id and a call sign stand for. One may be unknown, but they must not be two stations'. */
  private recordsOf({ id, call }: StationName): Listing[] {
    const [byId, byCall] = [this.named(id), this.named(call)];
    if (byId.length === 0 && byCall.length === 0) {
      const names = [...new Set([id, call])].filter(Boolean).map(quote).join(' or ');
      refuse({}, `No station file has the facility id or call sign ${names}.`, `Correct it, or ${GIVE_THE_SITE}`);
    }
    if (byId.length > 0 && byCall.length > 0 && !byId.some((listing) => byCall.includes(listing))) {
      const message = `The id ${quote(id)} and the call sign ${quote(call)} are ambiguous, being those of different stations`;
      refuseAmbiguous(message, [...byId, ...byCall], 'Correct one. If the ids are not facility ids, remove them.');
    }
    return byId.length > 0 ? byId : byCall;
  }

  /** Throws InputError unless there is just one. */
  licensedDaySite(name: StationName): LocatedListing {
    const label = quote(name.id || labelOf(name));
    const listings = this.recordsOf(name);
    if (new Set(listings.flatMap(({ id }) => /^\d+$/.exec(idKey(id)) ?? [])).size > 1) {
      refuseAmbiguous(`${label} is ambiguous, being more than one station`, listings, 'Name it by its facility id.');
    }
    const sites = listings
      .filter((each): each is LocatedListing => each.standing === 'licence' && each.daytime && each.site !== undefined)
      .sort(byPreference);
    if (sites.length === 0) {
      const message = `The licensed daytime site of ${label} is missing: the station files have only ${whatIsListed(listings)}.`;
      refuse({}, message, `Remove it, or ${GIVE_THE_SITE}`);
    }
    if (sites.some(({ site }) => distanceKm(site, sites[0].site) > OTHER_FILE_KM)) {
      refuseAmbiguous(
        `${label} is ambiguous, having more than one licensed daytime site`,
        sites,
        `Choose one, and ${GIVE_THE_SITE}`,
      );
    }
    return sites[0];
  }
}
