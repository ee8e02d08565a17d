/** Matches the headers of a file to the columns of one kind of table. */

import { type Place, type ProblemLog, refuse } from '../../common/problem-log.js';
import { bareName, nearestName, quote, shortList } from '../../common/wording.js';
import type { Column, TableSpec } from './columns.js';

/** Free text that people keep beside their data, and the columns that this program's own tables add. */
const REMARKS = /^(notes?|comments?|remarks?|reason|outcome|unnamed\d+)$/;

/** Words before a name that only say what the row is. Any other, such as `Night` or `Studio`, changes the meaning. */
const ROW_PREFIX = /^(?:station|stn|facility|fac|candidate|applicant|petitioner|tis|am|properties|attributes)(.+)/;
/** These leave a figure's meaning too, but an antenna's id is not its station's. */
const SITE_PREFIX = /^(?:site|tx|transmitter|xmtr|antenna|ant|tower|point|proposed|licensed|output|daytime|day)(.+)/;
const NAMING_KEYS: readonly string[] = ['id', 'call', 'station'];
/** A station group is an owner, not a priority group. */
const NEVER_PREFIXED: readonly string[] = ['group'];
const PREFIXED_TIER = 100;

const FIRST_WORD = /^[\p{L}\d]+[\s._:]+(?=\S)/u;

interface Match<Key> {
  readonly key: Key;
  /** Lower is better: the column's own name, its aliases, each fallback in turn, then the same after a prefix. */
  readonly tier: number;
}

function isSiteGroup(group: readonly string[]): boolean {
  return group.includes('point');
}

export class HeaderMatcher<Key extends string> {
  private readonly byName = new Map<string, Match<Key>>();
  private readonly units = new Set<string>();

