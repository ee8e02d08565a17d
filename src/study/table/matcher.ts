/** Matches the headers of a file to the columns of one kind of table. */

import { type Place, type ProblemLog, refuse } from '../../common/problem-log.js';
import { bareName, nearestName, quote, shortList } from '../../common/wording.js';
import type { KeyOf } from '../formats/grid.js';
import type { Column, ExplainedHeaders, TableSpec } from './columns.js';

/** Free text that people keep beside their data. */
export function isRemarksHeader(header: string): boolean {
  return /^(notes?|comments?|remarks?|descriptions?|unnamed\d+)$/.test(bareName(header));
}

/** The columns that this program's own tables add. */
const OWN_OUTPUT = /^(reason|outcome)$/i;

/** Words before a name that only say what the row is. Any other, such as `Night` or `Studio`, changes the meaning. */
const ROW_PREFIX = /^(?:station|stn|facility|fac|candidate|applicant|petitioner|tis|am|properties|attributes)(.+)/;
/** These leave a figure's meaning too, but an antenna's id is not its station's. */
const SITE_PREFIX =
  /^(?:site|tx|transmitter|xmtr|antenna|ant|tower|point|proposed|licensed|output|daytime|day|location|loc|position|pos|coordinates?|coords?|geometry|geolocation|geopoint|geom?|gps|centroid|center|centre|latlng)(.+)/;
/** As in JSON's `site.location.lat`. */
const MOST_SITE_PREFIXES = 3;
/** Nor is a tower's owner the licensee, or a proposed frequency the present one. */
const NAMING_KEYS: readonly string[] = ['id', 'call', 'station', 'licensee', 'present_khz'];
/** A station group is an owner, not a priority group. */
const NEVER_PREFIXED: readonly string[] = ['group'];
/** A lower tier is a better match: the column's own name, its aliases, each fallback in turn, then the same after a prefix. */
const TIERS = { own: 0, alias: 1, firstFallback: 2, prefixed: 100 } as const;

const FIRST_WORD = /^[\p{L}\d]+[\s._:]+(?=\S)/u;

interface Match<Key> {
  readonly key: Key;
  readonly tier: number;
}

/** Positive when `a` is the larger in the first place where they differ. */
function compareInTurn(a: readonly number[], b: readonly number[]): number {
  return a.map((value, i) => value - b[i]).find(Boolean) ?? 0;
}

export class HeaderMatcher<Key extends string> {
  private readonly byName = new Map<string, Match<Key>>();
  private readonly units = new Set<string>();

  constructor(readonly spec: TableSpec<Key>) {
    for (const [key, { aliases = [], fallbacks = [], units = [], runnerUp }] of Object.entries<Column>(spec.columns)) {
      if (runnerUp) continue;
      const own = bareName(key);
      for (const unit of units) this.units.add(unit);
      for (const name of [own, ...aliases, ...fallbacks]) {
        const tier = fallbacks.includes(name) ? TIERS.firstFallback + fallbacks.indexOf(name) : TIERS.alias;
        for (const unit of ['', ...units]) {
          this.byName.set(name + unit, { key: key as Key, tier: name + unit === own ? TIERS.own : tier });
        }
      }
    }
  }

  /** A name may have two units, as `Latitude (NAD83, decimal degrees)` has. */
  private named(name: string): Match<Key> | undefined {
    const exact = this.byName.get(name);
    if (exact) return exact;
    for (const unit of this.units) {
      const match = name.endsWith(unit) ? this.byName.get(name.slice(0, -unit.length)) : undefined;
      if (match && this.spec.columns[match.key].units?.includes(unit)) return match;
    }
    return undefined;
  }

  private match(header: string): Match<Key> | undefined {
    const name = bareName(header);
    const plain = this.named(name);
    if (plain) return plain;
    const afterRow = ROW_PREFIX.exec(name)?.[1];
    const ofRow = afterRow ? this.named(afterRow) : undefined;
    let ofSite: Match<Key> | undefined;
    for (let i = 0, rest: string | undefined = afterRow ?? name; rest && !ofSite && i < MOST_SITE_PREFIXES; i++) {
      rest = SITE_PREFIX.exec(rest)?.[1];
      ofSite = rest ? this.named(rest) : undefined;
    }
    const match = ofRow ?? (ofSite && !NAMING_KEYS.includes(ofSite.key) ? ofSite : undefined);
    return match && !NEVER_PREFIXED.includes(match.key) ? { ...match, tier: TIERS.prefixed + match.tier } : undefined;
  }

  readonly keyOf: KeyOf = (header) => this.match(header)?.key;

  isVague(key: string): boolean {
    return this.spec.columns[key as Key].vague === true;
  }

  private keysOf(headers: readonly string[]): Set<Key> {
    return new Set(headers.flatMap((header) => this.match(header)?.key ?? []));
  }

  private groupsNotIn(keys: ReadonlySet<Key>): (readonly Key[])[] {
    return this.spec.required.filter((group) => !group.some((key) => keys.has(key)));
  }

