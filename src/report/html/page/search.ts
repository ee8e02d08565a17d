/** Finding candidates as people write of them: "WKTA-AM", "Evanston Illinois", "Saint Louis", "IN". */

import { nameOf, OUTCOME_LABELS, placeOf } from '../../labels.js';
import { type Content, markup } from '../../markup.js';
import { siteLink } from '../common/site-link.js';
import { data, type Site, sites, sitesById } from './plan.js';

/** A name is found under either spelling, whichever the study has. */
const SPELLINGS = [
  ['st', 'saint'],
  ['ste', 'sainte'],
  ['ft', 'fort'],
  ['mt', 'mount'],
  ['n', 'north'],
  ['s', 'south'],
  ['e', 'east'],
  ['w', 'west'],
];
const OTHER_SPELLING = new Map(SPELLINGS.flatMap(([short, long]) => [[short, long] as const, [long, short] as const]));

/** Without accents or punctuation, so that "mayaguez" finds Mayagüez, and "ofallon" O’Fallon. */
function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFD')
      .replace(/[\p{M}'’]/gu, '')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

function plainWords(text: string): string[] {
  return wordsOf(text.toLowerCase());
}

/** The FCC's lists add the service to a call sign that an FM station shares. */
function bareCall(call: string): string {
  return call
    .trim()
    .toUpperCase()
    .replace(/[\s-]*\(AM\)$|[\s-]+AM$/, '');
}

/** The one with this id, or else all with this call sign, or with this id in another case. */
export function sitesNamed(name: string): Site[] {
  const byId = sitesById.get(name);
  const wanted = bareCall(name);
  return byId ? [byId] : sites.filter(({ id, call }) => wanted && [call, id].some((own) => bareCall(own) === wanted));
}

interface Terms {
  /** Any part of these matches. */
  readonly names: string;
  /** These match from their first letter, so that "Kansas" does not find Arkansas. */
  readonly city: readonly string[];
  readonly others: readonly string[];
  readonly stateCode: string;
}

const stateNames = new Map(Object.entries(data.postalCodes).map(([name, code]) => [code, name]));
const stateCodes = new Map([...stateNames].map(([code, name]) => [name.toUpperCase(), code]));

function termsOf({ id, call, city, state, khz }: Site): Terms {
  const stateCode = stateCodes.get(state.toUpperCase()) ?? state.toUpperCase();
  return {
    names: plainWords(`${id} ${call}`).join(' '),
    city: plainWords(city).flatMap((word) => [word, OTHER_SPELLING.get(word) ?? word]),
    others: plainWords(`${stateNames.get(stateCode) ?? state} ${khz || ''}`),
    stateCode,
  };
}

/** A state's code means the state. Among other words it may also be a word of the city, or the start of one. */
function wordTest(typed: string, alone: boolean): (terms: Terms) => boolean {
  const [word, code] = [typed.toLowerCase(), typed.toUpperCase()];
  const begins = (each: string): boolean => each.startsWith(word);
  if (!stateNames.has(code)) {
    return ({ names, city, others }) => names.includes(word) || city.some(begins) || others.some(begins);
  }
  return ({ names, city, stateCode }) => {
    if (stateCode === code || names.split(' ').includes(word)) return true;
    return !alone && (typed === code ? city.includes(word) : city.some(begins));
  };
}

let allTerms: readonly Terms[] | undefined;

export function matcher(query: string): (site: Site) => boolean {
  const typed = wordsOf(query).filter((word, i) => i === 0 || !/^(am|khz)$/i.test(word));
  if (typed.length === 0) return () => true;
  allTerms ??= sites.map(termsOf);
  const terms = allTerms;
  const tests = typed.map((word) => wordTest(word, typed.length === 1));
  return ({ index }) => tests.every((test) => test(terms[index]));
}

export function describeSite(site: Site): string[] {
  return [nameOf(site), placeOf(site), site.khz ? `${site.khz} kHz` : OUTCOME_LABELS[site.outcome]];
}

export function siteList(listed: readonly Site[]): Content {
  const about = (site: Site): string =>
    [site.call && site.id, ...describeSite(site).slice(1)].filter(Boolean).join(' · ');
  const items = listed.map((site) => markup`<li>${siteLink(site)} <small>${about(site)}</small></li>`);
  return items.length > 0 && markup`<ul class="site-list">${items}</ul>`;
}