  constructor(readonly spec: TableSpec<Key>) {
    for (const [key, { aliases = [], fallbacks = [], units = [] }] of Object.entries<Column>(spec.columns)) {
      const own = bareName(key);
      for (const unit of units) this.units.add(unit);
      for (const name of [own, ...aliases, ...fallbacks]) {
        for (const unit of ['', ...units]) {
          this.byName.set(name + unit, {
            key: key as Key,
            tier: name + unit === own ? 0 : 2 + fallbacks.indexOf(name),
          });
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
    const afterSite = SITE_PREFIX.exec(afterRow ?? name)?.[1];
    const ofSite = afterSite ? this.named(afterSite) : undefined;
    const match = ofRow ?? (ofSite && !NAMING_KEYS.includes(ofSite.key) ? ofSite : undefined);
    return match && !NEVER_PREFIXED.includes(match.key) ? { ...match, tier: PREFIXED_TIER + match.tier } : undefined;
  }

  keyOf(header: string): Key | undefined {
    return this.match(header)?.key;
  }

  private keysOf(headers: readonly string[]): Set<Key> {
    return new Set(headers.flatMap((header) => this.keyOf(header) ?? []));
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

  /** The row that is most like this table's header, if any is like it at all. */
  best<Row extends { readonly cells: readonly string[] }>(rows: readonly Row[]): Row | undefined {
    const { required, sitesOptional } = this.spec;
    let best: Row | undefined;
    let bestScore = 0;
    for (const row of rows) {
      const keys = this.keysOf(this.withoutSharedPrefix(row.cells));
      const missing = this.groupsNotIn(keys);
      // A list of ids must outweigh a row of its own data that says `x` and `y`.
      const isList = sitesOptional && !missing.includes(required[0]);
      const score = keys.size + 100 * (required.length - missing.length) + (isList ? 150 : 0);
      if (score > bestScore || (score === bestScore && best?.cells[0].startsWith('#')))
        [best, bestScore] = [row, score];
      // Rows further down are data, unless this one is a comment that lists the columns, or `Location` is a title's.
      const isSure = !row.cells[0].startsWith('#') && (!keys.has('point' as Key) || keys.has('lat' as Key));
      if (missing.length === 0 && isSure) break;
    }
    return best;
  }

  /** The required columns that the header lacks. */
  missing(headers: readonly string[]): (readonly Key[])[] {
    return this.groupsNotIn(this.keysOf(this.withoutSharedPrefix(headers)));
  }

  /** Whether nothing is missing but the coordinates, from a table that may do without them. */
  mayLack(missing: readonly (readonly Key[])[]): boolean {
    return this.spec.sitesOptional === true && missing.length === 2 && missing.every(isSiteGroup);
  }

  refuseNoHeader(file: string): never {
    const names = this.spec.required.map((group) => this.nameOf(group)).join(', ');
    refuse({ file, line: 1 }, 'No header row was found.', `Start the table with a row that names: ${names}.`);
  }

  /** Where each column is, those at `passedOver` aside. Refuses a header that lacks a column or names one twice. */
  locate(headers: readonly string[], passedOver: readonly number[], place: Place, log: ProblemLog): Map<Key, number> {
    const indexes = new Map<Key, number>();
    const matches = headers.map((header, i) => (passedOver.includes(i) ? undefined : this.match(header)));
    for (const [key, { unless = [] }] of Object.entries<Column>(this.spec.columns) as [Key, Column][]) {
      if (matches.some((match) => match && unless.includes(match.key))) continue;
      const all = [...headers.keys()].filter((i) => matches[i]?.key === key);
      const tiers = all.map((i) => matches[i]?.tier ?? 0);
      const [first, second] = all.filter((_, k) => tiers[k] === Math.min(...tiers));
      if (second !== undefined) {
        const message = `Both ${quote(headers[first])} and ${quote(headers[second])} could be the ${key} column.`;
        refuse({ ...place, column: String(second + 1) }, message, `Name one of them ${key}, and rename the other.`);
      }
      if (first !== undefined) indexes.set(key, first);
    }
    const read = new Set(indexes.values());
    const unread = headers.filter((header, i) => header && !read.has(i));
    const missing = this.groupsNotIn(new Set(indexes.keys()));
    const names = missing.map((group) => this.nameOf(group));
    if (missing.length > 0 && !this.mayLack(missing)) refuseMissingColumns(place, names, unread);
    if (!this.spec.open) this.warnOfUnread(unread, indexes, place, log);
    return indexes;
  }

  private warnOfUnread(unread: readonly string[], found: Map<Key, number>, place: Place, log: ProblemLog): void {
    const isWanted = (key: Key): boolean => !found.has(key) && !this.spec.columns[key].part;
    const absent = [...this.byName].flatMap(([name, { key }]) => (name.length > 2 && isWanted(key) ? [name] : []));
    const others: string[] = [];
    for (const header of unread) {
      if (REMARKS.test(bareName(header))) continue;
      const meant = this.byName.get(nearestName(header, absent) ?? '')?.key;
      if (meant) log.warn(place, `The column ${quote(header)} is not read.`, `Did you mean "${meant}"?`);
      else others.push(quote(header));
    }
    if (others.length > 0) log.warn(place, `Columns that are not read: ${shortList(others)}.`);
  }
}

export const PROJECTED_CURE = 'Export the layer again in degrees of latitude and longitude: WGS 84, or EPSG:4326.';

/** `advice` is another way out. */
export function refuseMissingColumns(
  place: Place,
  names: readonly string[],
  unread: readonly string[],
  advice = '',
): never {
  const at = { ...place, column: names[0] };
  const message = `The header has no column for ${names.join(', nor for ')}.`;
  const projected = unread.filter((header) =>
    /(east|north)ing|(?<![a-z])utm|state ?plane|^[xy][ _(]+(k?m|ft)/i.test(header),
  );
  if (names.includes('lat') && projected.length > 0) {
    refuse(
      at,
      `${message} These seem to be projected coordinates: ${shortList(projected.map(quote))}.`,
      PROJECTED_CURE,
    );
  }
  const others = unread.length > 0 ? `, or rename one of ${shortList(unread.map(quote))}` : '';
  refuse(at, message, `Add it${others}. ${advice}`.trim());
}

const matchers = new WeakMap<object, unknown>();

export function matcherOf<Key extends string>(spec: TableSpec<Key>): HeaderMatcher<Key> {
  if (!matchers.has(spec)) matchers.set(spec, new HeaderMatcher(spec));
  return matchers.get(spec) as HeaderMatcher<Key>;
}