  /** A database or a join puts the table's name before every header. */
  withoutSharedPrefix(headers: readonly string[]): readonly string[] {
    const named = headers.map((header) => header.replace(/^[\s"]+/, '')).filter(Boolean);
    const prefix = FIRST_WORD.exec(named[0] ?? '')?.[0];
    if (!prefix || named.length < 2 || !named.every((header) => header.startsWith(prefix))) return headers;
    const stripped = headers.map((header) => header.replace(prefix, ''));
    return this.keysOf(stripped).size > this.keysOf(headers).size ? stripped : headers;
  }

  private nameOf(group: readonly Key[]): string {
    return group.filter((key) => !this.spec.columns[key].part).join(' or ');
  }

  /**
   * How like a header a row is. These decide in turn: that it names the rows of a table that needs little else, since
   * such a list's own data may say `x` and `y`; how many of the required columns it has; how many columns in all.
   */
  private likeness(keys: ReadonlySet<Key>): number[] {
    const { required, dispensable } = this.spec;
    const missing = this.groupsNotIn(keys);
    return [
      Number(dispensable !== undefined && !missing.includes(required[0])),
      required.length - missing.length,
      keys.size,
    ];
  }

  /** The first row that is most like this table's header, if any is like it at all. A comment yields to its equal. */
  best<Row extends { readonly cells: readonly string[] }>(rows: readonly Row[]): Row | undefined {
    const isComment = (row?: Row): boolean => row?.cells[0].startsWith('#') ?? false;
    let best: Row | undefined;
    let bestLikeness = this.likeness(new Set());
    for (const row of rows) {
      const keys = this.keysOf(this.withoutSharedPrefix(row.cells));
      const likeness = this.likeness(keys);
      const lead = compareInTurn(likeness, bestLikeness);
      if (lead > 0 || (lead === 0 && isComment(best))) [best, bestLikeness] = [row, likeness];
      // Below a whole header there is only data, but a comment may list the columns and a title may use a vague name.
      const plainKeys = new Set([...keys].filter((key) => !this.isVague(key)));
      if (this.groupsNotIn(plainKeys).length === 0 && !isComment(row)) break;
    }
    return best;
  }

  /** The required columns that the header lacks. */
  missing(headers: readonly string[]): (readonly Key[])[] {
    return this.groupsNotIn(this.keysOf(this.withoutSharedPrefix(headers)));
  }

  /** Whether all that is dispensable is missing, and nothing else. */
  mayLack(missing: readonly (readonly Key[])[]): boolean {
    const { dispensable } = this.spec;
    return missing.length === dispensable?.length && missing.every((group) => dispensable.includes(group));
  }

  refuseNoHeader(file: string): never {
    const names = this.spec.required.map((group) => this.nameOf(group)).join(', ');
    refuse({ file, line: 1 }, 'No header row was found.', `Start the table with a row that names: ${names}.`);
  }

  /** Where each column is. Refuses a header that lacks a column or names one twice. */
  locate(explained: ExplainedHeaders, place: Place, log: ProblemLog): Map<Key, number> {
    const { names: headers, passedOver = [], needless = [] } = explained;
    const indexes = new Map<Key, number>();
    const matches = headers.map((header, i) =>
      [...passedOver, ...needless].includes(i) ? undefined : this.match(header),
    );
    for (const [key, { unless = [], runnerUp, descriptive }] of Object.entries<Column>(this.spec.columns) as [
      Key,
      Column,
    ][]) {
      if (matches.some((match) => match && unless.includes(match.key))) continue;
      const fits = (i: number): boolean => runnerUp?.header.test(headers[i]) ?? true;
      if (runnerUp && fits(indexes.get(runnerUp.of as Key) ?? -1)) continue;
      const all = [...headers.keys()].filter((i) => matches[i]?.key === (runnerUp?.of ?? key) && fits(i));
      const tiers = all.map((i) => matches[i]?.tier ?? 0);
      const [first, second] = all.filter((_, k) => tiers[k] === Math.min(...tiers));
      if (second !== undefined && descriptive) continue;
      if (second !== undefined) {
        const message = `Both ${quote(headers[first])} and ${quote(headers[second])} could be the ${key} column.`;
        refuse({ ...place, column: String(second + 1) }, message, `Name one of them ${key}, and rename the other.`);
      }
      if (first !== undefined) indexes.set(key, first);
    }
    const read = new Set([...indexes.values(), ...needless]);
    const unread = headers.filter((header, i) => header && !read.has(i));
    const missing = this.groupsNotIn(new Set(indexes.keys()));
    const names = missing.map((group) => this.nameOf(group));
    if (missing.length > 0 && !this.mayLack(missing)) refuseMissingColumns(place, names, unread);
    if (!this.spec.open) this.warnOfUnread(unread, indexes, place, log);
    return indexes;
  }

  private warnOfUnread(unread: readonly string[], found: Map<Key, number>, place: Place, log: ProblemLog): void {
    const isWanted = (key: Key): boolean =>
      !found.has(key) && !this.spec.columns[key].part && !this.spec.columns[key].descriptive;
    const absent = [...this.byName].flatMap(([name, { key }]) => (name.length > 2 && isWanted(key) ? [name] : []));
    const others: string[] = [];
    for (const header of unread) {
      if (isRemarksHeader(header) || OWN_OUTPUT.test(header)) continue;
      const meant = this.byName.get(nearestName(header, absent) ?? '')?.key;
      if (meant) log.warn(place, `The column ${quote(header)} is not read.`, `Did you mean "${meant}"?`);
      else others.push(quote(header));
    }
    if (others.length > 0) log.warn(place, `Columns that are not read: ${shortList(others)}.`);
  }
}

/** `advice` is another way out. */
export function refuseMissingColumns(
  place: Place,
  names: readonly string[],
  unread: readonly string[],
  advice = '',
): never {
  const at = { ...place, column: names[0] };
  const message = `The header has no column for ${names.join(', nor for ')}.`;
  const others = unread.length > 0 ? `, or rename one of ${shortList(unread.map(quote))}` : '';
  refuse(at, message, `Add it${others}. ${advice}`.trim());
}

const matchers = new WeakMap<object, unknown>();

export function matcherOf<Key extends string>(spec: TableSpec<Key>): HeaderMatcher<Key> {
  if (!matchers.has(spec)) matchers.set(spec, new HeaderMatcher(spec));
  return matchers.get(spec) as HeaderMatcher<Key>;
}
